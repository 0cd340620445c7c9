#include "live/journal_steps.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/process.h"
#include "base/units.h"
#include "job/bench_text.h"

/* A check takes this long, and the driver cannot act twice in less. */
static const lcd_ps INSTANT = 2;

/* A move, a pin, or one typed byte. */
struct event {
    const struct journal_entry *entry;
    entry_kind kind;
    lcd_ps at, end;
    const char *value; /* of a move */
    uint8_t byte;
    size_t order; /* among those of one time */
};

typedef LIST(struct event) events;

const char *exact_time_text(lcd_ps time)
{
    const bool is_long = time >= LCD_S;
    const lcd_ps unit = is_long ? LCD_S : LCD_MS;
    char *text = format("%" PRId64 ".%0*" PRId64, time / unit, is_long ? 12 : 9, time % unit);
    size_t length = strlen(text);

    while (text[length - 1] == '0')
        length--;
    length -= text[length - 1] == '.';
    return format("%s%s", copy_part(text, length), is_long ? "s" : "ms");
}

/* ---- Taking apart what overlaps ---- */

static int compare_events(const void *a, const void *b)
{
    const struct event *first = a, *second = b;

    if (first->at != second->at)
        return first->at < second->at ? -1 : 1;
    return (first->order > second->order) - (first->order < second->order);
}

static events sorted(events list)
{
    for (size_t i = 0; i < list.count; i++)
        list.at[i].order = i;
    if (list.count)
        qsort(list.at, list.count, sizeof *list.at, compare_events);
    return list;
}

static events events_of(journal_entries entries)
{
    events list = {0};

    EACH (entry, entries) {
        const lcd_ps end = entry->at + (entry->kind == ENTRY_PIN ? INSTANT : 0);

        if (entry->kind == ENTRY_MOVE || entry->kind == ENTRY_PIN)
            PUSH(list, (struct event){entry, entry->kind, entry->at, end, .value = entry->value});
        for (size_t i = 0; entry->kind == ENTRY_TYPED && i < entry->bytes.count; i++)
            PUSH(list, (struct event){entry, ENTRY_TYPED, entry->at + uart_length(entry->baud, i),
                                      entry->at + uart_length(entry->baud, i + 1),
                                      .byte = entry->bytes.at[i]});
    }
    return sorted(list);
}

static void add_edges(events *list, const struct event *typed)
{
    const unsigned frame = uart_frame(typed->byte);

    for (int bit = 0; bit < UART_FRAME_BITS; bit++) {
        const lcd_ps at = typed->at + bit * ((typed->end - typed->at) / UART_FRAME_BITS);
        const bool is_high = frame >> bit & 1;

        if (bit == 0 || is_high != (frame >> (bit - 1) & 1))
            PUSH(*list,
                 (struct event){typed->entry, ENTRY_MOVE, at, at, .value = is_high ? "1" : "0"});
    }
}

/* A byte stays whole only if nothing else happens while it is sent. */
static events with_overlaps_apart(events list, lcd_ps first_step)
{
    events apart = {0};
    lcd_ps busy_until = first_step;

    EACH (event, list) {
        const bool has_next = event + 1 < list.at + list.count;

        if (event->kind == ENTRY_TYPED &&
            (event->at < busy_until || (has_next && event[1].at < event->end)))
            add_edges(&apart, event);
        else
            PUSH(apart, *event);
        busy_until = later(busy_until, event->end);
    }
    return sorted(apart);
}

/* ---- Writing the steps ---- */

struct step_writer {
    const struct bench_basis *basis;
    events events;
    strings lines; /* the ports that are typed on */
    struct journal_steps result;
    lcd_ps free_at; /* when the last step ends */
};

static void add_step(struct step_writer *writer, lcd_ps at, lcd_ps end, const char *step)
{
    PUSH(writer->result.steps, format("wait: {until: %s}", exact_time_text(at)));
    PUSH(writer->result.steps, step);
    writer->free_at = end;
}

/* Whether this move takes one bit from its rest, and the next thing that happens takes it back.
 * `press` puts off its start if its port has only just moved, so nothing else may be that near.
 * It also takes the level as it finds it, which typing may have changed. */
