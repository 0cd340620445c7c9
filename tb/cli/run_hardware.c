/* In a vendor's project, Verilog means what its synthesiser makes of it, and runs on Verilator. */
#include <string.h>

#include "cli/quick_writer.h"
#include "cli/tool_abilities.h"

CLI_SUITE(run_hardware);

/* The writer is let go only if `ok` holds when `n`, which counts clocks, is 50. */
#define CHECKED(body)                                                                        \
    "module top(input clk, " WRITER_PORTS ");\nreg [7:0] n = 0; reg go = 0; wire ok;\n"      \
    "always @(posedge clk) begin n <= n + (n < 100); if (n == 50 && ok) go <= 1; end\n" body \
    "\nwriter w(.clk(clk), .rst_n(go), " WRITER_PINS ");\nendmodule\n"

#define HELD                                                        \
    "module held(input c, e, input [7:0] d, output reg [7:0] q);\n" \
    "always @(posedge c) if (e) q <= d; else q <= 'bz; endmodule\n"

static void put_project(const char *top, const char *parts)
{
    put_quick_writer();
    put_file("top.v", top);
    put_file("parts.sv", parts);
    put_file("top.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY top\n"
                        "set_global_assignment -name SYSTEMVERILOG_FILE parts.sv\n"
                        "set_global_assignment -name VERILOG_FILE top.v\n");
}

static outcome run_checked(const char *engine)
{
    const outcome got =
        LCDCOSIM("run", "top.qsf", QUICK_WRITER_FILE, "--sim", engine, "--time", "200ms");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
    return got;
}

/* Each register is one clock behind the last. `odd` counts the odd values of n from 5 to 49, and
 * `part` keeps the half that <= writes and the half that = does. */
Test(run_hardware, a_register_written_with_equals_is_read_before_the_edge)
{
    put_project(
        CHECKED("wire [7:0] a, b, c; stage x(clk, b, c), y(clk, n, a), z(clk, a, b);\n"
                "reg [7:0] p, q, odd, part; wire [7:0] after_p = p + 1;\n"
                "always @(posedge clk) begin p = n; q <= after_p; end\n"
                "always @(posedge clk) begin if (n < 5) odd <= 0; if (n[0]) odd++; end\n"
                "always @(posedge clk) begin if (n[0]) part[3:0] <= 1; part = 8'h77; end\n"
                "wire [1:0] both; reg [1:0] bits = 0; assign both = bits;\n"
                "always @(posedge clk) bits[0] = n[2]; always @(posedge clk) bits[1] = n[2];\n"
                "assign ok = c == 47 && q == 49 && odd == 23 && part == 8'h71 && ^both == 0;"),
        "module stage(input c, input [7:0] d, output reg [7:0] q);\n"
        "always @(posedge c) q = d; endmodule\n");
    assert_says(run_checked("verilator"), "parts.sv:2: repaired: q is written with = at a clock's");
    run_checked("icarus");
}

/* Each k counts the clocks from its first value, but for the automatic one. */
Test(run_hardware, a_variable_in_a_block_gets_its_first_value_once)
{
    put_project(
        CHECKED("reg [7:0] a, b, c, d, e, f; wire [1:0] each; wire slow = n[0], rst = n > 200;\n"
                "always @(posedge clk) begin : up reg [7:0] k = 5, j; k = k + 1; a = k; end\n"
                "always @(posedge clk) begin integer k = 5; k <= k + 1; b <= k; end\n"
                "always @(posedge clk) if (n > 9) begin static int k = 1; k++; c <= k; end\n"
                "always @(posedge clk) begin automatic int k = 5; k++; d <= k; end\n"
                "always @(posedge slow or posedge rst)\n"
                "    if (rst) e <= 0; else begin reg [7:0] k = 2; k = k + 1; e <= k; end\n"
                "always @(posedge slow or posedge rst) if (rst) f <= 0; else f <= 1;\n"
                "genvar g; for (g = 0; g < 2; g = g + 1) begin : copy reg r; assign each[g] = r;\n"
                "    always @(posedge clk) begin reg k = g; k = !k; r <= k; end end\n"
                "assign ok = a == 55 && b == 54 && c == 41 && d == 6 && e == 27 && each == 2;"),
        "");
    assert_says(run_checked("verilator"), "top.v:5: repaired: k gets its first value once");
    run_checked("icarus");
}

