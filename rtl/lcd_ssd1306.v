`default_nettype none

// Resets an SSD1306 on 4-wire SPI, blanks its RAM and lights it, then passes on
// bytes. It is left in page mode, at column 0 of page 0.
module lcd_ssd1306 #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer HEIGHT = 64,  // or 32
    parameter integer TURNED = 0,  // 1 turns the picture by 180 degrees
    parameter integer CONTRAST = 127,
    parameter integer TRST_NS = 3000,  // RST low, and again before the first byte
    parameter integer TCYC_NS = 100,
    parameter integer TCLKH_NS = 20,
    parameter integer TCLKL_NS = 20,
    parameter integer TDSW_NS = 15,
    parameter integer TDHW_NS = 15,
    parameter integer TAS_NS = 15,
    parameter integer TAH_NS = 15,
    parameter integer TCSS_NS = 20,
    parameter integer TCSH_NS = 10
) (
    input wire clk,
    input wire rst,

    input  wire       req_valid,
    output wire       req_ready,
    input  wire       req_dc,  // 1: RAM data; 0: a command or its parameter
    input  wire [7:0] req_data,

    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd,
    output reg  lcd_rst_n = 1'b0
);
    localparam [8*16-1:0] SCRIPT = {
        8'hA8, HEIGHT[7:0] - 8'd1,  // rows to scan
        8'hDA, HEIGHT > 32 ? 8'h12 : 8'h02,  // only tall glass alternates its COM pins
        TURNED != 0 ? 16'hA0_C0 : 16'hA1_C8,  // column and row directions
        8'h81, CONTRAST[7:0],
        16'h8D_14,  // charge pump on
        16'h20_00,  // horizontal mode, so that one run of zeros blanks every page
        16'h20_02,  // after the zeros: page mode
        16'hB0_AF  // page 0, display on
    };
    localparam [3:0] LAST_STEP_BEFORE_ZEROS = 4'd11;

    localparam integer RESET = 0, WAKE = 1, SEND = 2, BLANK = 3, IDLE = 4;

    reg [IDLE:RESET] state = 1 << RESET;  // one-hot
    reg [3:0] step = 4'd0;
    reg [9:0] zeros_sent = 10'd0;
    reg [7:0] step_data = 8'h00;
    reg step_taken = 1'b0;
    reg restart = 1'b1;

    wire bus_ready, timer_done;

    wire stepping = state[SEND] || state[BLANK];
    wire waited = timer_done && !restart;
    wire sent = state[SEND] && step_taken;
    wire configured = sent && step == LAST_STEP_BEFORE_ZEROS;
    wire blanked = state[BLANK] && step_taken && &zeros_sent;
    wire lit = sent && &step;

    assign req_ready = state[IDLE] && bus_ready && !rst;

    always @(posedge clk)
        if (rst) state <= 1 << RESET;
        else begin
            state[RESET] <= state[RESET] && !waited;
            state[WAKE] <= waited ? state[RESET] : state[WAKE];
            state[SEND] <= (state[WAKE] && waited) || blanked || (state[SEND] && !configured && !lit);
            state[BLANK] <= configured || (state[BLANK] && !blanked);
            state[IDLE] <= lit || state[IDLE];
        end

    // Stepping a clock late keeps the handshake off the counters' enables.
    always @(posedge clk) step_taken <= stepping && bus_ready;

    always @(posedge clk)
        if (state[RESET]) step <= 4'd0;
        else if (sent) step <= step + 1'b1;

    always @(posedge clk)
        if (!state[BLANK]) zeros_sent <= 10'd0;
        else if (step_taken) zeros_sent <= zeros_sent + 1'b1;

    always @(posedge clk) step_data <= state[BLANK] ? 8'h00 : SCRIPT[{~step, 3'd0}+:8];

    // The reset is timed from the end of any byte that rst met.
    always @(posedge clk) restart <= rst || waited || !bus_ready;

    // Moves only between bytes, so rst cannot reset the chip inside one.
    always @(posedge clk) if (lcd_cs_n) lcd_rst_n <= !state[RESET];

    lcd_timer #(
        .CLK_HZ(CLK_HZ),
        .COUNT(2),  // lcd_timer needs at least two durations
        .DURATIONS_NS({2{32'd0 + TRST_NS}})
    ) timer (
        .clk(clk),
        .start(restart),
        .duration(1'b0),
        .done(timer_done)
    );

    lcd_serial #(
        .CLK_HZ(CLK_HZ),
        .TCYC_NS(TCYC_NS),
        .TCLKH_NS(TCLKH_NS),
        .TCLKL_NS(TCLKL_NS),
        .TDSW_NS(TDSW_NS),
        .TDHW_NS(TDHW_NS),
        .TAS_NS(TAS_NS),
        .TAH_NS(TAH_NS),
        .TCSS_NS(TCSS_NS),
        .TCSH_NS(TCSH_NS)
    ) bus (
        .clk(clk),
        .rst(rst),
        .req_valid(!rst && (stepping || (state[IDLE] && req_valid))),
        .req_ready(bus_ready),
        .req_dc(state[IDLE] ? req_dc : state[BLANK]),
        .req_data(state[IDLE] ? req_data : step_data),
        .cs_n(lcd_cs_n),
        .dc(lcd_dc),
        .sclk(lcd_sclk),
        .sd(lcd_sd)
    );
endmodule

`default_nettype wire