static bool is_press(const struct step_writer *writer, size_t index)
{
    const struct event *down = &writer->events.at[index], *up = down + 1;
    const char *port = down->entry->port;
    const bool rests_high = contains(writer->basis->high_inputs, port);

    return index + 1 < writer->events.count && down->entry->kind == ENTRY_MOVE &&
           up->entry->kind == ENTRY_MOVE && same(up->entry->port, port) && !strchr(port, ':') &&
           !contains(writer->basis->wide_inputs, port) && !contains(writer->lines, port) &&
           same(down->value, rests_high ? "0" : "1") && same(up->value, rests_high ? "1" : "0") &&
           up->at > down->at && (index == 0 || down[-1].at < down->at);
}

/* Each of these three returns how many events it has used. */

static size_t add_move(struct step_writer *writer, size_t index)
{
    const struct event *move = &writer->events.at[index];
    const char *port = move->entry->port;

    if (move->at < writer->free_at) {
        PUSH(writer->result.sets, format("%s=%s@%s", port, move->value, exact_time_text(move->at)));
        return 1;
    }
    if (!is_press(writer, index)) {
        add_step(writer, move->at, move->at,
                 format("set: {%s: %s}", yaml_scalar(port), yaml_scalar(move->value)));
        return 1;
    }
    add_step(writer, move->at, move[1].at,
             format("press: {port: %s, for: %s}", yaml_scalar(port),
                    exact_time_text(move[1].at - move->at)));
    return 2;
}

static bool follows_on_line(const struct event *event)
{
    const struct event *before = event - 1;

    return event->kind == ENTRY_TYPED && event->at == before->end &&
           event->entry->baud == before->entry->baud &&
           same(event->entry->port, before->entry->port);
}

static size_t add_uart(struct step_writer *writer, size_t index)
{
    const struct event *first = &writer->events.at[index];
    struct buffer text = {0};
    strings numbers = {0};
    bool is_text = true;
    size_t count = 0;

    do {
        const uint8_t byte = first[count++].byte;

        is_text &= (byte >= ' ' && byte <= '~') || byte == '\r' || byte == '\n';
        append_part(&text, &(char){(char)byte}, 1);
        PUSH(numbers, format("0x%02X", byte));
    } while (index + count < writer->events.count && follows_on_line(first + count));
    add_step(writer, first->at, first[count - 1].end,
             format("uart: {port: %s, baud: %" PRId64 ", %s}", yaml_scalar(first->entry->port),
                    first->entry->baud,
                    is_text ? format("text: %s", yaml_quoted(text_of(&text)))
                            : format("bytes: [%s]", joined(numbers, ", "))));
    return count;
}

/* With no `within`, it takes no time to speak of, whether it passes or not. */
static size_t add_expect(struct step_writer *writer, size_t index)
{
    const struct event *pin = &writer->events.at[index];
    const char *keys =
        format("name: %s\n%s", yaml_quoted(pin->entry->name), joined(pin->entry->keys, "\n"));

    add_step(writer, pin->at, later(pin->at, writer->free_at) + INSTANT,
             format("expect:\n  %s", joined(split(keys, '\n'), "\n  ")));
    return 1;
}

struct journal_steps journal_steps(journal_entries entries, const struct bench_basis *basis)
{
    struct step_writer writer = {basis, .free_at = LCD_TIME_MAX};

    EACH (entry, entries)
        if (entry->kind == ENTRY_TYPED)
            add_unique(&writer.lines, entry->port);
    /* A `uart` step makes its line high from power-on, which it may not have been on the board. */
    EACH (line, writer.lines)
        if (!contains(basis->high_inputs, *line))
            PUSH(writer.result.sets, format("%s=0", *line));
    add_all(&writer.result.sets, basis->sets);
    add_all(&writer.result.steps, basis->steps);
    EACH (entry, entries)
        if (entry->kind == ENTRY_STEPS_END) {
            writer.result.end = entry->at;
            writer.free_at = entry->at + INSTANT;
        }
    writer.events = with_overlaps_apart(events_of(entries), writer.free_at);
    for (size_t i = 0; i < writer.events.count;) {
        const entry_kind kind = writer.events.at[i].kind;

        i += (kind == ENTRY_MOVE  ? add_move
              : kind == ENTRY_PIN ? add_expect
                                  : add_uart)(&writer, i);
    }
    EACH (event, writer.events)
        writer.result.end = later(writer.result.end, event->end);
    return writer.result;
}
