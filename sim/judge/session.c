#include "judge/session.h"

#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "judge/golden.h"
#include "judge/out_folder.h"
#include "report/report.h"

static void on_transfer(void *context, const lcd_transfer *transfer)
{
    session *on = context;

    recorder_transfer(on->recording, transfer);
    history_transfer(on->past, transfer);
    EACH (reference, on->references)
        ram_compare_transfer(*reference, transfer);
}

static void on_ram(void *context, size_t address, uint8_t byte)
{
    session *on = context;

    (void)byte;
    EACH (reference, on->references)
        ram_compare_landed(*reference, address);
}

static void on_finding(void *context, const lcd_finding *finding)
{
    session *on = context;

    recorder_finding(on->recording, finding);
    history_finding(on->past, finding);
}

static void destroy_checker(void *checker)
{
    lcd_destroy(checker);
}

session *session_open(const job *asked, const lcd_config *config, const char *folder)
{
    session *on = NEW(session);

    on->config = *config;
    on->config.observer = (lcd_observer){on, on_transfer, on_ram, on_finding};

    const lcd_status status = lcd_create(&on->config, &on->checker);

    if (status != LCD_OK)
        refuse("%s: %s\n  `lcdcosim modules %s` shows its pins and limits", config->module->name,
               lcd_status_text(status), config->module->name);
    pool_defer(destroy_checker, on->checker);
    make_folder(folder);
    on->state = lcd_state_of(on->checker);
    on->folder = folder;
    on->recording = recorder_open(asked, &on->config, on->checker, folder);
    on->past = history_open(config->module, on->checker);
    on->wanted = expectation_open(asked, on->checker);
    on->revision_seen = on->state->revision;
    on->judged =
        (result){.asked = asked,
                 .config = &on->config,
                 .checker = on->checker,
                 .past = on->past,
                 .not_checked = ARGUMENTS("rise and fall times", "glitches within one instant",
                                          "contrast and supply")};
    return on;
}

ram_compare *session_compare_ram(session *on, size_t size, const char *memory)
{
    PUSH(on->references, ram_compare_open(on->judged.asked, on->checker, size, memory));
    return on->references.at[on->references.count - 1];
}

lcd_pins session_step(session *on, lcd_ps now, lcd_pins master)
{
    lcd_pins module = {0};

    lcd_step(on->checker, now, master, &module);
    if (on->kept.count < OPENING_STEPS)
        on->kept.steps[on->kept.count++] = (replay_step){now, master};
    EACH (reference, on->references)
        ram_compare_step(*reference, now);
    if (on->state->revision != on->revision_seen) {
        on->revision_seen = on->state->revision;
        expectation_look(&on->wanted, now);
        film_change(&on->past->glass, now);
    }
    recorder_step(on->recording, now, master, module);
    edge_log_step(on->past->edges, now, master, module);
    our_progress->transfers = on->state->transfers;
    return module;
}

void session_finish(session *on, lcd_ps end, const char *stop_reason)
{
    progress_begin("writing the report", false);
    lcd_finish(on->checker, end);
    EACH (reference, on->references) {
        ram_compare_finish(*reference, end);
        if (ram_compare_difference(*reference))
            PUSH(on->past->ram, *ram_compare_difference(*reference));
    }
    expectation_finish(&on->wanted, end);
    on->judged.end = end;
    on->judged.stop_reason = stop_reason;
}

int session_publish(session *on)
{
    const char *hint = hint_for(&on->judged, &on->kept);

    if (hint)
        PUSH(on->judged.remarks, hint);
    if (on->judged.asked->update_golden)
        update_golden(&on->judged);
    recorder_close(on->recording, on->judged.end);
    edge_log_close(on->past->edges, on->judged.end);
    report_files(&on->judged, on->folder);
    out_folder_publish(on->folder, on->judged.asked->out);
    progress_end();
    report_console(&on->judged, stdout);
    return result_passed(&on->judged) ? EXIT_PASS : EXIT_FAIL;
}
