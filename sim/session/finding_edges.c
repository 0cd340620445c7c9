#include "session/finding_edges.h"

#include "base/pins.h"
#include "base/units.h"

/* Before the end of a word in two halves come the start and the end of its first strobe, and the
 * start of its second. */
enum { EDGES_KEPT = 3 };
/* In picoseconds. The design takes some to say what its state is, and that must be over before the
 * next edge. */
enum { JUST_BEFORE = 3 };

/* Many screens' worth. A later word is taken to have had the form of the last data. */
enum { WORDS_KEPT = 1 << 15 };

struct strobed_word {
    lcd_ps start, end; /* `end` is 0 if there is no word */
    /* The end of its first strobe. On I2C, an edge at which SDA still held a bit of the byte, and
     * not the acknowledgement. */
    lcd_ps first_end;
    lcd_pin_set unlike; /* of the pins that say what it is, those that differ between its halves */
    bool is_read;
};

/* What the bus was doing when a finding was first raised. */
struct bus_context {
    const lcd_finding *finding;
    struct strobed_word word_before; /* the last that was whole */
    struct strobed_word word;        /* that it is about */
    bool awaits_word, awaits_step;
    bool is_blamed; /* on its word, by blame_transfer */
    lcd_ps step;
    lcd_pins before, after; /* that step */
};

struct finding_edges {
    const struct session *session;
    size_t steps_followed; /* of the session's pending ones */
    LIST(struct bus_context) bus_contexts;
    bool any_awaits;
    lcd_pin_set strobes;
    lcd_pins master;
    lcd_ps strobe_edges[EDGES_KEPT]; /* the latest first */
    lcd_pins before_edges[EDGES_KEPT];
    lcd_pin_set kinds; /* the pins that say what kind of word it is */
    struct strobed_word last_word, last_data;
    LIST(struct strobed_word) words; /* of status reads in a row, only the first */
    struct strobed_word first_poll;  /* of the latest such row, even if `words` is full */
    bool is_polling;
    bool is_i2c;
};

static struct strobed_word word_of(const struct finding_edges *edges, const lcd_transfer *transfer)
{
    const lcd_ps oldest = edges->strobe_edges[EDGES_KEPT - 1];
    const bool has_halves = !edges->is_i2c && oldest == transfer->start;
    const lcd_ps first_end = edges->is_i2c ? oldest
                             : has_halves  ? edges->strobe_edges[1]
                                           : transfer->end;
    const lcd_pin_set unlike =
        has_halves ? changed_pins(edges->before_edges[1], edges->master) & edges->kinds : 0;

    return (struct strobed_word){transfer->start, transfer->end, first_end, unlike,
                                 transfer->access != LCD_WRITE_DATA &&
                                     transfer->access != LCD_WRITE_COMMAND};
}

static void on_finding(void *context, const lcd_finding *finding)
{
    struct finding_edges *edges = context;

    PUSH(edges->bus_contexts,
         (struct bus_context){finding, edges->last_word, edges->last_word,
                              .awaits_word = !*finding->during, .awaits_step = true});
    edges->any_awaits = true;
}

/* Only the last few edges are kept, so it looks for them from the end. */
static void keep_strobe_edges(struct finding_edges *edges, const struct pin_step *steps,
                              size_t count)
{
    size_t found[EDGES_KEPT];
    int found_count = 0;

    for (size_t i = count; i-- > 0 && found_count < EDGES_KEPT;)
        if (changed_pins(steps[i].master, i ? steps[i - 1].master : edges->master) & edges->strobes)
            found[found_count++] = i;
    for (int i = EDGES_KEPT - 1; i >= found_count; i--) {
        edges->strobe_edges[i] = edges->strobe_edges[i - found_count];
        edges->before_edges[i] = edges->before_edges[i - found_count];
    }
    for (int i = 0; i < found_count; i++) {
        edges->strobe_edges[i] = steps[found[i]].time;
        edges->before_edges[i] = found[i] ? steps[found[i] - 1].master : edges->master;
    }
}

