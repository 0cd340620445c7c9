/* Most changes of a source have no effect: a counter runs on, while a state register holds the pin
 * low. So after some idle changes, the simulation finds a set of sources that hold every pad as it
 * is, whatever the others do, and sleeps until one of that set moves. It remembers the changes that
 * may still be on their way through the gates, and plays those when it wakes. The pins therefore do
 * exactly what they would have done. */
#include "route/events.h"

#include <string.h>

#include "base/units.h"

enum { ROWS = 1 << GATE_INPUTS, MAX_REMEMBERED = 32 };
/* How many idle changes come before a sleep. The number doubles after a sleep that did not pay. */
enum { FEWEST_IDLE_CHANGES = 4, MOST_IDLE_CHANGES = 1024, SLEEP_THAT_PAYS = 8 };

typedef enum { PIN_FLOATS, PIN_LOW, PIN_HIGH } pin_state;

/* The change of a source from which an event stems. */
struct cause {
    lcd_ps at;
    size_t source;
};

/* A change on its way to a node's input. */
struct event {
    lcd_ps time;
    struct cause cause;
    uint32_t node;
    uint8_t input;
    bool level;
};

struct arc {
    uint32_t node;
    uint8_t input;
    lcd_ps delay[2];     /* by the new level */
    lcd_ps last_arrival; /* a quick edge must not overtake a slow one */
};

struct node_state {
    LIST(struct arc) fanout;
    uint16_t table;
    uint8_t inputs;
    bool level, is_pad;
    lcd_ps to_pin; /* the least time from a change of an input to one of a pin */
    /* For each row, the subsets of the inputs that are enough to hold the output. */
    uint16_t holding_sets[ROWS];
    uint8_t cheapest_set;
    double cost; /* how often the sources of that set change */
    bool must_hold;
};

struct pad_state {
    pin_state driven, shown; /* before and after short pulses are taken out */
    lcd_ps due;              /* when `shown` follows; LCD_NEVER if they are equal */
    lcd_ps changed_at;
    pin_state before;
    struct cause cause, next_cause;
    size_t node;
};

struct event_simulation {
    const struct cones *cones;
    size_t words;
    struct node_state *nodes;
    size_t *source_nodes;
    double *activity; /* of each source */
    uint64_t *levels; /* of the sources, as the gates have been told */
    lcd_ps longest;   /* no change is on its way for longer */

    struct event *queue; /* in order of time, from `first` to before `end` */
    size_t first, end, capacity;

    struct pad_state pads[PROBE_COUNT];
    uint64_t touched_pads, due_pads;
    struct probe_levels pins;
    glitch_list *glitches;

    bool is_asleep;
    uint64_t *watched;
    unsigned idle_changes, idle_changes_before_sleep;
    uint64_t skipped;
    /* While it sleeps: the changes that it may have to play, after those in `levels`. */
    size_t remembered;
    lcd_ps remembered_at[MAX_REMEMBERED];
    uint64_t *remembered_levels;
};

static bool bit_of(const uint64_t *words, size_t bit)
{
    return words[bit / 64] >> bit % 64 & 1;
}

/* ---- Pads ---- */

static pin_state state_of_pad(const struct node_state *node)
{
    const unsigned inputs = node->inputs | node->table;

    return !(inputs >> PAD_ENABLE & 1) ? PIN_FLOATS : inputs >> PAD_LEVEL & 1 ? PIN_HIGH : PIN_LOW;
}

static void show_pad(struct event_simulation *events, int probe)
{
    struct pad_state *pad = &events->pads[probe];
    const uint64_t bit = UINT64_C(1) << probe;

    pad->shown = pad->driven;
    events->due_pads &= ~bit;
    events->pins.level = (events->pins.level & ~bit) | (pad->shown == PIN_HIGH ? bit : 0);
    events->pins.floating = (events->pins.floating & ~bit) | (pad->shown == PIN_FLOATS ? bit : 0);
}

