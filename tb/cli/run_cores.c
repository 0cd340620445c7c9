/* Vendors' memories and arithmetic, and cores of which there is no model. */
#include "cli/cli.h"

CLI_SUITE(run_cores);

#define RUN_BOARD(...) \
    LCDCOSIM("run", "board.v", "writer.v", ON_16X2, "--clock", "1MHz", __VA_ARGS__)

static void put_board(const char *body, const char *enable)
{
    put_file("board.v", format("module board(input clk, output led, " WRITER_PORTS ");\n%s\n"
                               "writer core(.clk(clk), .rst_n(%s), " WRITER_PINS ");\nendmodule\n",
                               body, enable));
}

/* `q`, of 32 bits, is shown before each of the first clocks; `n` counts those. */
static void assert_shows(const char *cells, const char *expected)
{
    put_board(format("reg [7:0] n = 0;\nreg on = 1;\nwire [31:0] q;\n%s\n"
                     "always @(posedge clk) begin n <= n + 1; if (n < 8) $write(\"%%h \", q); "
                     "if (n == 8) $display; end",
                     cells),
              "1'b1");
    for (int i = 0; i < 2; i++) {
        const outcome got = RUN_BOARD("--time", "20us", "--sim", i ? "icarus" : "verilator");

        cr_assert(got.report, "%s", got.console);

        const char *log = file_text("lcdcosim-out/design.log");

        cr_assert(strstr(log, expected), "%s", log);
    }
}

Test(run_cores, intel_memories_read_their_files_with_the_latency_that_they_are_given)
{
    put_file("TEXT.MIF", "WIDTH=8; DEPTH=4; CONTENT BEGIN 0 : A1 B2 C3 D4; END;");
    put_file("text.hex", ":0100000011EE\n:0100010022DC\n:00000001FF\n");
    put_file("wizard.v", "module wizard(clken, q);\ninput clken;\noutput q;\ntri1 clken;\n"
                         "BUFGCE a(.I(1'b0), .CE(clken), .O(q));\nendmodule\n");
    assert_shows("wizard w(on, led);\nlocalparam FILE = \"text.mif\";\n"
                 "altsyncram a(.clock0(clk), .address_a(n[1:0]), .q_a(q[31:24]), .clocken0(on));\n"
                 "defparam a.OPERATION_MODE = \"rom\", a.width_a = 8, a.widthad_a = 2,\n"
                 "    a.init_file = FILE, a.outdata_reg_a = \"CLOCK0\";\n"
                 "LPM_ROM #(.lpm_width(8), .lpm_widthad(1), .lpm_file(\"text.hex\"),\n"
                 "    .lpm_outdata(\"UNREGISTERED\")) b(.inclock(clk), .address(n[0]), "
                 ".q(q[23:16]), .memenab());\n"
                 "altsyncram #(.operation_mode(\"DUAL_PORT\"), .width_a(8), .widthad_a(1),\n"
                 "    .width_b(16), .widthad_b(1), .address_reg_b(\"CLOCK0\")) c(.clock0(clk),\n"
                 "    .wren_a(on), .address_a(n[0]), .data_a(n), .address_b(1'b0), .q_b(q[15:0]));",
                 "00110000 00110000 a1220000 b2110100 c3220102 d4110302 a1220304 b2110504");
}

Test(run_cores, a_cleared_read_address_reads_word_0)
{
    put_file("text.mif", "WIDTH=8; DEPTH=4; CONTENT BEGIN 0 : A1 B2 C3 D4; END;");
    assert_shows("altsyncram #(.operation_mode(\"DUAL_PORT\"), .width_a(8), .widthad_a(2),\n"
                 "    .width_b(8), .widthad_b(2), .address_reg_b(\"CLOCK0\"),\n"
                 "    .address_aclr_b(\"CLEAR0\"), .init_file(\"text.mif\")) a(.clock0(clk),\n"
                 "    .aclr0(n == 2), .address_b(n[1:0]), .q_b(q[7:0]));\n"
                 "assign q[31:8] = 0;",
                 "00000000 000000a1 000000b2 000000a1 000000d4 000000a1 000000b2 000000c3");
}

Test(run_cores, the_counter_wraps_the_divider_rounds_down_and_the_fifo_keeps_order)
{
    assert_shows("lpm_counter #(.lpm_width(8), .lpm_modulus(3), .lpm_direction(\"DOWN\"),\n"
                 "    .lpm_svalue(\"53\")) a(.clock(clk), .sset(n == 5), .q(q[31:24]));\n"
                 "lpm_divide #(.lpm_widthn(4), .lpm_widthd(4), .lpm_nrepresentation(\"SIGNED\"),\n"
                 "    .lpm_hint(\"LPM_REMAINDERPOSITIVE=TRUE\")) b(.numer(-n[3:0]), .denom(4'd3),\n"
                 "    .quotient(q[23:20]), .remain(q[19:16]));\n"
                 "scfifo #(.lpm_width(8), .lpm_widthu(2), .lpm_numwords(4)) c(.clock(clk),\n"
                 "    .data(n + 8'd1), .wrreq(on), .rdreq(n > 4), .q(q[7:0]), .usedw(q[9:8]),\n"
                 "    .full(q[12]));\nassign {q[15:13], q[11:10]} = 0;",
                 "00000000 02f20100 01f10200 00f00300 02e21000 01e11000 35e00301 34d20302");
}

