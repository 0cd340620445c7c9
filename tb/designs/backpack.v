// Writes "Hi" to an HD44780 through a PCF8574, and polls the busy flag after the clear.
// A clock is a quarter of an I2C bit: 400 kHz gives 100 kHz. It stops if a byte is not acknowledged.
module backpack #(
    parameter [6:0] ADDRESS = 7'h27,
    parameter PUSH_PULL = 0  // 1: drives SDA high
) (
    input wire clk,
    inout wire scl,
    inout wire sda
);
    localparam CLEARED = 10, POLLED = 12;
    // {R/W, RS, nibble}: the start-up, 28 0C 01, a status read, then the text.
    localparam [6*16-1:0] NIBBLES = {
        6'h03, 6'h03, 6'h03, 6'h02, 6'h02, 6'h08, 6'h00, 6'h0C, 6'h00, 6'h01,
        6'h2F, 6'h2F, 6'h14, 6'h18, 6'h16, 6'h19
    };

    // Each nibble is four transactions of one byte: set up, raise E, read the port, lower E.
    integer pause = 8000, nibble = 0, tick = 0;
    reg [1:0] part = 0;
    reg scl_low = 0, sda_low = 0, busy = 0, stuck = 0;

    wire [5:0] word = NIBBLES[6*(15-nibble)+:6];
    wire reads = part == 2;
    wire [7:0] port = reads ? 8'hFF : {word[3:0], 1'b1, part == 1, word[5], word[4]};
    wire [18:0] bits = {ADDRESS, reads, 1'b1, port, 1'b1, 1'b0};

    assign scl = scl_low ? 1'b0 : 1'bz;
    assign sda = sda_low ? 1'b0 : PUSH_PULL != 0 ? 1'b1 : 1'bz;

    always @(posedge clk)
        if (pause > 0) pause <= pause - 1;
        else if (nibble < 16 && !stuck) begin
            tick <= tick == 82 ? 0 : tick + 1;
            if (tick == 0) sda_low <= 1;
            if (tick >= 2 && tick < 78 && tick % 2 == 0) scl_low <= tick % 4 == 2;
            if (tick >= 2 && tick < 78 && tick % 4 == 3) sda_low <= !bits[18-tick/4];
            if (tick == 37) stuck <= sda;
            if (tick == 41 && reads && nibble == CLEARED) busy <= sda;
            if (tick == 78) sda_low <= 0;
            if (tick == 82) part <= part + 1;
            if (tick == 82 && part == 3) begin
                nibble <= nibble == POLLED - 1 && busy ? CLEARED : nibble + 1;
                if (nibble == 0) pause <= 2000;
            end
        end
endmodule
