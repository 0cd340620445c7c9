/* The usual ports, and the usual colours of a glass, for a chip's list of modules. Each port macro
 * is the initialiser of an lcd_port, and takes any further fields at its end. */
#ifndef LCD_KIT_PORTS_H
#define LCD_KIT_PORTS_H

#include "lcdcosim/model.h"

/* One pin. The first of the further fields is its meaning. */
#define LCD_PORT(port_name, port_label, port_role, ...)                              \
    {                                                                                \
        .name = (port_name), .label = (port_label), .role = (port_role), .width = 1, \
        .meaning = __VA_ARGS__                                                       \
    }

#define LCD_ENABLE_PORT(port_name, port_label, ...)                                       \
    LCD_PORT(port_name, port_label, LCD_ROLE_ENABLE, __VA_ARGS__, .acts_on_edges = true,  \
             .usual_names = "e en enable ena",                                            \
             .possible_names = "strobe enb enab enbl oe habilita habilitar habilitacion " \
                               "habilitador habilitacao shineng")
#define LCD_E_PORT(...)                                                                        \
    LCD_ENABLE_PORT("e", "E",                                                                  \
                    "enable: a write is taken as it falls, a read is driven while it is high", \
                    __VA_ARGS__)

#define LCD_RW_PORT(...)                                                                           \
    LCD_PORT("rw", "R/W", LCD_ROLE_DIRECTION, "1 reads, 0 writes", .optional = true,               \
             .usual_names = "rw readwrite rnw rwn",                                                \
             .possible_names = "wr rdwr readnotwrite rnotw lecturaescritura leituraescrita duxie", \
             __VA_ARGS__)

#define LCD_WR_PORT(...)                                                                       \
    LCD_PORT("wr", "WR", LCD_ROLE_WRITE_STROBE, "write strobe: a byte is taken as it rises",   \
             .active_low = true, .acts_on_edges = true, .usual_names = "wr wrn wrx nwr write", \
             .possible_names = "we wen", __VA_ARGS__)

#define LCD_RD_PORT(...)                                                                        \
    LCD_PORT("rd", "RD", LCD_ROLE_READ_STROBE, "read strobe: a byte is driven while it is low", \
             .optional = true, .absent_level = true, .active_low = true, .acts_on_edges = true, \
             .usual_names = "rd rdn rdx nrd read", .possible_names = "re oe", __VA_ARGS__)

#define LCD_REGISTER_PORT(port_name, port_label, ...)                                           \
    LCD_PORT(port_name, port_label, LCD_ROLE_REGISTER, __VA_ARGS__, .aliases = "rs di a0 dc",   \
             .usual_names = "rs di dc cd a registerselect regselect regsel datacommand",        \
             .possible_names = "dcx rsel select datactrl ctrldata datacmd cmddata commanddata " \
                               "datainstruction selreg registro seleccionregistro")
#define LCD_RS_PORT(port_label) \
    LCD_REGISTER_PORT("rs", port_label, "1 for data, 0 for an instruction or the status")

#define LCD_SELECT_PORT(port_name, port_label, ...)               \
    LCD_PORT(port_name, port_label, LCD_ROLE_SELECT, __VA_ARGS__, \
             .usual_names = "cs chipselect csn csx ncs csb", .possible_names = "ss ssn ce sel")
/* The select of a module with one chip. */
#define LCD_CS_PORT(...)                                                          \
    LCD_SELECT_PORT("cs", "CS", "selects the chip, active low", .optional = true, \
                    .active_low = true, .aliases = "cs1", __VA_ARGS__)

#define LCD_RESET_PORT                                                            \
    LCD_PORT("rst", "RST", LCD_ROLE_RESET, "reset, active low", .optional = true, \
             .absent_level = true, .active_low = true, .acts_on_edges = true,     \
             .usual_names = "rst reset res resx rstn resn resetn rstb nrst nreset")

/* `narrow` is its narrow_width. */
#define LCD_DATA_BUS_PORT(lines, narrow)                                                      \
    {                                                                                         \
        .name = "db", .label = "DB", .meaning = "the data bus", .role = LCD_ROLE_DATA,        \
        .width = (lines), .narrow_width = (narrow), .direction = LCD_TWO_WAY,                 \
        .usual_names = "db data d dat databus dbus",                                          \
        .possible_names = "din dout q dq bus io datas byte nibble sfd dato datos dado dados " \
                          "daten dane dati donnees shuju dataout databits datalines word"     \
    }

#define LCD_SERIAL_CLOCK_PORT                                                                \
    LCD_PORT("sclk", "SCLK", LCD_ROLE_CLOCK, "the serial clock: a bit is taken as it rises", \
             .acts_on_edges = true, .usual_names = "sclk sck scl serialclock",               \
             .possible_names = "clk clock")

#define LCD_SERIAL_DATA_PORT                                        \
    LCD_PORT("sd", "SD", LCD_ROLE_DATA, "serial data, bit 7 first", \
             .usual_names = "sd sdi sdin sda mosi sdo si", .possible_names = "din dout data d")

#define LCD_I2C_CLOCK_PORT                                                               \
    LCD_PORT("scl", "SCL", LCD_ROLE_CLOCK, "the I2C clock", .direction = LCD_OPEN_DRAIN, \
             .acts_on_edges = true, .possible_names = "sclk sck")

/* While SCL is high, an edge of SDA is a START or a STOP. */
#define LCD_I2C_DATA_PORT                                                              \
    LCD_PORT("sda", "SDA", LCD_ROLE_DATA, "the I2C data", .direction = LCD_OPEN_DRAIN, \
             .acts_on_edges = true, .possible_names = "sdat")

#define LCD_BLUE_ON_GREY .dark_rgb = 0x1F2F6B, .light_rgb = 0xB4BDB0
#define LCD_BLACK_ON_YELLOW_GREEN .dark_rgb = 0x1E2A14, .light_rgb = 0x9FC131

/* The initialiser of a built-in module's lcd_description. */
#define LCD_BUILTIN(module_name, module_board, ...)                                       \
    {                                                                                     \
        .size = sizeof(lcd_description), .name = (module_name), .board = &(module_board), \
        __VA_ARGS__                                                                       \
    }

#endif
