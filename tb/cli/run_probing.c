/* Finding pins by what the outputs do. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(run_probing);

/* The multiplication hides the writer's port names, so that only behaviour can tell the pins. */
static void put_wrapped(const char *parameters, const char *ports, const char *body)
{
    put_file("top.v", format("module top(input clk, input rst_n, %s);\n"
                             "wire [9:0] w; writer #(%s) writer(clk, rst_n, w[9], w[8], w[7:0]);\n"
                             "reg one = 1; always @(posedge clk) one <= 1;\n"
                             "wire r, en; wire [7:0] d; assign {r, en, d} = w * one;\n"
                             "%s\nendmodule\n",
                             ports, parameters, body));
}

static outcome run_wrapped(const char *ports, const char *body)
{
    put_wrapped("", ports, body);
    return LCDCOSIM("run", "top.v", WRITER, "--time", "40ms");
}

static void assert_guessed(outcome got, const char *flags)
{
    assert_clean(got);
    assert_says(got, "from what the outputs do");
    assert_says(got, flags);
}

/* DB5 and DB4 are on connectors of their own, so only the text can tell them apart. */
#define JUMBLED_PORTS "output [4:0] A, output [4:0] B, output [1:0] C"
#define JUMBLED \
    "assign A = {d[2], d[5], en, d[7], d[0]}, B = {d[1], r, d[6], d[4], d[3]}, C = 2'b11;"

Test(run_probing, pins_on_a_connector_are_used_past_a_clock_output)
{
    const outcome got = run_wrapped("output [21:9] J", "assign J = {d, clk, 1'b0, en, 1'b0, r};");

    assert_guessed(got, "--pin 'e=J[11]' --pin 'rs=J[9]' --pin 'db=J[21:14]'");
    assert_row(got, 0, WRITER_ROW);
    cr_assert_not_null(strstr(file_text("lcdcosim-out/report.json"), "\"db=J[21:14]\""));
}

Test(run_probing, data_lines_in_any_order_are_worked_out_for_a_run_and_for_init)
{
    const outcome got = run_wrapped(JUMBLED_PORTS, JUMBLED);

    assert_guessed(got, "'db=A[1],B[2],A[3],B[1],B[0],A[4],B[4],A[0]'");
    assert_row(got, 0, WRITER_ROW);
    assert_says(LCDCOSIM("init", "top.v", WRITER, "--time", "40ms", "--out", "-"),
                "A[1],B[2],A[3],B[1],B[0],A[4],B[4],A[0]");
}

/* The writer does nothing in its first millisecond. */
Test(run_probing, the_search_keeps_within_a_short_time)
{
    put_wrapped("", "output [9:0] J", "assign J = {d, en, r};");
    assert_refused(LCDCOSIM("run", "top.v", WRITER, "--time", "1ms"), "watched for only 1 ms");
    assert_guessed(LCDCOSIM("run", "top.v", WRITER, "--time", "39ms"), "'db=J[9:2]'");
}

/* It sends one character to a display that is off, which tells the search nothing. */
Test(run_probing, beside_named_controls_the_only_output_of_8_bits_is_the_data)
{
    const char *design = "module top(input clk, output lcd_e, lcd_rs, output [7:0] pattern%s);\n"
                         "reg [7:0] t = 0; always @(posedge clk) if (t < 99) t <= t + 1;\n"
                         "assign lcd_e = t == 60, lcd_rs = t > 50, pattern = t > 50 ? 65 : 0;\n"
                         "endmodule\n";

    put_file("top.v", with_edit(design, "%s", ", output [7:0] leds"));
    assert_says(LCDCOSIM("run", "top.v", ON_16X2, "--clock", "1kHz", "--sim", "icarus"),
                "db=pattern, from its width");
    put_file("top.v", with_edit(design, "%s", ", output [7:0] other"));
    assert_refused(LCDCOSIM("run", "top.v", ON_16X2, "--clock", "1kHz", "--sim", "icarus"),
                   "--pin db=NAME");
}

/* With DB5 and DB4 exchanged, "a0a0a0a0a" reads "Q0Q0Q0Q0Q". */
Test(run_probing, text_that_reads_as_well_in_two_orders_is_asked_about)
{
    put_wrapped(".TEXT(\"a0a0a0a0a\")", JUMBLED_PORTS, JUMBLED);
    assert_refused(LCDCOSIM("run", "top.v", WRITER, "--time", "40ms"), "several wirings",
                   "B[2],A[3],B[1],B[0]", "B[2],B[1],A[3],B[0]");
}

