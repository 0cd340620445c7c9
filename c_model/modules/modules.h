/* What the rows of the catalogue have in common. */
#ifndef LCD_MODULES_MODULES_H
#define LCD_MODULES_MODULES_H

#include "catalogue.h"

#define INPUT(port_name, port_label, pin, ...)                                  \
    {                                                                           \
        .name = (port_name), .label = (port_label), .first = (pin), .width = 1, \
        .meaning = __VA_ARGS__                                                  \
    }

#define STROBES_6800                                                                  \
    INPUT("e", "E", LCD_E,                                                            \
          "enable: a write is taken as it falls, a read is driven while it is high"), \
        INPUT("rw", "R/W", LCD_RW, "1 reads, 0 writes", .optional = true)

#define PORT_DATA                                                                             \
    {                                                                                         \
        .name = "db", .label = "DB", .meaning = "the data bus", .first = LCD_DB0, .width = 8, \
        .direction = LCD_TWO_WAY                                                              \
    }

#define PORTS_6800(rs_label)                                                                       \
    STROBES_6800, INPUT("rs", rs_label, LCD_RS, "1 for data, 0 for an instruction or the status"), \
        PORT_DATA

#define PORT_RESET                                                                            \
    INPUT("rst", "RST", LCD_RST, "reset, active low", .optional = true, .absent_level = true, \
          .active_low = true)

#define BLUE_ON_GREY .dark_rgb = 0x1F2F6B, .light_rgb = 0xB4BDB0
#define BLACK_ON_YELLOW_GREEN .dark_rgb = 0x1E2A14, .light_rgb = 0x9FC131

#endif
