#include "live/board/input_queue.h"

#include "base/json_values.h"
#include "base/unicode.h"
#include "base/units.h"
#include "job/assignment.h"
#include "live/pinned_screen.h"

/* A debouncer waits 50 ms at most. */
static const lcd_ps SHORTEST_LEVEL = 60 * LCD_MS;
enum { MAX_WAITING = 256, MAX_TYPED = 1024 };

void input_queue_open(struct input_queue *queue)
{
    queue->waiting = json_array();
    json_release_with_pool(queue->waiting);
    queue->due = LCD_NEVER;
    queue->typed_until = pool_alloc(queue->controls->all.count * sizeof *queue->typed_until);
}

void input_queue_replay(struct input_queue *queue, json_t *entries)
{
    json_array_extend(queue->waiting, entries);
    queue->replay_left = json_array_size(queue->waiting);
}

/* ---- What an entry does ---- */

static const struct control *control_of(const struct input_queue *queue,
                                        const struct journal_entry *entry)
{
    const struct control *control = control_named(queue->controls, entry->port);

    if (!control)
        refuse("%s has no input '%s' that can be moved", queue->plan->harness.design->top,
               entry->port);
    if (entry->kind == ENTRY_TYPED && control->bits.count != 1)
        refuse("%s has %zu bits, and a serial line has one", entry->port, control->bits.count);
    if (entry->kind == ENTRY_TYPED && (entry->bytes.count == 0 || entry->bytes.count > MAX_TYPED))
        refuse("send from 1 to %d bytes at a time", MAX_TYPED);
    return control;
}

/* It is read just as a bench's `set` is. The harness has the port's bits, and so stays as it is. */
static struct wide_value value_of(const struct input_queue *queue,
                                  const struct journal_entry *entry)
{
    struct harness harness = queue->plan->harness;
    struct binding binding = {.script = NEW(struct script), .harness = &harness};
    const struct set_request request = {.port = entry->port,
                                        .value = port_value(NULL, entry->value)};

    return bind_set(&binding, &request).request->value;
}

void input_queue_add(struct input_queue *queue, struct journal_entry entry)
{
    control_of(queue, &entry);
    if (entry.kind == ENTRY_MOVE)
        value_of(queue, &entry);
    if (json_array_size(queue->waiting) - queue->replay_left >= MAX_WAITING)
        refuse("%d presses are waiting for the design to catch up, so this one is dropped",
               MAX_WAITING);
    json_array_append_new(queue->waiting, journal_entry_json(&entry));
}

static void send_entry(const struct input_queue *queue, struct journal_entry entry)
{
    channel_send(queue->channel, "entry", json_pack("{so}", "entry", journal_entry_json(&entry)));
}

void input_queue_pin(struct input_queue *queue, const char *name)
{
    if (!queue->are_steps_over)
        refuse("a screen can be pinned once the reset and the bench's own steps are over");
    send_entry(queue, pinned_screen(queue->session->config.module, queue->session->checker,
                                    cosimulation_now(queue->cosim), name));
}

/* ---- When it does it ---- */

static lcd_ps instant_for(const struct input_queue *queue, const struct journal_entry *entry,
                          const struct control *control, lcd_ps grid)
{
    const lcd_ps moved_at = cosimulation_driver(queue->cosim)->moved_at[control->bits.at[0]];
    lcd_ps earliest = later(cosimulation_earliest_move(queue->cosim),
                            queue->typed_until[control - queue->controls->all.at]);

    if (entry->at >= earliest)
        return entry->at;
    if (entry->kind == ENTRY_MOVE && control->bits.count == 1 && moved_at)
        earliest = later(earliest, moved_at + SHORTEST_LEVEL);
    return (earliest + grid - 1) / grid * grid;
}

/* Returns false if the port has that value already. */
static bool add_move(struct input_queue *queue, const struct control *control,
                     struct wide_value value, lcd_ps at)
{
    struct driver *driver = cosimulation_driver(queue->cosim);
    bool moves = false;

    for (size_t i = 0; i < control->bits.count; i++)
        if (value_bit(&value, i) != driver_level(driver, control->bits.at[i]) ||
            queue->typed_until[control - queue->controls->all.at] > driver->last_act) {
            live_script_add(queue->script, driver, &control->bits.at[i], value_bit(&value, i), at);
            moves = true;
        }
    return moves;
}

