#include "engine/verilator/leap/leap.h"

#include "base/units.h"
#include "engine/verilator/leap/period.h"

/* Costs are counted in edges of the compiled design. */
enum {
    WARM_UP = 200000,         /* a shorter run is over before the code could be read */
    SHORTEST_WARM_UP = 8000,  /* for a large design, each of whose edges costs more */
    WARM_UP_WORK = 20000000,  /* in between, as meter.h counts it */
    INTERPRETED_INSTANT = 40, /* how much slower the interpreter is */
    MEASUREMENT = 40,         /* beside one for each BYTES_PER_EDGE of the state */
    BYTES_PER_EDGE = 256,
    LOOK = 8,            /* of the search for rounds */
    BROKEN_STREAM = 100, /* to stop a stream for a try, and to start it again */
    LONGEST_SEARCH = 16384,
    SHORT_LEAPS_BEFORE_SEARCH = 256,
    /* While a method gains nothing, it may take one part in this many of the run. */
    SHARE = 96
};

/* Far enough for any run, and too short for a time to overflow. */
static const int64_t LONGEST_LEAP = 1000 * LCD_S;

/* In the order in which they are preferred. */
typedef enum { BY_ROUNDS, BY_CLOCKS, FIND_ROUNDS, METHOD_COUNT } method;

typedef enum { RUNNING, MEASURING, SEARCHING, LEAPING } leaper_phase;

/* Edges are those of the first clock, and each phase starts and ends on an odd one. That is where
 * the state is the same whether or not the shim has skipped the falling edges. */
struct leaper {
    const struct shim_functions *functions;
    struct shim *shim;
    struct sample *sample;
    struct shim_host *host;
    const char *code;    /* NULL once it is known that no leap can be made */
    struct arena *arena; /* its own, since it may run on another thread than the checker */
    struct shim_view view;
    struct prover *prover;

    struct {
        int64_t due, pause; /* the edge of the next try, and how far it was put off */
    } methods[METHOD_COUNT];
    int64_t round;       /* of the prescalers, in periods of the clocks */
    int64_t short_leaps; /* in a row, each short enough for the search to find its round */

    leaper_phase phase;
    method method;
    struct period period;
    int64_t first_edge, last_edge, end; /* of the present step; `end` is the last edge's time */
    int64_t work;                       /* that this try has cost */
    int measurements;
    uint8_t *before;
    struct motion motions[2];
    struct round_search search;

    double edges_per_ps;         /* of all the clocks, when they were last looked at */
    int64_t ps_run, interpreted; /* in all: the time that was not leapt over, and the instants */
};

struct leaper *leaper_create(const struct shim_functions *functions, struct shim *shim,
                             struct sample *sample, struct shim_host *host, const char *code)
{
    struct leaper *leaper = NEW(struct leaper);

    *leaper = (struct leaper){.functions = functions,
                              .shim = shim,
                              .sample = sample,
                              .host = host,
                              .code = code,
                              .arena = arena_create(),
                              .round = 1,
                              .end = LCD_MS / 8};
    return leaper;
}

void leaper_destroy(struct leaper *leaper)
{
    arena_destroy(leaper->arena);
}

static int64_t time_of(const struct leaper *leaper, int64_t edge)
{
    return clock_edge_time(leaper->view.clocks, edge);
}

static int64_t edge_now(const struct leaper *leaper)
{
    return clock_edges_by(leaper->view.clocks, leaper->sample->now);
}

static void begin_step(struct leaper *leaper, leaper_phase phase, int64_t last_edge)
{
    leaper->phase = phase;
    leaper->first_edge = leaper->last_edge;
    leaper->last_edge = last_edge;
    leaper->end = time_of(leaper, last_edge);
}

/* Lets the design run until a method is due. */
static void begin_running(struct leaper *leaper)
{
    int64_t due = INT64_MAX;

    for (method each = leaper->round > 1 ? BY_ROUNDS : BY_CLOCKS; each < METHOD_COUNT; each++)
        due = earlier(due, leaper->methods[each].due);
    begin_step(leaper, RUNNING, later(due, edge_now(leaper) + 1) | 1);
}

/* A method that has paid is tried again at once, and one that has not after twice as long as
 * before. `gain` is in periods. */
static void schedule_next_try(struct leaper *leaper, int64_t gain)
{
    const struct period *period = &leaper->period;
    const int64_t cost = leaper->work * period->first_clock_edges / period->all_edges + 1;
    int64_t *pause = &leaper->methods[leaper->method].pause;

    *pause = gain * period->first_clock_edges > 2 * cost
                 ? 0
                 : earlier(2 * *pause + period->first_clock_edges, later(*pause, SHARE * cost));
    if (leaper->method == FIND_ROUNDS)
        *pause = later(*pause, SHARE * cost);
    leaper->methods[leaper->method].due =
        edge_now(leaper) + gain * period->first_clock_edges + *pause;
}

