/* Commands, RAM and the picture. */
#include "model/rig_serial.h"

static void start_with_busy(void)
{
    start_g1206(DEFAULTS);
}

TestSuite(ssd1603, .init = start_with_busy);

Test(ssd1603, the_glass_changes_as_the_update_ends)
{
    play("W 01 80, C 31");
    run_until(rig.last + MS(1294) - 1);
    expect_bright(NOTHING);
    expect_eq(lcd_glass_has_changed(rig.checker), false);
    run_until(rig.last + MS(1294));
    expect_bright(DOT(0, 0), DOT(1, 7));
    expect_final("");
}

Test(ssd1603, without_an_update_the_glass_stays_dark)
{
    play("W 01 80");
    expect_final("warning update.missing, warning display.blank");
    expect_bright(NOTHING);
    expect_contains(finding("display.blank")->message, "no update carried");
}

Test(ssd1603, a_blank_glass_is_explained)
{
    update();
    expect_final("warning display.blank");
    expect_contains(finding("display.blank")->message, "only zeros");

    start_g1206(DEFAULTS);
    play("C B7, W 80, C A8 3F");
    update();
    expect_final("warning display.blank");
    expect_contains(finding("display.blank")->message, "drew none");
}

Test(ssd1603, the_remap_applies_as_a_byte_is_written)
{
    play("C A1 B0 10 04, W 01, C A0 B1 10 04, W 01");
    update();
    expect_bright(DOT(127, 0), DOT(4, 8));
    expect_final("");
}

Test(ssd1603, scan_start_line_and_offset_move_the_rows)
{
    play("W 01, C C8");
    update();
    expect_bright(DOT(0, 63));
    play("C0 42");
    update();
    expect_bright(DOT(0, 62));
    play("40 D3 3F");
    update();
    expect_bright(DOT(0, 1));
    play("C8 A8 08 D3 02");
    update();
    expect_bright(DOT(0, 5));
    expect_final("");
}

Test(ssd1603, a_partial_update_leaves_the_other_rows)
{
    play("W 01 80");
    update();
    play("C B0 10 00, W 00, C B2 10 00, W FF, C A8 08 D3 30 50");
    expect_eq(update(), MS(286));
    expect_bright(DOT(0, 0), DOT(1, 7), ((area){0, 16, 1, 8}));
    expect_final("");
}

Test(ssd1603, the_column_wraps_after_131)
{
    play("C 18 03, W 00");
    expect_findings("");
    play("C B0, W 01");
    update();
    expect_bright(DOT(0, 0));
    expect_findings("warning ram.column");
    expect_contains(finding("ram.column")->message, "wrapped");
    play("W 00, C 00, W 00");
    expect_eq(finding("ram.column")->count, 2);
}

Test(ssd1603, a_write_past_column_131_is_dropped)
{
    play("C 04 18, W FF");
    expect_eq(rig.state->address, 132);
    expect_contains(finding("ram.column")->message, "column 132");
    update();
    expect_bright(NOTHING);
    expect_findings("warning ram.column");
}

Test(ssd1603, vertical_writes_step_the_page_first)
{
    play("C AD 01 B6 18 03, W 00 00 01 02, C B7 10 05, W 80 04");
    expect_eq(rig.state->address, 132 + 6);
    update();
    expect_bright(DOT(0, 0), DOT(0, 9), DOT(5, 63), DOT(6, 2));
    expect_final("");
}

static size_t landed_at, landings;

static void note_landing(void *context, size_t address, uint8_t byte)
{
    (void)context;
    landed_at = address << 8 | byte;
    landings++;
}

Test(ssd1603, ram_is_read_page_by_page_over_the_visible_columns)
{
    start_g1206((lcd_config){.observer.ram = note_landing});
    play("C B3 17 0F, W A5 5A");
    expect_eq(landings, 1025);
    expect_eq(landed_at, 511 << 8 | 0xA5);
    expect_eq(lcd_ram_byte(rig.checker, 511), 0xA5);
    expect_eq(lcd_ram_byte(rig.checker, 512), 0);
    expect_eq(rig.state->memory_size, 1056);
}

