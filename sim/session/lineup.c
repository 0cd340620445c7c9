#include "session/lineup.h"

#include "base/pins.h"
#include "base/process.h"
#include "job/lookup.h"
#include "session/carry_over.h"

/* A start-up score is out of FULL_SCORE. Two that are closer than CLOSE_SCORE do not decide, and
 * one below LEAST_SCORE counts as 0. */
enum { FULL_SCORE = 100, CLOSE_SCORE = 20, LEAST_SCORE = 20 };
/* Enough for two frames: on a serial bus, and of the largest RGB panel. */
enum { STEPS_PER_BYTE = 48, VIDEO_STEPS = 4000000 };
/* What a warning adds to a candidate's `misfits`. A note, which a look-alike board may earn,
 * adds 1. */
enum { WARNING_WORTH = 2 };
/* The candidates get the steps this far apart, which is longer than any start-up or instruction.
 * Otherwise each would lose other writes while it is busy, and its waits would decide. A panel gets
 * the true times, since it is never busy. */
static const lcd_ps FIRST_STEP_GAP = 200 * LCD_MS, STEP_GAP = 5 * LCD_MS;
enum { MAX_NAMED = 3, BYTES_PER_STRAY = 100 };
enum { LEFT = 1, RIGHT = 2, TOP = 4, BOTTOM = 8, ALL_EDGES = 15, DOTS_PER_BYTE = 8 };

/* What the data writes did to a glass. */
struct landing {
    uint64_t bytes, marks; /* all that landed, and those of them that are not blank */
    unsigned edges;        /* that they reached */
};

struct candidate {
    struct module_on_bus which;
    struct carry_over carry_over;
    int start_up_score; /* how like its start-up the opening is; 0 for not at all */
    lcd_checker *checker;
    struct landing landed, pending; /* the second is of the transfer in progress */
    unsigned first_edges;           /* that the first byte to land reached */
    unsigned misfits;               /* findings that say that the glass is another */
    bool is_out;
};

struct lineup {
    LIST(struct candidate) candidates; /* the configured module is the first */
    size_t steps, most_steps;          /* after the opening */
    lcd_ps now;                        /* as the candidates know it */
    bool has_begun;
};

module_list builtin_modules(void)
{
    strings names = ARGUMENTS(lcd_usual_module());
    const strings all = module_names();
    module_list modules = {0};

    EACH (name, all)
        if (!same(*name, lcd_usual_module()))
            PUSH(names, *name);
    EACH (name, names) {
        const lcd_module *module = module_named(NULL, *name);

        for (size_t i = 0; lcd_bus_at(module, i); i++)
            PUSH(modules, (struct module_on_bus){module, lcd_bus_at(module, i)});
    }
    return modules;
}

static bool is_same_chip(struct module_on_bus a, struct module_on_bus b)
{
    return same(a.module->chip, b.module->chip) && same(a.bus->name, b.bus->name);
}

module_list one_of_each_chip(void)
{
    const module_list all = builtin_modules();
    module_list firsts = {0};

    EACH (module, all) {
        bool is_new = true;

        EACH (first, firsts)
            is_new &= !is_same_chip(*first, *module);
        if (is_new)
            PUSH(firsts, *module);
    }
    return firsts;
}

strings module_flags(struct module_on_bus module)
{
    strings flags = ARGUMENTS("--module", module.module->name);

    if (module.bus != lcd_bus_at(module.module, 0))
        ADD(flags, "--bus", module.bus->name);
    return flags;
}

const char *modules_to_try(module_list modules, const char *requested_bus)
{
    strings each = {0};

    EACH (module, modules) {
        const bool changes_bus =
            requested_bus && !same_ignoring_case(requested_bus, module->bus->name);

        if (each.count < MAX_NAMED)
            PUSH(each, shell_words(changes_bus ? ARGUMENTS("--module", module->module->name,
                                                           "--bus", module->bus->name)
                                               : module_flags(*module)));
    }
    return format(
        "try %s%s", joined(each, ", or "),
        modules.count > MAX_NAMED ? format(" (%zu more fit too)", modules.count - MAX_NAMED) : "");
}

/* ---- The chip, from the opening ---- */

/* The share of the chip's landmarks that came, less that of the commands which it would not expect.
 * Bytes that are framed wrongly hold every landmark by chance, among many odd commands. */