/* 0x0A leaves the display off, and would be 0x0C with DB2 and DB1 exchanged. */
Test(run_probing, exchanging_lines_does_not_mend_a_wrong_command)
{
    put_wrapped(".DISPLAY(8'h0A)", "output [9:0] J", "assign J = {en, r, d};");
    assert_refused(LCDCOSIM("run", "top.v", WRITER, "--time", "40ms"), "--pin e=NAME");
}

Test(run_probing, a_named_bus_is_never_put_in_another_order)
{
    assert_refused(
        run_wrapped("output go, output lcd_rs, output [7:0] lcd_data",
                    "assign {go, lcd_rs, lcd_data} = {en, r, d[7:4], d[0], d[1], d[2], d[3]};"),
        "behaved like", "e=go");
}

#define WITH_WR "output lcd_e, output lcd_rs, output [7:0] lcd_data, output wr"
#define NAMED_PINS "assign {lcd_e, lcd_rs, lcd_data} = {en, r, d};"

Test(run_probing, a_wr_that_strobes_another_chip_is_not_rw)
{
    const outcome got = run_wrapped(WITH_WR, NAMED_PINS "assign wr = d != 1;");

    assert_clean(got);
    assert_says(got, "wr makes no sense as R/W");
    assert_row(got, 0, WRITER_ROW);
}

Test(run_probing, a_wr_that_is_high_for_every_write_or_all_data_is_still_a_fault)
{
    assert_errors(run_wrapped(WITH_WR, NAMED_PINS "assign wr = 1;"),
                  "bus.contention display.blank");
    assert_errors(run_wrapped(WITH_WR, NAMED_PINS "assign wr = r;"),
                  "bus.contention display.blank");
}

Test(run_probing, scattered_lines_are_not_proposed_against_a_named_pin)
{
    const outcome got = run_wrapped(JUMBLED_PORTS ", output lcd_e", JUMBLED "assign lcd_e = 0;");

    assert_refused(got, "say which it is");
    cr_assert_null(strstr(got.console, "in a short run"));
}

/* With `lamp` for DB5 the text would be all small letters, which reads better. */
Test(run_probing, a_whole_port_that_makes_sense_comes_before_scattered_bits)
{
    put_wrapped(".TEXT(\"go to mAx\")", "output lcd_e, lcd_rs, output [7:0] JA, output [2:0] lamp",
                "assign {lcd_e, lcd_rs, JA, lamp} = {en, r, d, 1'b1, d[5] | r, 1'b1};");
    assert_guessed(LCDCOSIM("run", "top.v", WRITER, "--time", "40ms"), "db=JA");
}

#define TWO_ENABLES "output lcd_e, output lcd_enable, output lcd_rs, output [7:0] lcd_data"

Test(run_probing, of_two_ports_that_fit_by_name_the_one_that_strobes_is_used)
{
    assert_guessed(run_wrapped(TWO_ENABLES,
                               "assign {lcd_e, lcd_enable, lcd_rs, lcd_data} = {1'b1, en, r, d};"),
                   "--pin e=lcd_enable");
}

Test(run_probing, two_strobes_with_one_result_need_no_question)
{
    assert_guessed(
        run_wrapped(TWO_ENABLES, "assign {lcd_e, lcd_enable, lcd_rs, lcd_data} = {en, en, r, d};"),
        "--pin e=lcd_e ");
}

Test(run_probing, a_sound_strobe_is_not_preferred_to_one_that_is_too_short)
{
    assert_refused(run_wrapped(TWO_ENABLES, "reg was = 0; always @(posedge clk) was <= en;\n"
                                            "assign {lcd_e, lcd_enable} = {en, en & !was};\n"
                                            "assign {lcd_rs, lcd_data} = {r, d};"),
                   "several wirings", "e=lcd_e ", "e=lcd_enable ");
}

Test(run_probing, a_timing_fault_on_guessed_pins_fails)
{
    put_wrapped(".SETUP(0)", "output [9:0] J", "assign J = {en, r, d};");
    assert_errors(LCDCOSIM("run", "top.v", WRITER, "--time", "40ms"), "timing.tAS");
}

