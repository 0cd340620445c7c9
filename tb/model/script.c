#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/rig.h"

typedef struct {
    lcd_access write; /* what a bare byte is */
    lcd_ps gap;       /* before the next strobe only; 0 for the cycle's */
} player;

static lcd_ps take_end(player *script)
{
    const lcd_ps end = script->gap ? rig.last + script->gap : next_end();

    script->gap = 0;
    return end;
}

static uint8_t transfer(player *script, lcd_access access, uint8_t byte)
{
    return rig.master->transfer(access, byte, take_end(script));
}

static lcd_ps parse_duration(const char *word)
{
    static const char *const units[] = {"ps", "ns", "us", "ms"};
    char *unit;
    lcd_ps duration = strtoll(word, &unit, 10);

    EACH (name, units) {
        if (strcmp(unit, *name) == 0)
            return duration;
        duration *= 1000;
    }
    cr_assert_fail("no unit in '%s'", word);
    return 0;
}

static unsigned parse_chips(const char *word)
{
    unsigned chips = 0;

    for (int chip = 0; chip < 3; chip++)
        if (word[0] == '*' || strchr(word, '1' + chip))
            chips |= 1U << chip;
    return chips;
}

static void play_read(player *script, const char *word)
{
    const uint8_t expected = word[1] ? (uint8_t)strtoul(word + 2, NULL, 16) : 0;
    const uint8_t seen =
        transfer(script, word[0] == 'R' ? LCD_READ_DATA : LCD_READ_STATUS, expected);

    if (word[1] && seen != expected)
        cr_assert_fail("%s: %s read %02X in \"%s\"", rig.config.module->name, word, seen,
                       rig.script);
}

static void play_bytes(player *script, const char *word)
{
    char *rest;
    const uint8_t byte = (uint8_t)strtoul(word, &rest, 16);

    if (rest != word + 2)
        cr_assert_fail("'%s' is no word of a script", word);
    for (long left = *rest == '*' ? strtol(rest + 1, NULL, 10) : 1; left > 0; left--)
        transfer(script, script->write, byte);
}

static void play_reset(player *script, bool level)
{
    rig.last = take_end(script);
    drive(rig.last, PIN(RST), level ? HIGH : LOW);
    run_until(rig.last);
}

static void play_word(player *script, const char *word)
{
    if (word[0] == '\'')
        for (word++; *word; word++)
            transfer(script, LCD_WRITE_DATA, (uint8_t)*word);
    else if (strchr(word, ':'))
        rig.chips = parse_chips(word);
    else if (word[0] == '+' || word[0] == '^')
        script->gap = parse_duration(word + 1) + (word[0] == '^' ? rig.cycle.width : 0);
    else if (strcmp(word + 1, "bit") == 0)
        rig.four_bit = word[0] == '4';
    else if (strncmp(word, "RST=", 4) == 0)
        play_reset(script, word[4] == '1');
    else if (word[0] == 'R' || word[0] == 'S')
        play_read(script, word);
    else if (strcmp(word, "C") == 0 || strcmp(word, "W") == 0)
        script->write = word[0] == 'C' ? LCD_WRITE_COMMAND : LCD_WRITE_DATA;
    else
        play_bytes(script, word);
}

void play(const char *format, ...)
{
    player script = {.write = LCD_WRITE_COMMAND};
    char word[sizeof rig.script];
    va_list arguments;

    va_start(arguments, format);
    const int length = vsnprintf(rig.script, sizeof rig.script, format, arguments);
    va_end(arguments);
    expect_eq(length < (int)sizeof rig.script, true);

    for (const char *next = rig.script; *(next += strspn(next, " ,"));) {
        const size_t size = *next == '\'' ? 1 + strcspn(next + 1, "'") : strcspn(next, " ,");

        snprintf(word, sizeof word, "%.*s", (int)size, next);
        play_word(&script, word);
        next += size + (next[size] == '\'');
    }
}
