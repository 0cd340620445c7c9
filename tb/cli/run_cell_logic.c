/* The vendors' logic and memory cells, clock by clock. Each expected row was worked out from the
 * vendor's own simulation model. */
#include "cli/cli.h"

CLI_SUITE(run_cell_logic);

/* The cells drive `q`, and `n` counts the clocks. `shown` is `q` just before each of the first
 * 8. */
static const struct {
    int width;
    const char *shown, *cells;
} ROWS[] = {
    {4, "0 a b c a b c a",
     "lpm_mux #(.lpm_width(4), .lpm_size(3), .lpm_widths(2), .lpm_pipeline(1)) a(.clock(clk), "
     ".data(12'hCBA), .sel(n % 3), .aclr(), .clken(), .result(q));"},
    {6, "13 12 11 10 2f 2e 2d 2c",
     "lpm_add_sub #(.lpm_width(4), .lpm_direction(\"SUB\"), .lpm_representation(\"UNSIGNED\")) "
     "a(.dataa(4'd3), .datab(n), .cin(), .result(q[3:0]), .cout(q[4]), .overflow(q[5]));"},
    {6, "15 07 13 29 11 2b 0f 2d",
     "lpm_add_sub #(.lpm_width(4)) a(.dataa(4'd6), .datab(n), .cin(1'b0), .add_sub(n[0]), "
     ".result(q[3:0]), .cout(q[4]), .overflow(q[5]));"},
    {6, "26 15 0b 0b 26 26 26 26",
     "lpm_compare #(.lpm_width(3), .lpm_representation(\"SIGNED\")) a(.dataa(n[2:0]), "
     ".datab(3'd1), .AlB(q[5]), .AeB(q[4]), .AgB(q[3]), .AleB(q[2]), .AneB(q[1]), .AgeB(q[0]));"},
    {8, "00 fd fa f7 0c 09 06 03",
     "lpm_mult #(.lpm_widtha(3), .lpm_widthb(3), .lpm_widthp(8), "
     ".lpm_representation(\"SIGNED\"), .lpm_hint(\"MAXIMIZE_SPEED=5\")) a(.dataa(n[2:0]), "
     ".datab(3'd5), .result(q));"},
    {4, "0 0 0 1 3 5 0 0",
     "lpm_mult #(.lpm_widtha(3), .lpm_widthb(3), .lpm_widthp(4), .lpm_pipeline(2)) "
     "a(.clock(clk), .sclr(n == 5), .dataa(n[2:0]), .datab(3'd7), .result(q));"},
    {8, "00 90 df ef fd fe ff f0",
     "lpm_divide #(.lpm_widthn(4), .lpm_widthd(4), .lpm_pipeline(1), "
     ".lpm_nrepresentation(\"SIGNED\"), .lpm_hint(\"LPM_REMAINDERPOSITIVE=FALSE\")) "
     "a(.clock(clk), .numer(-4'd7), .denom(n + 4'd1), .quotient(q[7:4]), .remain(q[3:0]));"},
    {4, "1 0 4 8 0 0 0 0",
     "lpm_decode #(.lpm_width(3), .lpm_decodes(4)) a(.data(n[2:0]), .enable(n != 1), .eq(q));"},
    {4, "f 5 f 5 f 5 f 5",
     "wire [3:0] five; tri1 [3:0] bus; assign q = bus; lpm_constant #(.lpm_width(4), "
     ".lpm_cvalue(5)) a(.result(five)); lpm_bustri #(.lpm_width(4)) b(.data(five), "
     ".enabledt(n[0]), .tridata(bus));"},
    {5, "00 02 19 0c 0e 1f 1f 1f",
     "lpm_shiftreg #(.lpm_width(4), .lpm_direction(\"RIGHT\")) a(.clock(clk), .load(n == 0), "
     ".data(4'd2), .q(q[3:0]), .shiftout(q[4]));"},
    {4, "0 0 1 3 0 9 9 f",
     "lpm_ff #(.lpm_width(4), .lpm_fftype(\"TFF\"), .lpm_avalue(\"9\")) a(.clock(clk), .data(n), "
     ".aset(n == 5), .q(q));"},
    {5, "00 01 02 03 14 00 02 02",
     "lpm_counter #(.lpm_width(4), .lpm_modulus(5)) a(.clock(clk), .aload(n == 6), .data(4'd2), "
     ".q(q[3:0]), .cout(q[4]));"},
    {4, "0 0 5 6 5 6 5 6",
     "lpm_ram_dq #(.lpm_width(4)) a(.inclock(clk), .outclock(clk), .we(n < 2), .address(n[0]), "
     ".data(n + 4'd5), .q(q));"},
    {4, "0 0 1 2 2 4 5 6",
     "lpm_ram_dp #(.lpm_width(4), .lpm_widthad(2), .lpm_outdata(\"UNREGISTERED\")) "
     "a(.wrclock(clk), .rdclock(clk), .wren(1'b1), .wraddress(n[1:0]), .data(n + 4'd1), .rden(n "
     "!= 3), .rdaddress(n[1:0] - 2'd1), .q(q));"},
    {6, "10 10 10 10 20 21 22 03",
     "dcfifo #(.lpm_width(4), .lpm_widthu(2), .lpm_numwords(4), .rdsync_delaypipe(4), "
     ".wrsync_delaypipe(4)) a(.wrclk(clk), .rdclk(clk), .wrreq(1'b1), .rdreq(1'b1), .data(n + "
     "4'd1), .q(q[3:0]), .rdempty(q[4]), .wrfull(q[5]));"},
    {1, "0 0 0 1 0 1 0 1",
     "altera_std_synchronizer a(.clk(clk), .reset_n(1'b1), .din(n[0]), .dout(q)); "
     "defparam a.depth = 2;"},
    {4, "0 0 0 1 2 0 0 0",
     "altera_std_synchronizer_bundle #(.width(4)) a(.clk(clk), .reset_n(n != 5), "
     ".din(n + 4'd1), .dout(q));"},
    {1, "0 0 1 0 0 0 1 0", "dff a(.d(n[0]), .clk(clk), .clrn(n != 4), .q(q));"},
    {1, "0 0 1 1 1 1 0 0", "dffe a(.d(1'b0), .clk(clk), .prn(n != 2), .ena(n > 4), .q(q));"},
    {1, "1 0 1 0 1 0 1 0", "tri1 w; assign q = w; TRI a(.in(1'b0), .oe(n[0]), .out(w));"},
    {1, "1 0 1 0 1 0 1 0",
     "wire [3:0] w; GLOBAL a(.in(n[0]), .out(w[0])); lcell b(w[0], w[1]); BUFGP c(w[2], w[1]); "
     "BUFH d(w[3], w[2]); INV e(.I(w[3]), .O(q));"},
    {1, "1 1 0 0 0 0 1 1",
     "FDRE #(.INIT(1'b1)) a(.C(clk), .D(1'b1), .CE(n == 5), .R(n == 1), .Q(q));"},
    {1, "1 0 0 1 0 0 0 0", "FDSE a(.C(clk), .D(1'b0), .S(n == 2), .Q(q));"},
    {1, "0 1 1 0 0 1 1 1", "FDCE a(.C(clk), .D(1'b1), .CLR(n == 3), .Q(q));"},
    {1, "1 0 0 1 1 0 0 0", "FDPE a(.C(clk), .D(1'b0), .PRE(n == 3), .Q(q));"},
    {4, "0 d d f b f 7 7",
     "FD a(.C(clk), .D(1'b1), .Q(q[0])); FDE b(.C(clk), .D(1'b1), .CE(n == 2), .Q(q[1])); FDR "
     "c(.C(clk), .D(1'b1), .R(n == 3), .Q(q[2])); FDC d(.C(clk), .D(1'b1), .CLR(n == 6), "
     ".Q(q[3]));"},
    {1, "0 1 0 1 1 1 1 1", "SRL16 #(.INIT(16'h2)) a(.CLK(clk), .D(1'b1), .A1(1'b1), .Q(q));"},
    {1, "0 0 1 0 0 0 1 0",
     "ODDR #(.DDR_CLK_EDGE(\"SAME_EDGE\")) a(.C(clk), .CE(n != 4), .D1(1'b0), .D2(n[0]), .Q(q));"},
    {1, "0 1 0 1 1 1 0 1", "ODDR a(.C(clk), .D1(1'b0), .D2(n[0]), .S(n == 4), .Q(q));"},
    {9, "1aa 011 122 011 122 077 055 077",
     "RAMB16_S9 #(.INIT(9'h1AA), .SRVAL(9'h55), .WRITE_MODE(\"READ_FIRST\"), "
     ".INIT_01(256'h2211), .INITP_00(256'h2_0000_0000)) a(.CLK(clk), .EN(1'b1), .WE(n == 2), "
     ".SSR(n == 5), .ADDR({10'd16, n[0]}), .DI(8'h77), .DO(q[7:0]), .DOP(q[8]));"},
    {18, "00000 01111 02222 37777 02222 37777 02222 37777",
     "RAMB16_S18 #(.INIT_01(256'h22221111)) a(.CLK(clk), .EN(1'b1), .WE(n == 2), .ADDR({9'd8, "
     "n[0]}), .DI(16'h7777), .DIP(2'd3), .DO(q[15:0]), .DOP(q[17:16]));"},
    {3, "0 1 3 6 2 3 0 5",
     "jkffe a(.J(n == 0 || n == 2 || n == 4), .K(n == 2 || n == 5), .CLK(clk), .ENA(1'b1), .PRN(n "
     "!= 7), .Q(q[0])); TFFE b(.t(1'b1), .ena(n == 1 || n == 5), .clk(clk), .q(q[1])); srff c(.s(n "
     "== 2 || n == 6), .r(n == 3), .clk(clk), .q(q[2]));"},
    {3, "4 5 4 1 3 3 3 7",
     "LATCH a(.d(n != 0 && n != 2 && n < 6), .ena(n < 4), .q(q[0])); dffeas b(.clk(clk), .d(q[1]), "
     ".sload(n == "
     "3), .asdata(1'b1), .q(q[1])); tri1 w; assign q[2] = w; OPNDRN c(.in(n < 3 || n == 7), "
     ".out(w));"},
    {4, "8 b b 8 4 6 a 5",
     "LUT3 #(.INIT(8'h86)) a(q[0], n[0], n[1], n[2]); MUXF5 b(.I0(n[0]), .I1(!n[0]), .S(n[1]), "
     ".O(q[1])); AND2B1 c(.I0(n == 6), .I1(n[2]), .O(q[2])); XNOR2 d(.I0(q[2]), .I1(1'b0), "
     ".O(q[3]));"},
    {5, "03 04 05 06 07 08 09 0a",
     "wire [3:0] c; assign q[4] = c[3]; CARRY4 a(.CYINIT(1'b1), .DI(n), .S(n ^ 4'd2), .CO(c), "
     ".O(q[3:0]));"},
    {2, "2 0 3 1 3 1 3 1",
     "RAM16X1D #(.INIT(16'h1)) a(.WCLK(clk), .WE(n == 1), .D(1'b1), .A1(1'b1), .DPRA0(n[0]), "
     ".SPO(q[0]), .DPO(q[1]));"},
    {2, "1 2 1 3 1 3 1 3",
     "RAM32M #(.INIT_B(64'h9)) a(.WCLK(clk), .WE(n == 2), .ADDRD(5'd1), .DIB(2'd3), .ADDRB({4'd0, "
     "n[0]}), .DOB(q));"},
    {2, "2 2 1 1 0 0 0 0",
     "FDRS_1 a(.C(!clk), .D(q[0]), .S(n == 1 || n == 3), .R(n == 3), .Q(q[0])); DFFSE b(.CLK(clk), "
     ".D(1'b0), .CE(n == 1), .Q(q[1]));"},
    {9, "000 011 122 011 1ab 0cd 1ab 0cd",
     "RAMB16_S9_S18 #(.INIT_00(256'h2211), .INITP_00(256'h2)) a(.CLKA(clk), .ENA(1'b1), "
     ".ADDRA({10'd0, n[0]}), .DOA(q[7:0]), .DOPA(q[8]), .CLKB(clk), .ENB(n == 2), .WEB(1'b1), "
     ".DIB(16'hABCD), .DIPB(2'b10));"},
    {16, "0005 0005 2211 7711 7711 7711 0009 7711",
     "wire [31:0] w; assign q = w; RAMB16BWER #(.DATA_WIDTH_A(18), .DOA_REG(1), .INIT_A(5), "
     ".SRVAL_A(9), .EN_RSTRAM_A(\"FALSE\"), .INIT_00(256'h22110000)) a(.CLKA(clk), .ENA(1'b1), "
     ".REGCEA(1'b1), .RSTA(n == 5), .ADDRA(14'd16), .WEA({2'd0, n == 1, 1'b0}), .DIA(32'h7766), "
     ".DOA(w));"},
    {4, "0 1 2 3 4 5 6 7",
     "wire [31:0] w; assign q = w; RAMB36E1 #(.READ_WIDTH_B(4), .INIT_40(256'h87654321)) "
     "a(.CLKBWRCLK(clk), .ENBWREN(1'b1), .ADDRBWRADDR({10'h300, n, 2'b11}), .DOBDO(w));"},
    {6, "10 00 00 25 26 17 17 17",
     "queue a(.clk(clk), .din(n + 4'd5), .wr_en(n < 3), .rd_en(n > 1), .dout(q[3:0]), "
     ".empty(q[4]), .valid(), .prog_full(q[5]));"},
    {5, "10 10 10 05 06 16 16 16",
     "ahead a(.clk(clk), .din(n + 4'd5), .wr_en(n < 2), .rd_en(1'b1), .dout(q[3:0]), "
     ".empty(q[4]));"},
    {5, "00 03 16 09 00 03 00 03",
     "steps a(.CLK(clk), .SCLR(n == 5), .Q(q[3:0]), .THRESH0(q[4]));"},
    {8, "00 00 fe fd fb fa f8 f7", "times a(.CLK(clk), .A(-4'd3), .B(n), .P(q));"},
    {5, "1d 04 1f 06 01 08 03 0a", "sums a(.a(n), .b(4'd3), .add(n[0]), .s(q));"},
    {4, "9 9 9 9 9 9 9 9", "knobs a(.clk(clk), .probe_out0(q));"},
    {4, "0 3 c 3 c 3 c 3", "wrapped a(.clka(clk), .addra(n[0]), .douta(q));"},
    {4, "0 0 2 2 2 f f 0",
     "lpm_latch #(.lpm_width(4)) a(.aconst(), .data(n & 4'd2), .gate(n < 3), .aset(n == 5), "
     ".aclr(n == 7), .q(q), .other(), .more());"},
    {8, "99 3c 6e cf 99 c2 64 38",
     "lpm_clshift #(.lpm_width(4), .lpm_widthdist(2), .lpm_shifttype(\"ARITHMETIC\")) "
     "a(.data(4'h9), .distance(n[1:0]), .direction(n < 4), .result(q[3:0])); lpm_clshift "
     "#(.lpm_width(4), .lpm_widthdist(2), .lpm_shifttype(\"ROTATE\")) b(.data(4'h9), "
     ".distance(n[1:0]), .direction(n > 3), .result(q[7:4]));"},
    {8, "00 00 00 01 02 03 14 25",
     "altshift_taps #(.width(4), .number_of_taps(2), .tap_distance(3)) a(.clock(clk), .shiftin(n + "
     "4'd1), .taps(q));"},
    {7, "00 24 40 48 57 64 6c 77",
     "altsqrt #(.width(6), .q_port_width(3), .r_port_width(4)) a(.radical({n[2:0], 3'd0}), "
     ".q(q[6:4]), .remainder(q[3:0]));"},
    {4, "0 1 2 3 c 3 2 1",
     "lpm_abs #(.lpm_width(3)) a(.data(n[2:0]), .result(q[2:0]), .overflow(q[3]));"},
    {3, "4 3 4 3 4 3 4 3",
     "tri1 w; assign q[2] = w; busmux a(.dataa(1'b0), .datab(1'b1), .sel(n[0]), .result(q[0])); "
     "cycloneive_clkctrl b(.inclk({3'd0, n[0]}), .outclk(q[1])); cyclonev_io_obuf c(.i(1'b0), "
     ".oe(n[0]), .o(w));"},
    {18, "00000 18000 18000 18000 38000 18000 19770 19770",
     "meter a(.dclk_in(clk), .den_in(n == 0 || n == 5), .daddr_in(n == 0 ? 7'h16 : 7'h00), "
     ".do_out(q[15:0]), .busy_out(q[16]), .drdy_out(q[17]));"},
    {14, "0800 1800 0800 3800 0800 3800 0800 3800",
     "fiftyfivenm_adcblock a(.clkin_from_pll_c0(clk), .soc(n > 0), .dout(q[11:0]), "
     ".clk_dft(q[12]), .eoc(q[13]));"},
    {4, "0 0 0 5 6 5 6 5",
     "one_port a(.clka(clk), .wea(n < 2), .addra({1'b0, n[0]}), .dina(n + 4'd5), .douta(q));"},
    {4, "0 0 0 5 6 7 8 9",
     "two_ports a(.clka(clk), .wea(1'b1), .addra(n[1:0]), .dina(n + 4'd5), .clkb(clk), "
     ".addrb(n[1:0] - 2'd1), .doutb(q));"},
    {4, "0 5 6 7 8 9 a b",
     "spread a(.clk(clk), .we(1'b1), .a(n), .d(n + 4'd5), .dpra(n - 4'd1), .dpo(q));"},
    {1, "1 1 1 1 0 0 0 0", "DFFE #(.INIT(1'b1)) a(.CLK(clk), .CE(n == 3), .D(1'b0), .Q(q));"},
    {1, "0 1 0 1 0 1 0 1", "tri1 w; assign q = w; TBUF a(.I(1'b0), .OEN(n[0]), .O(w));"},
    {1, "0 0 1 1 1 0 0 1",
     "CLKDIV #(.DIV_MODE(\"5\")) a(.HCLKIN(clk), .RESETN(1'b1), .CLKOUT(q));"},
    {8, "00 00 11 22 77 22 77 22",
     "wire [31:0] w; assign q = w; SP a(.CLK(clk), .CE(1'b1), .OCE(1'b1), .WRE(n == 2), "
     ".AD({10'd0, n[0], 3'd0}), .DI(32'h77), .DO(w)); defparam a.BIT_WIDTH = 8, a.READ_MODE = "
     "1'b1, a.WRITE_MODE = 2'b01, a.INIT_RAM_00 = 256'h2211;"},
    {9, "000 1ff 1ff 1ff 055 055 055 055",
     "wire [35:0] w; assign q = w; SPX9 #(.BIT_WIDTH(9), .WRITE_MODE(2), .INIT_RAM_00(288'h1FF)) "
     "a(.CLK(clk), .CE(1'b1), .WRE(n == 2), .DI(36'h55), .DO(w));"},
    {8, "00 11 ab 11 ab 11 ab 11",
     "wire [31:0] w; assign q = w; SDPB #(.BIT_WIDTH_0(16), .BIT_WIDTH_1(8), "
     ".INIT_RAM_00(256'h2211)) a(.CLKA(clk), .CEA(n == 0), .ADA(14'b10), .DI(32'hABCD), "
     ".CLKB(clk), .CEB(1'b1), .ADB({10'd0, n[0], 3'd0}), .DO(w));"},
    {9, "000 1ff 1ff 1ff 1ff 055 000 055",
     "wire [17:0] w; assign q = w; DPX9B #(.BIT_WIDTH_0(9), .BIT_WIDTH_1(9), "
     ".INIT_RAM_01(288'h1FF)) a(.CLKA(clk), .CEA(1'b1), .ADA(14'd256), .RESETA(n == 5), .DOA(w), "
     ".CLKB(clk), .CEB(1'b1), .WREB(n == 3), .ADB(14'd256), .DIB(18'h55));"},
};

