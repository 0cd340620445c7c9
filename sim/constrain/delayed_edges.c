#include "constrain/delayed_edges.h"

#include "base/files.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "base/units.h"

enum { SAMPLES_PER_READ = 1024 };

struct replay {
    const struct replay_outcome *undelayed; /* NULL if this is that one */
    struct edge_delay delay;
    lcd_checker *checker;
    lcd_ps now;               /* of the checker's last step; -1 before the first */
    lcd_pins recorded, shown; /* as the run had them, and with the delay */
    lcd_pins stepped;         /* as the checker has them */
    lcd_pin_set waiting;      /* pins whose last edge is still on its way */
    lcd_pin_set in_odd_pulse;
    lcd_ps due[LCD_MAX_PINS];
    struct replay_outcome outcome;
    const char *harm;
};

static bool is_fault(const lcd_finding *finding)
{
    return finding->severity == LCD_ERROR || finding->severity == LCD_WARNING;
}

static void on_finding(void *context, const lcd_finding *finding)
{
    struct replay *replay = context;

    if (!replay->undelayed || replay->harm || !is_fault(finding))
        return;
    EACH (known, replay->undelayed->findings)
        if (same((*known)->rule->id, finding->rule->id) && (*known)->severity == finding->severity)
            return;
    replay->harm = finding->rule->id;
}

/* What a read gives is left out: a busy flag may fall a little sooner or later. */
static void on_transfer(void *context, const lcd_transfer *transfer)
{
    struct replay_outcome *outcome = &((struct replay *)context)->outcome;
    const bool is_read = transfer->access == LCD_READ_STATUS || transfer->access == LCD_READ_DATA;

    outcome->has_reads |= is_read;
    outcome->transfer_hash = mixed(outcome->transfer_hash, is_read ? 0 : transfer->word);
    outcome->transfer_hash =
        mixed(outcome->transfer_hash,
              (uint64_t)transfer->chips << 8 | transfer->access << 1 | transfer->lost);
}

static void show_pins(struct replay *replay, lcd_pin_set pins)
{
    replay->shown = with_pins_from(replay->shown, replay->recorded, pins);
    replay->waiting &= ~pins;
}

/* The module gets a step of its own wherever it acts unprompted, as it does in a run. */
static void step(struct replay *replay, lcd_ps now)
{
    for (lcd_ps next; (next = lcd_next_change(replay->checker)) < now && next > replay->now;) {
        lcd_step(replay->checker, next, replay->stepped, NULL);
        replay->now = next;
    }
    lcd_step(replay->checker, now, replay->shown, NULL);
    replay->stepped = replay->shown;
    replay->now = now;
}

/* Edges that are due at `until` itself are shown, but left for the caller's step. */
static void deliver_edges(struct replay *replay, lcd_ps until)
{
    while (replay->waiting) {
        lcd_ps first = LCD_NEVER;
        lcd_pin_set pins = 0;

        for (lcd_pin_set rest = replay->waiting; rest; rest &= rest - 1) {
            const lcd_ps due = replay->due[lowest_pin(rest)];

            if (due <= first)
                pins = (due == first ? pins : 0) | LCD_BIT(lowest_pin(rest));
            first = earlier(first, due);
        }
        if (first > until)
            return;
        show_pins(replay, pins);
        if (first < until)
            step(replay, first);
    }
}

static lcd_pin_set pins_after_edge(const struct replay *replay)
{
    const lcd_pins pins = replay->recorded;

    switch (replay->delay.kind) {
    case EDGE_RISE:
        return pins.driven & pins.level;
    case EDGE_FALL:
        return pins.driven & ~pins.level;
    case EDGE_RELEASE:
        return ~pins.driven;
    case EDGE_ODD_PULSE:
        return replay->in_odd_pulse;
    default:
        return ~replay->in_odd_pulse;
    }
}

/* An edge that overtakes a late one on its pin swallows the pulse between them. */
static void take_sample(struct replay *replay, const lcd_sample *sample)
{
    const lcd_pin_set moved =
        replay->now < 0 ? ALL_PINS : changed_pins(replay->recorded, sample->pins);

    deliver_edges(replay, sample->now);
    replay->recorded = sample->pins;
    replay->in_odd_pulse ^= moved & sample->pins.driven & ~sample->pins.level;

    const lcd_pin_set late =
        replay->now < 0 ? 0 : moved & replay->delay.pins & pins_after_edge(replay);

    show_pins(replay, moved & ~late);
    for (lcd_pin_set rest = late; rest; rest &= rest - 1)
        replay->due[lowest_pin(rest)] = sample->now + replay->delay.time;
    replay->waiting |= late;
    step(replay, sample->now);
}

/* Leaves the checker for the caller to destroy. */
static void play(struct replay *replay, const struct pin_record *record)
{
    lcd_config config = record->config;
    lcd_sample samples[SAMPLES_PER_READ];

    if (our_progress->time_is_up)
        refuse("%s", timeout_text(record->timeout, "measuring the slack", 0));
    config.observer =
        (lcd_observer){.context = replay, .transfer = on_transfer, .finding = on_finding};

    const lcd_status status = lcd_create(&config, &replay->checker);

    if (status != LCD_OK)
        refuse("cannot replay the run: %s", lcd_status_text(status));
    replay->now = -1;
    if (fseek(record->file, 0, SEEK_SET) != 0)
        refuse_unreadable(NULL, record->path);
    while (!replay->harm && !feof(record->file)) {
        const size_t count = fread(samples, sizeof *samples, COUNT_OF(samples), record->file);

        if (ferror(record->file))
            refuse_unreadable(NULL, record->path);
        for (size_t i = 0; i < count; i++)
            take_sample(replay, &samples[i]);
    }
    deliver_edges(replay, LCD_NEVER);
    if (record->end > replay->now)
        step(replay, record->end);
    lcd_finish(replay->checker, replay->now);
}

static void destroy_checker(void *checker)
{
    lcd_destroy(checker);
}

struct replay_outcome replay_undelayed(const struct pin_record *record)
{
    struct replay replay = {0};
    const lcd_finding *finding;

    play(&replay, record);
    pool_defer(destroy_checker, replay.checker);
    for (size_t i = 0; (finding = lcd_finding_at(replay.checker, i)); i++)
        if (is_fault(finding))
            PUSH(replay.outcome.findings, finding);
    return replay.outcome;
}

const char *harm_of_delay(const struct pin_record *record, const struct replay_outcome *undelayed,
                          struct edge_delay delay)
{
    struct replay replay = {.undelayed = undelayed, .delay = delay};

    play(&replay, record);

    const char *harm = replay.harm ? copy_of(replay.harm) : NULL;

    lcd_destroy(replay.checker);
    if (!harm && replay.outcome.transfer_hash != undelayed->transfer_hash)
        return "what the module receives";
    return harm;
}
