/* lcdcosim prove, on our own RTL and on designs that must not be called proved. */
#include <string.h>

#include "cli/time_outs.h"

CLI_SUITE(prove);

#define PROVE(...) LCDCOSIM("prove", "--sim", "icarus", __VA_ARGS__)
#define SHORT_WAITS_WRITER WRITER, "--param", "POWER_ON=2", "--param", "WAIT=14", "--time", "1ms"
#define HASTY "hasty.v", ON_16X2, "--clock", "10MHz", "--time", "1ms"

/* E is high for 500 ns, but for only 100 ns if `key` has one value. */
static const char hasty[] =
    "module hasty (input clk, input go, input [15:0] key, " WRITER_PORTS ");\n"
    "    reg [3:0] count = 0;\n"
    "    reg e = 0;\n"
    "    assign lcd_rs = 1, lcd_data = 8'h41, lcd_en = e;\n"
    "    always @(posedge clk) begin\n"
    "        if (go || count != 0) count <= count + 1;\n"
    "        e <= count == 1 || e && count != 6 && key != 16'hBEEF;\n"
    "    end\n"
    "endmodule\n";

/* The benches of tb/formal are dealt out to several tests, which can then run side by side. */
static void assert_benches_proved(size_t first, size_t end)
{
    const strings names = names_in(in_project("tb/formal"));
    strings benches = {0};

    EACH (name, names)
        if (ends_with(*name, ".yaml"))
            PUSH(benches, in_project(path_in("tb/formal", *name)));
    cr_assert_eq(benches.count, 10);
    for (size_t i = first; i < end; i++) {
        const outcome got = PROVE(benches.at[i]);

        cr_assert_eq(got.status, 0, "%s", got.console);
        assert_says(got, "PROVED");
    }
}

Test(prove, our_engines_and_masters_keep_every_limit_in_benches_1_to_4)
{
    assert_benches_proved(0, 4);
}

Test(prove, our_engines_and_masters_keep_every_limit_in_benches_5_to_7)
{
    assert_benches_proved(4, 7);
}

Test(prove, our_engines_and_masters_keep_every_limit_in_benches_8_to_10)
{
    assert_benches_proved(7, 10);
}

Test(prove, a_pulse_at_the_limit_is_proved_and_one_picosecond_more_fails)
{
    assert_answer(PROVE(SHORT_WAITS_WRITER, "--limit", "PWEH=500ns"), 0, "PWEH", "proved");

    const outcome got = PROVE(SHORT_WAITS_WRITER, "--limit", "PWEH=500.001ns");

    assert_answer(got, 1, "PWEH", "failed");
    assert_errors(got, "timing.PWEH");
}

Test(prove, a_select_that_rests_too_briefly_fails)
{
    const outcome got = PROVE(in_project("tb/formal/free_serial.yaml"), "--module",
                              "st7789-240x240", "--limit", "tCHW=80.001ns", "--strict");

    assert_answer(got, 1, "tCHW", "failed");
}

Test(prove, a_fault_that_needs_one_input_value_is_found_and_replayed)
{
    put_file("hasty.v", hasty);

    const outcome got = PROVE(HASTY);

    assert_answer(got, 1, "PWEH", "failed");
    assert_errors(got, "timing.PWEH");
    cr_assert(is_file("lcdcosim-out/pins.vcd"));
    assert_answer(PROVE(HASTY, "--set", "key=0"), 0, "PWEH", "proved");
    assert_answer(PROVE(HASTY, "--waive", "timing.PWEH"), 0, "PWEH", "waived");
}

Test(prove, a_design_that_never_strobes_is_not_proved)
{
    put_file("hasty.v", hasty);

    const outcome got = PROVE(HASTY, "--set", "go=0");

    assert_answer(got, 2, "PWEH", "undecided");
    assert_says(got, "can never strobe");
    cr_assert(strstr(file_text("lcdcosim-out/junit.xml"), "<error"));
}

static bool has_answers(outcome got)
{
    return json_object_get(got.report, "proof");
}

/* The solver gets its share of the time-out in seconds of CPU time: one for each limit. */
Test(prove, a_fault_beyond_the_solvers_reach_is_undecided)
{
    put_file("hasty.v", with_edit(with_edit(hasty, "key != 16'hBEEF;", "~&age; age <= age + 1;"),
                                  "reg e = 0;", "reg e = 0; reg [39:0] age = 0;"));
    assert_answer(run_to_time_out(ARGUMENTS("prove", "--sim", "icarus", HASTY), 17, has_answers), 2,
                  "PWEH", "undecided");
}

Test(prove, what_the_proof_cannot_model_is_refused)
{
    static const char *const faults[][3] = {
        {"posedge clk", "negedge clk", "falling edge"},
        {"lcd_en = e", "lcd_en = e & clk", "used as a level"},
        {"lcd_en = e", "lcd_en = e & go", "follows an input"},
        {"always @(posedge clk)", "wire gated = clk & go; always @(posedge gated)", "gated clock"},
    };

    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        put_file("hasty.v", with_edit(hasty, faults[i][0], faults[i][1]));
        assert_refused(PROVE(HASTY), faults[i][2]);
    }
    assert_refused(LCDCOSIM("prove", "writer.vhd", ON_16X2, "--clock", "10MHz", "--sim", "ghdl"),
                   "GHDL");
}