Test(run_hardware, inner_tri_state_buses_select_their_one_driver)
{
    put_project(
        CHECKED("wire [7:0] first, second, third; reg [7:0] letter;\n"
                "assign first = n[1] ? n : 8'bz, first = n[1] ? 8'bz : 8'hFF;\n"
                "held a(clk, n[0], n, second), b(clk, !n[0], 8'hFF, second);\n"
                "chosen c(n[1:0], n, third), d(2'd0, 8'hFF, third);\n"
                "always @(posedge clk)\n"
                "    case (n) 48: letter = 4; 49: letter = 3; default: letter = 8'h zz; endcase\n"
                "assign ok = first + 1 == 51 && second == 49 && third == 50 && letter == 3;"),
        HELD "module chosen(input [1:0] s, input [7:0] d, output [7:0] q); reg [7:0] r;\n"
             "always @* case (s) 1: r = ~d; 2: r = d; default: r = {8{1'bz}}; endcase\n"
             "assign q = r; endmodule\n");

    const outcome got = run_checked("verilator");

    assert_says(got, "parts.sv:2: repaired: q holds a Z");
    assert_says(got, "top.v:9: repaired: a Z in letter can reach no pin");
}

Test(run_hardware, a_z_gets_to_the_pins_through_registers_and_wires)
{
    static const char *const engines[] = {"verilator", "icarus"};
    const char *poller = with_edit(file_text("poller.v"), "-800000", "-20000");

    poller = with_edit(poller, "module poller", "module top");
    put_project(with_edit(poller, "assign db = rw && RELEASES != 0 ? 8'bz : byte_out;",
                          "wire [7:0] far; pad p(clk, rw && RELEASES, byte_out, far);\n"
                          "assign db = far;"),
                "module pad(input c, reads, input [7:0] d, output [0:7] q);\n"
                "parameter OFF = 4'bz; reg [11:4] held; reg spare;\n"
                "wire [3:0] low = reads ? OFF : d[3:0];\n"
                "always @(posedge c) begin held[7:4] <= low;\n"
                "    if (reads) {spare, held[11:8]} <= 5'b1zzzz; else held[11:8] <= d[7:4]; end\n"
                "assign q = {held[11:8], held[7:4]}; endmodule\n");
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        const outcome got = LCDCOSIM("run", "top.qsf", ON_16X2, "--clock", "1MHz", "--time", "25ms",
                                     "--sim", engines[i]);

        assert_clean(got);
        assert_row(got, 0, "OK              ");
        cr_assert_not(strstr(got.console, "lost a Z"), "%s", got.console);
    }
    finding_of(LCDCOSIM("run", "top.qsf", ON_16X2, "--clock", "1MHz", "--time", "25ms", "--param",
                        "RELEASES=0"),
               "bus.contention", "error");
}

Test(run_hardware, nothing_is_equal_to_x_or_z)
{
    put_project(
        CHECKED("reg a = 0, b = 0; always @(posedge clk) if (a == 1'bx) a = 0; else a <= 1;\n"
                "always @(posedge clk) b <= !(b == 1'bz || 2'bz0 == b);\n"
                "assign ok = a && b && n == 8'h0x32;"),
        "");
    assert_says(run_checked("verilator"),
                "top.v:4: repaired: in hardware, nothing is equal to 1'bx");
}

/* `late` last changes when n is 4, so a simulator would leave each of these at 4 or less. */
Test(run_hardware, a_block_without_an_edge_follows_all_that_it_reads)
{
    put_project(CHECKED("wire late = n > 3; reg [7:0] a, b, c, d, e, f, g, between;\n"
                        "always @(late) a = late ? n : 0;\n"
                        "always @(n) begin between <= n; b <= between; end\n"
                        "always @(late) begin c = n; if (n == 200) $display(n); end\n"
                        "task copy; d = n; endtask always @(late) copy;\n"
                        "always @late e = n; always @(late) #1 f = n;\n"
                        "assign undeclared = n[1]; always @(late) g = undeclared;\n"
                        "assign ok = {a, b, c, d, e, f} == {6{8'd50}} && g == 1;"),
                "");
    assert_says(run_checked("verilator"), "top.v:6: repaired: this block also follows between");
}

