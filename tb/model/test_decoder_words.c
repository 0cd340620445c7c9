/* What the decoders hand to their target, and when they ask it for an answer. */
#include "core/checker.h"
#include "model/pin_script.h"
#include "model/video_master.h"

static struct {
    void (*take_words)(lcd_target *target, unsigned chips, const lcd_word words[]);
    unsigned chips, count;
    lcd_word word;
} spy;

static void note_words(lcd_target *target, unsigned chips, const lcd_word words[])
{
    spy.count++;
    spy.chips = chips;
    spy.word = words[lcd_lowest_bit(chips)];
    spy.take_words(target, chips, words);
}

static void open_spied(const char *module, const char *bus, module_state state)
{
    open_module(module, bus, state);
    restart_checker();
    spy.count = 0;
    spy.take_words = driver.checker->chips.take_words;
    driver.checker->chips.take_words = note_words;
}

static void expect_word(unsigned chips, lcd_word word)
{
    expect_eq(spy.chips, chips);
    expect_eq(spy.word.start, word.start);
    expect_eq(spy.word.end, word.end);
    expect_eq(spy.word.value, word.value);
    expect_eq(spy.word.floating, word.floating);
    expect_eq(spy.word.unknown, word.unknown);
    expect_eq(spy.word.bits, word.bits);
    expect_eq(spy.word.rs, word.rs);
    expect_eq(spy.word.is_read, word.is_read);
    expect_eq(spy.word.is_stray, word.is_stray);
}

/* A clock takes 2 us, and rises half way through. */
static void clock_bits(uint32_t value, int count)
{
    while (count-- > 0)
        play_pins("+1000 sclk=0 sd=%X +1000 sclk=1", value >> count & 1);
}

Test(decoder_words, a_parallel_word_has_its_strobes_times_and_levels)
{
    open_spied("ks0108-128x64", NULL, WARM);
    play_pins("+0 cs2=1 db=3F e=1 +1000 e=0");
    expect_word(2, (lcd_word){0, US(1), 0x3F, .bits = 8, .is_stray = true});
    play_pins("+49000 rs=1 db=A5 +1000 e=1 +1000 e=0");
    expect_word(2, (lcd_word){US(51), US(52), 0xA5, .bits = 8, .rs = true});
    play_pins("+48000 db=x +1000 e=1 +1000 e=0");
    expect_word(2, (lcd_word){US(101), US(102), .unknown = 0xFF, .bits = 8, .rs = true});
    play_pins("+48000 cs1=1 cs2=0 db=z +1000 e=1 +1000 e=0");
    expect_word(1, (lcd_word){US(151), US(152), 0, 0xFF, 0xFF, .bits = 8, .rs = true});
    play_pins("+48000 rs=0 rw=1 +1000 e=1 +1000 e=0");
    expect_word(1, (lcd_word){US(201), US(202), .bits = 8, .is_read = true});
    expect_eq(spy.count, 5);
}

Test(decoder_words, a_wr_that_was_low_from_the_start_counts_once_another_pin_has_moved)
{
    static const struct {
        module_state state;
        const char *moves;
        unsigned words;
    } rows[] = {{WARM, "", 0}, {WARM, "db=1", 1}, {WARM, "a0=1", 1}, {MID_STREAM, "", 1}};

    EACH (row, rows) {
        open_spied("sed1335-240x128", NULL, row->state);
        play_pins("+0 cs=0 wr=0 +1000 %s +1000 wr=1", row->moves);
        expect_row(row->moves, spy.count, row->words);
    }
}

Test(decoder_words, a_serial_word_runs_from_its_first_rise_to_its_last)
{
    open_spied("st7789-240x240", NULL, WARM);
    play_pins("+0 +1000 cs=0");
    clock_bits(0x0A, 8);
    expect_word(1, (lcd_word){US(3), US(17), 0x0A, .bits = 8});

    /* That asked for the power mode, which is one byte. */
    clock_bits(0, 8);
    expect_word(1,
                (lcd_word){US(19), US(33), spy.word.value, .bits = 8, .rs = true, .is_read = true});
    play_pins("+1000 cs=1 dc=1 +1000 cs=0");
    clock_bits(0x41, 7);
    play_pins("+1000 sclk=0 sd=x +1000 sclk=1");
    expect_word(1, (lcd_word){US(37), US(51), 0x82, .unknown = 0x01, .bits = 8, .rs = true});
}

Test(decoder_words, a_rise_as_the_select_ends_counts_only_as_a_words_last_bit)
{
    for (int earlier_bits = 6; earlier_bits <= 8; earlier_bits++) {
        open_spied("pcd8544-84x48", NULL, WARM);
        play_pins("+0 +1000 cs=0");
        clock_bits(0x10, earlier_bits);
        play_pins("+1000 sclk=0 +1000 sclk=1 cs=1");
        expect_eq(spy.count, earlier_bits > 6);
        expect_words("rise", "serial.partial_byte",
                     earlier_bits == 6 ? "SCE rose after 6 bits, which" : NO_FINDING, NULL);
    }
}