#define XCI_VALUE(name, value)                                                  \
    "<s:configurableElementValue s:referenceId=\"PARAM_VALUE." name "\">" value \
    "</s:configurableElementValue>\n"

Test(run_cores, xilinx_ice40_and_gowin_memories_give_their_contents)
{
    put_file("words.coe", "; a comment\nmemory_initialization_radix=16;\n"
                          "memory_initialization_vector=a1, b2,\nc3;\n");
    put_file("block.xci",
             "<s:design xmlns:s=\"s\">\n" XCI_VALUE("Memory_Type", "Single_Port_ROM")
                 XCI_VALUE("Write_Width_A", "8") XCI_VALUE("Write_Depth_A", "4")
                     XCI_VALUE("Load_Init_File", "true") XCI_VALUE("Coe_File", "../../words.coe")
                         XCI_VALUE("Register_PortA_Output_of_Memory_Primitives",
                                   "true") "</s:design>\n");
    put_file("block.v", "module block(clka, addra, douta);\ninput clka;\ninput [1:0] addra;\n"
                        "output [7:0] douta;\nendmodule\n");
    put_file("spread.xco", "CSET memory_type=rom\nCSET data_width=8\nCSET depth=16\n"
                           "CSET default_data=255\nCSET default_data_radix=10\n"
                           "CSET coefficient_file=C:\\work\\words.coe\n");
    assert_shows(
        "block a(clk, n[1:0], q[31:24]);\nspread b(.a(n[3:0]), .spo(q[23:16]));\n"
        "wire [15:0] wide;\nwire [31:0] wider;\nassign q[15:0] = {wide[7:0], wider[7:0]};\n"
        "SB_RAM40_4K #(.INIT_0(256'h0033_0022_0011)) c(.RCLK(clk), .RE(on), "
        ".RADDR({3'd0, n}), .RDATA(wide));\n"
        "pROM d(.CLK(clk), .CE(on), .AD({8'd8, n[2:0], 3'd0}), .DO(wider));\n"
        "defparam d.BIT_WIDTH = 8, d.INIT_RAM_02 = 256'h665544;",
        "00a10000 00b21144 a1c32255 b2ff3366 c3ff0000 00ff0000 a1ff0000 b2ff0000");
}

Test(run_cores, what_a_model_would_not_honour_is_refused_at_its_line)
{
    static const char *const faults[][2] = {
        {"altsyncram #(.enable_ecc(\"TRUE\")) a(.q_a(x));", "enable_ecc = TRUE"},
        {"altsyncram a(.q_a(x)); defparam a.widht_a = 8;", "did you mean 'width_a'"},
        {"altsyncram #(.init_file(\"gone.mif\")) a(.q_a(x));",
         "cannot find the memory file gone.mif"},
        {"altsyncram #(.init_file({\"a\", \".mif\"})) a(.q_a(x));", "is computed"},
        {"altsyncram a(.sleep(clk), .q_a(x));", "no port sleep"},
        {"scfifo a(clk, x);", "only by name"},
        {"rPLL #(.DYN_IDIV_SEL(\"true\")) a(.CLKOUT(x));", "DYN_IDIV_SEL = true"},
        {"altera_pll #(.phase_shift0(\"90 deg\")) a(.outclk(x));", "phase_shift0 = 90 deg"},
        {"lpm_mult #(.lpm_hint(\"INPUT_B_IS_CONSTANT=FIXED\")) a(.result(x));",
         "does not honour lpm_hint"},
    };

    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        put_board(format("wire x; %s", faults[i][0]), "x");
        assert_refused(RUN_BOARD("--time", "1us"), "board.v:2", faults[i][1]);
    }
}

Test(run_cores, a_missing_file_or_a_refused_mode_matters_only_if_it_can_reach_the_pins)
{
    const char *body =
        "wire x, y, z; altsyncram #(.init_file(\"gone.mif\")) a(.clock0(clk), .q_a(x));\n"
        "altsyncram b(.address_a(lcd_en), .q_a(y)); defparam b.ENABLE_ECC = \"TRUE\";\n"
        "reg m [0:1]; initial $readmemh(\"gone.hex\", m);\n"
        "assign z = m[clk]; assign led = x ^ y ^ z;";

    put_board(body, "1'b1");

    const outcome got = RUN_BOARD("--time", "1ms", "--sim", "icarus");

    cr_assert(got.report, "%s", got.console);
    assert_says(got, "board.v:2: repaired: a is left out: cannot find the memory file gone.mif");
    assert_says(got, "board.v:3: repaired: b is left out: our model of altsyncram does not honour");
    assert_says(got, "board.v:4: repaired: $readmemh is left out");
    put_board(body, "z");
    assert_refused(RUN_BOARD("--time", "1ms", "--sim", "icarus"), "gone.hex");
}

