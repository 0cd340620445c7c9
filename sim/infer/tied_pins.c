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
    /* Most I2C modules bring out only the bus and the supply. */
    const char *text =
        bus_of(config)->kind == LCD_I2C
            ? format("%s, since no port drives %s; a 4-pin module ties %s itself", listed(levels),
                     them, them)
            : format("the board must tie %s, since no port drives %s", listed(levels), them);

    PUSH(*guesses, (struct guess){"ties", text, pin_flags(ties)});
}
