`default_nettype none

// Moves one byte for each request over a 6800 bus, in one strobe or two.
//
//                  | SETUP |   HIGH   | RECOVER |
//   address, rw  ==X==============================X==
//   e            __________/^^^^^^^^^^\______________
//   db_o         ==X==============================X==
//   db_i                              ^ sampled
//
// A request is copied when it is accepted and rst only holds off the next one,
// so no input can shorten a cycle. The defaults are the KS0108's.
module lcd_bus6800 #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer BUS_BITS = 8,  // 8, or 4 for the high nibble then the low
    parameter integer STROBES = 1,  // E lines
    parameter integer ADDRESS_BITS = 1,  // RS and any chip selects
    parameter [ADDRESS_BITS-1:0] FIRST_ADDRESS = 0,  // shown until the first request
    parameter integer TCYC_NS = 1000,
    parameter integer PWEH_NS = 450,
    parameter integer PWEL_NS = 450,
    parameter integer TAS_NS = 140,
    parameter integer TAH_NS = 10,
    parameter integer TDSW_NS = 200,
    parameter integer TDHW_NS = 10,
    parameter integer TDDR_NS = 320,
    parameter integer RELEASE_NS = 100,  // E fall until the module lets go after a read
    parameter integer ROUND_TRIP_NS = 20  // pad and board delay, added to TDDR_NS
) (
    input wire clk,
    input wire rst,

    input  wire                    req_valid,
    output reg                     req_ready = 1'b0,
    input  wire                    req_read,
    input  wire                    req_single,  // on 4 bits, only the high nibble
    input  wire [     STROBES-1:0] req_strobes,
    input  wire [ADDRESS_BITS-1:0] req_address,
    input  wire [             7:0] req_data,
    output reg                     rsp_valid = 1'b0,  // one clock for each read
    output reg  [             7:0] rsp_data = 8'h00,  // kept until the next read

    output reg  [     STROBES-1:0] e = {STROBES{1'b0}},
    output reg                     rw = 1'b0,
    output reg  [ADDRESS_BITS-1:0] address = FIRST_ADDRESS,
    output wire [    BUS_BITS-1:0] db_o,
    output reg                     db_oe = 1'b0,
    input  wire [    BUS_BITS-1:0] db_i
);
    function integer max(input integer a, input integer b);
        max = a > b ? a : b;
    endfunction

    localparam integer HIGH_NS = max(PWEH_NS, max(TDSW_NS - TAS_NS, TDDR_NS + ROUND_TRIP_NS));
    localparam integer HOLD_NS = max(RELEASE_NS, max(TAH_NS, TDHW_NS));
    localparam integer LOW_NS = max(PWEL_NS, TCYC_NS - HIGH_NS);
    localparam integer RECOVER_NS = max(HOLD_NS, LOW_NS - TAS_NS);

    localparam [1:0] IDLE = 2'd0, SETUP = 2'd1, HIGH = 2'd2, RECOVER = 2'd3;

    reg [1:0] phase = IDLE;
    reg [STROBES-1:0] strobes = {STROBES{1'b0}};
    reg [7:0] data = 8'h00;
    reg nibble_follows = 1'b0;

    wire phase_done;
    wire accept = req_valid && req_ready;
    wire rise = phase == SETUP && phase_done;
    wire fall = phase == HIGH && phase_done;
    wire recovered = phase == RECOVER && phase_done;
    wire next_nibble = recovered && nibble_follows;

    assign db_o = data[7-:BUS_BITS];

    // Each phase selects the duration of the one after it.
    lcd_timer #(
        .CLK_HZ(CLK_HZ),
        .COUNT(4),
        .DURATIONS_NS({32'd0 + TAS_NS, 32'd0 + RECOVER_NS, 32'd0 + HIGH_NS, 32'd0 + TAS_NS})
    ) timer (
        .clk(clk),
        .start(phase == IDLE || phase_done),
        .duration(phase),
        .done(phase_done)
    );

    always @(posedge clk)
        if (accept || next_nibble) phase <= SETUP;
        else if (rise) phase <= HIGH;
        else if (fall) phase <= RECOVER;
        else if (recovered) phase <= IDLE;

    always @(posedge clk)
        req_ready <= !rst && (phase == IDLE ? !accept : recovered && !nibble_follows);

    always @(posedge clk)
        if (accept) begin
            strobes <= req_strobes;
            address <= req_address;
            rw      <= req_read;
            db_oe   <= !req_read;
        end

    always @(posedge clk)
        if (accept) begin
            data <= req_data;
            nibble_follows <= BUS_BITS == 4 && !req_single;
        end else if (BUS_BITS == 4 && next_nibble) begin
            data[7:4] <= data[3:0];
            nibble_follows <= 1'b0;
        end

    always @(posedge clk)
        if (rise) e <= strobes;
        else if (fall) e <= {STROBES{1'b0}};

    always @(posedge clk) rsp_valid <= fall && rw && !nibble_follows;

    always @(posedge clk)
        if (fall && rw) begin
            rsp_data[7:4] <= rsp_data[3:0];
            rsp_data[BUS_BITS-1:0] <= db_i;
        end
endmodule

`default_nettype wire
