// Sends each word as one strobe on a 6800 bus, then pauses. Clocks are 100 ns. Its faults are
// inputs, not parameters, so that one build serves every bench.
//
//   RS, R/W, data  ===X=======================================X  other data, or the end of a read
//   E              ______________/^^^^^^^^^^^^^\______________
//   clocks            |<-  2  ->|<-    5    ->|<-     4    ->|   and 700 from word to word
module strober (
    input  wire        clk,
    input  wire        valid,
    input  wire [11:0] word,          // CS2, CS1, R/W, RS, then the byte
    output wire        ready,
    input  wire [ 9:0] cut_setup,     // clocks taken from each of those four times
    input  wire [ 9:0] cut_pulse,
    input  wire [ 9:0] cut_hold,
    input  wire [ 9:0] cut_period,
    input  wire        e_sticks,      // E never falls
    input  wire        rs_leaves,     // RS changes one clock before E falls
    input  wire        never_lets_go, // the bus is driven in a read too
    output reg         cs1 = 0,
    output reg         cs2 = 0,
    output reg         rw = 0,
    output reg         rs = 0,
    output reg         e = 0,
    output wire [ 7:0] db
);
    wire [9:0] rise = 10'd2 - cut_setup;
    wire [9:0] fall = rise + 10'd5 - cut_pulse;
    wire [9:0] done = fall + 10'd4 - cut_hold;

    reg [9:0] tick = 0;
    reg [7:0] byte_out = 0;
    reg       released = 0;

    assign ready = tick == 0;
    assign db = released ? 8'bz : byte_out;

    always @(posedge clk)
        if (!ready) begin
            tick <= tick == 10'd699 - cut_period ? 0 : tick + 1;
            if (tick == rise) e <= 1;
            if (tick == fall - 1 && rs_leaves) rs <= !rs;
            if (tick == fall) e <= e_sticks;
            if (tick == done) {released, byte_out} <= {1'b0, ~byte_out};
        end else if (valid) begin
            {cs2, cs1, rw, rs, byte_out} <= word;
            released <= word[9] && !never_lets_go;
            if (rise == 0) e <= 1;
            tick <= 1;
        end
endmodule