Test(run_hardware, a_block_follows_what_its_task_reads_and_runs_even_if_it_reads_nothing)
{
    put_project(CHECKED("wire late = n > 3; reg [7:0] a, b, c; reg [3:0] d; integer i;\n"
                        "task copy; a = n; endtask always @(late) copy;\n"
                        "task add(input [7:0] k); b = n + k; endtask always @* add(1);\n"
                        "always @* c = 7; always @(*) for (i = 0; i < 4; i = i + 1) d[i] = 1;\n"
                        "assign ok = a == 50 && b == 51 && c == 7 && d == 15;"),
                "");
    run_checked("verilator");
    run_checked("icarus");
}

Test(run_hardware, long_ripples_and_loose_enumerations_run_on_verilator)
{
    put_project(CHECKED("wire [300:0] carry; assign carry = {carry[299:0] & {300{n[4]}}, n[1]};\n"
                        "wire third; steps s(clk, n, third); assign ok = carry[300] && third;"),
                "module steps(input c, input [7:0] n, output third); enum {A, B, C} at;\n"
                "always_ff @(posedge c) if (n == 1) at <= 1; else if (n == 2) at <= at.next();\n"
                "assign third = at == C; endmodule\n");
    run_checked("verilator");
}

/* Only `wild` has no value before its count. */
Test(run_hardware, a_count_with_no_clock_runs_wild_and_the_rest_goes_on)
{
    put_project(
        CHECKED("reg [7:0] wild, tame, ones; integer i;\n"
                "always @* if (n != 3) wild = 0; else wild = wild + 1;\n"
                "always @* begin tame = n; if (n[1]) tame = tame + 1; end\n"
                "always @* begin ones = 0; for (i = 0; i < 8; i++) if (n[i]) ones = ones + 1; end\n"
                "assign ok = wild == 0 && tame == 51 && ones == 3;"),
        "");
    assert_says(run_checked("verilator"), "top.v:5: repaired: wild counts itself with no clock");
}

Test(run_hardware, slips_in_lists_of_ports_are_repaired)
{
    put_project(with_edit(CHECKED("wire a, b, c, d, e; twice t(n[1], a, b);\n"
                                  "sized #(.K(1),) s(.q(c), , .d(1'b1)); sized u(1'b1, d, , );\n"
                                  "and rand(e, c, !d); assign ok = a && b && e && ONE == 1;"),
                          "module top", "`include \"parts.sv\"\nmodule top"),
                "`ifndef PARTS\n`define PARTS\nlocalparam ONE = 1;\n`endif\n");
    put_file("twice.v",
             "module twice(d, q, q, r); input d; output q, r; assign q = d; endmodule\n");
    put_file("sized.v", "module sized #(parameter K = 0) (input d = 0, output q);\n"
                        "assign q = K & d; endmodule\n");

    const outcome got = run_checked("verilator");

    assert_says(got, "twice.v:1: repaired: q is in the list of ports twice");
    assert_says_unless_taken(got, "sized.v:1: repaired: the first value of the input d is left out",
                             "module m(input d = 0); endmodule\n");

    const outcome interpreted = run_checked("icarus");

    if (!simulator_takes("icarus",
                         "module m(input a, b); endmodule module t; m u(1'b0); endmodule\n"))
        assert_says(interpreted, "twice is given 3 of its 4 ports");
}

Test(run_hardware, what_only_a_simulator_would_do_is_left_out)
{
    put_project(
        CHECKED(
            "// synthesis translate_off\n"
            "initial begin #5; wait (n == 3); $fatal; end\n"
            "// synthesis translate_on\n"
            "always @(posedge clk) if (n == 4) $finish; else if (n == 5) $unheard_of(n);\n"
            "reg [7:0] memory[0:2047]; reg [3:0] bits = 0; integer i;\n"
            "always @(posedge clk) for (i = 0; i < 2048 && n == 1; i = i + 1) memory[i] <= n + 6;\n"
            "always @(posedge clk) bits[4] <= 1;\n"
            "assign ok = memory[n] == 7 && bits == 0 && 4 'b 1_0010 == 2;"),
        "");

    const outcome got = run_checked("verilator");

    assert_says(got, "top.v:4: repaired: the code under translate_off is left out");
    assert_says(got, "top.v:7: repaired: $finish is left out");
    assert_says_unless_taken(
        got, "top.v:9: repaired: this loop is too long to unroll",
        "module m(input c, a, output q); reg w[0:2047]; assign q = w[7];\n"
        "always @(posedge c) for (int i = 0; i < 2048; i++) w[i] <= a; endmodule\n");
    assert_says(got, "top.v:10: repaired: bits has no bit 4");
}

