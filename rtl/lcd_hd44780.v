`default_nettype none

// Runs Hitachi's start-up, which works from any bus mode and nibble phase, then
// passes on requests no faster than the chip takes them. The default times are
// the worst of the HD44780U at 5 V and 3.3 V and the AMC1601B, at 190 kHz.
module lcd_hd44780 #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer BUS_BITS = 8,  // or 4, on DB7..DB4
    parameter integer CHIPS = 1,  // 2 on a 40x4 module, each with its own E
    parameter integer POLL = 1,  // 0: timed waits, and R/W stays low unless asked to read
    parameter integer TIMEOUT_NS = 10_000_000,
    parameter integer POWER_ON_NS = 50_000_000,
    parameter integer BUSY_NS = 62_000,
    parameter integer CLEAR_NS = 2_200_000,
    parameter integer TADD_NS = 8000,  // busy flag clear until the address counter is right
    parameter integer TCYC_NS = 1200,
    parameter integer PWEH_NS = 450,
    parameter integer TAS_NS = 60,
    parameter integer TAH_NS = 20,
    parameter integer TDSW_NS = 195,
    parameter integer TH_NS = 10,
    parameter integer TDDR_NS = 360
) (
    input wire clk,
    input wire rst,

    input  wire       req_valid,
    output wire       req_ready,
    input  wire       req_chip,  // ignored with one chip
    input  wire       req_rs,
    input  wire       req_read,
    input  wire [7:0] req_data,
    output wire       rsp_valid,
    output wire [7:0] rsp_data,
    output wire       timed_out,

    output wire [   CHIPS-1:0] lcd_e,
    output wire                lcd_rs,
    output wire                lcd_rw,
    output wire [BUS_BITS-1:0] lcd_db_o,
    output wire                lcd_db_oe,
    input  wire [BUS_BITS-1:0] lcd_db_i
);
    localparam [CHIPS-1:0] FIRST_CHIP = 1;
    localparam [31:0] FIRST_WAKE_NS = 32'd4_100_000, SECOND_WAKE_NS = 32'd100_000;
    localparam [2:0] WAIT_BUSY = 3'd0, WAIT_CLEAR = 3'd1, WAIT_FIRST_WAKE = 3'd2;
    localparam [2:0] WAIT_SECOND_WAKE = 3'd3, WAIT_POWER_ON = 3'd4;
    localparam [3:0] POWER_ON = 4'd0, WAKE_1 = 4'd1, WAKE_2 = 4'd2, WAKE_3 = 4'd3, NARROW = 4'd4;
    localparam [3:0] FUNCTION_SET = 4'd5, DISPLAY_OFF = 4'd6, CLEAR = 4'd7, ENTRY_MODE = 4'd8;
    localparam [3:0] DISPLAY_ON = 4'd9;

    reg started = 1'b0;
    reg [3:0] step = POWER_ON;
    reg step_chip = 1'b0;
    reg step_taken = 1'b0;
    reg last_chip = 1'b0;

    wire pacer_ready, polling, bus_valid, bus_ready, bus_answered;
    wire [7:0] step_data;
    wire [2:0] step_wait;

    // Until the bus width is known, a byte is one strobe and status is unreadable.
    wire width_unknown = step < FUNCTION_SET;
    wire chip = CHIPS > 1 && (polling ? last_chip : started ? req_chip : step_chip);
    wire clear_or_home = !req_rs && !req_read && req_data[7:2] == 6'd0;
    wire [2:0] request_wait = clear_or_home ? WAIT_CLEAR : WAIT_BUSY;

    assign req_ready = started && pacer_ready;
    assign rsp_valid = started && bus_answered && !polling;

    function [10:0] start_up(input [3:0] at);
        case (at)
            POWER_ON:     start_up = {8'h30, WAIT_POWER_ON};
            WAKE_1:       start_up = {8'h30, WAIT_FIRST_WAKE};
            WAKE_2:       start_up = {8'h30, WAIT_SECOND_WAKE};
            WAKE_3:       start_up = {8'h30, WAIT_BUSY};
            NARROW:       start_up = {8'h20, WAIT_BUSY};
            FUNCTION_SET: start_up = {BUS_BITS == 8 ? 8'h38 : 8'h28, WAIT_BUSY};
            DISPLAY_OFF:  start_up = {8'h08, WAIT_BUSY};
            CLEAR:        start_up = {8'h01, WAIT_CLEAR};
            ENTRY_MODE:   start_up = {8'h06, WAIT_BUSY};
            default:      start_up = {8'h0C, WAIT_BUSY};
        endcase
    endfunction

    assign {step_data, step_wait} = start_up(step);

    // Stepping a clock late keeps the handshake off the counter's enable.
    always @(posedge clk) step_taken <= !started && pacer_ready;

    always @(posedge clk)
        if (rst) begin
            started <= 1'b0;
            step <= POWER_ON;
            step_chip <= 1'b0;
        end else if (step_taken) begin
            if (step == WAKE_3 && BUS_BITS == 8) step <= FUNCTION_SET;
            else if (step != DISPLAY_ON) step <= step + 1'b1;
            else if (CHIPS == 1 || step_chip) started <= 1'b1;
            else begin
                step <= WAKE_1;
                step_chip <= 1'b1;
            end
        end

    always @(posedge clk) if (pacer_ready) last_chip <= chip;

    lcd_pacer #(
        .CLK_HZ(CLK_HZ),
        .TIMEOUT_NS(POLL != 0 ? TIMEOUT_NS : 0),
        .SETTLE_NS(TADD_NS),
        .WAITS(5),
        .WAITS_NS({
            32'd0 + POWER_ON_NS, SECOND_WAKE_NS, FIRST_WAKE_NS, 32'd0 + CLEAR_NS, 32'd0 + BUSY_NS
        })
    ) pacer (
        .clk(clk),
        .rst(rst),
        .req_valid(!started || req_valid),
        .req_ready(pacer_ready),
        .req_pause(step == POWER_ON),
        .req_poll(POLL != 0 && !width_unknown),
        .req_wait(started ? request_wait : step_wait),
        .timed_out(timed_out),
        .bus_valid(bus_valid),
        .bus_ready(bus_ready),
        .polling(polling),
        .chip_busy(rsp_data[7])
    );

    lcd_bus6800 #(
        .CLK_HZ(CLK_HZ),
        .BUS_BITS(BUS_BITS),
        .STROBES(CHIPS),
        .TCYC_NS(TCYC_NS),
        .PWEH_NS(PWEH_NS),
        .PWEL_NS(0),
        .TAS_NS(TAS_NS),
        .TAH_NS(TAH_NS),
        .TDSW_NS(TDSW_NS),
        .TDHW_NS(TH_NS),
        .TDDR_NS(TDDR_NS)
    ) bus (
        .clk(clk),
        .rst(rst),
        .req_valid(bus_valid),
        .req_ready(bus_ready),
        .req_read(polling || (started && req_read)),
        .req_single(width_unknown),
        .req_strobes(FIRST_CHIP << chip),
        .req_address(!polling && started && req_rs),
        .req_data(started ? req_data : step_data),
        .rsp_valid(bus_answered),
        .rsp_data(rsp_data),
        .e(lcd_e),
        .rw(lcd_rw),
        .address(lcd_rs),
        .db_o(lcd_db_o),
        .db_oe(lcd_db_oe),
        .db_i(lcd_db_i)
    );
endmodule

`default_nettype wire
