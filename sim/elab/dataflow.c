#include "elab/dataflow.h"

#include "base/text.h"

enum {
    MAX_HOPS = 64,
    MAX_DETOURS = 4, /* gates and registers: enough for a synchroniser behind a gate */
    MAX_DEBOUNCED_DETOURS = 8,
    MAX_ALIASES = 16,
    MAX_DRIVERS = 64,
    ASYNCHRONOUS_WEIGHT = 4,
    /* How many links a search may look at. They are counted, and not timed, so that the facts are
     * the same each time.
     */
    STEPS_PER_BIT = 1000000,
    STEPS_PER_DESIGN = 30000000
};

/* The instances through which a search went down, innermost first. */
struct descent {
    const void *instance;
    const struct descent *outer;
};

/* One bit of a signal, and how the search came to it from the port's bit. */
struct trail {
    struct signal *signal;
    int offset;
    bool inverted;
    deciding_level decides; /* of the port's bit */
    int hops, detours;
    const struct descent *descent;
};

struct search {
    size_t number;
    long steps_left;
    struct bit_facts *found;
    bool passes_choices; /* it goes through multiplexers and debouncers too */
};

struct signal *new_signal(const char *name, int width)
{
    struct signal *signal = NEW(struct signal);

    signal->width = width;
    if (name)
        PUSH(signal->names, name);
    return signal;
}

void add_link(struct link link)
{
    struct link *stored = NEW(struct link);

    *stored = link;
    if (link.from.signal)
        PUSH(link.from.signal->outgoing, stored);
    if (link.to.signal)
        PUSH(link.to.signal->incoming, stored);
}

static bool narrow(deciding_level *decides, bool level)
{
    const deciding_level wanted = level ? DECIDES_HIGH : DECIDES_LOW;

    if (*decides != DECIDES_ALWAYS && *decides != wanted)
        return false;
    *decides = wanted;
    return true;
}

bool pass_gate(struct slice *slice, bool level)
{
    return narrow(&slice->decides, level != slice->inverted);
}

static bool covers(struct slice slice, int offset)
{
    return offset >= slice.offset && offset < slice.offset + slice.width;
}

/* False if the search has just been here, or has gone far enough. */
static bool arrive(struct search *search, const struct trail *trail)
{
    struct signal *signal = trail->signal;
    const void *instance = trail->descent ? trail->descent->instance : NULL;

    if (trail->hops > MAX_HOPS ||
        trail->detours > (search->passes_choices ? MAX_DEBOUNCED_DETOURS : MAX_DETOURS) ||
        (signal->search == search->number && signal->searched_offset == trail->offset &&
         signal->searched_instance == instance))
        return false;
    signal->search = search->number;
    signal->searched_offset = trail->offset;
    signal->searched_instance = instance;
    return true;
}

/* Moves the trail down into an instance, or up out of the one that it is in. False if the link
 * leaves some other instance of the same module. */
static bool cross(struct trail *trail, const struct link *link, link_kind down,
                  struct descent *inner)
{
    if (link->kind == down) {
        *inner = (struct descent){link->instance, trail->descent};
        trail->descent = inner;
    } else if (link->kind == LINK_INTO || link->kind == LINK_OUT_OF) {
        if (!trail->descent || trail->descent->instance != link->instance)
            return false;
        trail->descent = trail->descent->outer;
    }
    trail->hops++;
    return true;
}

static void note_aliases(aliases *aliases, const struct trail *trail)
{
    if (trail->hops == 0 || trail->decides != DECIDES_ALWAYS)
        return;
    EACH (name, trail->signal->names) {
        bool is_known = aliases->count >= MAX_ALIASES;

        EACH (alias, *aliases)
            is_known |= same(alias->name, *name) && alias->offset == trail->offset &&
                        alias->width == trail->signal->width;
        if (!is_known)
            PUSH(*aliases,
                 (struct alias){*name, trail->inverted, trail->offset, trail->signal->width});
    }
}