static void put_mif(void)
{
    put_file("words.mif", "WIDTH=8;\nDEPTH=4;\nADDRESS_RADIX=UNS;\nDATA_RADIX=UNS;\n"
                          "CONTENT BEGIN\n0:5; 1:6; 2:7; 3:8;\nEND;\n");
}

Test(run_hardware, arrays_and_constants_are_taken_as_a_synthesiser_does)
{
    put_mif();
    put_project(
        CHECKED("parameter N = 4, HZ = 5e1; reg [7:0] a[0:N-1]; wire [7:0] b[0:1]; integer i;\n"
                "initial begin for (i = 0; i <= N; i = i + 1) a[i] = i + 1; a[4'h8] = 9; end\n"
                "assign b[0] = 1; assign b[2] = 2; reg [$clog2(HZ)-1:0] ones = ~0;\n"
                "(* syn_ram_init_file = \"words.mif\" *) (* romstyle = \"M9K\" *) reg [7:0] c[0:3];"
                "parameter F = \"words.mif\"; (* ram_init_file = F *) reg [7:0] f[0:3];\n"
                "reg [7:0] d[0:3] /* synthesis ram_init_file = \" words.mif\" */;\n"
                "reg [7:0] e[0:31][0:31]; integer k; always @(posedge clk) if (n == 1)\n"
                "    for (i = 0; i < 32; i = i + 1) for (k = 0; k < 32; k = k + 1) e[i][k] <= 3;\n"
                "assign ok = a[0] == 1 && b[0] == 1 && ones == 63 && c[2] == 7 && d[1] == 6 &&\n"
                "    e[1][n[4:0]] == 3 && (n==8'd50?\"\\q\":0) == \"q\";"),
        "");

    const outcome got = run_checked("verilator");

    assert_says(got, "top.v:5: repaired: a has no word 4, so the loop's writes");
    assert_says(got, "top.v:7: c is filled from words.mif");
    assert_says(got, "top.v:7: f starts at 0: its ram_init_file is not a file's name in quotes");
    assert_says(got, "top.v:10: repaired: this loop is too long to unroll");
}

/* Verilator 5.006 has no `wor`. The PLL doubles the clock. */
Test(run_hardware, what_verilator_refuses_goes_through_yosys_before_icarus)
{
    put_mif();
    put_project(
        CHECKED(
            "wor any; assign any = n[1]; assign any = n[0]; buf (one, other, any);\n"
            "wire [4:0] fast; altpll #(.clk0_multiply_by(2), .inclk0_input_frequency(1000000))\n"
            "    p(.inclk({1'b0, clk}), .clk(fast));\n"
            "reg [7:0] count = 0, last, step; always @(posedge fast[0]) count <= count + 1;\n"
            "always @(posedge clk) begin last <= count; step <= count - last; end\n"
            "wire [7:0] word, bus; altsyncram #(.operation_mode(\"ROM\"), .width_a(8),\n"
            "    .widthad_a(2), .init_file(\"words.mif\")) r(.clock0(clk), .address_a(n[1:0]), "
            ".q_a(word));\n"
            "assign bus = 8'hzz; held a(clk, n[0], n, bus), b(clk, !n[0], 8'hFF, bus);\n"
            "assign ok = one && other && step == 2 && word == 6 && bus == 49;"),
        HELD);

    const outcome got = LCDCOSIM("run", "top.qsf", QUICK_WRITER_FILE, "--time", "25ms");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
    assert_says_unless_taken(
        got, "Verilator does not take this design, so it ran as Yosys reads it",
        "module m(input a, b, output q); wor w = a; assign w = b, q = w; endmodule\n");
    put_project(CHECKED("held h(.c(clk), .misspelt(ok));"), HELD);
    assert_refused(LCDCOSIM("run", "top.qsf", QUICK_WRITER_FILE), "misspelt");
}
