/* A run with no transfer or no frame: the whole of what each decoder says came instead. */
#include "lcdcosim/video.h"
#include "model/pin_script.h"

#define USUAL_FIX NULL
#define PULSE_E "for each transfer, hold E high for 230 ns and then take it low again"
#define CLOCK "+1000 sclk=1 +1000 sclk=0 "

static void expect_silence(const char *message, const char *fix)
{
    expect_string(final_findings(), "error run.no_transfers");

    const lcd_finding *finding = finding_for("run.no_transfers");
    expect_string(finding->message, message);
    expect_string(finding->fix, fix ? fix : finding->rule->fix);
}

Test(silence, on_a_parallel_or_a_serial_bus)
{
    static const struct {
        const char *module, *script, *message, *fix;
        module_state state;
    } rows[] = {
        {"hd44780-16x2", "+0", "E stayed low, and neither the data nor the control lines moved"},
        {"hd44780-16x2", "+0 +9 rs=1 +9 rw=1",
         "E stayed low while the control lines changed 2 times"},
        {"hd44780-16x2", "+0 +9 db=1", "E stayed low while DB changed 1 time"},
        {"hd44780-16x2", "+0 db=x +9 db=0 +9 db=1", "E stayed low while DB changed 1 time"},
        {"hd44780-16x2", "+0 +9 db=1 +9 db=2", "E stayed low while DB changed 2 times",
         PULSE_E "; if the design does, check the pin wiring, and what it waits for"},
        {"hd44780-16x2", "+0 e=1 +9 db=1 +9 db=2", "E stayed high while DB changed 2 times",
         PULSE_E ": the module acts only when the pulse ends"},
        {"ks0108-128x64", "+0 +1000 e=1 +1000 e=0", "E pulsed 1 time but no chip was selected",
         "this module selects a chip with a high level: check CS1 and CS2, and invert with --pin "
         "'cs1=!PORT' if the board does"},
        {"pcd8544-84x48", "+0", "SCLK never rose"},
        {"pcd8544-84x48", "+0 sclk=x +9 sclk=1", "SCLK never rose"},
        {"pcd8544-84x48", "+0 sclk=z", "SCLK never rose: it stayed unknown (X) or undriven (Z)"},
        {"pcd8544-84x48", "+0 " CLOCK, "SCLK rose 1 time but never while SCE was low",
         "this module is selected by a low level: check SCE, and invert with --pin 'cs=!PORT' if "
         "the board does; if the module has no such pin, pass --pin cs=none"},
        {"pcd8544-84x48", "+0 " CLOCK CLOCK "+1000 cs=0 " CLOCK,
         "SCLK rose 3 times but never 8 times while SCE stayed low",
         "keep SCE low for all 8 clocks of a byte"},
        {"pcd8544-84x48", "+0 cs=0 " CLOCK,
         "SCLK rose 1 time but SCE never rose to show where a byte starts",
         "if the recording starts between two bytes, pass --pin cs=0", MID_STREAM},
    };

    EACH (row, rows) {
        open_module(row->module, NULL, row->state);
        restart_checker();
        play_pins("%s", row->script);
        expect_silence(row->message, row->fix);
    }
}

Test(silence, on_an_i2c_bus_by_what_was_addressed)
{
    static const struct {
        int addresses[2]; /* with R/W; the second is followed by the bytes */
        size_t bytes;
        const char *message, *fix;
    } rows[] = {
        {{0x78, 0x78}, 0, "2 I2C STARTs came, but no byte followed an address"},
        {{0x78, 0x78}, 1, "the module took 1 byte, but no command or data"},
        {{0x10, 0x78}, 1, "the module took 1 byte, but no command or data"},
        {{0x10, 0x12},
         1,
         "nobody answered the I2C address 0x08",
         "send the seven-bit address and then R/W, so a module at 0x3C gets the byte 0x78"},
        {{0x02, 0x7A},
         0,
         "nobody answered the I2C address 0x01",
         "send the seven-bit address and then R/W, so a module at 0x3D gets the byte 0x7A"},
        {{0x7A, 0x7B},
         0,
         "the address byte 0x7B has the read bit set, so nothing was written to the module",
         "send 0x7A: the address 0x3D, and then a 0 for a write"},
    };

    EACH (row, rows) {
        open_module("ssd1306-128x64", "i2c", WARM);
        i2c_transaction(row->addresses[0], NULL, 0);
        i2c_transaction(row->addresses[1], (uint8_t[]){0x00}, row->bytes);
        expect_silence(row->message, row->fix);
    }
}