/* `trail` has the link's own inversion and gates in it. */
static void note_use(struct input_use *use, const struct link *link, struct trail trail)
{
    const bool is_direct = trail.detours == 0;

    use->clocks |= link->kind == LINK_CLOCKS && is_direct;
    use->acts[!trail.inverted] +=
        link->kind == LINK_ACTS || link->kind == LINK_CLOCKS || link->kind == LINK_RESETS;
    /* Behind `go = enable & tick`, what happens while `go` is high says nothing about `enable`. */
    if ((link->kind != LINK_RESETS && link->kind != LINK_SELECTS) ||
        !narrow(&trail.decides, !trail.inverted))
        return;
    use->resets |= link->kind == LINK_RESETS && is_direct;
    use->resets_indirectly |= link->kind == LINK_RESETS && !is_direct;
    use->high_evidence += (link->kind == LINK_RESETS ? ASYNCHRONOUS_WEIGHT : link->weight) *
                          (trail.inverted ? -1 : 1);
}

static void follow_input(struct search *search, struct trail trail);

typedef enum { ALL_LINKS, GATED_LINKS, UNGATED_LINKS } link_choice;

static void follow_links(struct search *search, struct trail trail, link_choice choice)
{
    struct input_use *use = &search->found->use;

    EACH (outgoing, trail.signal->outgoing) {
        const struct link *link = *outgoing;
        const bool is_gated = link->from.decides != DECIDES_ALWAYS;
        struct trail next = trail;
        struct descent inner;

        if (choice == (is_gated ? UNGATED_LINKS : GATED_LINKS))
            continue;
        if (--search->steps_left < 0)
            return;
        if (!covers(link->from, trail.offset) ||
            (link->from.is_chosen && !search->passes_choices) ||
            !cross(&next, link, LINK_INTO, &inner))
            continue;
        use->read |= is_gated || link->kind == LINK_REGISTER || !link->to.signal;
        if (is_gated &&
            !narrow(&next.decides, (link->from.decides == DECIDES_HIGH) != trail.inverted))
            continue;
        next.inverted ^= link->from.inverted;
        next.detours += is_gated || link->kind == LINK_REGISTER;
        next.signal = link->to.signal;
        next.offset += link->to.offset - link->from.offset;
        if (next.signal)
            follow_input(search, next);
        else
            note_use(use, link, next);
    }
}

static void follow_input(struct search *search, struct trail trail)
{
    if (!arrive(search, &trail))
        return;
    search->found->use.read |= trail.signal->is_top_output && !trail.descent;
    note_aliases(&search->found->aliases, &trail);
    if (!search->passes_choices) {
        follow_links(search, trail, ALL_LINKS);
        return;
    }
    /* In `rise = key & ~key_before`, the key reaches `rise` both upright and inverted, and only the
     * first to arrive counts. That must be the direct one, which is the level after the edge. */
    follow_links(search, trail, GATED_LINKS);
    follow_links(search, trail, UNGATED_LINKS);
}

static bool is_plain_wire(const struct link *link)
{
    return link->kind != LINK_REGISTER && link->from.decides == DECIDES_ALWAYS &&
           !link->from.is_chosen;
}

static void follow_output(struct search *search, struct trail trail)
{
    strings *drivers = &search->found->drivers;
    int continuous = trail.signal->is_constant;

    if (!arrive(search, &trail))
        return;
    note_aliases(&search->found->aliases, &trail);
    EACH (incoming, trail.signal->incoming) {
        const struct link *link = *incoming;
        struct trail next = trail;
        struct descent inner;

        if (--search->steps_left < 0 || drivers->count >= MAX_DRIVERS)
            return;
        if (!covers(link->to, trail.offset))
            continue;
        search->found->has_rival_drivers |= (continuous += link->is_continuous) > 1;
        if (link->kind == LINK_ASSIGNS) {
            const char *location = format("%s:%d", link->file, link->line);

            add_unique(drivers, location);
        } else if (is_plain_wire(link) && cross(&next, link, LINK_OUT_OF, &inner)) {
            next.signal = link->from.signal;
            next.inverted ^= link->from.inverted;
            next.offset += link->from.offset - link->to.offset;
            follow_output(search, next);
        }
    }
}

