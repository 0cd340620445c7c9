#include "live/journal.h"

#include <string.h>

#include "base/json_values.h"
#include "base/unicode.h"

static const char *const kind_names[] = {[ENTRY_MOVE] = "move",
                                         [ENTRY_TYPED] = "typed",
                                         [ENTRY_PIN] = "pin",
                                         [ENTRY_STEPS_END] = "steps_end"};

static const char FULL[] = "The journal is full, so what happens from now on cannot be replayed or "
                           "saved. Save the test, and reset.";

/* ---- Entries as JSON ---- */

static const char hex_digits[] = "0123456789abcdef";

static json_t *hex_json(const uint8_t *bytes, size_t count)
{
    char *text = pool_alloc(2 * count + 1);

    for (size_t i = 0; i < count; i++) {
        text[2 * i] = hex_digits[bytes[i] >> 4];
        text[2 * i + 1] = hex_digits[bytes[i] & 0xF];
    }

    json_t *json = json_string(text);

    pool_free(text);
    return json;
}

static size_t hex_length(const json_t *json, const char *key)
{
    return json_string_length(json_object_get(json, key)) / 2;
}

static uint8_t hex_byte(const char *text, size_t index)
{
    const char *high = strchrnul(hex_digits, text[2 * index]);
    const char *low = strchrnul(hex_digits, text[2 * index + 1]);

    return (uint8_t)((high - hex_digits) << 4 | (low - hex_digits));
}

static entry_kind kind_of(const json_t *json)
{
    size_t kind = 0;

    while (kind + 1 < COUNT_OF(kind_names) && !same(kind_names[kind], json_text_at(json, "kind")))
        kind++;
    return (entry_kind)kind;
}

static lcd_ps time_of(const json_t *json)
{
    return json_integer_value(json_object_get(json, "at_ps"));
}

json_t *journal_entry_json(const struct journal_entry *entry)
{
    json_t *json =
        json_pack("{ss sI}", "kind", kind_names[entry->kind], "at_ps", (json_int_t)entry->at);

    if (entry->kind == ENTRY_MOVE || entry->kind == ENTRY_TYPED)
        json_object_set_new(json, "port", json_printable(entry->port));
    if (entry->kind == ENTRY_MOVE)
        json_object_set_new(json, "value", json_printable(entry->value));
    if (entry->kind == ENTRY_TYPED) {
        json_object_set_new(json, "baud", json_integer(entry->baud));
        json_object_set_new(json, "bytes", hex_json(entry->bytes.at, entry->bytes.count));
    }
    if (entry->kind == ENTRY_PIN) {
        json_object_set_new(json, "name", json_printable(entry->name ? entry->name : ""));
        json_object_set_new(json, "keys", json_texts(entry->keys));
        json_object_set_new(json, "picture",
                            hex_json((const uint8_t *)entry->picture.bytes, entry->picture.length));
    }
    return json;
}

struct journal_entry journal_entry_of(const json_t *json)
{
    const char *bytes = json_text_at(json, "bytes"), *picture = json_text_at(json, "picture");
    const size_t picture_length = hex_length(json, "picture");
    struct journal_entry entry = {.kind = kind_of(json),
                                  .at = time_of(json),
                                  .port = copy_of(json_text_at(json, "port")),
                                  .value = copy_of(json_text_at(json, "value")),
                                  .baud = json_integer_value(json_object_get(json, "baud")),
                                  .name = copy_of(json_text_at(json, "name")),
                                  .keys = texts_of_json(json_object_get(json, "keys"))};

    for (size_t i = 0; i < hex_length(json, "bytes"); i++)
        PUSH(entry.bytes, hex_byte(bytes, i));
    for (size_t i = 0; i < picture_length; i++)
        append_part(&entry.picture, &(char){(char)hex_byte(picture, i)}, 1);
    return entry;
}

/* ---- The journal ---- */

const char *journal_pin_refusal(const struct journal *journal)
{
    if (journal->is_full)
        return FULL;
    if (!journal->has_steps_end)
        return "A screen can be pinned once the reset and the bench's own steps are over.";
    if (journal->pin_count == JOURNAL_MAX_PINS ||
        journal->picture_bytes >= JOURNAL_MAX_PICTURE_BYTES)
        return "There is no room for another pinned screen. Remove one, or save the test.";
    return NULL;
}

const char *journal_add(struct journal *journal, json_t *entry)
{
    const entry_kind kind = kind_of(entry);
    const size_t moves = kind == ENTRY_TYPED ? hex_length(entry, "bytes") : kind == ENTRY_MOVE;

    if (kind == ENTRY_PIN && journal_pin_refusal(journal))
        return journal_pin_refusal(journal);
    journal->is_full |= journal->move_count + moves > JOURNAL_MAX_MOVES;
    if (journal->is_full && kind != ENTRY_STEPS_END)
        return FULL;
    if (!journal->entries)
        journal->entries = json_array();
    json_array_append(journal->entries, entry);
    journal->move_count += moves;
    journal->pin_count += kind == ENTRY_PIN;
    journal->picture_bytes += hex_length(entry, "picture");
    journal->has_steps_end |= kind == ENTRY_STEPS_END;
    return NULL;
}

bool journal_unpin(struct journal *journal, size_t pin)
{
    for (size_t i = 0; i < json_array_size(journal->entries); i++) {
        const json_t *entry = json_array_get(journal->entries, i);

        if (kind_of(entry) != ENTRY_PIN || pin-- > 0)
            continue;
        journal->pin_count--;
        journal->picture_bytes -= hex_length(entry, "picture");
        json_array_remove(journal->entries, i);
        return true;
    }
    return false;
}

json_t *journal_pins(const struct journal *journal)
{
    json_t *pins = json_array();

    for (size_t i = 0; i < json_array_size(journal->entries); i++) {
        const json_t *entry = json_array_get(journal->entries, i);

        if (kind_of(entry) == ENTRY_PIN)
            json_array_append_new(pins, json_pack("{ss sI}", "name", json_text_at(entry, "name"),
                                                  "at_ns", (json_int_t)(time_of(entry) / LCD_NS)));
    }
    return pins;
}

json_t *journal_replay(const struct journal *journal)
{
    json_t *entries = json_array();

    for (size_t i = 0; i < json_array_size(journal->entries); i++) {
        json_t *entry = json_array_get(journal->entries, i);

        if (kind_of(entry) == ENTRY_STEPS_END)
            continue;
        entry = json_copy(entry);
        json_object_del(entry, "keys");
        json_object_del(entry, "picture");
        json_array_append_new(entries, entry);
    }
    return entries;
}

void journal_clear(struct journal *journal)
{
    json_decref(journal->entries);
    *journal = (struct journal){0};
}