Test(decoder_words, an_i2c_word_runs_from_its_first_rise_to_its_acknowledge)
{
    open_spied("ssd1306-128x64", "i2c", WARM);
    play_pins("+0");
    i2c_transaction(0x78, (uint8_t[]){0x80}, 1);

    /* The START takes 10 us and each clock 15, with its rise after 10. */
    const lcd_ps first_rise = driver.gap + US(10) + 9 * US(15) + US(10);
    expect_word(1, (lcd_word){first_rise, first_rise + 8 * US(15), 0x80, .bits = 8});
}

static int line_length;

static void note_line(lcd_target *target, const lcd_line *line)
{
    (void)target;
    line_length = line->length;
}

/* With no DE, the glass starts 43 clocks after HSYNC falls. */
Test(decoder_words, a_video_line_has_the_pixels_that_reach_the_glass)
{
    static const int rows[][2] = {{43, 0}, {44, 1}, {51, 8}, {52, 8}};

    EACH (row, rows) {
        const video_timing timing = {
            .hz = 125000, .clocks = (*row)[0], .lines = 20, .hsync = 4, .vsync = 2};

        DRIVE("rgb-480x272", .width = 8, .height = 8);
        driver.checker->chips.take_line = note_line;
        line_length = -1;
        send_lines(&timing, 0, 15);
        expect_eq(line_length, (*row)[1]);
    }
}

/* ---- Reads. The KS0108's answer is due 320 ns after E rises, which it does at 2 us. ---- */

static lcd_ps flips_at;

/* 0x01, and from `flips_at` 0x81. */
static lcd_reply flipping_reply(const lcd_target *target, int chip, bool rs, lcd_ps when)
{
    (void)target, (void)chip, (void)rs;
    return (lcd_reply){.value = when < flips_at ? 0x01 : 0x81,
                       .driven = 0xFF,
                       .live = 0x80,
                       .changes_at = when < flips_at ? flips_at : LCD_NEVER};
}

static void begin_read(bool is_recorded, lcd_ps flip)
{
    drive_without_reset("g1213", LCD_CONFIG(.start = LCD_START_WARM, .recorded = is_recorded));
    driver.checker->chips.reply = flipping_reply;
    flips_at = flip;
    play_pins("+1000 cs=0 rw=1 db=%s +1000 e=1", is_recorded ? "0" : "z");
}

Test(decoder_words, a_read_holds_what_was_on_the_bus_just_before_its_strobe_ended)
{
    static const struct {
        const char *end;
        lcd_ps flip;
        unsigned held;
    } rows[] = {{"+319.999", LCD_NEVER, 0xFE},
                {"+320", LCD_NEVER, 0x01},
                {"+1000", US(3), 0x01},
                {"+1000", US(3) - 1, 0x81}};

    EACH (row, rows) {
        begin_read(false, row->flip);
        play_pins("%s e=0", row->end);
        expect_row(row->end, driver.answer.level >> port_named("db")->first, row->held);
    }
}

Test(decoder_words, a_recorded_read_is_compared_with_the_answer_just_before_its_end)
{
    for (lcd_ps early = 0; early <= 1; early++) {
        begin_read(true, US(3) - early);
        play_pins("+100 db=01 +900 e=0");
        expect_words("flip", "read.mismatch",
                     early ? "shows 0x01 on the data bus, where the model drives 0x81" : NO_FINDING,
                     NULL);
    }
}

Test(decoder_words, a_live_bit_may_move_once_the_answer_is_due_but_no_other)
{
    static const struct {
        const char *move;
        lcd_ps access;
    } rows[] = {{"+220 db=81", NS(320)}, {"+220.001 db=81", NS(100)}, {"+300 db=03", NS(400)}};

    EACH (row, rows) {
        begin_read(true, LCD_NEVER);
        play_pins("+100 db=01 %s +900 e=0", row->move);
        expect_row(row->move, timing_row("tDDR")->worst, row->access);
    }
}

Test(decoder_words, contention_is_worded_by_its_moment_and_counts_once_in_each_read)
{
    begin_read(false, LCD_NEVER);
    play_pins("+100 db=0 +100 db=1 +100 rs=1 +900 e=0 db=z +1000 e=1 +1000 db=0");
    expect_words("inside", "bus.contention", "the master drove DB during a read",
                 "on E, and until 20 ns after it; if this was meant as a write, lower R/W for it");
    expect_eq(finding_for("bus.contention")->count, 2);

    begin_read(false, LCD_NEVER);
    play_pins("+1000 e=0 +5 db=0");
    expect_string(finding_for("bus.contention")->message,
                  "the master drove DB 5 ns after a read ended; the module drives it for 20 ns");
    expect_string(
        finding_for("bus.contention")->fix,
        "release DB (high impedance) before a read's pulse on E, and until 20 ns after it");
}

