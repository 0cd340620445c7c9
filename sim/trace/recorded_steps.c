#include "trace/recorded_steps.h"

#include "base/process.h"
#include "script/driver.h"

struct recorded_steps {
    struct session *session;
    struct harness harness; /* with inputs that lead nowhere */
    struct script script;
    struct driver driver;
    lcd_sample last;
};

struct recorded_steps *recorded_steps_open(struct session *session)
{
    struct result *result = &session->result;

    if (result->job->stimulus.count == 0)
        return NULL;

    struct recorded_steps *steps = NEW(struct recorded_steps);

    steps->session = session;
    steps->script = bind_script_to_recording(result->job, &steps->harness);
    steps->driver = driver_start(
        (struct driver_setup){.script = &steps->script,
                              .harness = &steps->harness,
                              .seed = result->job->seed,
                              .session = session,
                              .check_log = listen_for_checks(session, steps->script.checks)});
    add_all(&result->not_checked, steps->script.unchecked);
    if (steps->script.unchecked.count)
        PUSH(result->remarks, format("only the module's pins are read from a recording, so these "
                                     "were not checked: %s",
                                     listed(steps->script.unchecked)));
    add_all(&result->remarks, steps->script.remarks);
    return steps;
}

static void play_instant(struct recorded_steps *steps, lcd_ps now)
{
    if (now >= steps->driver.due)
        driver_act(&steps->driver, now);
    driver_watch(&steps->driver, now, &(struct probe_levels){0});
}

/* A module can change its glass by itself, while the pins keep still. */
static void play_before(struct recorded_steps *steps, lcd_ps end)
{
    for (lcd_ps due; (due = steps->driver.due) < end;) {
        if (lcd_next_change(steps->session->checker) <= due && due > steps->last.now)
            session_step(steps->session, steps->last.now = due, steps->last.pins);
        play_instant(steps, due);
    }
}

void recorded_steps_take(struct recorded_steps *steps, lcd_ps now, lcd_pins pins)
{
    play_before(steps, now);
    session_step(steps->session, now, pins);
    steps->last = (lcd_sample){now, pins};
    play_instant(steps, now);
}

/* The checks that follow one that waited in vain are judged on the last screen. */
const char *recorded_steps_finish(struct recorded_steps *steps, lcd_ps end)
{
    play_before(steps, end);
    do
        play_instant(steps, end);
    while (driver_give_up_step(&steps->driver, end));
    return driver_unfinished_text(&steps->driver);
}