static void give_up_try(struct leaper *leaper)
{
    if (leaper->phase == SEARCHING) {
        const int64_t round =
            common_round(&leaper->search, LONGEST_SEARCH / leaper->period.all_edges);

        /* A search that was cut short says little against the round that is known. */
        leaper->round = round > 1 ? round : leaper->round;
    }
    schedule_next_try(leaper, 0);
    begin_running(leaper);
}

static void begin_measuring(struct leaper *leaper)
{
    memcpy(leaper->before, leaper->view.state, leaper->view.state_size);
    leaper->work += MEASUREMENT + (int64_t)leaper->view.state_size / BYTES_PER_EDGE;
    begin_step(leaper, MEASURING, leaper->last_edge + leaper->period.first_clock_edges);
}

/* Returns whether a leap could be proved now. */
static bool prepare(struct leaper *leaper)
{
    const struct shim_view *view = &leaper->view;

    for (size_t i = 0; i < view->clock_count; i++)
        if (view->clocks[i].origin > leaper->sample->now)
            return false;
    if (!view->may_leap || !leaper->period.first_clock_edges)
        return false;
    if (!leaper->prover) {
        struct arena *outer = arena_enter(leaper->arena);

        leaper->prover = prover_create(view, leaper->code);
        leaper->before = pool_alloc(view->state_size);
        if (leaper->prover)
            round_search_start(&leaper->search, leaper->prover);
        else
            leaper->code = NULL;
        arena_enter(outer);
    }
    return leaper->prover != NULL;
}

static double edges_run(const struct leaper *leaper)
{
    return (double)leaper->ps_run * leaper->edges_per_ps + 1;
}

static int64_t warm_up_edges(const struct leaper *leaper)
{
    const double work = (double)leaper->functions->work(leaper->shim) + 1;

    return later(SHORTEST_WARM_UP,
                 earlier(WARM_UP, (int64_t)(WARM_UP_WORK * edges_run(leaper) / work)));
}

/* The first that is due. But short leaps that keep paying would be tried for ever, though a round
 * may hold many of them, so after one of those the search has its turn. */
static method choose_method(const struct leaper *leaper)
{
    method chosen = leaper->round > 1 ? BY_ROUNDS : BY_CLOCKS;

    while (chosen < FIND_ROUNDS && leaper->methods[chosen].due > leaper->last_edge)
        chosen++;
    return chosen == BY_CLOCKS && leaper->short_leaps >= SHORT_LEAPS_BEFORE_SEARCH &&
                   leaper->methods[FIND_ROUNDS].due <= leaper->last_edge
               ? FIND_ROUNDS
               : chosen;
}

static void begin_try(struct leaper *leaper)
{
    const bool is_first = leaper->last_edge == 0;

    leaper->functions->view(leaper->shim, &leaper->view);
    if (leaper->view.clock_count == 0) {
        leaper->code = NULL;
        return;
    }
    leaper->period = clocks_period(&leaper->view);
    leaper->edges_per_ps = 0;
    for (size_t i = 0; i < leaper->view.clock_count; i++)
        leaper->edges_per_ps +=
            (double)leaper->view.clocks[i].half.per / (double)leaper->view.clocks[i].half.ps;
    if (is_first || !prepare(leaper)) {
        const int64_t edges = is_first ? warm_up_edges(leaper) : WARM_UP;
        const int64_t pause =
            leaper->period.first_clock_edges
                ? edges * leaper->period.first_clock_edges / leaper->period.all_edges
                : edges;

        begin_step(leaper, RUNNING, (edge_now(leaper) + 1 + pause) | 1);
        return;
    }
    leaper->method = choose_method(leaper);
    leaper->work = leaper->measurements = 0;
    if (leaper->method == BY_ROUNDS) {
        leaper->period.first_clock_edges *= leaper->round;
        leaper->period.all_edges *= leaper->round;
    }
    if (leaper->method != FIND_ROUNDS) {
        begin_measuring(leaper);
        return;
    }
    round_search_start(&leaper->search, leaper->prover);
    begin_step(leaper, SEARCHING, leaper->last_edge + leaper->period.first_clock_edges);
}