Test(run_probing, a_counter_is_no_display)
{
    put_file("top.v", "module top(input clk, output reg [11:0] J = 0);\n"
                      "always @(posedge clk) J <= J + 1;\nendmodule\n");
    assert_refused(LCDCOSIM("run", "top.v", ON_16X2, "--clock", "400Hz"), "--pin e=NAME");
}

Test(run_probing, a_reversed_bus_and_an_inverted_enable_are_only_proposed)
{
    assert_refused(run_wrapped("output [9:0] J", "assign J = {!en, r, d[0], d[1], d[2], d[3], "
                                                 "d[4], d[5], d[6], d[7]};"),
                   "e=!J[9]", "rs=J[8]", "db=J[0],J[1],J[2],J[3],J[4],J[5],J[6],J[7]");
}

Test(run_probing, outputs_that_drive_no_display_get_no_proposal)
{
    const outcome got = run_wrapped("output [9:0] J", "assign J = {en, r, d ^ 8'h5A};");

    assert_refused(got, "--pin e=NAME");
    cr_assert_null(strstr(got.console, "short run"), "%s", got.console);
}

Test(run_probing, without_a_clock_the_refusal_is_the_plain_one)
{
    put_file("top.v", "module top(input a, output [9:0] J); assign J = {10{a}}; endmodule\n");
    assert_refused(LCDCOSIM("run", "top.v", ON_16X2), "--pin e=NAME");
}

Test(run_probing, a_four_bit_bus_is_found)
{
    put_file("top.v", "module top(input clk, output [7:1] J);\n"
                      "localparam [55:0] NIBBLES = 56'h3332_280C_01_4869;\n"
                      "reg [15:0] n = 0; always @(posedge clk) if (n < 14 * 64) n <= n + 1;\n"
                      "assign J = {n[5:0] == 9, 1'b0, n >= 640, NIBBLES[4 * (13 - n[9:6]) +: 4]};\n"
                      "endmodule\n");

    const outcome got = LCDCOSIM("run", "top.v", ON_16X2, "--clock", "10kHz");

    assert_says(got, "guessed pins: e=J[7] rs=J[5] db=J[4:1]");
    assert_row(got, 0, "Hi              ");
}

Test(run_probing, a_ks0108s_selects_are_found)
{
    put_file("top.v", "module top(input clk, output [12:0] J);\n"
                      "localparam [63:0] BYTES = 64'h3FC0B840_11224488;\n"
                      "reg [7:0] n = 0; always @(posedge clk) if (n < 128) n <= n + 1;\n"
                      "assign J = {1'b1, n[6], !n[6], n[2:0] == 3, n[5],\n"
                      "            BYTES[8 * (7 - n[5:3]) +: 8]};\n"
                      "endmodule\n");
    assert_refused(LCDCOSIM("run", "top.v", "--module", "ks0108-128x64", "--clock", "10kHz"),
                   "e=J[9]", "=J[8]", "db=J[7:0]", "cs1=J[10]", "cs2=J[11]");
}

Test(run_probing, the_lines_of_an_i2c_bus_are_found_on_bits_of_a_port)
{
    /* Verilator 5.006 loses the Z if another bit is driven plainly, and Icarus then takes over. */
    const bool loses_z =
        strstr(run_program(ARGUMENTS("verilator", "--version"), NULL).output, " 5.006");
    const char *const cases[][2] = {
        {"", "guessed engine: Verilator"},
        {"assign JA[1] = 0;", loses_z ? "may lose a Z on JA" : "guessed engine: "}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        put_file("top.v", format("module top(input clk, inout [4:1] JA);\n"
                                 "backpack b(clk, JA[3], JA[2]);\n%s\nendmodule\n",
                                 cases[i][0]));

        const outcome got =
            LCDCOSIM("run", "top.v", "backpack.v", ON_16X2, "--bus", "i2c", "--clock", "400kHz");

        assert_says(got, cases[i][1]);
        assert_says(got, "guessed pins: scl=JA[3] sda=JA[2]");
        cr_assert_eq(got.status, 0, "%s", got.console);
        assert_row(got, 0, "Hi              ");
    }
}

Test(run_probing, a_debug_port_called_e_does_not_hide_the_enable)
{
    const outcome got = run_wrapped("output e, output go, output lcd_rs, output [7:0] lcd_data",
                                    "assign {e, go, lcd_rs, lcd_data} = {1'b0, en, r, d};");

    assert_errors(got, "run.no_transfers");
    assert_says(got, "--pin e=go");
}

