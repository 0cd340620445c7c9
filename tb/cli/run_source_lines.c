/* From a finding to the lines of Verilog that made its edges. */
#include <string.h>

#include "cli/marked_lines.h"

#define AT_1_MHZ ON_16X2, "--clock", "1MHz", "--powered-for", "1s", "--time", "2ms"
#define PINS "lcd_e, lcd_rs, output [7:0] lcd_db"

CLI_SUITE(run_source_lines);

static outcome run_on(const char *engine)
{
    return LCDCOSIM("run", "top.v", AT_1_MHZ, "--top", "top", "--sim", engine);
}

Test(run_source_lines, the_statements_that_ran_and_won_are_named)
{
    put_file("parts/pulse.vh", "\n`define RAISE(pin) pin <= 1\n"
                               "task pulse(input level);\n"
                               "  if (level) `RAISE(lcd_e); // timing.tAS busy.write\n"
                               "  else lcd_e <= 0; // busy.write\n"
                               "endtask\n");
    put_file("top.v", "module top(input clk, output reg lcd_e, lcd_rs, output reg [7:0] lcd_db);\n"
                      "  reg [7:0] t = 0;\n"
                      "  reg [1:0] pair, next_pair;\n"
                      "  reg scratch, held;\n"
                      "  `include \"parts/pulse.vh\"\n"
                      "  task give(output value); value = 1; endtask\n"
                      "  function inverse(input x); inverse = !x; endfunction\n"
                      "  initial lcd_db[7] = 0; // busy.write\n"
                      "  always @* begin\n"
                      "    next_pair = pair;\n"
                      "    if (t == 1) next_pair = 2;\n"
                      "    if (t == 3) next_pair = 1;\n"
                      "  end\n"
                      "  always @(posedge clk) begin\n"
                      "    if (t != 255) t <= t + 1;\n"
                      "    pair <= next_pair;\n"
                      "    lcd_db[6:4] <= 0;\n"
                      "    lcd_db[3:0] <= 0; // busy.write\n"
                      "    lcd_db[6 -: 3] <= 4; // busy.write\n"
                      "    if (t > 100) lcd_db[5] <= 1;\n"
                      "    if (t > 8) lcd_db[0] <= inverse(0); // busy.write\n"
                      "    lcd_rs <= lcd_rs;\n"
                      "    case (t)\n"
                      "      2: lcd_rs <= 0;\n"
                      "      4: pulse(1);\n"
                      "      5: pulse(0); // busy.write\n"
                      "      10: begin\n"
                      "        scratch = 0;\n"
                      "        scratch = 1; // timing.tAS busy.write\n"
                      "        lcd_rs <= scratch; // timing.tAS busy.write\n"
                      "        scratch = 0;\n"
                      "        pulse(1); // timing.tAS busy.write\n"
                      "      end\n"
                      "      11: pulse(0); // busy.write\n"
                      "    endcase\n"
                      "  end\n"
                      "endmodule\n");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_on(VERILOG_ENGINES[i]);

        assert_lines(got, "timing.tAS", "error", "top.v parts/pulse.vh");
        assert_lines(got, "busy.write", "error", "top.v parts/pulse.vh");
    }
}