Test(decoder_words, chips_that_are_read_together_contend_only_on_the_bits_that_differ)
{
    open_module("ks0108-192x64", NULL, WARM);
    driver.chips = 4;
    send("C 3E");
    play_pins("+50000 cs1=1 cs2=1 cs3=0 rw=1 db=z +1000 e=1 +1000 e=0");
    expect_string(findings_so_far(), "warning bus.multi_read");

    /* Bit 5 of the status says that a chip is off. */
    play_pins("+1000 cs3=1 +1000 e=1 +1000");
    expect_eq(driver.answer.unknown >> port_named("db")->first, 0x20);
    expect_words("three", "bus.contention", "chips 1, 2 and 3 were read at once",
                 "make only one of CS1, CS2 and CS3 active");
}

/* ---- X and Z ---- */

Test(decoder_words, an_unknown_level_is_named_with_what_it_did_once_the_bus_is_in_use)
{
    static const struct {
        const char *module, *command, *script, *message;
        bool counts_from_the_start;
    } rows[] = {
        {"ks0108-128x64", "3F", "+50000 cs1=1 +1000 e=x", "(X) could pass for a pulse on E"},
        {"ks0108-128x64", "3F", "+50000 cs1=0 +1000 e=x", NO_FINDING},
        {"ks0108-128x64", "3F", "+50000 cs1=0 +1000 rst=z", "(Z) could pass for a pulse on RST"},
        {"ks0108-128x64", "3F", "+50000 cs1=x +1000 e=1 +1000 e=0", "(X) was latched on CS1"},
        {"ks0108-128x64", "3F", "+50000 cs1=1 db=3F rs=z +1000 e=1 +1000 e=0",
         "(Z) was latched on D/I", true},
        {"ks0108-128x64", "3F", "+50000 cs1=1 rs=1 db=x +1000 e=1 +1000 e=0",
         "(X) was latched on DB, bits 0xFF", true},
        {"pcd8544-84x48", "20", "+1000 cs=0 +1000 sclk=x", "(X) could pass for a pulse on SCLK"},
        {"pcd8544-84x48", "20", "+1000 sclk=x", NO_FINDING},
        {"pcd8544-84x48", "20", "+1000 rst=z", "(Z) could pass for a pulse on RST"},
        {"pcd8544-84x48", "20", "+1000 cs=x +1000 sclk=1", "(X) was latched on SCE"},
        {"pcd8544-84x48", "20", "+1000 cs=0 +1000 cs=z +1000 sclk=1", "(Z) was latched on SCE",
         true},
        {"pcd8544-84x48", "20", "+1000 cs=0 dc=x +1000 sclk=1", NO_FINDING},
    };

    EACH (row, rows)
        for (int is_in_use = 0; is_in_use <= 1; is_in_use++) {
            open_module(row->module, NULL, WARM);
            if (is_in_use)
                send("C %s", row->command);
            play_pins("%s", row->script);
            expect_words(row->script, "bus.unknown",
                         is_in_use || row->counts_from_the_start ? row->message : NO_FINDING, NULL);
        }
}

Test(decoder_words, a_serial_bit_is_said_to_float_only_if_none_of_its_word_was_x)
{
    static const struct {
        uint32_t unknown, floating;
        const char *message;
    } rows[] = {{0x80, 0, "an unknown level (X) was latched on SDIN"},
                {0, 0x81, "a floating level (Z) was latched on SDIN"},
                {0x02, 0x01, "an unknown level (X) was latched on SDIN"},
                {0x01, 0x02, "an unknown level (X) was latched on SDIN"}};

    EACH (row, rows) {
        open_module("pcd8544-84x48", NULL, WARM);
        driver.unknown = row->unknown;
        driver.floating = row->floating;
        send("D 00");
        expect_string(finding_for("bus.unknown")->message, row->message);
    }
}

Test(decoder_words, a_reset_is_missed_only_by_the_first_transfer_after_a_cold_start)
{
    static const char *const modules[] = {"ks0108-128x64", "pcd8544-84x48"};

    EACH (module, modules)
        for (lcd_ps powered_for = 0; powered_for <= 1; powered_for++) {
            drive_without_reset(*module, LCD_CONFIG(.powered_for = powered_for));
            send("D 01");
            expect_eq(finding_for("init.no_reset") != NULL, !powered_for);
            send("D 01");
            expect_eq(powered_for || finding_for("init.no_reset")->count == 1, true);
        }
}
