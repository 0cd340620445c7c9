`default_nettype none

// Resets one to three KS0108 chips, blanks their RAM and switches them on, then
// passes on requests no faster than the chips take them.
module lcd_ks0108 #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer CHIPS = 2,
    parameter integer CS_ACTIVE = 0,  // the level that selects a chip
    parameter integer POLL = 1,  // 0: timed waits, and R/W stays low unless asked to read
    parameter integer TIMEOUT_NS = 1_000_000,
    parameter integer BUSY_NS = 20_000,
    parameter integer TRST_NS = 1000,
    parameter integer TCYC_NS = 1000,
    parameter integer PWEH_NS = 450,
    parameter integer PWEL_NS = 450,
    parameter integer TAS_NS = 140,
    parameter integer TAH_NS = 10,
    parameter integer TDSW_NS = 200,
    parameter integer TDHW_NS = 10,
    parameter integer TDDR_NS = 320
) (
    input wire clk,
    input wire rst,

    input  wire       req_valid,
    output wire       req_ready,
    input  wire [1:0] req_chip,  // below CHIPS
    input  wire       req_rs,
    input  wire       req_read,
    input  wire [7:0] req_data,
    output wire       rsp_valid,
    output wire [7:0] rsp_data,
    output wire       timed_out,

    output wire             lcd_e,
    output wire             lcd_rs,
    output wire             lcd_rw,
    output wire [CHIPS-1:0] lcd_cs,
    output reg              lcd_rst_n = 1'b0,
    output wire [      7:0] lcd_db_o,
    output wire             lcd_db_oe,
    input  wire [      7:0] lcd_db_i
);
    localparam [CHIPS-1:0] NO_CHIP = {CHIPS{CS_ACTIVE == 0}}, FIRST_CHIP = 1;
    localparam [1:0] LAST_CHIP = CHIPS[1:0] - 1'b1;
    localparam [7:0] STATUS_BUSY_OR_RESET = 8'h90;
    localparam [1:0] WAIT_BUSY = 2'd0, WAIT_RESET = 2'd1;
    localparam [2:0] RESET = 3'd0, WAKE = 3'd1, START_LINE = 3'd2, COLUMN = 3'd3;
    localparam [2:0] PAGE = 3'd4, BLANK = 3'd5, DISPLAY_ON = 3'd6;

    reg started = 1'b0;
    reg [2:0] step = RESET;
    reg [1:0] step_chip = 2'd0;
    reg [2:0] page = 3'd0;
    reg [5:0] column = 6'd0;
    reg step_taken = 1'b0;

    wire pacer_ready, polling, bus_valid, bus_ready, bus_answered;

    wire [1:0] chip = started ? req_chip : step_chip;
    wire rs = started ? req_rs : step == BLANK;
    wire read = started ? req_read : POLL != 0 && step == WAKE;
    wire pause = step == RESET || (POLL == 0 && step == WAKE);

    assign req_ready = started && pacer_ready;
    assign rsp_valid = started && bus_answered && !polling;

    wire [7:0] step_data = step == START_LINE ? 8'hC0
                         : step == COLUMN     ? 8'h40
                         : step == PAGE       ? {5'b10111, page}
                         : step == DISPLAY_ON ? 8'h3F
                         :                      8'h00;

    // Stepping a clock late keeps the handshake off the counters' enables.
    always @(posedge clk) step_taken <= !started && pacer_ready;

    always @(posedge clk)
        if (rst) begin
            started <= 1'b0;
            step <= RESET;
            step_chip <= 2'd0;
            {page, column} <= 9'd0;
        end else if (step_taken)
            case (step)
                BLANK: begin
                    // The chip's column wraps to 0 as this one does.
                    {page, column} <= {page, column} + 1'b1;
                    if (&column) step <= &page ? DISPLAY_ON : PAGE;
                end
                DISPLAY_ON:
                if (step_chip == LAST_CHIP) started <= 1'b1;
                else begin
                    step <= WAKE;
                    step_chip <= step_chip + 1'b1;
                end
                default: step <= step + 1'b1;
            endcase

    // Moves only between transfers, so rst cannot reset a chip inside a strobe.
    always @(posedge clk) if (pacer_ready) lcd_rst_n <= step != RESET;

    lcd_pacer #(
        .CLK_HZ(CLK_HZ),
        .TIMEOUT_NS(POLL != 0 ? TIMEOUT_NS : 0),
        .WAITS(2),
        .WAITS_NS({32'd0 + TRST_NS, 32'd0 + BUSY_NS})
    ) pacer (
        .clk(clk),
        .rst(rst),
        .req_valid(!started || req_valid),
        .req_ready(pacer_ready),
        .req_pause(pause),
        .req_poll(POLL != 0 && !pause),
        .req_wait(step == RESET ? WAIT_RESET : WAIT_BUSY),
        .timed_out(timed_out),
        .bus_valid(bus_valid),
        .bus_ready(bus_ready),
        .polling(polling),
        .chip_busy(|(rsp_data & STATUS_BUSY_OR_RESET))
    );

    lcd_bus6800 #(
        .CLK_HZ(CLK_HZ),
        .ADDRESS_BITS(CHIPS + 1),
        .FIRST_ADDRESS({NO_CHIP, 1'b0}),
        .TCYC_NS(TCYC_NS),
        .PWEH_NS(PWEH_NS),
        .PWEL_NS(PWEL_NS),
        .TAS_NS(TAS_NS),
        .TAH_NS(TAH_NS),
        .TDSW_NS(TDSW_NS),
        .TDHW_NS(TDHW_NS),
        .TDDR_NS(TDDR_NS)
    ) bus (
        .clk(clk),
        .rst(rst),
        .req_valid(bus_valid),
        .req_ready(bus_ready),
        .req_read(polling || read),
        .req_single(1'b0),
        .req_strobes(1'b1),
        .req_address(polling ? {lcd_cs, 1'b0} : {NO_CHIP ^ (FIRST_CHIP << chip), rs}),
        .req_data(started ? req_data : step_data),
        .rsp_valid(bus_answered),
        .rsp_data(rsp_data),
        .e(lcd_e),
        .rw(lcd_rw),
        .address({lcd_cs, lcd_rs}),
        .db_o(lcd_db_o),
        .db_oe(lcd_db_oe),
        .db_i(lcd_db_i)
    );
endmodule

`default_nettype wire
