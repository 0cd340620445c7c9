#include "infer/names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static const char DISPLAY_WORDS[] = "lcd lcm disp display pantalla yejing";
static const char FILLER_WORDS[] =
    "o i out output in io pin pad sig reg line port wire top i2c iic twi spi obuf ibuf iobuf";
static const char LOW_WORDS[] = "n b bar neg";
static const char BUTTON_WORDS[] =
    "btn btns button buttons pb pbutton push pushbutton key keys "
    "btnc btnu btnd btnl btnr boton botao pulsador taster step manual";

/* A word ends at a separator, between letters and digits, before a capital that follows a
 * small letter, and before "lcd". */
static bool word_ends_before(const char *at)
{
    const unsigned char before = (unsigned char)at[-1], here = (unsigned char)*at;

    return !isalnum(here) || !isdigit(before) != !isdigit(here) ||
           (islower(before) && isupper(here)) || strncasecmp(at, "lcd", 3) == 0;
}

strings words_of(const char *name)
{
    strings words = {0};

    for (const char *at = name; *at;) {
        const char *end = at + 1;

        if (strncasecmp(at, "i2c", 3) == 0 || strncasecmp(at, "lcd", 3) == 0)
            end = at + 3;
        else
            while (isalnum((unsigned char)*at) && !word_ends_before(end))
                end++;
        if (isalnum((unsigned char)*at))
            PUSH(words, lower_case(copy_part(at, (size_t)(end - at))));
        at = end;
    }
    return words;
}

bool has_word_of(const char *name, const char *list)
{
    const strings words = words_of(name);

    EACH (word, words)
        if (is_one_of(*word, list))
            return true;
    return false;
}

bool is_named_as_button(const char *name)
{
    return has_word_of(name, BUTTON_WORDS);
}

bool is_named_as_clock(const char *name)
{
    const char *core = take_apart(name).core;

    return (strstr(core, "clk") || strstr(core, "clock") ||
            is_one_of(core, "osc xtal ck oscmhz xtalmhz reloj relogio horloge takt zegar")) &&
           !ends_with(core, "en") && !ends_with(core, "enable");
}

struct name_parts take_apart(const char *name)
{
    const strings words = words_of(name);
    /* As in "rd_high_wr_low", which only spells out what "rd_wr" means. */
    const bool gives_both_levels = contains(words, "high") && contains(words, "low");
    size_t prefix_length = 0;
    struct name_parts parts = {.number = -1};
    struct buffer core = {0};
    const char *filler = "";

    EACH (word, words) {
        const bool before_lcd = word + 1 < words.at + words.count && same(word[1], "lcd");

        if (is_one_of(*word, DISPLAY_WORDS) || lcd_names_display(*word) ||
            (before_lcd && (strlen(*word) == 1 || same(*word, "text")))) {
            parts.names_display = true;
            prefix_length = core.length;
        } else if (is_one_of(*word, FILLER_WORDS) && !strcasestr(name, "d/i")) {
            filler = *word;
        } else if (is_one_of(*word, LOW_WORDS)) {
            parts.says_low = true;
        } else if (isdigit((unsigned char)**word) && strlen(*word) < 6) {
            parts.number = (int)strtol(*word, NULL, 10);
        } else if (!gives_both_levels || !is_one_of(*word, "high low")) {
            append(&core, *word);
        }
    }
    parts.tail = text_of(&core) + prefix_length;
    parts.core = core.length == 0 && same(filler, "io") ? "io" : text_of(&core);
    return parts;
}

int name_fit(const struct name_parts *name, const lcd_port *port)
{
    const int bonus = name->names_display ? 3 : 0;

    /* "lcd_4" to "lcd_7", or a bus called just "lcd". */
    if (!*name->core)
        return port->width > 1 && name->names_display ? bonus + 1 : 0;
    /* A lone "a" is a register select only as "a0". */
    if (same(name->core, "a") && name->number != 0)
        return 0;
    if (is_one_of(name->core, port->usual_names))
        return bonus + NAME_FIT_USUAL;
    if (is_one_of(name->core, port->possible_names))
        return bonus + 1;
    /* As in "outrs". VHDL's netlist has lost the capital of an output's "oSDA". */
    const size_t prefix = starts_with(name->core, "out") ? 3 : *name->core == 'o';

    if (prefix && strlen(name->core) > 2 && port->role != LCD_ROLE_RESET &&
        (is_one_of(name->core + prefix, port->usual_names) ||
         (name->names_display && is_one_of(name->core + prefix, port->possible_names))))
        return bonus + 1;
    /* A "soft_lcd_reset" is too likely to be the design's own. */
    return *name->tail && !same(name->tail, "a") && port->role != LCD_ROLE_RESET &&
                   is_one_of(name->tail, port->usual_names)
               ? NAME_FIT_USUAL - 1
               : 0;
}
