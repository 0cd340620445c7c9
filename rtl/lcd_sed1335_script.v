`default_nettype none

// The start-up of the G121C manual's section 3.7, sized for the glass and with
// the cursor off: 8x8 text at address 0, ORed with graphics straight after it.
// The outputs settle three clocks after rst or next.
module lcd_sed1335_script #(
    parameter integer WIDTH = 128,
    parameter integer HEIGHT = 128,
    parameter integer OSC_HZ = 6_000_000,
    parameter [7:0] TEXT_BLANK = 8'h20
) (
    input wire clk,
    input wire rst,

    input  wire       next,
    output reg        a0 = 1'b0,
    output reg  [7:0] data = 8'h00,
    output reg        last = 1'b0
);
    localparam integer COLUMNS = WIDTH / 8;
    localparam integer TEXT_BYTES = COLUMNS * (HEIGHT / 8);
    localparam integer SIZE = TEXT_BYTES + COLUMNS * HEIGHT;
    localparam integer ADDRESS_BITS = $clog2(SIZE);

    // A line takes nine oscillator clocks a byte, and needs four bytes of blanking.
    localparam integer FRAME_HZ = 70;
    localparam integer IDEAL_LINE = OSC_HZ / (9 * HEIGHT * FRAME_HZ);
    localparam integer LINE = IDEAL_LINE < COLUMNS + 4 ? COLUMNS + 4
                            : IDEAL_LINE > 256         ? 256
                            :                            IDEAL_LINE;

    localparam [7:0] CR = COLUMNS[7:0] - 1'b1, TCR = LINE[7:0] - 1'b1, LF = HEIGHT[7:0] - 1'b1;
    localparam [15:0] AP = COLUMNS[15:0], GRAPHICS = TEXT_BYTES[15:0];
    localparam [ADDRESS_BITS-1:0] LAST_TEXT = TEXT_BYTES[ADDRESS_BITS-1:0] - 1'b1;
    localparam [ADDRESS_BITS-1:0] LAST_GRAPHICS = SIZE[ADDRESS_BITS-1:0] - 1'b1;

    // An entry is {fills an area, A0, byte}.
    localparam [1:0] P = 2'b00, C = 2'b01, FILL = 2'b10;
    localparam integer STEPS = 40;
    localparam [10*STEPS-1:0] SCRIPT = {
        {C, 8'h40}, {P, 8'h30}, {P, 8'h87}, {P, 8'h07},  // SYSTEM SET
        {P, CR}, {P, TCR}, {P, LF}, {P, AP[7:0]}, {P, AP[15:8]},
        {C, 8'h44}, {P, 8'h00}, {P, 8'h00}, {P, LF},  // SCROLL
        {P, GRAPHICS[7:0]}, {P, GRAPHICS[15:8]}, {P, LF},
        {C, 8'h5A}, {P, 8'h00},  // HDOT SCR
        {C, 8'h5B}, {P, 8'h00},  // OVLAY
        {C, 8'h58}, {P, 8'h14},  // DISP OFF; blocks 1 and 2 will show
        {C, 8'h46}, {P, 8'h00}, {P, 8'h00},  // CSRW
        {C, 8'h4C},  // CSRDIR
        {C, 8'h42}, {FILL, TEXT_BLANK},  // MWRITE
        {C, 8'h46}, {P, GRAPHICS[7:0]}, {P, GRAPHICS[15:8]},  // CSRW
        {C, 8'h42}, {FILL, 8'h00},  // MWRITE
        {C, 8'h46}, {P, 8'h00}, {P, 8'h00},  // CSRW
        {C, 8'h5D}, {P, 8'h04}, {P, 8'h86},  // CSRFORM
        {C, 8'h59}  // DISP ON
    };
    localparam integer STEP_BITS = $clog2(STEPS);
    localparam [STEP_BITS-1:0] LAST_STEP = STEPS[STEP_BITS-1:0] - 1'b1;

    reg [STEP_BITS-1:0] step = 0;
    reg [ADDRESS_BITS-1:0] filled = 0;
    reg stepping = 1'b0;
    reg filling = 1'b0;
    reg area_ends = 1'b0;

    wire [9:0] entries[0:STEPS-1];

    genvar s;
    generate
        for (s = 0; s < STEPS; s = s + 1) begin : listed
            assign entries[s] = SCRIPT[10*(STEPS-1-s)+:10];
        end
    endgenerate

    // Stepping a clock late keeps the handshake off the counters' enables.
    always @(posedge clk) stepping <= next && !last;

    always @(posedge clk)
        if (rst) step <= 0;
        else if (stepping && (!filling || area_ends)) step <= step + 1'b1;

    always @(posedge clk)
        if (rst) filled <= 0;
        else if (stepping && filling) filled <= filled + 1'b1;

    always @(posedge clk) begin
        {filling, a0, data} <= entries[step];
        last <= step == LAST_STEP;
        area_ends <= filled == LAST_TEXT || filled == LAST_GRAPHICS;
    end
endmodule

`default_nettype wire
