/* With no --module, and with the wrong one. The start-ups are those of the chips' datasheets. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(module_guess);

#define OLED_START(rows, com_pins) "AE A8 " rows " DA " com_pins " 8D 14 20 00 A1 C8 AF "
#define OLED_64 OLED_START("3F", "12") "155*1024"
#define OLED_32 OLED_START("1F", "02") "155*512"
#define NOKIA "21 C0 13 20 0C 155*504"

typedef enum { FOUR_WIRES, NINE_BITS, ON_PMOD } trace_kind;

struct spi_trace {
    struct buffer text;
    trace_kind kind;
    long ns;
};

/* The Pmod's pins are CS, MOSI, nothing, SCK, D/C, RES and two supplies that are on when low. */
static void put_levels(struct spi_trace *trace, int sclk, int sd, int dc)
{
    append_format(&trace->text, "#%ld\n", trace->ns += 500);
    if (trace->kind == ON_PMOD)
        append_format(&trace->text, "b001%d%d0%d0 j\n", dc, sclk, sd);
    else
        append_format(&trace->text, "%dc\n%dd\n%dr\n", sclk, sd, dc);
}

/* Words are in hex, with D/C in bit 8. "155*4" is that word four times. */
static void put_spi(trace_kind kind, const char *words)
{
    const strings each = split(words, ' ');
    struct spi_trace trace = {.kind = kind, .ns = 200000000};

    append_format(&trace.text, "$timescale 1ns $end $scope module tb $end\n%s\n",
                  kind == ON_PMOD ? "$var wire 8 j JB [7:0] $end"
                                  : format("$var wire 1 c sck $end $var wire 1 d mosi $end "
                                           "$var wire 1 r %s $end",
                                           kind == FOUR_WIRES ? "dc" : "spare"));
    append_format(&trace.text, "$upscope $end $enddefinitions $end\n#0\n%s\n",
                  kind == ON_PMOD ? "b00100000 j" : "0c 0d 0r");
    EACH (hex, each) {
        char *end;
        const int word = (int)strtol(*hex, &end, 16);

        for (long count = *end ? strtol(end + 1, NULL, 10) : 1; count > 0; count--)
            for (int bit = kind == NINE_BITS ? 8 : 7; bit >= 0; bit--) {
                put_levels(&trace, 0, word >> bit & 1, word >> 8);
                put_levels(&trace, 1, word >> bit & 1, word >> 8);
            }
    }
    put_levels(&trace, 0, 0, 0);
    put_file("spi.vcd", text_of(&trace.text));
}

static void assert_guessed(outcome got, int status, const char *flags)
{
    cr_assert_eq(got.status, status, "%s", got.console);
    assert_says(got, "guessed module");
    assert_says(got, format("[%s]", flags));
}

Test(module_guess, the_traffic_tells_the_chip_the_glass_and_the_bus)
{
    put_spi(FOUR_WIRES, OLED_64);
    assert_guessed(LCDCOSIM("check", "spi.vcd"), 0, "--module ssd1306-128x64");
    put_spi(FOUR_WIRES, OLED_32);
    assert_guessed(LCDCOSIM("check", "spi.vcd"), 0, "--module ssd1306-128x32");
    put_spi(NINE_BITS, OLED_32);
    assert_guessed(LCDCOSIM("check", "spi.vcd"), 0, "--module ssd1306-128x32 --bus serial3");
    put_spi(FOUR_WIRES, NOKIA);
    assert_guessed(LCDCOSIM("check", "spi.vcd"), 0, "--module pcd8544-84x48");
}

/* An SH1106 needs no such command, and would pass it. */
Test(module_guess, a_start_up_with_no_charge_pump_still_fails)
{
    put_spi(FOUR_WIRES, "AE A8 3F DA 12 20 00 A1 C8 AF 155*1024");

    const outcome got = LCDCOSIM("check", "spi.vcd");

    assert_guessed(got, 1, "--module ssd1306-128x64");
    assert_errors(got, "display.no_pump");
}

