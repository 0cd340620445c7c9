`default_nettype none

// idle_writer as a small product: the letter B on its line is a P while the key is down, at most
// one pass of the line (0.92 ms) later. Its LEDs blink, glow and flicker. The last is an LFSR's, so
// no clock is leapt over.
module keyed_writer (
    input  wire       clk,
    input  wire       rst,
    input  wire       key,
    output wire [2:0] led,
    output wire       e,
    output wire       rs,
    output wire       rw,
    output wire [7:0] db
);
    wire [ 7:0] word;
    reg  [24:0] count = 25'd0;
    reg  [15:0] lfsr = 16'd1;
    reg         is_down = 1'b0;

    idle_writer writer (
        .clk(clk),
        .rst(rst),
        .e  (e),
        .rs (rs),
        .rw (rw),
        .db (word)
    );

    assign db  = is_down && rs && word == "B" ? "P" : word;
    assign led = {count[24], count[7:0] < 8'd64, lfsr[0]};

    always @(posedge clk) count <= count + 1'b1;
    always @(posedge clk) lfsr <= {lfsr[14:0], lfsr[15] ^ lfsr[13] ^ lfsr[12] ^ lfsr[10]};
    // The bus must not move during a write of data.
    always @(posedge clk) if (!rs) is_down <= key;
endmodule

`default_nettype wire
