// Sends each word as one strobe on a 6800 bus, then pauses. Clocks are 100 ns. Its faults are
// inputs, not parameters, so that one build serves every bench.
module strober (
    input  wire        clk,
    input  wire        valid,
    input  wire [11:0] word,      // CS2, CS1, R/W, RS, then the byte
    output wire        ready,
    input  wire        no_setup,  // E rises as RS changes
    input  wire        no_hold,   // the data changes as E falls
    input  wire [ 2:0] shorten,   // clocks taken from E's 500 ns
    input  wire        hasty,     // pauses for 20 us, not 70
    input  wire        e_sticks,  // E never falls
    output reg         cs1 = 0,
    output reg         cs2 = 0,
    output reg         rw = 0,
    output reg         rs = 0,
    output reg         e = 0,
    output wire [ 7:0] db
);
    reg [9:0] tick = 0;
    reg [7:0] byte_out = 0;

    assign ready = tick == 0;
    assign db = rw ? 8'bz : byte_out;

    always @(posedge clk)
        if (!ready) begin
            tick <= tick == (hasty ? 199 : 699) ? 0 : tick + 1;
            if (tick == 2) e <= 1;
            if (tick == 7 - {7'd0, shorten}) begin
                e <= e_sticks;
                if (no_hold) byte_out <= ~byte_out;
            end
        end else if (valid) begin
            {cs2, cs1, rw, rs, byte_out} <= word;
            if (no_setup) e <= 1;
            tick <= 1;
        end
endmodule