/* The pulse that ends at `now`. */
static void record_glitch(struct event_simulation *events, int probe, lcd_ps now)
{
    const struct pad_state *pad = &events->pads[probe];
    const struct racer first = events->cones->sources.at[pad->cause.source].racer;
    const struct racer second = events->cones->sources.at[pad->next_cause.source].racer;
    const lcd_ps width = now - pad->changed_at;
    const bool is_runt = width < SHORTEST_PULSE;

    EACH (glitch, *events->glitches)
        if (glitch->probe == probe && glitch->is_runt == is_runt &&
            glitch->first.name == first.name && glitch->second.name == second.name) {
            glitch->count++;
            glitch->narrowest = earlier(glitch->narrowest, width);
            glitch->widest = later(glitch->widest, width);
            return;
        }
    PUSH(*events->glitches, (struct glitch){probe, first, second, is_runt, 1,
                                            pad->changed_at + SHORTEST_PULSE, width, width});
}

/* At the end of an instant, so that changes which cancel within it are no pulse. */
static void drive_pad(struct event_simulation *events, int probe, lcd_ps now)
{
    struct pad_state *pad = &events->pads[probe];
    const pin_state state = state_of_pad(&events->nodes[pad->node]);
    const uint64_t bit = UINT64_C(1) << probe;

    if (state == pad->driven)
        return;

    const bool ends_glitch =
        state == pad->before && pad->cause.at >= 0 &&
        (pad->cause.at == pad->next_cause.at || now - pad->changed_at < SHORTEST_PULSE);

    if (ends_glitch)
        record_glitch(events, probe, now);
    pad->before = pad->driven;
    pad->driven = state;
    pad->changed_at = now;
    pad->cause = pad->next_cause;
    pad->due = now + SHORTEST_PULSE;
    events->due_pads = state == pad->shown ? events->due_pads & ~bit : events->due_pads | bit;
    events->idle_changes = 0;
}

static void show_due_pads(struct event_simulation *events, lcd_ps now)
{
    for (uint64_t pads = events->due_pads; pads; pads &= pads - 1)
        if (events->pads[__builtin_ctzll(pads)].due <= now)
            show_pad(events, __builtin_ctzll(pads));
}

/* ---- Events ---- */

/* Few events wait at once, and a new one is usually among the latest. So a sorted array is quicker
 * than a heap, and it keeps events of one time in their order. */
static void schedule(struct event_simulation *events, struct event event)
{
    if (events->end == events->capacity) {
        events->end -= events->first;
        memmove(events->queue, events->queue + events->first, events->end * sizeof event);
        events->first = 0;
        if (events->end > events->capacity / 2)
            events->queue = pool_resize(events->queue, (events->capacity *= 2) * sizeof event);
    }

    size_t index = events->end++;

    for (; index > events->first && events->queue[index - 1].time > event.time; index--)
        events->queue[index] = events->queue[index - 1];
    events->queue[index] = event;
}

static void change_output(struct event_simulation *events, struct node_state *node, lcd_ps time,
                          struct cause cause)
{
    node->level = !node->level;
    EACH (arc, node->fanout) {
        arc->last_arrival = later(arc->last_arrival, time + arc->delay[node->level]);
        schedule(events,
                 (struct event){arc->last_arrival, cause, arc->node, arc->input, node->level});
    }
}

static void deliver(struct event_simulation *events, struct event event)
{
    struct node_state *node = &events->nodes[event.node];

    node->inputs =
        (uint8_t)((node->inputs & ~(1U << event.input)) | (unsigned)event.level << event.input);
    if (node->is_pad) {
        const int probe = events->cones->nodes.at[event.node].probe;

        events->pads[probe].next_cause = event.cause;
        events->touched_pads |= UINT64_C(1) << probe;
    }
}

/* All the changes that wait for `now` arrive before any gate acts on them. So two that arrive
 * together make no pulse. */
