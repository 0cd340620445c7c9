#include "engine/verilator/leap/motion.h"

#include "engine/verilator/leap/gather.h"
#include "engine/verilator/leap/interpreter.h"

enum {
    LOOPS_PER_INSTANT = 100000,
    LARGEST_SENTINEL = 256 /* in bytes; to search a large memory would cost more than it gains */
};

struct prover *prover_create(const struct shim_view *view, const char *code)
{
    struct program *program = index_program(code);
    struct prover *prover = NEW(struct prover);

    *prover = (struct prover){.view = view,
                              .eval = function_called(program, EVAL_FUNCTION, "TOP"),
                              .values = pool_alloc(view->state_size),
                              .slopes = pool_alloc(view->state_size),
                              .widths = pool_alloc(view->state_size)};
    for (const struct state_variable *member = view->variables; member->name; member++) {
        struct variable *variable = NEW(struct variable);
        const char *type = member->type;

        if (!read_shape(&type, &variable->shape) || size_of_shape(&variable->shape) > member->size)
            continue;
        variable->values = prover->values + member->offset;
        variable->slopes = prover->slopes + member->offset;
        table_put(&program->variables, member->name, variable);
        memset(prover->widths + member->offset, variable->shape.width,
               size_of_shape(&variable->shape));
    }
    return prover->eval ? prover : NULL;
}

bool measure_motion(const struct prover *prover, const uint8_t *before, struct motion *motion)
{
    enum { CHUNK = 64 };
    const uint8_t *now = prover->view->state;
    const size_t size = prover->view->state_size;

    motion->count = 0;
    for (size_t at = 0; at < size;) {
        if (at % CHUNK == 0 && at + CHUNK <= size && memcmp(before + at, now + at, CHUNK) == 0) {
            at += CHUNK;
        } else if (before[at] == now[at]) {
            at++;
        } else {
            const int width = prover->widths[at];

            if (width == 0 || motion->count == MAX_MOVING)
                return false;
            at -= at % (size_t)width;
            motion->numbers[motion->count++] = (struct moving_number){
                at, width,
                sign_extended(load_number(now + at, width) - load_number(before + at, width),
                              8 * width)};
            at += (size_t)width;
        }
    }
    return true;
}

bool same_motion(const struct motion *a, const struct motion *b)
{
    return a->count == b->count &&
           memcmp(a->numbers, b->numbers, a->count * sizeof *a->numbers) == 0;
}

void apply_motion(const struct prover *prover, const struct motion *motion, int64_t periods)
{
    for (const struct moving_number *number = motion->numbers;
         number < motion->numbers + motion->count; number++) {
        uint8_t *place = prover->view->state + number->offset;

        store_number(place, (int)number->width,
                     load_number(place, (int)number->width) +
                         (uint64_t)periods * (uint64_t)number->slope);
    }
}

static struct variable number_at(const struct prover *prover, size_t offset)
{
    return (struct variable){
        {.width = prover->widths[offset]}, prover->values + offset, prover->slopes + offset};
}

static bool is_unmoved(const struct prover *prover, size_t offset, uint64_t value)
{
    return load_number(prover->values + offset, sizeof value) == value &&
           load_number(prover->slopes + offset, sizeof value) == 0;
}

/* For how many states of the series this number differs from what it is in the checkpoint. */
static uint64_t count_number_differing(const struct prover *prover, size_t offset, uint64_t count)
{
    const struct variable number = number_at(prover, offset);
    const struct linear checkpoint = {
        load_number(prover->view->checkpoint + offset, number.shape.width), 0};

    return linear_result(LINEAR_EQUAL, load_linear(&number, 0), checkpoint, 64, &count).value
               ? 0
               : count;
}

/* The same for a variable, which may be wide or an array. */
static uint64_t count_differing(const struct prover *prover, size_t index, uint64_t count)
{
    const struct state_variable *member = &prover->view->variables[index];
    const size_t past = member->offset + member->size;
    uint64_t best = 0;

    if (!member->reaches_pins || member->size > LARGEST_SENTINEL)
        return 0;
    for (size_t at = member->offset; at < past && prover->widths[at]; at += prover->widths[at]) {
        const uint64_t differing = count_number_differing(prover, at, count);

        best = differing > best ? differing : best;
    }
    return best;
}

