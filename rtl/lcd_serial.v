`default_nettype none

// Sends one byte for each request over a 4-wire serial bus, bit 7 first.
//
//             | LOW | HIGH | LOW | HIGH | ... | HIGH | TAIL | GAP |
//   cs_n  ^^^^\_______________________________ ... _________/^^^^^^
//   dc    ====X=============================== ... ================
//   sclk  __________/^^^^^^\_____/^^^^^^\_____ ... ^^\_____________
//   sd    ====X=====bit 7==X=====bit 6==X===== ... ==X=============
//
// A request is copied when it is accepted and rst only holds off the next one,
// so no input can shorten a byte. The defaults are the SSD1603's.
module lcd_serial #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer TCYC_NS = 60,
    parameter integer TCLKH_NS = 30,
    parameter integer TCLKL_NS = 30,
    parameter integer TDSW_NS = 30,
    parameter integer TDHW_NS = 30,
    parameter integer TAS_NS = 10,
    parameter integer TAH_NS = 20,
    parameter integer TCSS_NS = 30,
    parameter integer TCSH_NS = 30,
    parameter integer GAP_NS = 60  // cs_n high between bytes
) (
    input wire clk,
    input wire rst,

    input  wire       req_valid,
    output reg        req_ready = 1'b0,
    input  wire       req_dc,
    input  wire [7:0] req_data,

    output reg  cs_n = 1'b1,
    output reg  dc = 1'b0,
    output reg  sclk = 1'b0,
    output wire sd
);
    function integer max(input integer a, input integer b);
        max = a > b ? a : b;
    endfunction

    localparam integer HIGH_NS = max(max(TCLKH_NS, TDHW_NS), max(TAH_NS, TCSH_NS));
    localparam integer SETUP_NS = max(TDSW_NS, max(TAS_NS, TCSS_NS));
    localparam integer LOW_NS = max(SETUP_NS, max(TCLKL_NS, TCYC_NS - HIGH_NS));

    localparam [2:0] IDLE = 3'd0, LOW = 3'd1, HIGH = 3'd2, TAIL = 3'd3, GAP = 3'd4;

    reg [2:0] phase = IDLE;
    reg [2:0] bits_sent = 3'd0;
    reg [7:0] data = 8'h00;

    wire phase_done;
    wire accept = req_valid && req_ready;
    wire rise = phase == LOW && phase_done;
    wire fall = phase == HIGH && phase_done;
    wire deselect = phase == TAIL && phase_done;
    wire recovered = phase == GAP && phase_done;

    assign sd = data[7];

    // Each phase selects the duration of the one after it; TAIL is as long as LOW.
    lcd_timer #(
        .CLK_HZ(CLK_HZ),
        .COUNT(4),
        .DURATIONS_NS({32'd0 + GAP_NS, 32'd0 + LOW_NS, 32'd0 + HIGH_NS, 32'd0 + LOW_NS})
    ) timer (
        .clk(clk),
        .start(phase == IDLE || phase_done),
        .duration(phase[1:0]),
        .done(phase_done)
    );

    always @(posedge clk)
        if (accept) phase <= LOW;
        else if (rise) phase <= HIGH;
        else if (fall) phase <= &bits_sent ? TAIL : LOW;
        else if (deselect) phase <= GAP;
        else if (recovered) phase <= IDLE;

    always @(posedge clk) req_ready <= !rst && (phase == IDLE ? !accept : recovered);

    always @(posedge clk)
        if (accept) begin
            dc <= req_dc;
            data <= req_data;
            bits_sent <= 3'd0;
        end else if (fall) begin
            data <= data << 1;
            bits_sent <= bits_sent + 1'b1;
        end

    always @(posedge clk)
        if (accept) cs_n <= 1'b0;
        else if (deselect) cs_n <= 1'b1;

    always @(posedge clk)
        if (rise) sclk <= 1'b1;
        else if (fall) sclk <= 1'b0;
endmodule

`default_nettype wire