Test(run_source_lines, wires_ports_and_pads_are_followed_to_the_register)
{
    put_file("top.v", "module bit_source #(parameter WAY = 0) (input clk, output q);\n"
                      "  generate if (WAY == 0) begin : first\n"
                      "    reg r = 0;\n"
                      "    always @(posedge clk) r <= 0; // busy.write\n"
                      "    assign q = r;\n"
                      "  end else if (WAY == 1) begin : second\n"
                      "    reg r = 0;\n"
                      "    always @(posedge clk) r <= 0;\n"
                      "    assign q = r;\n"
                      "  end else\n"
                      "    assign q = 1'b1; // busy.write\n"
                      "  endgenerate\n"
                      "endmodule\n"
                      "module through(a, y); input a; output y; not (y, a); endmodule\n"
                      "module strober(input clk, input [7:0] t, output [0:2] lines);\n"
                      "  reg low_e = 1, other = 0, rs = 0, next_rs;\n"
                      "  always @* begin\n"
                      "    next_rs = rs;\n"
                      "    if (t == 1) next_rs = 0;\n"
                      "    if (t == 10) next_rs = 1; // timing.tAS busy.write\n"
                      "  end\n"
                      "  always @(posedge clk) rs <= next_rs; // timing.tAS busy.write\n"
                      "  always @(posedge clk) other <= !other;\n"
                      "  always @(posedge clk)\n"
                      "    if (t == 4) low_e <= 0;\n"
                      "    else if (t == 10) low_e <= 0; // timing.tAS busy.write\n"
                      "    else low_e <= 1; // busy.write\n"
                      "  assign lines = {~low_e, other, rs};\n"
                      "endmodule\n"
                      "module top(input clk, output " PINS ");\n"
                      "  reg [7:0] t = 0;\n"
                      "  reg steady = 0, unchosen = 0, chosen = 0, gate = 1;\n"
                      "  reg [3:0] bits = 0;\n"
                      "  reg [1:0] tail = 0; // busy.write\n"
                      "  wire [0:2] lines;\n"
                      "  wire [7:0] db;\n"
                      "  wire spare, rs, unused, inverse;\n"
                      "  always @(posedge clk) begin\n"
                      "    if (t != 255) t <= t + 1;\n"
                      "    gate <= 1;\n"
                      "    unchosen <= t[0];\n"
                      "    chosen <= 0; // busy.write\n"
                      "    bits[1] <= 1; // busy.write\n"
                      "    bits[2] <= 1;\n"
                      "  end\n"
                      "  strober strober(.lines(lines), .*);\n"
                      "  assign {spare, rs} = lines[1:2];\n"
                      "  assign lcd_e = lines[0] & gate; // timing.tAS busy.write\n"
                      "  through one(rs, inverse), two(.a(inverse), .y(lcd_rs));\n"
                      "  bit_source #(0) zero(clk, db[7]);\n"
                      "  bit_source #(1) idle(clk, unused);\n"
                      "  bit_source #(2) high(clk, db[6]);\n"
                      "  assign db[5] = steady ? unchosen : chosen; // busy.write\n"
                      "  assign db[4:3] = {2{bits[1]}};\n"
                      "  assign lcd_db[2] = gate ? chosen : 1'bz;\n"
                      "  assign lcd_db[2] = gate ? 1'bz : unchosen;\n"
                      "  through pair[1:0](.a(tail), .y(db[1:0]));\n"
                      "  genvar i;\n"
                      "  generate for (i = 0; i < 8; i = i + 1)\n"
                      "    if (i != 2) OBUF pad(.I(db[i]), .O(lcd_db[i]));\n"
                      "  endgenerate\n"
                      "endmodule\n");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        const outcome got = run_on(VERILOG_ENGINES[i]);

        assert_lines(got, "timing.tAS", "error", "top.v");
        assert_lines(got, "busy.write", "error", "top.v");
    }
}

Test(run_source_lines, delays_and_timed_blocks_are_followed)
{
    put_file("top.v", "`timescale 1ns / 1ps\n"
                      "module top(input clk, output " PINS ");\n"
                      "  reg e = 0, rs = 0;\n"
                      "  reg [7:0] db;\n"
                      "  assign #3 lcd_e = e;\n"
                      "  assign lcd_rs = rs, lcd_db = db;\n"
                      "  initial begin\n"
                      "    db = 8'h38;\n"
                      "    #5000 fork\n"
                      "      e <= #100 1; // timing.PWEH\n"
                      "      e <= #200 0; // timing.PWEH\n"
                      "      #150 rs = 0;\n"
                      "    join\n"
                      "    forever begin\n"
                      "      #100000 db = 8'bx; // bus.unknown\n"
                      "      #1000 e = 1;\n"
                      "      #1000 e = 0;\n"
                      "    end\n"
                      "  end\n"
                      "endmodule\n");

    const outcome got = run_on("icarus");

    assert_lines(got, "timing.PWEH", "error", "top.v");
    assert_lines(got, "bus.unknown", "error", "top.v");
}

Test(run_source_lines, a_force_is_named_in_place_of_what_it_overrides)
{
    put_file("top.v", "module low(input clk, output reg q);\n"
                      "  always @(posedge clk) q <= 0;\n"
                      "endmodule\n"
                      "module meddler;\n"
                      "  initial #5000 force top.strobe.q = 1; // timing.tAS\n"
                      "  initial #6000 force top.strobe.q = 0; // busy.write\n"
                      "  initial #9000 begin release top.strobe.q;\n"
                      "    force top.strobe.q = 1; end // busy.write\n"
                      "  initial #10000 force top.strobe.q = 0; // busy.write\n"
                      "endmodule\n"
                      "module top(input clk, output " PINS ");\n"
                      "  wire [9:2] data;\n"
                      "  wire spare;\n"
                      "  reg rs = 0;\n"
                      "  low strobe(clk, lcd_e), other(clk, spare);\n"
                      "  meddler m();\n"
                      "  assign lcd_rs = rs, lcd_db = data;\n"
                      "  assign data[9:8] = 0;\n"
                      "  assign data[7:2] = 6'h38; // busy.write\n"
                      "  initial force data[9:8] = 2'b01; // busy.write\n"
                      "  initial #7000 force other.q = 1;\n"
                      "  initial #5000 assign rs = 1; // timing.tAS busy.write\n"
                      "endmodule\n");

    const outcome got = run_on("icarus");

    assert_lines(got, "timing.tAS", "error", "top.v");
    assert_lines(got, "busy.write", "error", "top.v");
}