static void run_events_at(struct event_simulation *events, lcd_ps now)
{
    size_t count = 0;

    for (size_t i = events->first; i < events->end && events->queue[i].time == now; i++, count++)
        deliver(events, events->queue[i]);
    while (count-- > 0) {
        const struct event event = events->queue[events->first++];
        struct node_state *node = &events->nodes[event.node];

        if (!node->is_pad && (node->table >> node->inputs & 1) != node->level)
            change_output(events, node, now, event.cause);
    }
}

static void run_until(struct event_simulation *events, lcd_ps until)
{
    while (events->first < events->end && events->queue[events->first].time <= until) {
        const lcd_ps now = events->queue[events->first].time;

        show_due_pads(events, now);
        while (events->first < events->end && events->queue[events->first].time == now)
            run_events_at(events, now);
        for (; events->touched_pads; events->touched_pads &= events->touched_pads - 1)
            drive_pad(events, __builtin_ctzll(events->touched_pads), now);
    }
    show_due_pads(events, until);
}

static lcd_ps delay_of(const struct event_simulation *events, size_t index, const uint64_t *levels)
{
    const struct cone_source *source = &events->cones->sources.at[index];

    if (source->reset != NO_NODE && bit_of(levels, events->cones->nodes.at[source->reset].source))
        return source->reset_delay;
    return bit_of(levels, index) ? source->delay.rise : source->delay.fall;
}

static void launch(struct event_simulation *events, lcd_ps now, const uint64_t *levels)
{
    run_until(events, now - 1);
    for (size_t word = 0; word < events->words; word++) {
        uint64_t changed = levels[word] ^ events->levels[word];

        events->idle_changes += changed != 0;
        events->levels[word] = levels[word];
        for (; changed; changed &= changed - 1) {
            const size_t source = 64 * word + (size_t)__builtin_ctzll(changed);

            events->activity[source]++;
            change_output(events, &events->nodes[events->source_nodes[source]],
                          now + delay_of(events, source, levels), (struct cause){now, source});
        }
    }
}

/* Gives every node the level that it ends with, for the sources in `levels`. */
static void settle(struct event_simulation *events)
{
    for (size_t i = 0; i < events->cones->nodes.count; i++) {
        const struct cone_node *node = &events->cones->nodes.at[i];
        struct node_state *state = &events->nodes[i];

        state->inputs = 0;
        for (int input = 0; input < GATE_INPUTS; input++)
            if (node->inputs[input].node != NO_NODE &&
                events->nodes[node->inputs[input].node].level)
                state->inputs |= (uint8_t)(1U << input);
        state->level = node->kind == NODE_SOURCE ? bit_of(events->levels, node->source)
                                                 : state->table >> state->inputs & 1;
    }
}

/* ---- Sleep ---- */

static void choose_cheapest_set(struct event_simulation *events, size_t index)
{
    const struct cone_node *node = &events->cones->nodes.at[index];
    struct node_state *state = &events->nodes[index];

    state->cost = node->kind == NODE_SOURCE ? events->activity[node->source] : -1;
    state->must_hold = state->is_pad;
    for (unsigned sets = state->holding_sets[state->inputs]; sets; sets &= sets - 1) {
        const int set = __builtin_ctz(sets);
        double cost = 0;

        for (int input = 0; input < GATE_INPUTS; input++)
            if (set >> input & 1)
                cost += events->nodes[node->inputs[input].node].cost;
        if (state->cost < 0 || cost < state->cost) {
            state->cost = cost;
            state->cheapest_set = (uint8_t)set;
        }
    }
}

/* All must have settled. */
static void fall_asleep(struct event_simulation *events)
{
    memset(events->watched, 0, events->words * sizeof *events->watched);
    for (size_t i = 0; i < events->cones->nodes.count; i++)
        choose_cheapest_set(events, i);
    for (size_t i = events->cones->nodes.count; i-- > 0;) {
        const struct cone_node *node = &events->cones->nodes.at[i];

        if (!events->nodes[i].must_hold)
            continue;
        if (node->kind == NODE_SOURCE)
            events->watched[node->source / 64] |= UINT64_C(1) << node->source % 64;
        for (int input = 0; input < GATE_INPUTS; input++)
            if (events->nodes[i].cheapest_set >> input & 1)
                events->nodes[node->inputs[input].node].must_hold = true;
    }
    events->is_asleep = true;
    events->skipped = 0;
}