static int start_up_score_of(const struct candidate *candidate, const lcd_traffic *opening,
                             lcd_sample *carried)
{
    const lcd_module *module = candidate->which.module;
    uint32_t first, last;
    unsigned landmarks = 0;
    bool has_key = false;

    if (candidate->which.bus->kind == LCD_VIDEO)
        return FULL_SCORE;
    for (size_t i = 0; i < opening->count; i++)
        carried[i] = (lcd_sample){opening->samples[i].now,
                                  carried_over(&candidate->carry_over, opening->samples[i].pins)};

    const lcd_replay_result replay =
        lcd_replay(&candidate->carry_over.config,
                   &(lcd_traffic){.samples = carried, .count = opening->count, .unhurried = true});

    while (lcd_landmark_at(module, landmarks, &first, &last))
        landmarks++;
    for (uint32_t command = 0; command < COUNT_OF(replay.commands); command++)
        has_key |= replay.commands[command] && lcd_is_key_command(module, command);
    /* A start-up may lack a command by mistake, but then the rest must be beyond doubt. */
    if (replay.landmarks + 1 < LCD_MIN_LANDMARKS ||
        ((!has_key || replay.landmarks < LCD_MIN_LANDMARKS) &&
         (replay.odd_count > 0 || replay.data_count == 0)))
        return 0;

    const int start_up_score = (int)(FULL_SCORE * replay.landmarks / landmarks) -
                               (int)(2 * FULL_SCORE * replay.odd_count / replay.command_count);

    return start_up_score < LEAST_SCORE ? 0 : start_up_score;
}

/* ---- The glass, from the rest ---- */

static unsigned edges_at(int x, int y, int width, int height)
{
    return (x == 0 ? LEFT : 0) | (x == width - 1 ? RIGHT : 0) | (y == 0 ? TOP : 0) |
           (y == height - 1 ? BOTTOM : 0);
}

static unsigned edges_of_byte(const lcd_module *module, size_t address)
{
    const int index = (int)(module->is_colour ? address / LCD_BYTES_PER_COLOUR : address);
    unsigned edges = 0;
    int x, y;

    if (module->is_colour)
        return edges_at(index % module->width, index / module->width, module->width,
                        module->height);
    if (index < module->text_columns * module->text_rows)
        return edges_at(index % module->text_columns, index / module->text_columns,
                        module->text_columns, module->text_rows);
    for (int bit = 0; bit < DOTS_PER_BYTE; bit++)
        if (lcd_ram_dot(module, address, bit, &x, &y))
            edges |= edges_at(x, y, module->width, module->height);
    return edges;
}

static void note_ram(void *context, size_t address, uint8_t byte)
{
    struct candidate *candidate = context;
    const lcd_module *module = candidate->which.module;
    const bool is_text =
        module->rows && address < (size_t)module->text_columns * (size_t)module->text_rows;

    /* Bytes that are out of step land all over a character module. */
    if (is_text && byte > '~')
        return;
    candidate->pending.bytes++;
    /* On a module that has graphics too, `ram_blank` is that of the graphics. */
    candidate->pending.marks += module->is_colour || byte != (is_text ? ' ' : module->ram_blank);
    candidate->pending.edges |= edges_of_byte(module, address);
}

/* A command that clears the RAM fills any glass. */
static void note_transfer(void *context, const lcd_transfer *transfer)
{
    struct candidate *candidate = context;

    /* Every frame covers the whole of a panel, whatever its size, so only its findings tell. */
    if (transfer->access == LCD_WRITE_DATA && candidate->which.bus->kind != LCD_VIDEO) {
        if (candidate->landed.bytes == 0)
            candidate->first_edges = candidate->pending.edges;
        candidate->landed.bytes += candidate->pending.bytes;
        candidate->landed.marks += candidate->pending.marks;
        candidate->landed.edges |= candidate->pending.edges;
    }
    candidate->pending = (struct landing){0};
}