Test(ssd1603, only_a_new_byte_or_picture_is_a_revision)
{
    expect_eq(rig.state->revision, 0);
    play("W 01, C 00, W 01");
    expect_eq(rig.state->revision, 1);
    update();
    update();
    expect_eq(rig.state->revision, 2);
}

Test(ssd1603, a_locked_chip_takes_only_the_unlock)
{
    play("FD 16 A7 FD 12");
    update();
    expect_bright(NOTHING);
    expect_eq(finding("cmd.locked")->count, 1);
    play("FD 16, W FD, C FD 12 A7");
    expect_eq(finding("cmd.locked")->count, 2);
    update();
    expect_bright(ROWS(0, 64));
    expect_final("warning cmd.locked");
}

Test(ssd1603, all_on_wins_over_ram_and_inversion)
{
    play("W 01, C A5 A7");
    update();
    expect_bright(ROWS(0, 64));
    play("A4");
    update();
    expect_bright(ROWS(1, 63), ((area){1, 0, 127, 1}));
    play("A6");
    update();
    expect_bright(DOT(0, 0));
}

Test(ssd1603, with_no_drive_the_scanned_rows_take_the_clearing_value)
{
    play("97 00 A8 08 93 00 94 00");
    expect_eq(update(), MS(112));
    expect_bright(ROWS(0, 8));
    play("32 72 A8 02 93 01 94 01 95 00 96 00");
    expect_eq(update(), MS(30));
    expect_bright(ROWS(2, 6));
    expect_findings("");
    play("32 40 93 00");
    update();
    expect_bright(ROWS(2, 6));
    play("93 01");
    update();
    expect_bright(ROWS(0, 8));
}

Test(ssd1603, a_parameter_sent_as_data_eats_the_next_command)
{
    play("C A8, W 20, C 31");
    expect_eq(lcd_next_change(rig.checker), LCD_NEVER);
    expect_eq(lcd_ram_byte(rig.checker, 0), 0x20);
    expect_final("error cmd.param_as_data, warning update.missing, warning display.blank");
    expect_contains(finding("cmd.param_as_data")->message, "0xA8");

    start_g1206(DEFAULTS);
    play("C A8, W 20 20, C 31");
    expect_eq(finding("cmd.param_as_data")->count, 2);
    expect_eq(update(), MS(142 + 49 * 18));
}

Test(ssd1603, the_rows_scanned_are_2_to_64)
{
    play("A8 40 A8 02");
    expect_findings("");
    play("A8 01 A8 41");
    expect_eq(finding("cmd.range")->count, 2);
    expect_contains(finding("cmd.range")->message, "1 row,");
    expect_eq(update(), MS(142 + 2 * 18));
    expect_findings("error cmd.range");
}

static uint64_t count_of(const char *rule)
{
    const lcd_finding *found;

    run_queue();
    for (size_t index = 0; (found = lcd_finding_at(rig.checker, index)); index++)
        if (found->rule == lcd_rule_find(rule))
            return found->count;
    return 0;
}

Test(ssd1603, exactly_the_listed_codes_are_commands)
{
    static const int known[][2] = {{0x00, 0x1F}, {0x28, 0x2F}, {0x31, 0x32}, {0x40, 0x80},
                                   {0x93, 0x97}, {0xA0, 0xAB}, {0xAD, 0xAE}, {0xB0, 0xB7},
                                   {0xC0, 0xC0}, {0xC8, 0xC8}, {0xD3, 0xD3}, {0xE2, 0xE3},
                                   {0xE9, 0xE9}, {0xF6, 0xF6}, {0xFD, 0xFE}};
    uint64_t unknown = 0;

    for (int code = 0; code < 256; code++) {
        bool is_known = false;

        EACH (range, known)
            is_known |= code >= (*range)[0] && code <= (*range)[1];
        play("%02X RST=0 RST=1", code);
        expect_eq(count_of("cmd.unknown"), unknown += !is_known);
    }
    start_g1206(DEFAULTS);
    play("AF");
    expect_findings("warning cmd.unknown");
}

