#include "sim/report_support.h"

#include <stdlib.h>

static char folder[] = "/tmp/lcdcosim-report-XXXXXX";

const char *scratch_path(const char *name)
{
    if (!is_folder(folder))
        cr_assert(mkdtemp(folder));
    return name ? path_in(folder, name) : folder;
}

const char *scratch_text(const char *name)
{
    const struct buffer file = read_file(NULL, scratch_path(name), 64 * MIB);

    return text_of(&file);
}

void remove_scratch(void)
{
    remove_tree(folder);
    pool_release();
}

static void on_transfer(void *context, const lcd_transfer *transfer)
{
    recorder_transfer(((struct fixture *)context)->recorder, transfer);
}

static void on_finding(void *context, const lcd_finding *finding)
{
    const struct fixture *fixture = context;

    if (fixture->recorder)
        recorder_finding(fixture->recorder, finding);
}

struct fixture *fixture_for(const char *module)
{
    struct fixture *made = NEW(struct fixture);

    made->setup = LCD_US;
    made->job.out = "out";
    made->job.config =
        LCD_CONFIG(.module = module_named(NULL, module), .powered_for = LCD_S,
                   .observer = {.context = made, .transfer = on_transfer, .finding = on_finding});
    return made;
}

struct fixture *fixture_start(struct fixture *fixture)
{
    fixture->checker = checker_in_pool(&fixture->job.config);
    fixture->recorder =
        recorder_open(&fixture->job, &fixture->job.config, fixture->checker, scratch_path(NULL));
    fixture->result = (struct result){.job = &fixture->job,
                                      .config = &fixture->job.config,
                                      .checker = fixture->checker,
                                      .design_name = "demo",
                                      .engine = "Verilator",
                                      .clock_text = "clk 50 MHz",
                                      .stop_reason = "settled"};
    fixture_step(fixture, 0, fixture->selects, UINT32_MAX);
    return fixture;
}

void fixture_step(struct fixture *fixture, lcd_ps delay, uint32_t level, uint32_t driven)
{
    const lcd_pins master = pins_at_lines(&fixture->job.config, level, driven);
    lcd_pins module;

    fixture->now += delay;
    cr_assert_eq(lcd_step(fixture->checker, fixture->now, master, &module), LCD_OK);
    recorder_step(fixture->recorder, fixture->now, master, module);
}

void fixture_write(struct fixture *fixture, bool data, uint8_t byte)
{
    const uint32_t pins = fixture->selects | (data ? RS : 0) | byte;

    fixture_step(fixture, 5 * LCD_MS - LCD_US - fixture->setup, pins, UINT32_MAX);
    fixture_step(fixture, fixture->setup, pins | E, UINT32_MAX);
    fixture_step(fixture, LCD_US, pins, UINT32_MAX);
}

static void write_all(struct fixture *fixture, bool data, const char *bytes)
{
    for (; *bytes; bytes++)
        fixture_write(fixture, data, (uint8_t)*bytes);
}

struct fixture *fixture_showing(const char *text)
{
    struct fixture *fixture = fixture_start(fixture_for("hd44780-16x2"));

    write_all(fixture, false, "\x30\x30\x30\x38\x08\x01\x06\x0C");
    write_all(fixture, true, text);
    return fixture;
}

struct fixture *fixture_painting(const char *bytes)
{
    struct fixture *fixture = fixture_for("g1216");

    fixture->selects = RST;
    fixture_start(fixture);
    write_all(fixture, false, "\x3F\xC0");
    for (uint8_t page = 0; page < 8; page++) {
        write_all(fixture, false, format("%c\x40", 0xB8 + page));
        for (int column = 0; column < 64; column++)
            fixture_write(fixture, true, 0);
    }
    write_all(fixture, false, "\xB8\x40");
    write_all(fixture, true, bytes);
    return fixture;
}

const struct result *fixture_finish(struct fixture *fixture)
{
    fixture->result.end = fixture->now + 5 * LCD_MS;
    cr_assert_eq(lcd_finish(fixture->checker, fixture->result.end), LCD_OK);
    recorder_close(fixture->recorder, fixture->result.end);
    fixture->recorder = NULL;
    return &fixture->result;
}