static void put_board(void)
{
    struct buffer modules = {0}, instances = {0};

    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        append_format(&modules,
                      "module row%1$zu(input clk, input [3:0] n);\n"
                      "wire [%2$d:0] q;\nreg [%2$d:0] s[0:7];\n%3$s\n"
                      "always @(posedge clk) if (n < 8) s[n[2:0]] <= q; else if (n == 8)\n"
                      "$display(\"row %1$zu: %%h %%h %%h %%h %%h %%h %%h %%h\",\n"
                      "    s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7]);\nendmodule\n",
                      i, ROWS[i].width - 1, ROWS[i].cells);
        append_format(&instances, "row%1$zu r%1$zu(clk, n);\n", i);
    }
    put_file("board.v",
             format("%smodule board(input clk, " WRITER_PORTS ");\nreg [3:0] n = 0;\n"
                    "always @(posedge clk) if (n < 9) n <= n + 1;\n%s"
                    "writer core(.clk(clk), .rst_n(1'b1), " WRITER_PINS ");\nendmodule\n",
                    text_of(&modules), text_of(&instances)));
}

Test(run_cell_logic, each_cell_does_as_the_vendors_model_does_under_both_simulators)
{
    put_board();
    put_file("one_port.xco", "CSET memory_type=Single_Port_RAM\nCSET write_width_a=4\n"
                             "CSET write_depth_a=4\nCSET operating_mode_a=NO_CHANGE\n");
    put_file("two_ports.xco", "CSET memory_type=Simple_Dual_Port_RAM\nCSET write_width_a=4\n"
                              "CSET write_depth_a=4\nCSET write_width_b=4\n"
                              "CSET register_portb_output_of_memory_primitives=true\n");
    put_file("spread.xco", "CSET memory_type=dual_port_ram\nCSET data_width=4\nCSET depth=16\n"
                           "CSET default_data_radix=16\n");
    put_file("queue.xco",
             "CSET input_depth=16\nCSET input_data_width=4\nCSET full_threshold_assert_value=2\n");
    put_file("ahead.xco", "CSET input_depth=16\nCSET input_data_width=4\nCSET "
                          "performance_options=First_Word_Fall_Through\n");
    put_file(
        "steps.xco",
        "CSET count_mode=UP\nCSET output_width=4\nCSET increment_value=3\nCSET sclr=true\nCSET "
        "restrict_count=true\nCSET final_count_value=9\nCSET threshold_value=6\n");
    put_file("times.xco",
             "CSET multtype=Parallel_Multiplier\nCSET portawidth=4\nCSET portbwidth=4\nCSET "
             "portbtype=Unsigned\nCSET outputwidthhigh=8\nCSET outputwidthlow=1\n");
    put_file("sums.xco", "CSET b_constant=false\nCSET add_mode=Add_Subtract\nCSET a_width=4\nCSET "
                         "b_width=4\nCSET out_width=5\nCSET latency=0\n");
    put_file("knobs.xco",
             "CSET c_num_probe_out=1\nCSET c_probe_out0_width=4\nCSET c_probe_out0_init_val=0x9\n");
    put_file("meter.xco", "CSET adc_conversion_rate=1000\n");
    put_file("wrapped.mif", "0011\n1100\n");
    put_file("wrapped.v",
             "// IP VLNV: xilinx.com:ip:blk_mem_gen:8.4\n"
             "module wrapped(input clka, input addra, output [3:0] douta);\nblk_mem_gen_v8_4_1 #(\n"
             ".C_MEM_TYPE(3),\n.C_WRITE_DEPTH_A(2),\n.C_WRITE_WIDTH_A(4),\n.C_LOAD_INIT_FILE(1),\n"
             ".C_INIT_FILE_NAME(\"wrapped.mif\")\n) inst (.clka(clka));\nendmodule\n");
    for (int engine = 0; engine < 2; engine++) {
        const char *name = engine ? "icarus" : "verilator";
        const outcome got = LCDCOSIM("run", "board.v", "writer.v", ON_16X2, "--clock", "1MHz",
                                     "--time", "20us", "--sim", name);

        cr_assert(got.report, "%s", got.console);

        const char *log = file_text("lcdcosim-out/design.log");

        for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
            const char *label = format("row %zu: ", i), *row = strstr(log, label);

            cr_assert(row, "%s", log);
            row += strlen(label);
            cr_expect(starts_with(row, ROWS[i].shown), "%s gives %.*s for %s", name,
                      (int)strcspn(row, "\n"), row, ROWS[i].cells);
        }
    }
}