static void follow_steps(void *context, const struct pin_step *steps, size_t count)
{
    struct finding_edges *edges = context;

    for (size_t i = 0; edges->any_awaits && i < edges->bus_contexts.count; i++) {
        struct bus_context *bus_context = &edges->bus_contexts.at[i];

        if (bus_context->awaits_step) {
            bus_context->awaits_step = false;
            bus_context->step = steps[0].time;
            bus_context->before = edges->master;
            bus_context->after = steps[0].master;
        }
    }
    keep_strobe_edges(edges, steps, count);
    edges->any_awaits = false;
    edges->master = steps[count - 1].master;
}

/* Follows those of the pending steps that it has not seen. */
static void catch_up(struct finding_edges *edges, const struct pin_step *steps, size_t count)
{
    if (count > edges->steps_followed)
        follow_steps(edges, steps + edges->steps_followed, count - edges->steps_followed);
    edges->steps_followed = count;
}

static void on_steps(void *context, const struct pin_step *steps, size_t count)
{
    struct finding_edges *edges = context;

    catch_up(edges, steps, count);
    edges->steps_followed = 0;
}

/* A finding that is raised in the course of a word gets its `during` when the word is whole. */
static void on_transfer(void *context, const lcd_transfer *transfer)
{
    struct finding_edges *edges = context;
    size_t count;
    const struct pin_step *steps = session_pending_steps(edges->session, &count);

    catch_up(edges, steps, count);
    edges->last_word = word_of(edges, transfer);
    if (transfer->access == LCD_WRITE_DATA)
        edges->last_data = edges->last_word;
    if (!edges->is_polling && transfer->access == LCD_READ_STATUS)
        edges->first_poll = edges->last_word;
    if (edges->words.count < WORDS_KEPT &&
        !(edges->is_polling && transfer->access == LCD_READ_STATUS))
        PUSH(edges->words, edges->last_word);
    edges->is_polling = transfer->access == LCD_READ_STATUS;
    EACH (bus_context, edges->bus_contexts)
        if (bus_context->awaits_word) {
            bus_context->word = edges->last_word;
            bus_context->awaits_word = false;
        }
}

void listen_for_finding_edges(struct session *session)
{
    session->finding_edges = NEW(struct finding_edges);
    session->finding_edges->session = session;
    /* A finding may be raised amid scratch work, whose end would free a list that began then. */
    session->finding_edges->bus_contexts.at = NEW(struct bus_context);
    session->finding_edges->words.at = NEW(struct strobed_word);
    session->finding_edges->kinds =
        pins_with_role(&session->config, LCD_ROLE_REGISTER | LCD_ROLE_DIRECTION);
    session->finding_edges->strobes =
        pins_with_role(&session->config, LCD_ROLE_STROBE | LCD_ROLE_CLOCK);
    session->finding_edges->is_i2c = bus_of(&session->config)->kind == LCD_I2C;
    session_listen(session, (struct listener){.context = session->finding_edges,
                                              .transfer = on_transfer,
                                              .new_finding = on_finding,
                                              .record_steps = on_steps});
}

static struct bus_context *bus_context_of(const struct session *session, const lcd_finding *finding)
{
    struct finding_edges *edges = session->finding_edges;

    EACH (bus_context, edges->bus_contexts)
        if (bus_context->finding == finding)
            return bus_context;
    PUSH(edges->bus_contexts, (struct bus_context){.finding = finding, .awaits_step = true});
    return &edges->bus_contexts.at[edges->bus_contexts.count - 1];
}

/* The word that was under way at that instant. */
static struct strobed_word word_at(const struct finding_edges *edges, lcd_ps time)
{
    struct strobed_word word = edges->last_data;

    if (edges->first_poll.start <= time && time <= edges->first_poll.end)
        return edges->first_poll;
    EACH (kept, edges->words)
        if (kept->end >= time)
            return kept->start <= time ? *kept : (struct strobed_word){0};
    if (edges->words.count < WORDS_KEPT || !word.end)
        return (struct strobed_word){0};
    /* Its own edges are forgotten by now, but a controller sends each word in the same way. */
    word.start += time - word.end;
    word.first_end += time - word.end;
    word.end = time;
    return word;
}