Test(ssd1603, exactly_the_listed_parameters_pass)
{
    static const struct {
        const char *before;
        int free_bits;
        int values[4]; /* of the other bits */
    } cases[] = {
        {"32", 0x4C, {0x20, 0x32, 0x20, 0x20}},
        {"A2", 0x00, {0x04, 0x07, 0x04, 0x04}},
        {"A3", 0x02, {0x18}},
        {"E9", 0x80, {0x04, 0x04, 0x04, 0x04}},
        {"FD", 0x04, {0x12, 0x12, 0x12, 0x12}},
        {"93", 0x0F},
        {"94", 0x0F},
        {"95", 0x0F},
        {"96", 0x0F},
        {"97", 0x0F},
        {"A8", 0x7F},
        {"A9", 0x01},
        {"AA", 0x1F},
        {"AB", 0xFF},
        {"AD", 0x01},
        {"AE", 0x7F},
        {"D3", 0x3F},
        {"F6", 0x40},
        {"FE", 0x80},
        {"80", 0x00},
        {"80 00", 0x1F},
        {"80 00*2", 0x1F},
        {"80 00*3", 0x1F},
        {"80 00*4", 0x1F},
        {"80 00*5", 0x1F},
        {"80 00*6", 0x7E},
        {"80 00*7", 0x7E},
    };
    uint64_t wrong = 0;

    EACH (it, cases) {
        for (int byte = 0; byte < 256; byte++) {
            bool is_listed = it == &cases[1] && byte < 4;

            EACH (value, it->values)
                is_listed |= (byte & ~it->free_bits) == *value;
            play("%s %02X RST=0 RST=1", it->before, byte);
            expect_eq(count_of("cmd.reserved_bits"), wrong += !is_listed);
        }
    }
}

Test(ssd1603, a_wrong_fixed_bit_is_reported_and_the_fields_count)
{
    play("A8 88 2D");
    expect_eq(finding("cmd.reserved_bits")->count, 2);
    expect_contains(finding("cmd.reserved_bits")->message, "taken for 0x08");
    expect_eq(update(), MS(286));
    expect_findings("warning cmd.reserved_bits");
}

Test(ssd1603, either_reset_restores_the_registers_and_keeps_ram_and_glass)
{
    static const char *const resets[] = {"FD 16 FD RST=0 RST=1", "E2"};

    EACH (reset, resets) {
        start_g1206(DEFAULTS);
        play("W 01");
        update();
        play("C A1 A5 A7 C8 45 D3 09 A8 08 AA 08 97 03 AD 01 B4 13 %s", *reset);
        expect_bright(DOT(0, 0));
        play("C 01, W 02 04, C A9 01");
        expect_eq(update(), MS(1294));
        expect_bright(DOT(0, 0), DOT(1, 1), DOT(2, 2));
        expect_final("warning update.unset");
    }
}

static char described[LCD_TEXT_SIZE];

static void describe(void *context, const lcd_transfer *transfer)
{
    (void)context;
    lcd_describe(transfer, described);
    expect_eq(transfer->end - transfer->start, NS(1400));
}

Test(ssd1603, transfers_are_named)
{
    static const char *const cases[][2] = {
        {"B5", "write command 0xB5, set page 5"},
        {"A8 31", "write command 0x31, parameter"},
        {"80 00 0C", "write command 0x0C, parameter 2"},
        {"W 31", "write data 0x31"},
        {"31 A7", "write command 0xA7, inverted picture, lost"},
        {"FD 16 2F", "write command 0x2F, charge pump on, lost"},
        {"RST=0 E3", "write command 0xE3, no operation, lost"},
    };

    EACH (it, cases) {
        power_on_g1206((lcd_config){.observer.transfer = describe});
        play("%s", (*it)[0]);
        expect_string(described, (*it)[1]);
    }
}