static unsigned count_misfits(const lcd_checker *checker)
{
    const lcd_finding *finding;
    unsigned count = 0;

    for (size_t i = 0; (finding = lcd_finding_at(checker, i)); i++) {
        const char *rule = finding->rule->id;

        if (starts_with(rule, "config.") ||
            is_one_of(
                rule,
                "video.size video.porch video.blanking bus.selects cmd.range text.row_address"))
            count += finding->severity == LCD_ERROR  ? 3 * WARNING_WORTH
                     : finding->severity == LCD_NOTE ? 1
                                                     : WARNING_WORTH;
    }
    return count;
}

static void step_candidates(struct lineup *lineup, lcd_ps now, lcd_pins master)
{
    if (lineup->candidates.at[0].which.bus->kind != LCD_VIDEO)
        now = !lineup->has_begun ? 0 : lineup->now == 0 ? FIRST_STEP_GAP : lineup->now + STEP_GAP;
    EACH (candidate, lineup->candidates)
        if (candidate->checker)
            lcd_step(candidate->checker, now, carried_over(&candidate->carry_over, master), NULL);
    lineup->now = now;
    lineup->has_begun = true;
}

/* A register pin that moves is in use, so a module with no place for it is not the one. */
static lcd_pin_set needed_pins(const lcd_config *config, const lcd_traffic *opening)
{
    lcd_pin_set moved = 0;

    for (size_t i = 1; i < opening->count; i++)
        moved |= opening->samples[i].pins.level ^ opening->samples[i - 1].pins.level;
    return moved & pins_with_role(config, LCD_ROLE_REGISTER) & ~config->absent & ~config->tied;
}

static void add_candidate(struct lineup *lineup, const lcd_config *config, lcd_pin_set needed,
                          struct module_on_bus which)
{
    struct candidate candidate = {.which = which};

    if ((plan_carry_over(config, which.module, which.bus->name, &candidate.carry_over) &&
         !(needed & ~candidate.carry_over.used)) ||
        lineup->candidates.count == 0)
        PUSH(lineup->candidates, candidate);
}

struct lineup *lineup_open(const lcd_config *config, const lcd_traffic *opening)
{
    const module_list builtin = builtin_modules();
    struct lineup *lineup = NEW(struct lineup);
    lcd_sample *carried = pool_alloc((opening->count + 1) * sizeof *carried);
    const lcd_pin_set needed = needed_pins(config, opening);
    int most = LEAST_SCORE;

    add_candidate(lineup, config, needed, (struct module_on_bus){config->module, bus_of(config)});
    lineup->candidates.at[0].carry_over.config.options = config->options;
    lineup->candidates.at[0].carry_over.config.option_count = config->option_count;
    EACH (other, builtin)
        if (!same(other->module->name, config->module->name) ||
            !same(other->bus->name, bus_of(config)->name))
            add_candidate(lineup, config, needed, *other);
    EACH (candidate, lineup->candidates) {
        /* Modules that differ only in their glass make the same of it. */
        const struct candidate *like = lineup->candidates.at;

        while (!is_same_chip(like->which, candidate->which) ||
               like->carry_over.used != candidate->carry_over.used ||
               like->which.bus->active_low != candidate->which.bus->active_low)
            like++;
        candidate->start_up_score = like < candidate
                                        ? like->start_up_score
                                        : start_up_score_of(candidate, opening, carried);
        most = candidate->start_up_score > most ? candidate->start_up_score : most;
    }
    pool_free(carried);
    EACH (candidate, lineup->candidates) {
        candidate->is_out =
            !candidate->start_up_score || candidate->start_up_score < most - CLOSE_SCORE;
        candidate->carry_over.config.observer =
            (lcd_observer){.context = candidate, .transfer = note_transfer, .ram = note_ram};
        if (candidate->is_out)
            continue;
        candidate->checker = checker_in_pool(&candidate->carry_over.config);

        const size_t steps =
            candidate->which.bus->kind == LCD_VIDEO
                ? VIDEO_STEPS
                : OPENING_SAMPLES + STEPS_PER_BYTE * candidate->which.module->ram_size;

        lineup->most_steps = steps > lineup->most_steps ? steps : lineup->most_steps;
    }
    for (size_t i = 0; i < opening->count; i++)
        step_candidates(lineup, opening->samples[i].now, opening->samples[i].pins);
    return lineup;
}

bool lineup_step(struct lineup *lineup, lcd_ps now, lcd_pins master)
{
    if (lineup->steps++ >= lineup->most_steps)
        return false;
    step_candidates(lineup, now, master);
    return true;
}