Test(run_cores, an_inout_that_a_block_writes_holds_only_its_last_value)
{
    put_file("pad.v", "module pad(input clk, input [7:0] n, inout [31:0] d);\n"
                      "always @(posedge clk) if (n == 0) d = 1; else if (n == 1) d = 2;\n"
                      "else if (n == 3) d = 32'bz; else if (n == 4) d = 4;\nendmodule\n");
    assert_shows("pad p(clk, n, q);", "00000004 00000004 ");
}

Test(run_cores, a_z_among_the_values_of_a_variable_needs_icarus_if_it_can_reach_the_pins)
{
    const char *body = "reg [1:0] n = 0; reg x; always @(posedge clk) n <= n + 1;\n"
                       "always @* case (n) 0: x = 1; 1: x = 0; default: x = 1'bz; endcase";

    put_board(body, "x");
    assert_says(RUN_BOARD("--time", "1us"), "a Z held in a register at board.v:3");
    put_board(body, "1'b1");
    assert_says(RUN_BOARD("--time", "1us"), "guessed engine: Verilator");
}

Test(run_cores, a_loop_that_runs_past_an_array_overwrites_no_word)
{
    assert_shows("reg [7:0] m [0:3]; integer i;\n"
                 "always @(posedge clk) for (i = 0; i <= 4; i = i + 1) m[i] = i + 1;\n"
                 "assign q = n == 0 ? 0 : {m[0], m[1], m[2], m[3]};",
                 "00000000 01020304 ");
}

Test(run_cores, an_unknown_core_that_cannot_reach_the_pins_is_left_out)
{
    put_board("analyser a(.clk(clk), .probe(lcd_en)); wire x; blinker #(3) b(clk, x);\n"
              "defparam a.DEPTH = 8; reg r; always @(posedge clk) r <= x; assign led = r;",
              "1'b1");
    for (int i = 0; i < 2; i++) {
        const outcome got = RUN_BOARD("--time", "1ms", "--sim", i ? "icarus" : "verilator");

        cr_assert(got.report, "%s", got.console);
        assert_says(got, "board.v:2: repaired: a is left out");
        assert_says(got, "no source defines 'blinker'");
    }
}

Test(run_cores, an_unknown_core_may_share_a_block_and_a_module_with_the_pins)
{
    put_file("copier.v", "module copier(input a, output b); assign b = a; endmodule\n");
    put_board(
        "wire y, z, x; reg r, go; gate a(.q(y)); copier b(y, z), c(z, led); copier d(go, x);\n"
        "always @(posedge clk) begin if (clk) if (y) r <= 1; else r <= 0; else go <= 0;\n"
        "case (go) 0: go <= 1; default: r <= z; endcase end",
        "x");
    assert_says(RUN_BOARD("--time", "1us"), "board.v:2: repaired: a is left out");
}

Test(run_cores, an_unknown_core_that_can_reach_a_pin_is_named)
{
    static const char *const paths[] = {
        "wire x, y; gate a(y); assign x = y;",
        "reg x; wire y; gate a(.q(y)); always @(posedge y) x <= 1;",
        "reg x, z; wire y; gate a(.q(y)); always @* if (y) {z, x} = 3;",
        "wire x, y; gate a(.q(y)); not (x, y);",
        "wire x, y; gate a(.q(y)); BUFG b(.I(y), .O(x));",
        "wire x, y; gate a(.q(y)); function f(input i); f = y; endfunction assign x = f(0);",
        "reg x; wire y; gate a(.q(y)); task t(output o); o = y; endtask always @(clk) t(x);",
        "reg x, z; wire y; gate a(.q(y)); always @* if (y) z = 1; else if (clk) z = 0; else x = 1;",
        "reg x; wire y; gate a(.q(y)); always @* case (1'b1) default x = 1; y: ; endcase",
        "reg x; wire y; gate a(.q(y)); always @* begin : b if (y) disable b; x = clk; end",
    };

    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        put_board(paths[i], "x");
        assert_refused(RUN_BOARD("--time", "1us"), "board.v:2", "'gate'", "can reach lcd_");
    }
    /* Its ports are in an order of its author's, so it is not the vendor's cell of that name. */
    put_board("wire x; DFF a(clk, 1'b1, x);", "x");
    assert_refused(RUN_BOARD("--time", "1us"), "board.v:2", "'DFF', which no source defines");
}

Test(run_cores, a_design_that_waits_for_a_host_is_not_faulty)
{
    put_board("wire go; sld_virtual_jtag link(.ir_in(go));", "go");
    assert_refused(RUN_BOARD("--time", "1ms"), "waiting for a host", "link at board.v:2");
}

Test(run_cores, a_core_whose_file_the_project_lacks_is_named_with_that_file)
{
    put_board("wire go; keys a(.q(go));", "go");
    put_file("a.xise",
             "<project xmlns:x='ise'><files><file x:name='board.v'/>"
             "<file x:name='writer.v'/><file x:name='cores\\keys.xco'/></files><properties>"
             "<property x:name='Implementation Top' x:value='Module|board'/>"
             "</properties></project>");
    assert_refused(LCDCOSIM("run", ".", ON_16X2, "--clock", "1MHz"), "board.v:2", "keys.xco");
}
