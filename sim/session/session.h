/* One pass of a pin source through the checker. Whatever else needs to follow that pass, such as
 * an expectation or the waveform, is a listener. */
#ifndef SESSION_SESSION_H
#define SESSION_SESSION_H

#include "base/pins.h"
#include "report/result.h"

struct session;

/* Any function may be NULL. Listeners are called in the order in which they were added. */
struct listener {
    void *context;

    /* From inside the checker, as it takes a step. A transfer comes after its RAM writes. */
    void (*ram_written)(void *context, size_t address);
    void (*stored)(void *context, size_t index);
    void (*transfer)(void *context, const lcd_transfer *transfer);
    /* The first of these is for every violation, and the second only for a finding's first. */
    void (*finding)(void *context, const lcd_finding *finding);
    void (*new_finding)(void *context, const lcd_finding *finding);

    /* After the checker has taken the step. Every `judge_step` comes before any `record_step`, so
     * that a finding which it adds is recorded at the same instant. */
    void (*judge_step)(void *context, lcd_ps now);
    void (*glass_changed)(void *context, lcd_ps now);
    /* Before the checker takes the first step that comes STANDING_TIME or more after a change. */
    void (*glass_stood)(void *context);
    void (*record_step)(void *context, lcd_ps now, lcd_pins master, lcd_pins module);
    /* Much cheaper than `record_step`, for a listener that needs only the pins. It gets at least
     * one step, and has had all earlier steps by each `new_finding` and the end. For those that it
     * has not had by a `transfer`, see session_pending_steps. */
    void (*record_steps)(void *context, const struct pin_step *steps, size_t count);

    /* Only if it holds the run to something that the user expects: whether that is so now. */
    bool (*is_satisfied)(void *context);

    void (*before_finish)(void *context, struct session *session);
    /* After the checker has judged the final state. It may add findings of its own. */
    void (*finish)(void *context, lcd_ps end);
    /* In place of those two, when the time-out cuts the pass short. */
    void (*cut_short)(void *context, lcd_ps end);
    /* Only if the session is published, when no more findings can come: it completes its files,
     * or adds its remarks. */
    void (*publish)(void *context, struct result *result);
};

/* The first few polls. A poll is a run of status reads, and the next other transfer ends it. */
struct polls {
    bool is_open;
    unsigned ended, lost; /* how many have ended, and how many of them in a lost transfer */
    lcd_ps first_read, last_end;
};

enum { STEPS_PER_BATCH = 128 };

struct session {
    struct result result; /* the pin source adds what only it knows */
    lcd_config config;
    lcd_checker *checker;
    const lcd_state *state;
    LIST(struct listener) listeners, transfer_listeners, glass_listeners;
    bool has_step_listener, has_violation_listener, has_ram_listener;
    bool may_answer; /* a panel on a video bus drives no pin, and does nothing unprompted */
    struct pin_step batch[STEPS_PER_BATCH];
    size_t batch_start, batch_end; /* of the steps that `record_steps` has not had yet */
    uint64_t revision_seen;
    lcd_ps stands_at;  /* when `glass_stood` is due; LCD_NEVER if it is not */
    lcd_ps first_data; /* when data was first written; 0 if none was */
    struct polls polls;

    /* These two are set by session_open_reported. */
    const char *folder;
    struct history *history;

    const struct kept_transfers *kept_transfers; /* NULL unless listen_for_comparison was called */

    struct goldens *goldens;               /* NULL unless the job updates them */
    const struct last_writes *last_writes; /* NULL unless listen_for_last_writes was called */
    const struct frame_watch *frame_watch; /* NULL unless listen_for_frames has set it */
    struct picture_search *screen_search; /* for --expect-screen; NULL if no listener holds to it */
    struct finding_edges *finding_edges;  /* NULL unless listen_for_finding_edges was called */
};

/* `config` is the job's, with the wiring. The session lasts as long as the current arena. */
struct session *session_open(const struct job *job, const lcd_config *config);
/* Before the first step. */
void session_listen(struct session *session, struct listener listener);

/* For session_take_step: tells the listeners of the step, and makes room for the next. */
void session_tell_of_step(struct session *session, const struct pin_step *step);
void session_tell_of_standing(struct session *session);

/* As lcd_step. The step that it returns has what the module drives, and lasts until the next. It is
 * inline because a pin may change on every clock of a design. */
static inline const struct pin_step *session_take_step(struct session *session, lcd_ps now,
                                                       lcd_pins master)
{
    struct pin_step *step = &session->batch[session->batch_end];

    if (now >= session->stands_at)
        session_tell_of_standing(session);
    step->time = now;
    step->master = master;
    if (lcd_step(session->checker, now, master, session->may_answer ? &step->module : NULL) !=
        LCD_OK)
        step->module = (lcd_pins){0};
    if (session->has_step_listener || session->state->revision != session->revision_seen ||
        session->batch_end == STEPS_PER_BATCH - 1)
        session_tell_of_step(session, step);
    else
        session->batch_end++;
    return step;
}

/* The same, but it returns only what the module drives. */
lcd_pins session_step(struct session *session, lcd_ps now, lcd_pins master);
/* The same for many steps, where nobody listens to the module. */
void session_take_steps(struct session *session, const lcd_sample *steps, size_t count);

/* The steps that the checker has taken, and with which the next `record_steps` will start. There
 * are fewer than STEPS_PER_BATCH. */
static inline const struct pin_step *session_pending_steps(const struct session *session,
                                                           size_t *count)
{
    *count = session->batch_end - session->batch_start;
    return session->batch + session->batch_start;
}

/* Judges the final state. The pin source may add findings of its own after it. */
void session_finish(struct session *session, lcd_ps end, const char *stop_reason);

/* In place of that, when the time-out cuts the pass short. What the design had not yet done is no
 * fault, so the final state is not judged. */
void session_cut_short(struct session *session, lcd_ps end);

/* Whether data has been written, and the glass has not stayed blank. */
bool shows_data(const struct session *session);

/* At any severity; NULL if the rule was not broken. */
const lcd_finding *session_finding(const struct session *session, const char *rule);

#endif