/* The signal at which the wires behind this bit end with no driver; NULL if it has one. Each
 * assignment must pass on a bit that has none either. */
static const struct signal *undriven_source(struct search *search, struct trail trail)
{
    const struct signal *source = trail.signal;
    int other_assignments = 0;

    if (!trail.signal->module || !arrive(search, &trail))
        return NULL;
    EACH (incoming, trail.signal->incoming) {
        const struct link *link = *incoming;
        struct trail next = trail;
        struct descent inner;

        if (--search->steps_left < 0)
            return NULL;
        if (!covers(link->to, trail.offset) || link->reads_back ||
            !cross(&next, link, LINK_OUT_OF, &inner))
            continue;
        other_assignments += (link->kind == LINK_ASSIGNS) - (link->kind == LINK_WIRE);
        if (link->kind == LINK_ASSIGNS)
            continue;
        next.signal = link->from.signal;
        next.offset += link->from.offset - link->to.offset;
        if (!is_plain_wire(link) || link->from.inverted ||
            !(source = undriven_source(search, next)))
            return NULL;
    }
    return other_assignments == 0 ? source : NULL;
}

static void note_undriven(struct search *search, const struct top_port *port, int offset,
                          bool is_partial)
{
    search->number++;

    const struct signal *source =
        port->net.direction == NET_OUTPUT && !is_partial
            ? undriven_source(search, (struct trail){.signal = port->signal, .offset = offset})
            : NULL;

    search->found->undriven_net = source ? source->names.at[0] : "";
    search->found->undriven_module = source ? source->module : "";
}

/* Only for a port that is narrow enough to be a row of buttons. */
static void count_actions(struct search *search, const struct top_port *port, int offset,
                          struct input_use *use)
{
    enum { WIDEST_BUTTONS = 18, STEPS = 20000 };
    struct bit_facts further = {0};

    if (port->net.direction != NET_INPUT || port->signal->width > WIDEST_BUTTONS)
        return;
    *search = (struct search){search->number + 1, STEPS, &further, true};
    follow_input(search, (struct trail){.signal = port->signal, .offset = offset});
    search->found = NULL;
    use->acts[0] = further.use.acts[0];
    use->acts[1] = further.use.acts[1];
}

struct design_facts *facts_of_dataflow(const struct dataflow *dataflow, const char *reader)
{
    struct design_facts *facts = NEW(struct design_facts);
    struct search search = {0};
    long steps_left = STEPS_PER_DESIGN;

    facts->reader = reader;
    facts->memories = dataflow->memories;
    EACH (port, dataflow->ports) {
        port->signal->is_top_output = port->net.direction != NET_INPUT;
        if (!port->signal->is_top_output)
            port->signal->module = NULL;
    }
    EACH (port, dataflow->ports) {
        const int width = net_width(&port->net);
        struct bit_facts *bits = pool_alloc((size_t)width * sizeof *bits);

        for (int offset = 0; offset < width; offset++) {
            const long steps = steps_left < STEPS_PER_BIT ? steps_left : STEPS_PER_BIT;
            const bool is_input = port->net.direction == NET_INPUT;

            search = (struct search){search.number + 1, steps, &bits[offset], false};
            (is_input ? follow_input : follow_output)(
                &search, (struct trail){.signal = port->signal, .offset = offset});
            bits[offset].use.read |= is_input && (search.steps_left < 0 || dataflow->is_partial);
            note_undriven(&search, port, offset, dataflow->is_partial);
            steps_left -= steps - search.steps_left;
            count_actions(&search, port, offset, &bits[offset].use);
        }
        PUSH(facts->ports, (struct port_facts){.net = port->net, .bits = bits});
    }
    return facts;
}