/* Each spelling gives the simulator a pulse of 500 ns, and the hardware one of 100 ns. */
Test(prove, a_proof_is_of_what_is_synthesised)
{
    static const char *const spellings[] = {
        "`ifdef SYNTHESIS\n localparam LAST = 2;\n`else\n localparam LAST = 6;\n`endif\n",
        "`ifdef __ICARUS__\n localparam LAST = 6;\n`else\n localparam LAST = 2;\n`endif\n",
        "localparam LAST = 2\n// pragma translate_off\n + 4\n// pragma translate_on\n;\n",
        ("/* synthesis translate_off */\n`define SIM\n/* synthesis translate_on */\n"
         "`ifdef SIM\n localparam LAST = 6;\n`else\n localparam LAST = 2;\n`endif\n"),
        ("localparam LAST = 6\n// synthesis read_comments_as_HDL on\n// - 4\n"
         "// synthesis read_comments_as_HDL off\n;\n"),
    };

    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        put_file("hasty.v", with_edit(with_edit(hasty, "count != 6", "count != LAST"),
                                      "reg e = 0;\n", format("reg e = 0;\n%s", spellings[i])));
        assert_answer(PROVE(HASTY, "--set", "key=0"), 1, "PWEH", "failed");
    }
}

/* With its path delay, E would rise 400 ns late, and so be high for only 100 ns. */
Test(prove, a_path_delay_and_a_check_for_z_are_no_part_of_the_hardware)
{
    put_file("hasty.v", format("%smodule pad(input a, output y); assign y = a;\n"
                               "specify (a => y) = (400, 0); endspecify endmodule\n",
                               with_edit(hasty, ", lcd_en = e;",
                                         "; pad p(e, lcd_en); wire open = go === 1'bz;")));

    const outcome got = PROVE(HASTY, "--set", "key=0");

    assert_answer(got, 0, "PWEH", "proved");
    assert_says(got, "each path delay in pad is left out");
}

Test(prove, vhdl_is_proved_without_what_it_hides_from_synthesis)
{
    put_file(
        "top.vhd",
        "library ieee; use ieee.std_logic_1164.all;\n"
        "entity top is port (clk : in std_logic; lcd_rs, lcd_en : out std_logic := '0';\n"
        "    lcd_data : out std_logic_vector(7 downto 0)); end;\n"
        "architecture rtl of top is\n"
        "    constant LAST : integer := 2\n"
        "    -- synthesis translate_off\n    + 4\n    -- synthesis translate_on\n    ;\n"
        "    signal count : integer range 0 to 15 := 0;\n"
        "begin\n    lcd_rs <= '1'; lcd_data <= x\"41\";\n"
        "    process (clk) begin if rising_edge(clk) then\n"
        "        count <= (count + 1) mod 16;\n"
        "        if count = 1 then lcd_en <= '1'; elsif count = LAST then lcd_en <= '0'; end if;\n"
        "    end if; end process;\nend;\n");
    assert_answer(LCDCOSIM("prove", "top.vhd", ON_16X2, "--clock", "10MHz", "--time", "1ms"), 1,
                  "PWEH", "failed");
}

Test(prove, lost_writes_that_a_proof_came_upon_are_named)
{
    const outcome got = PROVE(WRITER, "--param", "WAIT=14", "--time", "20ms");

    assert_answer(got, 0, "PWEH", "proved");
    assert_says(got, "seen, not judged: busy.write");
    assert_says(got, "PROVED  seen but not judged: ");
    cr_assert(!strstr(got.console, "waived"), "%s", got.console);
}

/* E is a bit of the ROM, so the answer depends on the contents. */
Test(prove, a_vendors_rom_is_proved_with_its_contents)
{
    put_file("top.v",
             "module top(input clk, output reg lcd_en = 0, output lcd_rs, output [7:0] lcd_data);\n"
             " reg [3:0] step = 0; wire high; assign {lcd_rs, lcd_data} = 9'h038;\n"
             " altsyncram #(.operation_mode(\"ROM\"), .width_a(1), .widthad_a(4),\n"
             "  .init_file(\"e.mif\")) rom(.clock0(clk), .address_a(step), .q_a(high));\n"
             " always @(posedge clk) {step, lcd_en} <= {step + 4'd1, high};\nendmodule\n");
    for (int last = 6; last <= 7; last++) {
        put_file("e.mif", format("WIDTH=1; DEPTH=16; ADDRESS_RADIX=UNS; DATA_RADIX=BIN;\n"
                                 "CONTENT BEGIN [0..15]: 0; [5..%d]: 1; END;\n",
                                 last));

        const outcome got = PROVE("top.v", ON_16X2, "--clock", "10MHz", "--time", "1ms");

        cr_assert_eq(got.status, last == 6, "%s", got.console);
    }
}
