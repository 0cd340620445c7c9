#include "trace/own.h"

#include "base/text.h"

static uint32_t wire_scope(const lcd_config *config, nets signals, const char *scope, wiring *wires)
{
    const lcd_port *port;
    uint32_t found = 0;

    for (size_t i = 0; (port = lcd_port_at(config->module, config->bus, i)); i++)
        EACH (signal, signals) {
            if (!same(signal->scope, scope) || !same(signal->name, port->name) || signal->right < 0)
                continue;
            for (int bit = signal->right; bit <= signal->left && bit < port->width; bit++) {
                const int pin = (int)port->first + bit;

                wires->pins[pin] =
                    (pin_wire){.use = PIN_WIRED, .to = signal, .offset = bit - signal->right};
                found |= LCD_BIT(pin);
            }
        }
    return found;
}

own_wiring wire_own_trace(const lcd_config *config, nets signals)
{
    own_wiring own = {0};

    /* The master's replace these, which leaves the module's own outputs, such as BUSY. */
    wire_scope(config, signals, "lcd", &own.wires);
    own.knows_driver = wire_scope(config, signals, "lcd.master", &own.wires) != 0;
    own.tied = wire_scope(config, signals, "lcd.tied", &own.wires);
    return own;
}