static void go_on_searching(struct leaper *leaper)
{
    round_search_look(&leaper->search, leaper->prover);
    leaper->work += LOOK + leaper->period.all_edges;
    if (leaper->search.looks * leaper->period.all_edges < LONGEST_SEARCH)
        begin_step(leaper, SEARCHING, leaper->last_edge + leaper->period.first_clock_edges);
    else
        give_up_try(leaper);
}

static int64_t provable_periods(struct leaper *leaper)
{
    const int64_t start = time_of(leaper, leaper->first_edge);
    const size_t clock_count = leaper->view.clock_count;
    int64_t instants = 0;

    leaper->functions->view(leaper->shim, &leaper->view);

    const int64_t most =
        earlier(LONGEST_LEAP / (leaper->end - start),
                leaper->view.clocks_to_checkpoint / (leaper->period.first_clock_edges / 2));

    /* To prove one period costs as much as to run INTERPRETED_INSTANT of them. */
    if (!leaper->view.may_leap || leaper->view.clock_count != clock_count ||
        most < INTERPRETED_INSTANT)
        return 0;

    const int64_t periods = prove_motion(leaper->prover, &leaper->motions[1], leaper->before, start,
                                         leaper->end, most, &instants);

    leaper->work += INTERPRETED_INSTANT * instants;
    leaper->interpreted += instants;
    return periods;
}

static void go_on_measuring(struct leaper *leaper)
{
    if (!measure_motion(leaper->prover, leaper->before, &leaper->motions[leaper->measurements++])) {
        give_up_try(leaper);
    } else if (leaper->measurements == 1) {
        begin_measuring(leaper);
    } else {
        const int64_t periods =
            same_motion(&leaper->motions[0], &leaper->motions[1]) ? provable_periods(leaper) : 0;

        leaper->short_leaps =
            periods < LONGEST_SEARCH / 4 / leaper->period.all_edges ? leaper->short_leaps + 1 : 0;
        schedule_next_try(leaper, periods);
        begin_step(leaper, LEAPING, leaper->last_edge + periods * leaper->period.first_clock_edges);
    }
}

void leaper_land(struct leaper *leaper)
{
    const int64_t now = leaper->sample->now, length = leaper->period.first_clock_edges;

    if (leaper->phase == MEASURING)
        give_up_try(leaper);
    if (leaper->phase != LEAPING)
        return;

    const int64_t edge = edge_now(leaper), periods = (edge - leaper->first_edge) / length;
    const int64_t landed = time_of(leaper, leaper->first_edge + periods * length);

    apply_motion(leaper->prover, &leaper->motions[1], periods);
    leaper->functions->skip_to(leaper->shim, landed);
    if (landed < now)
        leaper->functions->advance(leaper->shim, now);
    leaper->methods[leaper->method].due -= leaper->last_edge - edge;
    begin_running(leaper);
}

/* Returns whether the harness must see the instant at which it stopped. */
static bool run_design(struct leaper *leaper, int64_t until)
{
    const struct sample *sample = leaper->sample;
    const struct probe_levels before = sample->levels;
    const int64_t start = sample->now;

    leaper->functions->advance(leaper->shim, until);
    leaper->ps_run += sample->now - start;
    return sample->now < until || before.level != sample->levels.level ||
           before.floating != sample->levels.floating || sample->memory_changed ||
           leaper->host->interrupted;
}

static void end_step(struct leaper *leaper)
{
    switch (leaper->phase) {
    case RUNNING:
        begin_try(leaper);
        break;
    case MEASURING:
        go_on_measuring(leaper);
        break;
    case SEARCHING:
        go_on_searching(leaper);
        break;
    case LEAPING:
        leaper_land(leaper);
    }
}

void leaper_advance(struct leaper *leaper, int64_t until, struct probe_stream stream)
{
    struct sample *sample = leaper->sample;
    bool must_be_seen = false;

    while (!must_be_seen && sample->now < until) {
        leaper->host->stream = leaper->phase == RUNNING ? stream : (struct probe_stream){0};
        if (!leaper->code) {
            leaper->functions->advance(leaper->shim, until);
            return;
        }
        if (sample->now == leaper->end)
            end_step(leaper);
        else if (leaper->phase == LEAPING)
            sample->now = earlier(until, leaper->end);
        else
            must_be_seen = run_design(leaper, earlier(until, leaper->end));
    }
    if (must_be_seen && leaper->phase != RUNNING) {
        leaper->work += stream.take ? BROKEN_STREAM : 0;
        give_up_try(leaper);
    }
}

double leaper_work(const struct leaper *leaper)
{
    const double compiled = (double)leaper->functions->work(leaper->shim);

    return compiled * (1 + (double)leaper->interpreted * INTERPRETED_INSTANT / edges_run(leaper));
}