static void wake(struct event_simulation *events)
{
    settle(events);
    for (size_t i = 0; i < events->remembered; i++)
        launch(events, events->remembered_at[i], events->remembered_levels + i * events->words);
    events->remembered = 0;
    events->is_asleep = false;
    events->idle_changes = 0;
    if (events->skipped >= SLEEP_THAT_PAYS)
        events->idle_changes_before_sleep = FEWEST_IDLE_CHANGES;
    else if (events->idle_changes_before_sleep < MOST_IDLE_CHANGES)
        events->idle_changes_before_sleep *= 2;
}

/* The changes that have had time to settle need not be played one by one. */
static void forget_settled_changes(struct event_simulation *events, lcd_ps now)
{
    const size_t words = events->words;
    size_t settled = 0;

    while (settled < events->remembered && events->remembered_at[settled] + events->longest < now)
        settled++;
    if (settled == 0)
        return;
    for (size_t word = 0; word < words; word++)
        events->levels[word] = events->remembered_levels[(settled - 1) * words + word];
    events->remembered -= settled;
    if (events->remembered == 0)
        return;
    memmove(events->remembered_at, events->remembered_at + settled,
            events->remembered * sizeof(lcd_ps));
    memmove(events->remembered_levels, events->remembered_levels + settled * words,
            events->remembered * words * sizeof(uint64_t));
}

bool events_skip(struct event_simulation *events, lcd_ps now, const uint64_t *levels)
{
    if (!events->is_asleep)
        return false;
    for (size_t word = 0; word < events->words; word++)
        if ((levels[word] ^ events->levels[word]) & events->watched[word])
            return false;
    forget_settled_changes(events, now);
    if (events->remembered == MAX_REMEMBERED)
        return false;
    for (size_t word = 0; word < events->words; word++)
        events->remembered_levels[events->remembered * events->words + word] = levels[word];
    events->remembered_at[events->remembered++] = now;
    events->skipped++;
    return true;
}

void events_take(struct event_simulation *events, lcd_ps now, const uint64_t *levels)
{
    if (!events->is_asleep && events->idle_changes >= events->idle_changes_before_sleep) {
        run_until(events, now - 1);
        if (events->first == events->end && !events->due_pads)
            fall_asleep(events);
    }
    if (events_skip(events, now, levels))
        return;
    if (events->is_asleep)
        wake(events);
    launch(events, now, levels);
    run_until(events, now);
}

lcd_ps events_horizon(const struct event_simulation *events)
{
    lcd_ps horizon = LCD_NEVER;

    for (uint64_t pads = events->due_pads; pads; pads &= pads - 1)
        horizon = earlier(horizon, events->pads[__builtin_ctzll(pads)].due);
    for (size_t i = events->first; i < events->end && events->queue[i].time < horizon; i++)
        horizon =
            earlier(horizon, events->queue[i].time + events->nodes[events->queue[i].node].to_pin);
    return horizon;
}

struct probe_levels events_pins(const struct event_simulation *events)
{
    return events->pins;
}

/* ---- Setting up ---- */

static unsigned output_in_row(const struct node_state *node, unsigned row)
{
    const struct node_state in_row = {.table = node->table, .inputs = (uint8_t)row};

    return node->is_pad ? state_of_pad(&in_row) : node->table >> row & 1U;
}

static void find_holding_sets(struct node_state *node, unsigned connected)
{
    for (unsigned row = 0; row < ROWS; row++)
        for (unsigned set = 0; set < ROWS; set++) {
            bool holds = !(set & ~connected);

            for (unsigned other = 0; holds && other < ROWS; other++)
                holds = (other ^ row) & (set | ~connected) ||
                        output_in_row(node, other) == output_in_row(node, row);
            node->holding_sets[row] |= (uint16_t)((unsigned)holds << set);
        }
}

