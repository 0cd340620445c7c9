`default_nettype none

// Starts one bus transfer for each request, then holds off the next until the
// chip is ready: by reading its status, or for one of WAITS fixed times.
module lcd_pacer #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer TIMEOUT_NS = 1_000_000,  // polling gives up after this
    parameter integer SETTLE_NS = 0,  // waited after polling
    parameter integer WAITS = 1,
    parameter [32*WAITS-1:0] WAITS_NS = 32'd20_000  // 32 bits each, wait 0 at the right
) (
    input wire clk,
    input wire rst,

    input  wire                       req_valid,
    output wire                       req_ready,
    input  wire                       req_pause,  // no transfer, only the wait
    input  wire                       req_poll,  // poll in place of req_wait
    input  wire [$clog2(WAITS+2)-1:0] req_wait,
    output reg                        timed_out = 1'b0,  // stays high until rst

    output wire bus_valid,
    input  wire bus_ready,
    output reg  polling = 1'b0,  // the bus must read the last chip's status
    input  wire chip_busy  // what the last read said
);
    localparam integer WAIT_BITS = $clog2(WAITS + 2);
    localparam [WAIT_BITS-1:0] TIMEOUT = WAITS[WAIT_BITS-1:0], SETTLE = TIMEOUT + 1'b1;
    localparam [2:0] IDLE = 3'd0, TRANSFER = 3'd1, ASK = 3'd2, ANSWER = 3'd3, WAIT = 3'd4;

    reg [2:0] state = IDLE;
    reg [WAIT_BITS-1:0] duration = 0;
    reg poll_next = 1'b0;

    wire elapsed;

    assign req_ready = state == IDLE && bus_ready && !rst;
    assign bus_valid = !rst && (state == ASK || (state == IDLE && req_valid && !req_pause));

    lcd_timer #(
        .CLK_HZ(CLK_HZ),
        .COUNT(WAITS + 2),
        .DURATIONS_NS({32'd0 + SETTLE_NS, 32'd0 + TIMEOUT_NS, WAITS_NS})
    ) timer (
        .clk(clk),
        .start(state == TRANSFER),
        .duration(duration),
        .done(elapsed)
    );

    always @(posedge clk)
        if (state == IDLE) begin
            duration  <= req_poll ? TIMEOUT : req_wait;
            poll_next <= req_poll;
        end else if (polling) begin
            duration  <= SETTLE;
            poll_next <= 1'b0;
        end

    always @(posedge clk)
        if (rst) begin
            state     <= IDLE;
            polling   <= 1'b0;
            timed_out <= 1'b0;
        end else if (bus_ready)
            case (state)
                IDLE: if (req_valid) state <= TRANSFER;
                TRANSFER: begin
                    state   <= poll_next ? ASK : WAIT;
                    polling <= poll_next;
                end
                ASK: state <= ANSWER;
                ANSWER:
                if (chip_busy && !elapsed) state <= ASK;
                else begin
                    state   <= TRANSFER;
                    polling <= 1'b0;
                    if (chip_busy) timed_out <= 1'b1;
                end
                default: if (elapsed) state <= IDLE;
            endcase
endmodule

`default_nettype wire