Test(silence, a_clock_is_all_spikes_from_a_bytes_worth_of_them)
{
    for (int spikes = 8; spikes <= 9; spikes++) {
        open_module("hd44780-16x2", "i2c", WARM);
        for (int i = 0; i < spikes; i++)
            play_pins("+1000 scl=0 +50 scl=z +1000 sda=0 +50 sda=z");
        if (spikes == 8)
            expect_silence("no I2C START came: SDA never fell while SCL was high", USUAL_FIX);
        else
            expect_silence("SCL had 9 pulses under 100 ns, which the backpack ignores as spikes",
                           "slow SCL: keep it high for 5 us, and low for as long");
    }
}

/* ---- An RGB panel of 48x34 ---- */

static void open_panel(void)
{
    DRIVE("rgb-480x272", .width = 48, .height = 34);
}

static void clock_with(const char *port, bool is_high, int clocks)
{
    const lcd_pin_set clock = port_named("pclk")->pins;

    set_pins(port_named(port)->pins, is_high ? UINT64_MAX : 0);
    for (int edge = 0; edge < 2 * clocks; edge++) {
        set_pins(clock, edge % 2 ? 0 : clock);
        step_after(US(4));
    }
}

static void pulse_de(int high, int low, int count)
{
    while (count-- > 0) {
        clock_with("de", true, high);
        clock_with("de", false, low);
    }
}

Test(silence, a_pixel_clock_runs_from_its_second_sample)
{
    for (int clocks = 1; clocks <= 2; clocks++) {
        open_panel();
        clock_with("de", false, clocks);
        final_findings();
        expect_words("clocks", "video.no_frame",
                     clocks == 1 ? "PCLK never ran" : "PCLK ran for 2 clocks, but ", NULL);
        expect_eq(finding_for("video.no_frame")->from_pins,
                  lcd_role_pins(driver.module, NULL, clocks == 1 ? LCD_ROLE_CLOCK : LCD_ROLE_SYNC));
    }
}

Test(silence, a_sync_pulses_again_and_again_from_its_second_pulse)
{
    for (int pulses = 1; pulses <= 2; pulses++) {
        open_panel();
        for (int edge = 0; edge < 2 * pulses; edge++)
            clock_with("hsync", edge % 2, 2);
        final_findings();
        expect_words("pulses", "video.no_frame", pulses == 1 ? "HSYNC" : "but DE and VSYNC did not",
                     NULL);
    }
}

Test(silence, de_looks_inverted_if_only_its_low_time_is_within_two_clocks_of_the_width)
{
    static const struct {
        int high, low, count;
        const char *message;
    } rows[] = {
        {10, 45, 2, "ended before"},
        {10, 46, 2, "low for 46 clocks"},
        {10, 50, 2, "low for 50 clocks"},
        {10, 51, 2, "ended before"},
        {45, 48, 2, "as if inverted"},
        {46, 48, 2, "ended before"},
        {50, 48, 2, "ended before"},
        {51, 48, 2, "as if inverted"},
        {1, 1, 68, "68 pulses, but the run ended before a whole frame of 34 lines"},
        {1, 1, 69, "69 pulses, but never stayed low"},
    };

    EACH (row, rows) {
        open_panel();
        pulse_de(row->high, row->low, row->count);
        final_findings();
        expect_words(row->message, "video.no_frame", row->message, NULL);
    }
}

Test(silence, a_frame_ends_with_the_sample_that_comes_two_lines_after_de_fell)
{
    for (int is_late = 0; is_late <= 1; is_late++) {
        open_panel();
        pulse_de(48, 4, 34);
        clock_with("de", false, 2 * 52 - 4 + is_late);
        final_findings();
        expect_eq(lcd_video_of(driver.checker)->frames, is_late);
    }
}