void blame_transfer(struct session *session, const lcd_finding *finding,
                    const lcd_transfer *transfer)
{
    if (!session->finding_edges)
        return;

    struct bus_context *bus_context = bus_context_of(session, finding);

    bus_context->awaits_word = false;
    bus_context->is_blamed = true;
    bus_context->word =
        transfer ? word_at(session->finding_edges, transfer->end) : (struct strobed_word){0};
}

struct inquiry {
    const struct session *session;
    const lcd_finding *finding;
    pin_questions questions;
};

static void ask(struct inquiry *inquiry, lcd_pin_set pins, lcd_ps at, bool is_edge)
{
    const lcd_config *config = &inquiry->session->config;
    const lcd_pin_set on_bus = bus_of(config)->pins;

    /* A pin behind an adapter moves on a clock of the bus, and to a level that the bus gave. */
    if (pins & ~on_bus) {
        ask(inquiry, pins_with_role(config, LCD_ROLE_CLOCK | LCD_ROLE_DATA), at, true);
        return;
    }
    for (pins &= ~config->absent & ~config->tied; pins && at >= 0; pins &= pins - 1)
        PUSH(inquiry->questions,
             (struct pin_question){inquiry->finding, lowest_pin(pins), at, is_edge});
}

/* In a read, the master gives no data. */
static lcd_pin_set payload_of(const lcd_config *config, bool is_read)
{
    return pins_with_role(config, is_read ? LCD_ROLE_DIRECTION : LCD_ROLE_DATA);
}

/* What changes with the end of a strobe comes too late to count, so levels are taken before it. */
static void ask_about_word(struct inquiry *inquiry, struct strobed_word word)
{
    const lcd_config *config = &inquiry->session->config;
    const lcd_pin_set strobes = inquiry->session->finding_edges->strobes;
    const bool turns_round = word.unlike & pins_with_role(config, LCD_ROLE_DIRECTION);

    ask(inquiry, word.unlike, word.first_end - JUST_BEFORE, false);
    ask(inquiry, word.unlike, word.end - JUST_BEFORE, false);
    ask(inquiry, strobes, word.start, true);
    ask(inquiry, strobes, word.end, true);
    ask(inquiry, pins_with_role(config, LCD_ROLE_REGISTER), word.end - JUST_BEFORE, false);
    ask(inquiry, payload_of(config, word.is_read != turns_round), word.first_end - JUST_BEFORE,
        false);
    if (word.end != word.first_end && !inquiry->session->finding_edges->is_i2c)
        ask(inquiry, payload_of(config, word.is_read), word.end - JUST_BEFORE, false);
}

/* Returns false if the rule is not one about the state in which pins stood. */
static bool ask_about_states(struct inquiry *inquiry, const struct bus_context *bus_context)
{
    const lcd_config *config = &inquiry->session->config;
    const char *rule = inquiry->finding->rule->id;
    const lcd_ps first = inquiry->finding->first;
    const lcd_pin_set unknown = bus_context->before.unknown | ~bus_context->before.driven;
    const lcd_pin_set power = pins_with_role(config, LCD_ROLE_POWER);
    const bool is_inhibited = power & ~inquiry->session->finding_edges->master.level;

    if (same(rule, "bus.unknown") && !inquiry->finding->made_at)
        ask(inquiry, unknown & bus_of(config)->pins, first - JUST_BEFORE, false);
    else if (same(rule, "bus.contention"))
        ask(inquiry, pins_with_role(config, LCD_ROLE_DATA | LCD_ROLE_DIRECTION), first, false);
    else if (same(rule, "run.no_transfers"))
        ask(inquiry,
            pins_with_role(config,
                           LCD_ROLE_STROBE | LCD_ROLE_CLOCK | LCD_ROLE_SELECT | LCD_ROLE_RESET),
            first - JUST_BEFORE, false);
    else if (is_one_of(rule, "init.no_reset reset.transfer"))
        ask(inquiry, pins_with_role(config, LCD_ROLE_RESET), first - JUST_BEFORE, false);
    else if (is_one_of(rule, "bus.selects bus.multi_read"))
        ask(inquiry, pins_with_role(config, LCD_ROLE_SELECT), first - JUST_BEFORE, false);
    else if (same(rule, "init.floating"))
        ask(inquiry,
            pins_with_role(config, LCD_ROLE_REGISTER | LCD_ROLE_DIRECTION | LCD_ROLE_SELECT), first,
            true);
    else if (same(rule, "init.inh") ||
             (same(rule, "display.off") && is_inhibited && !inquiry->finding->made_at))
        ask(inquiry, power, first, false);
    else
        return false;
    return true;
}