Test(run_probing, a_blank_screen_on_the_right_pins_gets_no_proposal)
{
    const outcome got = LCDCOSIM("run", WRITER, "--param", "DISPLAY=8");

    assert_errors(got, "display.blank");
    cr_assert_null(strstr(got.console, "short run"), "%s", got.console);
}

/* The writer's own port names tell the pins, though its traffic, which shows nothing, could not. */
Test(run_probing, the_names_behind_a_connector_give_the_pins_of_a_faulty_design)
{
    put_file("top.v", "module top(input clk, input rst_n, output [11:0] J, output [7:0] LEDR);\n"
                      "wire [7:0] v; writer #(.DISPLAY(8'h0A)) w(clk, rst_n, J[0], J[11], v);\n"
                      "assign {J[2], J[4], J[3], J[9:5]} = v, LEDR = v;\nendmodule\n");

    const outcome got = LCDCOSIM("run", "top.v", WRITER, "--time", "40ms");

    assert_errors(got, "display.blank");
    assert_says(got, "e=J[11] rs=J[0] db=J[2],J[4],J[3],J[9],J[8],J[7],J[6],J[5], from the names");
}

Test(run_probing, the_one_spare_output_named_after_the_display_is_the_missing_pin)
{
    put_wrapped(".DISPLAY(8'h0A)", "output lcd_e, lcd_r, lcd_on, done, output [7:0] lcd_db",
                "assign {lcd_e, lcd_r, lcd_on, done, lcd_db} = {en, r, 2'b10, d};");

    const outcome got = LCDCOSIM("run", "top.v", WRITER, "--time", "40ms");

    assert_errors(got, "display.blank");
    assert_says(got, "rs=lcd_r db=lcd_db, from their names, and by elimination");
    put_wrapped(".DISPLAY(8'h0A)", "output e, rs, output [7:0] lcd_code, count",
                "assign {e, rs, lcd_code, count} = {en, r, d, ~d};");
    assert_says(LCDCOSIM("run", "top.v", WRITER, "--time", "40ms"), "db=lcd_code, from their");
}

/* Every 64 clocks it writes a byte, and then reads the status. It does nothing until `go`. */
Test(run_probing, a_design_that_reads_and_waits_for_a_key_is_wired_and_started)
{
    put_file("top.v", "module top(input clk, input go, output [2:0] J, inout [7:0] K);\n"
                      "localparam [63:0] BYTES = {48'h3838380C0106, \"Hi\"};\n"
                      "reg [9:0] n = 0; always @(posedge clk) if (go && n < 511) n <= n + 1;\n"
                      "assign J = {n[4:0] == 9, n[5], n >= 384 && !n[5]};\n"
                      "assign K = n[5] ? 8'bz : BYTES[8 * (7 - n[8:6]) +: 8];\nendmodule\n");

    const outcome got = LCDCOSIM("run", "top.v", ON_16X2, "--clock", "10kHz");

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_says(got, "e=J[2] rw=J[1] rs=J[0] db=K, from what the outputs do");
    assert_says(got, "[--set go=1@50ms]");
    assert_row(got, 0, "Hi              ");
}

Test(run_probing, an_odd_enable_that_rests_high_is_found_beside_named_lines_and_an_odd_start_up)
{
    const outcome got = run_wrapped("output oe, lcd_rs, output [7:0] lcd_data",
                                    "assign {oe, lcd_rs} = {!en, r}; assign lcd_data = !r && d == "
                                    "8'h38 ? 8'h3C : !r && d == 8'h80 ? 8'h0C : d;");

    assert_says(got, "--pin e=oe ");
    assert_says(got, "hint: E idles high");
}

Test(run_probing, a_start_up_alone_shows_e_beside_named_lines_but_nonsense_does_not)
{
    const outcome got = run_wrapped("output go, lcd_rs, output [7:0] lcd_data",
                                    "assign {go, lcd_rs, lcd_data} = {en && !r, 1'b0, d};");

    assert_errors(got, "display.blank");
    assert_says(got, "e=go rs=lcd_rs db=lcd_data, from what the outputs do");
    assert_refused(run_wrapped("output go, lcd_rs, output [7:0] lcd_data",
                               "assign {go, lcd_rs, lcd_data} = {r, 1'b0, d};"),
                   "--pin e=");
}
