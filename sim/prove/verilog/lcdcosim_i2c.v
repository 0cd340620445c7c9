`default_nettype none

// The limits of the I2C bus, for lcdcosim_monitor. It sees only what the master does to the two
// lines, and measures all of it: traffic for other devices, and moves of SDA that the target's
// acknowledge would hide, are judged too.
module lcdcosim_i2c #(
    // Limits, in clocks.
    parameter integer CYCLE = 0,
    parameter integer HIGH = 0,
    parameter integer LOW = 0,
    parameter integer DATA_SETUP = 0,
    parameter integer DATA_HOLD = 0,
    parameter integer START_HOLD = 0,
    parameter integer START_SETUP = 0,
    parameter integer STOP_SETUP = 0,
    parameter integer FREE = 0
) (
    input wire step,
    input wire on_edge,
    input wire powered_on,
    input wire scl,  // 0 while the master pulls it low
    input wire sda,

    output wire cycle_broken, high_broken, low_broken, data_setup_broken, data_hold_broken,
    output wire start_hold_broken, start_setup_broken, stop_setup_broken, free_broken,
    output wire writes  // the acknowledge clock of the first byte after an address
);
    localparam [4:0] CLOCKS_TO_WRITE = 5'd18;

    reg scl_was = 1'b1, sda_was = 1'b1, is_busy = 1'b0;
    reg has_risen = 1'b0, has_fallen = 1'b0;  // SCL, since the last START
    reg [4:0] clocks = 5'd0;

    wire rises = powered_on && scl && !scl_was, falls = powered_on && !scl && scl_was;
    wire sda_moves = powered_on && sda != sda_was;
    wire starts = sda_moves && scl && scl_was && !sda, stops = sda_moves && scl && scl_was && sda;
    wire bit_moves = sda_moves && !starts && !stops;
    wire in_cycle, in_high, in_low, bit_is_new, holds_bit, holds_start, start_is_early, stop_is_early;
    wire is_just_freed;

    lcdcosim_recent #(CYCLE) cycle (step, on_edge, rises, in_cycle);
    lcdcosim_recent #(HIGH) high (step, on_edge, rises, in_high);
    lcdcosim_recent #(LOW) low (step, on_edge, falls, in_low);
    lcdcosim_recent #(DATA_SETUP) data_setup (step, on_edge, bit_moves, bit_is_new);
    lcdcosim_recent #(DATA_HOLD) data_hold (step, on_edge, falls, holds_bit);
    lcdcosim_recent #(START_HOLD) start_hold (step, on_edge, starts, holds_start);
    lcdcosim_recent #(START_SETUP) start_setup (step, on_edge, rises, start_is_early);
    lcdcosim_recent #(STOP_SETUP) stop_setup (step, on_edge, rises, stop_is_early);
    lcdcosim_recent #(FREE) free (step, on_edge, stops && is_busy, is_just_freed);

    assign cycle_broken = is_busy && rises && has_risen && in_cycle;
    assign high_broken = is_busy && falls && has_risen && in_high;
    assign low_broken = is_busy && rises && has_fallen && in_low;
    assign data_setup_broken = is_busy && rises && (bit_is_new || bit_moves && DATA_SETUP != 0);
    assign data_hold_broken = is_busy && bit_moves && (holds_bit || falls && DATA_HOLD != 0);
    assign start_hold_broken = is_busy && falls && holds_start;
    assign start_setup_broken = is_busy && starts && has_risen && start_is_early;
    assign stop_setup_broken = is_busy && stops && has_risen && stop_is_early;
    assign free_broken = !is_busy && starts && is_just_freed;
    assign writes = is_busy && rises && clocks == CLOCKS_TO_WRITE - 1'b1;

    always @(posedge step) begin
        {scl_was, sda_was} <= {scl, sda};
        is_busy <= starts || is_busy && !stops;
        has_risen <= !starts && (has_risen || rises);
        has_fallen <= !starts && (has_fallen || falls);
        clocks <= starts ? 5'd0 : rises && clocks != CLOCKS_TO_WRITE ? clocks + 1'b1 : clocks;
    end
endmodule

`default_nettype wire