/* The run ends when the state comes back to the checkpoint, so a leap must not pass over that
 * clock. */
static uint64_t count_before_checkpoint(struct prover *prover, uint64_t count)
{
    uint64_t best = count_differing(prover, prover->sentinel, count);

    for (size_t i = 0; best < count && prover->view->variables[i].name; i++) {
        const uint64_t differing = count_differing(prover, i, count);

        if (differing > best) {
            best = differing;
            prover->sentinel = i;
        }
    }
    return best;
}

/* Gives the clocks their edges as the shim does. Returns the number of instants. */
static int64_t interpret_period(struct prover *prover, struct interpreter *interpreter,
                                int64_t start, int64_t end)
{
    const struct shim_view *view = prover->view;
    const uint64_t level = load_number(prover->values + view->level_offset, sizeof level);
    const uint64_t floating = load_number(prover->values + view->floating_offset, sizeof floating);
    int64_t edges[MAX_VIEWED_CLOCKS] = {0}, due[MAX_VIEWED_CLOCKS] = {0}, instants = 0;

    for (size_t i = 0; i < view->clock_count; i++) {
        edges[i] = clock_edges_by(&view->clocks[i], start);
        due[i] = clock_edge_time(&view->clocks[i], edges[i] + 1);
    }
    for (int64_t now = start; now < end && !has_given_up(interpreter); instants++) {
        const int64_t first_clock_edges = edges[0];

        now = end;
        for (size_t i = 0; i < view->clock_count; i++)
            now = due[i] < now ? due[i] : now;
        for (size_t i = 0; i < view->clock_count; i++)
            if (due[i] == now) {
                const struct shim_clock *clock = &view->clocks[i];

                prover->values[clock->port - view->state] =
                    (++edges[i] + clock->even_edges_rise) & 1;
                due[i] = clock_edge_time(clock, edges[i] + 1);
            }
        interpreter->loops_left = LOOPS_PER_INSTANT;
        interpret(interpreter, prover->eval);
        if (!is_unmoved(prover, view->level_offset, level) ||
            !is_unmoved(prover, view->floating_offset, floating))
            interpreter->count = 0;
        if (view->checkpoint && edges[0] > first_clock_edges && edges[0] % 2 == 1)
            interpreter->count = count_before_checkpoint(prover, interpreter->count);
    }
    return instants;
}

int64_t prove_motion(struct prover *prover, const struct motion *motion, const uint8_t *before,
                     int64_t start, int64_t end, int64_t most, int64_t *work)
{
    const size_t size = prover->view->state_size;
    const struct moving_number *const first = motion->numbers, *const past = first + motion->count;
    struct interpreter interpreter = {.count = (uint64_t)most + 1, .least_count = 2};

    memcpy(prover->values, before, size);
    memset(prover->slopes, 0, size);
    for (const struct moving_number *moving = first; moving < past; moving++) {
        const struct variable number = number_at(prover, moving->offset);

        store_linear(&number, 0, (struct linear){load_linear(&number, 0).value, moving->slope},
                     &interpreter.count);
    }
    *work += interpret_period(prover, &interpreter, start, end);
    if (has_given_up(&interpreter) || memcmp(prover->values, prover->view->state, size) != 0)
        return 0;

    /* The slopes must have come out as they went in: take those away, and nothing may be left. */
    for (const struct moving_number *moving = first; moving < past; moving++) {
        uint8_t *slope = prover->slopes + moving->offset;

        store_number(slope, (int)moving->width,
                     load_number(slope, (int)moving->width) - (uint64_t)moving->slope);
    }
    if (prover->slopes[0] != 0 || memcmp(prover->slopes, prover->slopes + 1, size - 1) != 0)
        return 0;
    return (int64_t)interpreter.count - 1;
}