/* ---- The choice ---- */

typedef bool comparison(const struct candidate *better, const struct candidate *worse);

/* A few stray bytes may land anywhere. */
static bool is_more(uint64_t bytes, uint64_t other_bytes)
{
    return bytes > other_bytes + 1 + other_bytes / BYTES_PER_STRAY;
}

static bool shows_more(const struct candidate *a, const struct candidate *b)
{
    return is_more(a->landed.marks, b->landed.marks);
}

/* Where the two signs disagree, either module may be the one that a faulty design was meant for. */
static bool suits_glass_better(const struct candidate *a, const struct candidate *b)
{
    return !shows_more(b, a) && a->misfits <= b->misfits &&
           (shows_more(a, b) || a->misfits < b->misfits);
}

static bool fills_glass_better(const struct candidate *a, const struct candidate *b)
{
    return a->landed.edges == ALL_EDGES && !is_more(b->landed.bytes, a->landed.bytes) &&
           (b->landed.edges != ALL_EDGES || is_more(a->landed.bytes, b->landed.bytes));
}

/* A picture that is sent with another glass's offset may wrap round, and so fill this one too. */
static bool starts_better(const struct candidate *a, const struct candidate *b)
{
    return a->landed.edges == ALL_EDGES && a->first_edges & (LEFT | RIGHT) &&
           !(b->first_edges & (LEFT | RIGHT));
}

static bool matches_start_up_better(const struct candidate *a, const struct candidate *b)
{
    return a->start_up_score > b->start_up_score;
}

/* Between chips this says nothing: a design's own reset may pass for a module's. */
static bool uses_more_pins(const struct candidate *a, const struct candidate *b)
{
    return same(a->which.module->chip, b->which.module->chip) &&
           a->carry_over.used != b->carry_over.used && !(b->carry_over.used & ~a->carry_over.used);
}

/* A design for a board with supply pins would drive them. */
static bool lacks_fewer_supplies(const struct candidate *a, const struct candidate *b)
{
    const lcd_config *ours = &a->carry_over.config, *theirs = &b->carry_over.config;

    return same(ours->module->chip, theirs->module->chip) &&
           !(ours->absent & pins_with_role(ours, LCD_ROLE_POWER)) &&
           theirs->absent & pins_with_role(theirs, LCD_ROLE_POWER);
}

static void drop_outdone(struct lineup *lineup, comparison *is_better)
{
    EACH (candidate, lineup->candidates)
        EACH (other, lineup->candidates)
            candidate->is_out |=
                !other->is_out && !candidate->is_out && is_better(other, candidate);
}

/* Data that misses one glass and lands anywhere on a larger one is as likely the design's fault. */
static bool clearly_outdoes(const struct candidate *other, const struct candidate *own)
{
    const bool spans_width = (other->landed.edges & (LEFT | RIGHT)) == (LEFT | RIGHT);

    return !own->checker ||
           (suits_glass_better(other, own) && (other->misfits + WARNING_WORTH <= own->misfits ||
                                               (spans_width && shows_more(other, own)))) ||
           (!suits_glass_better(own, other) && other->landed.edges == ALL_EDGES &&
            own->landed.edges != ALL_EDGES && shows_more(other, own));
}

struct lineup_result lineup_close(struct lineup *lineup)
{
    static comparison *const stages[] = {suits_glass_better, fills_glass_better,
                                         starts_better,      matches_start_up_better,
                                         uses_more_pins,     lacks_fewer_supplies};
    const struct candidate *own = lineup->candidates.at;
    struct lineup_result result = {.is_own_chip = true, .lacks_own_start_up = !own->start_up_score};

    EACH (candidate, lineup->candidates)
        if (candidate->checker) {
            lcd_finish(candidate->checker, lineup->now + 1);
            candidate->misfits = count_misfits(candidate->checker);
        }
    for (size_t i = 0; i < COUNT_OF(stages); i++)
        drop_outdone(lineup, stages[i]);
    EACH (candidate, lineup->candidates) {
        if (candidate->is_out)
            continue;
        PUSH(result.best, candidate->which);
        result.outdoes_own |= own->is_out && clearly_outdoes(candidate, own);
        result.is_own_chip &= is_same_chip(candidate->which, own->which);
    }
    return result;
}