/* Returns how long after a source's change the node may still change. */
static lcd_ps connect_inputs(struct event_simulation *events, size_t index, const lcd_ps *latest)
{
    const struct cone_node *node = &events->cones->nodes.at[index];
    /* That much of a pad's delay is spent in looking for a short pulse. */
    const lcd_ps spent = node->kind == NODE_PAD ? SHORTEST_PULSE : 0;
    unsigned connected = 0;
    lcd_ps last = 0;

    for (int i = 0; i < GATE_INPUTS; i++) {
        const struct cone_input *input = &node->inputs[i];

        if (input->node == NO_NODE)
            continue;
        PUSH(events->nodes[input->node].fanout,
             (struct arc){.node = (uint32_t)index,
                          .input = (uint8_t)i,
                          .delay = {later(input->delay.fall - spent, 0),
                                    later(input->delay.rise - spent, 0)}});
        connected |= 1U << i;
        last = later(last, latest[input->node] + later(input->delay.rise, input->delay.fall));
    }
    find_holding_sets(&events->nodes[index], connected);
    return last;
}

static void connect_nodes(struct event_simulation *events)
{
    const struct cones *cones = events->cones;
    lcd_ps *latest = pool_alloc(cones->nodes.count * sizeof *latest);

    for (size_t i = 0; i < cones->nodes.count; i++) {
        const struct cone_node *node = &cones->nodes.at[i];

        events->nodes[i].table = node->table;
        events->nodes[i].is_pad = node->kind == NODE_PAD;
        if (node->kind == NODE_SOURCE) {
            const struct cone_source *source = &cones->sources.at[node->source];

            events->source_nodes[node->source] = i;
            latest[i] = later(later(source->delay.rise, source->delay.fall), source->reset_delay);
        } else {
            latest[i] = connect_inputs(events, i, latest);
        }
        events->longest = later(events->longest, latest[i]);
    }
    for (size_t i = cones->nodes.count; i-- > 0;) {
        struct node_state *node = &events->nodes[i];

        node->to_pin = node->is_pad ? SHORTEST_PULSE : LCD_S;
        EACH (arc, node->fanout)
            node->to_pin = earlier(node->to_pin, earlier(arc->delay[0], arc->delay[1]) +
                                                     events->nodes[arc->node].to_pin);
    }
}

struct event_simulation *events_start(const struct cones *cones, const uint64_t *levels,
                                      glitch_list *glitches)
{
    enum { FIRST_CAPACITY = 256 };
    struct event_simulation *events = NEW(struct event_simulation);
    const size_t sources = cones->sources.count, words = (sources + 63) / 64;

    *events = (struct event_simulation){
        .cones = cones,
        .words = words,
        .nodes = pool_alloc(cones->nodes.count * sizeof *events->nodes),
        .source_nodes = pool_alloc(sources * sizeof *events->source_nodes),
        .activity = pool_alloc(sources * sizeof *events->activity),
        .levels = pool_alloc(words * sizeof *levels),
        .queue = pool_alloc(FIRST_CAPACITY * sizeof *events->queue),
        .capacity = FIRST_CAPACITY,
        .glitches = glitches,
        .watched = pool_alloc(words * sizeof *levels),
        .idle_changes_before_sleep = FEWEST_IDLE_CHANGES,
        .remembered_levels = pool_alloc(MAX_REMEMBERED * words * sizeof *levels)};
    memcpy(events->levels, levels, words * sizeof *levels);
    connect_nodes(events);
    settle(events);
    for (size_t i = 0; i < cones->nodes.count; i++) {
        const int probe = cones->nodes.at[i].probe;

        if (!events->nodes[i].is_pad)
            continue;
        events->pads[probe] = (struct pad_state){
            .driven = state_of_pad(&events->nodes[i]), .cause = {.at = -1}, .node = i};
        show_pad(events, probe);
    }
    return events;
}