static void ask_about_finding(struct inquiry *inquiry)
{
    const lcd_finding *finding = inquiry->finding;
    const struct bus_context *bus_context = bus_context_of(inquiry->session, finding);
    const bool is_at_step =
        !bus_context->awaits_step && !bus_context->is_blamed && bus_context->step == finding->first;
    const struct strobed_word earlier_word =
        finding->made_at ? word_at(inquiry->session->finding_edges, finding->made_at)
                         : (struct strobed_word){0};
    const bool is_of_frame = bus_of(&inquiry->session->config)->kind == LCD_VIDEO &&
                             !finding->has_interval && !bus_context->is_blamed;

    /* A frame is judged long after its fault, so the finding itself must say which pins it means.
     */
    if (is_of_frame) {
        ask(inquiry, finding->from_pins, finding->first - JUST_BEFORE, false);
        return;
    }

    const bool is_of_states = ask_about_states(inquiry, bus_context);

    if (finding->has_interval) {
        ask(inquiry, finding->from_pins, finding->from, true);
        ask(inquiry, finding->to_pins, finding->to, true);
    }
    if (is_of_states || (finding->has_interval && starts_with(finding->rule->id, "timing.")))
        return;
    if (earlier_word.end)
        ask_about_word(inquiry, earlier_word);
    else if (bus_context->word.end && (*finding->during || bus_context->is_blamed))
        ask_about_word(inquiry, bus_context->word);
    else if (is_at_step && bus_context->step > 0 &&
             bus_context->word_before.end == bus_context->step)
        ask_about_word(inquiry, bus_context->word_before);
    else if (is_at_step)
        ask(inquiry, changed_pins(bus_context->before, bus_context->after), bus_context->step,
            true);
}

pin_questions questions_of_findings(const struct session *session)
{
    struct inquiry inquiry = {.session = session};

    for (size_t i = 0; (inquiry.finding = lcd_finding_at(session->checker, i)); i++)
        if (inquiry.finding->severity != LCD_WAIVED)
            ask_about_finding(&inquiry);
    return inquiry.questions;
}

/* NULL for a finding that a listener may have raised, or that came only at the end. */
static const struct bus_context *fault_on_bus(const struct session *session,
                                              const lcd_finding *finding)
{
    const struct bus_context *bus_context = bus_context_of(session, finding);

    return !bus_context->awaits_step && !bus_context->is_blamed &&
                   (finding->has_interval || *finding->during)
               ? bus_context
               : NULL;
}

lcd_ps time_of_faults(const struct session *session, pin_questions questions)
{
    lcd_ps time = 0;

    EACH (question, questions)
        if (fault_on_bus(session, question->finding))
            time = later(time, fault_on_bus(session, question->finding)->step);
    return time;
}

bool met_same_faults(const struct session *own, const struct session *other,
                     pin_questions questions)
{
    EACH (question, questions) {
        const struct bus_context *fault = fault_on_bus(own, question->finding);
        bool was_met = !fault;

        EACH (bus_context, other->finding_edges->bus_contexts)
            was_met |= fault && bus_context->step == fault->step &&
                       same(bus_context->finding->rule->id, fault->finding->rule->id);
        if (!was_met)
            return false;
    }
    return true;
}
