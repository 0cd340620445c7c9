/* Replaying traffic under another wiring than the one that it was taken with. */
#ifndef LCD_CORE_REPLAY_H
#define LCD_CORE_REPLAY_H

#include "core/module.h"

/* Whether a sane design for this module may send it: see lcd_signature. */
bool lcd_is_usual_command(const lcd_module *module, uint32_t command);

/* Whether the replay wrote a command of which lcd_is_key_command is true. */
bool lcd_has_key_command(const lcd_module *module, const lcd_replay_result *result);

/* As lcd_replay, with these pins inverted. */
lcd_replay_result lcd_replay_inverted(const lcd_config *config, const lcd_traffic *traffic,
                                      lcd_pin_set inverted);
/* As lcd_replay, with these pins, which are neighbours, in the opposite order. */
lcd_replay_result lcd_replay_reversed(const lcd_config *config, const lcd_traffic *traffic,
                                      lcd_pin_set reversed);
/* As lcd_replay, on another of the module's buses. Each port becomes its `other_bus_name`. */
lcd_replay_result lcd_replay_on_bus(const lcd_config *config, const lcd_traffic *traffic,
                                    const char *bus);

#endif
