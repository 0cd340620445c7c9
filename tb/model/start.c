#include <string.h>

#include "model/rig.h"

void start_ks0108(const char *module, lcd_config config)
{
    power_on(module, config);
    drive(0, PIN(RST), LOW);
    play("RST=1 *: C C0");
    for (int page = 0; page < 8; page++)
        play("C %02X 40, W 00*64", 0xB8 + page);
    play("C 3F B8 40 1:");
}

void start_hd44780(const char *module, lcd_config config)
{
    power_on(module, config);
    play("%s +40ms C 30 +4100us 30 +100us 30", strstr(module, "40x4") ? "12:" : "1:");
    play("%s 08 01 06 0C 1:", config.absent & LOW_NIBBLE ? "C 20 4bit 28" : "C 38");
}

void start(const char *module, lcd_config config)
{
    const lcd_module *found = lcd_module_find(module);

    cr_assert(found, "no module %s", module);
    (found->columns ? start_hd44780 : start_ks0108)(module, config);
}
