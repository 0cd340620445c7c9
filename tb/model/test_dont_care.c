/* X and Z in the bits that a chip does not care about. */
#include <string.h>

#include "model/driver.h"

typedef struct {
    uint32_t level, unknown, floating;
} word_levels;

/* "0011_10XZ" */
static word_levels levels_of(const char *bits)
{
    word_levels word = {0};

    for (; *bits && *bits != ' '; bits++)
        if (*bits != '_')
            word =
                (word_levels){word.level << 1 | (*bits == '1'), word.unknown << 1 | (*bits == 'X'),
                              word.floating << 1 | (*bits == 'Z')};
    return word;
}

static word_levels shifted(word_levels word, int left)
{
    return (word_levels){word.level << left & 0xF0, word.unknown << left & 0xF0,
                         word.floating << left & 0xF0};
}

static void write_levels(bool rs, word_levels word)
{
    driver.unknown = word.unknown;
    driver.floating = word.floating;
    write_word(rs, word.level);
    driver.pins.unknown = driver.unknown = driver.floating = 0;
}

/* Through a backpack with the usual wiring. On SDA, Z is only a 1. */
static void write_nibble_to_backpack(bool rs, word_levels nibble)
{
    const uint8_t port = (uint8_t)(nibble.level | nibble.floating | rs);
    uint8_t bytes[] = {port, port | 0x04, port};

    driver.unknown = nibble.unknown;
    i2c_transaction(0x4E, bytes, COUNT(bytes));
    driver.unknown = 0;
}

typedef enum { EIGHT_BITS, FOUR_BITS, BACKPACK } wiring;

static void write_nibble(wiring wires, bool rs, word_levels nibble)
{
    if (wires == BACKPACK)
        write_nibble_to_backpack(rs, nibble);
    else
        write_levels(rs, nibble);
}

/* Words in binary, each after a C or a D for the level of the register pin. */
static void send_levels(wiring wires, const char *script)
{
    for (const char *at = script; (at = strpbrk(at, "CD")); at++) {
        const word_levels word = levels_of(at + 1);

        if (wires == EIGHT_BITS) {
            write_levels(*at == 'D', word);
        } else {
            write_nibble(wires, *at == 'D', shifted(word, 0));
            write_nibble(wires, *at == 'D', shifted(word, 4));
        }
    }
}

static bool has_unknown(void)
{
    return strstr(final_findings(), "error bus.unknown") != NULL;
}

Test(dont_care, an_hd44780_ignores_the_bits_that_its_table_leaves_open_on_every_bus)
{
    static const struct {
        const char *script;
        bool matters;
    } cases[] = {
        {"C0000_001X C0001_01XX C0001_10ZX C0000_10XX", false},
        {"C0100_0000 DXXX1_0101 DZZZ0_1010", false},
        {"D0000_X001", false},
        {"C0000_10X1", false},
        {"C0000_00X1", true},
        {"C0000_011X", true},
        {"C0000_11X0", true},
        {"C0001_0X00", true},
        {"C1000_000X", true},
        {"C0100_0000 D000X_0101", true},
        {"DX100_0001", true},
        {"D0100_X001", true},
        {"D0100_000X", true},
    };

    for (wiring wires = EIGHT_BITS; wires <= BACKPACK; wires++)
        EACH (each, cases) {
            drive_builtin("hd44780-16x2", LCD_CONFIG(.bus = wires == BACKPACK ? "i2c" : NULL));
            if (wires != EIGHT_BITS)
                write_nibble(wires, false,
                             levels_of(wires == BACKPACK ? "0010_0000" : "0010_XXXX"));
            send_levels(wires, wires == EIGHT_BITS ? "C0011_1XXX" : "C0010_1XXX");
            send_levels(wires, each->script);
            cr_assert_eq(has_unknown(), each->matters, "%s on wiring %d", each->script, wires);
        }
}

Test(dont_care, a_start_up_may_leave_the_lines_open_if_a_later_function_set_chooses_them)
{
    static const char *const faults[] = {"C0011_X000", "C0011_0X00",
                                         "C0011_X000 D0100_0001 C0011_1000"};

    drive_builtin("hd44780-16x2", LCD_CONFIG());
    send_levels(EIGHT_BITS, "C0011_XXXX C0011_XXX1 C0011_XXXX C0011_10XX");
    send("C 0C D 'Hi'");
    expect_string(final_findings(), "");

    EACH (script, faults) {
        drive_builtin("hd44780-16x2", LCD_CONFIG());
        send_levels(EIGHT_BITS, *script);
        expect_eq(has_unknown(), true);
    }
}

Test(dont_care, the_other_chips_ignore_the_unused_bits_of_parameters_and_no_others)
{
    static const struct {
        const char *module, *script;
        bool matters;
    } cases[] = {
        {"g121c", "D0101_1011 CXXX0_0001 D0101_1010 CZZZZ_Z001", false},
        {"g121c", "D0101_1101 CXXXX_0100 C1XXX_0110", false},
        {"g121c", "D0101_1011 C000X_0001", true},
        {"g121c", "D0100_0000 C001X_0000", true},
        {"g121c", "D0100_0010 CX000_0000", true},
        {"g121c", "D0101_1011 DX101_1011", true},
        {"g1206", "C1010_0010 CXXXX_X010 C1101_0011 CZZ00_0001", false},
        {"g1206", "C1010_0010 C0000_0X10", true},
        {"g1206", "C1110_1001 C1000_0X00", true},
        {"g1206", "C1010_0010 DX000_0010", true},
        {"g1206", "C1011_X000", true},
        {"g1216", "C0011_111X", true},
    };

    EACH (each, cases) {
        drive_builtin(each->module, LCD_CONFIG());
        send_levels(EIGHT_BITS, each->script);
        cr_assert_eq(has_unknown(), each->matters, "%s", each->script);
        cr_assert(each->matters || !strstr(findings_so_far(), "cmd."), "%s", each->script);
    }
}

Test(dont_care, behind_a_backpack_the_backlight_may_be_unknown_but_not_e_or_rs)
{
    static const uint8_t pins[] = {0x08, 0x04, 0x01};

    EACH (pin, pins) {
        drive_builtin("hd44780-16x2", LCD_CONFIG(.bus = "i2c"));
        write_nibble(BACKPACK, false, levels_of("0011_0000"));
        write_nibble(BACKPACK, false, (word_levels){.level = 0x30, .unknown = *pin});
        expect_eq(has_unknown(), *pin != 0x08);
    }
}

Test(dont_care, bit_0_of_a_glyphs_code_is_ignored_only_with_the_tall_font)
{
    for (int is_tall = 0; is_tall < 2; is_tall++) {
        drive_builtin("amc1601b", LCD_CONFIG());
        send("C %02X", is_tall ? 0x34 : 0x30);
        send_levels(EIGHT_BITS, "D0000_001X");
        expect_eq(has_unknown(), !is_tall);
    }
}
