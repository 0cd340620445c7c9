#include "infer/tied_pins.h"

#include "base/pins.h"
#include "base/text.h"

void guess_ties(const struct job *job, const struct design *design, const lcd_config *config,
                guess_list *guesses)
{
    const lcd_pin_set assumed =
        config->absent & ~pins_set_by_flags(job, design->ports, design->top);
    assignments ties = {0};
    strings levels = {0};

    EACH_PORT (port, config) {
        if (!port->optional || port->direction != LCD_TO_MODULE || !(port->pins & assumed))
            continue;
        PUSH(ties, (struct assignment){port->name, port->absent_level ? "1" : "0", NULL});
        PUSH(levels, format("%s %s", port->label, port->absent_level ? "high" : "to ground"));
    }
    if (ties.count == 0)
        return;

    const char *them = ties.count > 1 ? "them" : "it";
    struct guess guess = {"ties", format("the board must tie %s", listed(levels)),
                          format("since no port drives %s", them), pin_flags(ties)};

    /* Most I2C modules bring out only the bus and the supply. */
    if (bus_of(config)->kind == LCD_I2C) {
        guess.text = listed(levels);
        guess.reason = format("%s; a 4-pin module ties %s itself", guess.reason, them);
    }
    PUSH(*guesses, guess);
}