Test(run_source_lines, a_release_that_makes_an_edge_is_named)
{
    put_file("top.v", "module top(input clk, output " PINS ");\n"
                      "  reg e = 0;\n"
                      "  assign lcd_e = e, lcd_db = 8'h38;\n"
                      "  assign lcd_rs = 1; // timing.tAS\n"
                      "  initial begin\n"
                      "    force lcd_rs = 0;\n"
                      "    #5000 release lcd_rs; // timing.tAS\n"
                      "    e = 1; // timing.tAS\n"
                      "    #1000 e = 0;\n"
                      "  end\n"
                      "endmodule\n");
    assert_lines(run_on("icarus"), "timing.tAS", "error", "top.v");
}

Test(run_source_lines, a_pin_that_never_moves_names_what_last_drove_it)
{
    put_file("top.v",
             "module top(input clk, output reg lcd_e, output lcd_rs, output [7:0] lcd_db);\n"
             "  reg [3:0] t = 0;\n"
             "  assign {lcd_rs, lcd_db} = t;\n"
             "  always @(posedge clk) begin\n"
             "    t <= t + 1;\n"
             "    if (t == 3) lcd_e <= 1;\n"
             "    lcd_e <= 0; // run.no_transfers\n"
             "  end\n"
             "endmodule\n");
    assert_lines(run_on("verilator"), "run.no_transfers", "error", "top.v");
}

Test(run_source_lines, members_of_structs_and_interfaces_are_followed)
{
    put_file("top.sv",
             "typedef struct packed { logic rs, e; } control_t;\n"
             "typedef logic [7:0] byte_t;\n"
             "interface lcd_bus; logic e, rs; modport master(output e, rs); endinterface\n"
             "module stepper(input clk, output control_t q);\n"
             "  control_t next;\n"
             "  int t = 0, runs = 0;\n"
             "  always_comb begin\n"
             "    next = q;\n"
             "    if (t == 5) next.e = 1; // timing.tAS\n"
             "    if (t == 5) next.rs = 1; // timing.tAS\n"
             "    if (t == 6) next.e = 0;\n"
             "  end\n"
             "  always_ff @(posedge clk) q <= next; // timing.tAS\n"
             "  always_ff @(posedge clk) begin t <= t + 1; runs++; end\n"
             "endmodule\n"
             "module master(input control_t control, lcd_bus.master bus);\n"
             "  assign bus.e = control.e, bus.rs = control.rs;\n"
             "endmodule\n"
             "module top(input clk, output " PINS ");\n"
             "  lcd_bus bus();\n"
             "  control_t control;\n"
             "  byte_t rom [2];\n"
             "  initial rom[0] = 8'h38;\n"
             "  stepper stepper(.clk, .q(control));\n"
             "  master master(.*);\n"
             "  assign {lcd_e, lcd_rs, lcd_db} = {bus.e, bus.rs, rom[0]};\n"
             "endmodule\n");
    assert_lines(LCDCOSIM("run", "top.sv", AT_1_MHZ, "--top", "top"), "timing.tAS", "error",
                 "top.sv");
}

/* For the name `bit`, the file is read as Verilog-2005. And its = are repaired in our copy. */
Test(run_source_lines, the_replay_leaves_the_designs_own_output_as_it_was)
{
    put_file("top.v",
             "module top(input clk, output reg lcd_e, lcd_rs, output [7:0] lcd_db);\n"
             "  integer t = 0, file;\n"
             "  reg bit;\n"
             "  assign lcd_db = 8'h38;\n"
             "  initial file = $fopen(\"count.txt\", \"w\");\n"
             "  always @(posedge clk) bit <= lcd_e;\n"
             "  always @(posedge clk) begin\n"
             "    t <= t + 1;\n"
             "    if (t == 5) lcd_rs = 1; // timing.tAS\n"
             "    if (t == 5) lcd_e = 1; // timing.tAS\n"
             "    if (t == 6) lcd_e = 0;\n"
             "    if (t == 1500) begin $fdisplay(file, \"late\"); $display(\"done\"); end\n"
             "  end\n"
             "endmodule\n");
    assert_lines(run_on("verilator"), "timing.tAS", "error", "top.v");
    cr_assert_str_eq(file_text("count.txt"), "late\n");
    cr_assert_str_eq(file_text("lcdcosim-out/design.log"), "done\n");
}
