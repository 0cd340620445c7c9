`default_nettype none

// Starts an ST7735, ST7789 or ILI9341 on 4-wire SPI and blanks its glass, then
// takes windows and RGB565 pixels. Pixels fill the window row by row, and begin
// again at its top left once it is full. The first window is the whole glass.
module lcd_dcs #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer CHIP = 9341,  // or 7735 or 7789; it only picks the default times
    parameter integer WIDTH = 240,
    parameter integer HEIGHT = 320,
    parameter integer X_OFFSET = 0,  // the address of the top left pixel, under this MADCTL
    parameter integer Y_OFFSET = 0,
    parameter integer MADCTL = 'h48,  // the direction and the colour order
    parameter integer INVERTED = 0,  // 1 for glass that needs command 21
    parameter integer TRW_NS = 10_000,
    parameter integer RESET_WAIT_NS = 120_000_000,
    parameter integer SLEEP_OUT_NS = CHIP == 7735 ? 120_000_000 : 5_000_000,
    parameter integer TSCYCW_NS = CHIP == 9341 ? 100 : 66,
    parameter integer TSHW_NS = CHIP == 9341 ? 40 : CHIP == 7735 ? 30 : 15,
    parameter integer TSLW_NS = TSHW_NS,
    parameter integer TSDS_NS = CHIP == 9341 ? 30 : 10,
    parameter integer TSDH_NS = TSDS_NS,
    parameter integer TDCS_NS = 10,
    parameter integer TDCH_NS = 10,
    parameter integer TCSS_NS = CHIP == 9341 ? 40 : 15,
    parameter integer TCSH_NS = TCSS_NS,
    parameter integer TCHW_NS = 40
) (
    input wire clk,
    input wire rst,

    // Inclusive, and inside the glass. A window goes before a pixel that is offered with it.
    input  wire       window_valid,
    output wire       window_ready,
    input  wire [8:0] window_left,
    input  wire [8:0] window_top,
    input  wire [8:0] window_right,
    input  wire [8:0] window_bottom,

    input  wire        pixel_valid,
    output wire        pixel_ready,
    input  wire [15:0] pixel_data,

    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd,
    output reg  lcd_rst_n = 1'b0
);
    // A step is a wait or one byte. Start-up runs from RESET to DISPLAY_ON, and then
    // sets the window once more. A window runs from COLUMNS to WRITE.
    localparam [4:0] RESET = 5'd0, RESET_WAIT = 5'd1, SLEEP_OUT = 5'd2, SLEEP_OUT_WAIT = 5'd3;
    localparam [4:0] FORMAT = 5'd4, DIRECTION = 5'd6, INVERSION = 5'd8;
    localparam [4:0] COLUMNS = 5'd9, ROWS = 5'd14, WRITE = 5'd19;
    localparam [4:0] BLANK = 5'd20, DISPLAY_ON = 5'd21, PIXEL_HIGH = 5'd22, PIXEL_LOW = 5'd23;

    localparam COMMAND = 1'b0, DATA = 1'b1;

    // Counting down to -1 makes the last zero a register bit instead of a wide compare.
    localparam integer SIGN = $clog2(2 * WIDTH * HEIGHT);
    localparam integer FIRST_ZERO_COUNT = 2 * WIDTH * HEIGHT - 2;

    reg [4:0] step = RESET;
    reg [SIGN:0] zero_count = 0;
    reg [8:0] left = 9'd0, top = 9'd0, right = 9'd0, bottom = 9'd0;
    reg [7:0] low_byte = 8'h00;
    reg [8:0] step_word;  // D/C, then the byte
    reg [8:0] word = 9'd0;  // the next for the bus
    reg word_valid = 1'b0;
    reg stepped = 1'b0;
    reg restart = 1'b1;

    wire bus_ready, timer_done;

    wire waiting = step == RESET || step == RESET_WAIT || step == SLEEP_OUT_WAIT;
    wire idle = step == PIXEL_HIGH;
    wire blanked = zero_count[SIGN];
    wire waited = timer_done && !restart;
    wire loading = !word_valid && !waiting && (!idle || (pixel_valid && !window_valid));

    assign window_ready = idle && !stepped && !rst;
    assign pixel_ready = idle && !word_valid && !window_valid && !rst;

    always @* begin
        case (step)
            SLEEP_OUT:        step_word = {COMMAND, 8'h11};
            FORMAT:           step_word = {COMMAND, 8'h3A};
            FORMAT + 5'd1:    step_word = {DATA, 8'h55};  // 16 bits a pixel
            DIRECTION:        step_word = {COMMAND, 8'h36};
            DIRECTION + 5'd1: step_word = {DATA, MADCTL[7:0]};
            INVERSION:        step_word = {COMMAND, INVERTED != 0 ? 8'h21 : 8'h20};
            COLUMNS:          step_word = {COMMAND, 8'h2A};
            COLUMNS + 5'd1:   step_word = {DATA, 7'd0, left[8]};
            COLUMNS + 5'd2:   step_word = {DATA, left[7:0]};
            COLUMNS + 5'd3:   step_word = {DATA, 7'd0, right[8]};
            COLUMNS + 5'd4:   step_word = {DATA, right[7:0]};
            ROWS:             step_word = {COMMAND, 8'h2B};
            ROWS + 5'd1:      step_word = {DATA, 7'd0, top[8]};
            ROWS + 5'd2:      step_word = {DATA, top[7:0]};
            ROWS + 5'd3:      step_word = {DATA, 7'd0, bottom[8]};
            ROWS + 5'd4:      step_word = {DATA, bottom[7:0]};
            WRITE:            step_word = {COMMAND, 8'h2C};
            DISPLAY_ON:       step_word = {COMMAND, 8'h29};
            PIXEL_HIGH:       step_word = {DATA, pixel_data[15:8]};
            PIXEL_LOW:        step_word = {DATA, low_byte};
            default:          step_word = {DATA, 8'h00};  // BLANK
        endcase
    end

    // Stepping a clock late keeps the handshakes off the counters' enables. The word
    // stays valid through that clock, so no step is loaded twice.
    always @(posedge clk) stepped <= !rst && (loading || waited);

    always @(posedge clk)
        if (rst) step <= RESET;
        else if (window_valid && window_ready) step <= COLUMNS;
        else if (stepped)
            case (step)
                WRITE:      step <= blanked ? PIXEL_HIGH : BLANK;
                BLANK:      step <= blanked ? DISPLAY_ON : BLANK;
                DISPLAY_ON: step <= COLUMNS;
                PIXEL_LOW:  step <= PIXEL_HIGH;
                default:    step <= step + 1'b1;
            endcase

    always @(posedge clk)
        if (!lcd_rst_n) zero_count <= FIRST_ZERO_COUNT[SIGN:0];
        else if (stepped && step == BLANK) zero_count <= zero_count - 1'b1;

    // These follow the ports until a window is taken, which leaves them holding it.
    always @(posedge clk)
        if (!lcd_rst_n) begin
            left   <= X_OFFSET[8:0];
            top    <= Y_OFFSET[8:0];
            right  <= X_OFFSET[8:0] + WIDTH[8:0] - 1'b1;
            bottom <= Y_OFFSET[8:0] + HEIGHT[8:0] - 1'b1;
        end else if (idle) begin
            left   <= X_OFFSET[8:0] + window_left;
            top    <= Y_OFFSET[8:0] + window_top;
            right  <= X_OFFSET[8:0] + window_right;
            bottom <= Y_OFFSET[8:0] + window_bottom;
        end

    always @(posedge clk) if (!word_valid) {word, low_byte} <= {step_word, pixel_data[7:0]};

    always @(posedge clk) word_valid <= !rst && (loading || (word_valid && !bus_ready));

    // A wait runs from the end of the byte before it.
    always @(posedge clk) restart <= rst || !waiting || waited || stepped || !bus_ready;

    // Moves only between bytes, so rst cannot reset the chip inside one.
    always @(posedge clk) if (lcd_cs_n) lcd_rst_n <= step != RESET;

    lcd_timer #(
        .CLK_HZ(CLK_HZ),
        .COUNT(4),  // by step; SLEEP_OUT is no wait
        .DURATIONS_NS({{2{32'd0 + SLEEP_OUT_NS}}, 32'd0 + RESET_WAIT_NS, 32'd0 + TRW_NS})
    ) timer (
        .clk(clk),
        .start(restart),
        .duration(step[1:0]),
        .done(timer_done)
    );

    lcd_serial #(
        .CLK_HZ(CLK_HZ),
        .TCYC_NS(TSCYCW_NS),
        .TCLKH_NS(TSHW_NS),
        .TCLKL_NS(TSLW_NS),
        .TDSW_NS(TSDS_NS),
        .TDHW_NS(TSDH_NS),
        .TAS_NS(TDCS_NS),
        .TAH_NS(TDCH_NS),
        .TCSS_NS(TCSS_NS),
        .TCSH_NS(TCSH_NS),
        .GAP_NS(TCHW_NS)
    ) bus (
        .clk(clk),
        .rst(rst),
        .req_valid(word_valid && !rst),
        .req_ready(bus_ready),
        .req_dc(word[8]),
        .req_data(word[7:0]),
        .cs_n(lcd_cs_n),
        .dc(lcd_dc),
        .sclk(lcd_sclk),
        .sd(lcd_sd)
    );
endmodule

`default_nettype wire