Test(module_guess, several_that_fit_are_listed_as_commands)
{
    const outcome got = LCDCOSIM("run", "writer.v", "--clock", "10MHz", "--sim", "icarus");

    assert_refused(got, "run --verbose writer.v --clock 10MHz --sim icarus --module hd44780-16x2",
                   "--module hd44780-20x4");
    cr_assert_null(strstr(got.console, "g1213"), "%s", got.console);
}

Test(module_guess, traffic_that_no_chip_knows_is_not_guessed_at)
{
    put_spi(FOUR_WIRES, "FD 112 FD 1B1 B3 1F1 CA 17F 5C 155*64");

    const outcome got = LCDCOSIM("check", "spi.vcd");
    const char *command = strstr(got.console, "--module "), *rest = strstr(got.console, "or with");

    assert_refused(got, "no start-up that is known", "the ports fit");
    /* A module with a command of its own is not listed again for its other bus. */
    for (; command; command = strstr(command, "--module ")) {
        command += strlen("--module ");
        cr_assert_null(strstr(rest, format(" %.*s,", (int)strcspn(command, " \n"), command)), "%s",
                       got.console);
    }
    assert_refused(LCDCOSIM("check", "-"), "a pipe cannot be read twice");
}

Test(module_guess, the_wrong_module_glass_or_bus_hints_at_the_right_one)
{
    put_spi(FOUR_WIRES, OLED_32);
    assert_says(LCDCOSIM("check", "spi.vcd", "--module", "st7735-128x160"),
                "another module: try --module ssd1306-128x32");
    assert_says(LCDCOSIM("check", "spi.vcd", "--module", "ssd1306-128x64"),
                "--module ssd1306-128x32");
    assert_says(LCDCOSIM("check", "spi.vcd", "--module", "ssd1306-128x32", "--bus", "serial3"),
                "another bus: try --module ssd1306-128x32 --bus serial");
    assert_refused(LCDCOSIM("check", "spi.vcd", ON_16X2), "try --module ssd1306-128x32");
}

Test(module_guess, a_port_for_a_whole_pmod_connector_is_wired_in_its_order)
{
    put_spi(ON_PMOD, "AE 8D 14 20 00 A1 C8 DA 20 AF 155*512");

    const outcome got = LCDCOSIM("check", "spi.vcd");

    assert_guessed(got, 0, "--module pmod-oled");
    assert_says(got, "sclk=tb.JB[3]");
    assert_says(got, "vdd=tb.JB[7]");
}

Test(module_guess, a_design_that_no_simulator_reads_gets_the_complaint_of_the_one_asked_for)
{
    put_file("top.v", "module top(output reg sclk); initial forever #5 sclk = !sclk;\n"
                      "stray reg r; endmodule\n");

    const outcome got = LCDCOSIM("run", "top.v", "--sim", "icarus");

    assert_refused(got, "top.v:2");
    cr_assert_null(strstr(got.console, "use --sim icarus"), "%s", got.console);
}

/* The wait has more edges than the opening has room for, and then the data never ends. */
Test(module_guess, a_clock_that_runs_through_the_first_wait_does_not_hide_the_start_up)
{
    put_file("top.v", "module top(input clk, output sclk, output reg mosi, dc, cs = 1);\n"
                      "integer n = -100000; wire [39:0] start = 40'h21C013200C;\n"
                      "assign sclk = !clk; always @(posedge clk) begin n <= n + 1;\n"
                      "cs <= n < 0; dc <= n >= 40;\n"
                      "mosi <= n >= 40 ? n[0] : n >= 0 && start[39 - n]; end endmodule\n");
    assert_guessed(LCDCOSIM("run", "top.v", "--clock", "1MHz"), 0, "--module pcd8544-84x48");
}
