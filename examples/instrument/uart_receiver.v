`default_nettype none

// Receives 8 bits, no parity and one stop bit, sampling each in its middle.
module uart_receiver #(
    parameter integer BIT_CLOCKS = 5208
) (
    input  wire       clk,
    input  wire       rx,  // asynchronous
    output reg        valid = 1'b0,
    output reg  [7:0] data = 8'h00
);
    localparam integer WIDTH = $clog2(BIT_CLOCKS + 1);

    reg [1:0] synced = 2'b11;
    reg [WIDTH-1:0] clocks_left = 0;
    reg [3:0] bits_left = 4'd0;

    wire line = synced[1];

    always @(posedge clk) begin
        synced <= {synced[0], rx};
        valid  <= 1'b0;
        if (bits_left == 0) begin
            clocks_left <= BIT_CLOCKS[WIDTH-1:0] >> 1;
            if (!line) bits_left <= 4'd10;
        end else if (clocks_left != 1) begin
            clocks_left <= clocks_left - 1'b1;
        end else begin
            clocks_left <= BIT_CLOCKS[WIDTH-1:0];
            bits_left   <= bits_left - 1'b1;
            // The start bit is shifted in too, and falls out at the far end.
            if (bits_left == 1) valid <= line;
            else data <= {line, data[7:1]};
        end
    end
endmodule

`default_nettype wire
