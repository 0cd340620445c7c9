`default_nettype none

// Resets a SED1335, sets up and blanks a text and a graphics layer, and raises
// INH, then passes on requests. The chip is never busy: tCYC alone paces them.
module lcd_sed1335 #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer BUS = 8080,  // or 6800; the other bus's two pins stay idle
    parameter integer WIDTH = 128,  // a multiple of 8
    parameter integer HEIGHT = 128,  // a multiple of 8, up to 256
    parameter integer OSC_HZ = HEIGHT > 128 ? 10_000_000 : 6_000_000,  // the module's crystal
    parameter [7:0] TEXT_BLANK = 8'h20,
    parameter integer TRST_NS = 1_000_000,
    parameter integer POWER_ON_NS = 3_000_000,
    parameter integer TCYC_NS = 820,  // the longer of the chip's two
    parameter integer STROBE_NS = 120,  // tCC or tRDW
    parameter integer TAW_NS = 0,
    parameter integer TAH_NS = BUS == 6800 ? 0 : 10,
    parameter integer TDS_NS = BUS == 6800 ? 100 : 120,
    parameter integer TDH_NS = BUS == 6800 ? 0 : 5,
    parameter integer TACC_NS = BUS == 6800 ? 85 : 50,
    parameter integer TOH_NS = 50
) (
    input wire clk,
    input wire rst,

    input  wire       req_valid,
    output wire       req_ready,
    input  wire       req_a0,  // 1 writes a command or reads data; 0 writes data or reads status
    input  wire       req_read,
    input  wire [7:0] req_data,
    output wire       rsp_valid,
    output wire [7:0] rsp_data,

    output wire       lcd_cs_n,
    output wire       lcd_a0,
    output wire       lcd_wr_n,
    output wire       lcd_rd_n,
    output wire       lcd_e,
    output wire       lcd_rw,
    output reg        lcd_rst_n = 1'b0,
    output reg        lcd_inh = 1'b0,
    output wire [7:0] lcd_db_o,
    output wire       lcd_db_oe,
    input  wire [7:0] lcd_db_i
);
    localparam integer DRAIN = 0, RESET = 1, WAKE = 2, SCRIPT = 3, FINISH = 4, RUN = 5;
    localparam [1:0] DESELECTED = 2'b10;

    reg [RUN:DRAIN] state = 1 << DRAIN;  // one-hot

    wire elapsed, bus_ready, script_a0, script_last;
    wire [7:0] script_data;

    wire bus_valid = state[SCRIPT] || (state[RUN] && req_valid);
    wire bus_read = state[RUN] && req_read;
    wire [1:0] bus_address = {1'b0, state[RUN] ? req_a0 : script_a0};
    wire [7:0] bus_data = state[RUN] ? req_data : script_data;

    // DRAIN and FINISH wait out a cycle, so that RES and INH move after its strobe.
    wire state_ends = ((state[DRAIN] || state[FINISH]) && bus_ready)
                   || ((state[RESET] || state[WAKE]) && elapsed)
                   || (state[SCRIPT] && script_last && bus_ready);

    assign req_ready = state[RUN] && bus_ready;

    always @(posedge clk)
        if (rst) state <= 1 << DRAIN;
        else if (state_ends) state <= state << 1;

    always @(posedge clk) if (!state[DRAIN]) lcd_rst_n <= !state[RESET];

    always @(posedge clk) lcd_inh <= state[RUN];

    lcd_timer #(
        .CLK_HZ(CLK_HZ),
        .COUNT(2),
        .DURATIONS_NS({32'd0 + POWER_ON_NS, 32'd0 + TRST_NS})
    ) timer (
        .clk(clk),
        .start(state[DRAIN] || (state[RESET] && elapsed)),
        .duration(state[RESET]),
        .done(elapsed)
    );

    lcd_sed1335_script #(
        .WIDTH(WIDTH),
        .HEIGHT(HEIGHT),
        .OSC_HZ(OSC_HZ),
        .TEXT_BLANK(TEXT_BLANK)
    ) script (
        .clk(clk),
        .rst(state[DRAIN] || state[RESET]),
        .next(state[SCRIPT] && bus_ready),
        .a0(script_a0),
        .data(script_data),
        .last(script_last)
    );

    generate
        if (BUS == 6800) begin : on_6800
            assign {lcd_wr_n, lcd_rd_n} = 2'b11;

            lcd_bus6800 #(
                .CLK_HZ(CLK_HZ),
                .ADDRESS_BITS(2),
                .FIRST_ADDRESS(DESELECTED),
                .TCYC_NS(TCYC_NS),
                .PWEH_NS(STROBE_NS),
                .PWEL_NS(0),
                .TAS_NS(TAW_NS),
                .TAH_NS(TAH_NS),
                .TDSW_NS(TDS_NS),
                .TDHW_NS(TDH_NS),
                .TDDR_NS(TACC_NS),
                .RELEASE_NS(TOH_NS)
            ) bus (
                .clk(clk),
                .rst(rst),
                .req_valid(bus_valid),
                .req_ready(bus_ready),
                .req_read(bus_read),
                .req_single(1'b0),
                .req_strobes(1'b1),
                .req_address(bus_address),
                .req_data(bus_data),
                .rsp_valid(rsp_valid),
                .rsp_data(rsp_data),
                .e(lcd_e),
                .rw(lcd_rw),
                .address({lcd_cs_n, lcd_a0}),
                .db_o(lcd_db_o),
                .db_oe(lcd_db_oe),
                .db_i(lcd_db_i)
            );
        end else begin : on_8080
            assign {lcd_e, lcd_rw} = 2'b00;

            lcd_bus8080 #(
                .CLK_HZ(CLK_HZ),
                .ADDRESS_BITS(2),
                .FIRST_ADDRESS(DESELECTED),
                .TCYC_NS(TCYC_NS),
                .TCC_NS(STROBE_NS),
                .TAW_NS(TAW_NS),
                .TAH_NS(TAH_NS),
                .TDS_NS(TDS_NS),
                .TDH_NS(TDH_NS),
                .TACC_NS(TACC_NS),
                .TOH_NS(TOH_NS)
            ) bus (
                .clk(clk),
                .rst(rst),
                .req_valid(bus_valid),
                .req_ready(bus_ready),
                .req_read(bus_read),
                .req_address(bus_address),
                .req_data(bus_data),
                .rsp_valid(rsp_valid),
                .rsp_data(rsp_data),
                .wr_n(lcd_wr_n),
                .rd_n(lcd_rd_n),
                .address({lcd_cs_n, lcd_a0}),
                .db_o(lcd_db_o),
                .db_oe(lcd_db_oe),
                .db_i(lcd_db_i)
            );
        end
    endgenerate
endmodule

`default_nettype wire
