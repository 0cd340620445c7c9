// Writes "OK" to an HD44780 over a two-way bus, polling the busy flag. Clocks are 20 ns.
module poller #(
    parameter SAMPLE = 12,  // clocks from the rise of E to reading DB7
    parameter RELEASES = 1,  // 0: drives the bus while it reads
    parameter READY = 1'b0  // the level of DB7 that it waits for
) (
    input  wire       clk,
    output reg        rs = 0,
    output reg        rw = 0,
    output reg        e = 0,
    inout  wire [7:0] db
);
    localparam [53:0] WORDS = {9'h038, 9'h00C, 9'h001, 9'h006, 1'b1, "O", 1'b1, "K"};

    integer tick = -800000;
    integer step = 0;
    reg [7:0] byte_out = 0;
    reg polling = 0, ready = 0;

    assign db = rw && RELEASES != 0 ? 8'bz : byte_out;

    always @(posedge clk)
        if (step < 6) begin
            tick <= tick == 49 ? 0 : tick + 1;
            if (tick == 0) {rw, rs, byte_out} <= polling ? 10'h200 : {1'b0, WORDS[9*(5-step)+:9]};
            if (tick == 5) e <= 1;
            if (tick == 5 + SAMPLE) ready <= db[7] == READY;
            if (tick == 30) e <= 0;
            if (tick == 49) polling <= !polling || !ready;
            if (tick == 49 && polling && ready) step <= step + 1;
        end
endmodule