/* As the `uart` step sends them. */
static void add_typed(struct input_queue *queue, const struct control *control,
                      const struct journal_entry *entry, lcd_ps at)
{
    EACH (byte, entry->bytes)
        for (int bit = 0; bit < UART_FRAME_BITS; bit++, at += LCD_S / entry->baud)
            live_script_add(queue->script, cosimulation_driver(queue->cosim), control->bits.at,
                            uart_frame(*byte) >> bit & 1, at);
    queue->typed_until[control - queue->controls->all.at] = at;
}

static void drop_first(struct input_queue *queue)
{
    json_array_remove(queue->waiting, 0);
    queue->replay_left -= queue->replay_left > 0;
    queue->due = LCD_NEVER;
}

struct scheduling {
    struct input_queue *queue;
    lcd_ps grid;
    bool must_wait;
};

/* Sets `due`, or drops the first entry if it would do nothing, or says that it must wait. */
static void schedule_first(void *context)
{
    struct scheduling *scheduling = context;
    struct input_queue *queue = scheduling->queue;
    const struct journal_entry entry = journal_entry_of(json_array_get(queue->waiting, 0));

    if (entry.kind == ENTRY_PIN) {
        scheduling->must_wait = !queue->are_steps_over;
        if (queue->are_steps_over)
            queue->due = later(entry.at, cosimulation_now(queue->cosim));
        return;
    }

    const struct control *control = control_of(queue, &entry);
    const lcd_ps at = instant_for(queue, &entry, control, scheduling->grid);

    /* A `press` step moves a button to the level that it does not have, so it would go wrong. */
    scheduling->must_wait =
        (control->is_stepped && !queue->are_steps_over) ||
        !live_script_make_room(queue->script, cosimulation_driver(queue->cosim),
                               control->bits.count + UART_FRAME_BITS * entry.bytes.count);
    if (scheduling->must_wait)
        return;
    queue->due = at;
    if (entry.kind == ENTRY_TYPED)
        add_typed(queue, control, &entry, at);
    else if (!add_move(queue, control, value_of(queue, &entry), at))
        drop_first(queue);
}

static void send_first(struct input_queue *queue)
{
    struct journal_entry entry = journal_entry_of(json_array_get(queue->waiting, 0));

    entry.at = queue->due;
    if (entry.kind == ENTRY_PIN) {
        input_queue_pin(queue, entry.name);
    } else {
        send_entry(queue, entry);
        queue->moves_made++;
    }
    drop_first(queue);
}

static bool have_steps_just_ended(const struct input_queue *queue)
{
    const struct driver *driver = cosimulation_driver(queue->cosim);

    return !queue->are_steps_over && driver->step == driver->setup.script->steps.count &&
           driver->step_due <= cosimulation_now(queue->cosim);
}

bool input_queue_is_due(const struct input_queue *queue)
{
    return queue->due <= cosimulation_now(queue->cosim) || have_steps_just_ended(queue);
}

void input_queue_act(struct input_queue *queue, lcd_ps grid)
{
    const lcd_ps now = cosimulation_now(queue->cosim);
    struct scheduling scheduling = {queue, grid, false};

    if (have_steps_just_ended(queue)) {
        queue->are_steps_over = true;
        send_entry(queue, (struct journal_entry){.kind = ENTRY_STEPS_END, .at = now});
    }
    while (json_array_size(queue->waiting) > 0 && !scheduling.must_wait &&
           (queue->due == LCD_NEVER || queue->due <= now)) {
        if (queue->due <= now) {
            send_first(queue);
            continue;
        }

        const struct error *error = attempt(schedule_first, &scheduling);

        if (error) {
            channel_send_notice(queue->channel,
                                format("A press was not replayed: %s", error->message));
            drop_first(queue);
        }
    }
}

json_t *input_queue_values(const struct input_queue *queue)
{
    const struct driver *driver = cosimulation_driver(queue->cosim);
    json_t *values = json_object();

    EACH (control, queue->controls->all)
        json_object_set_new(values, printable(control->name),
                            json_printable(control_value(control, driver)));
    for (size_t i = queue->replay_left; i < json_array_size(queue->waiting); i++) {
        const struct journal_entry entry = journal_entry_of(json_array_get(queue->waiting, i));

        if (entry.kind == ENTRY_MOVE)
            json_object_set_new(values, entry.port, json_string(entry.value));
    }
    return values;
}
