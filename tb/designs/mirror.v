// Copies a memory of 16 characters to the top row of an HD44780, for ever. Clocks are 1 us.
module mirror #(
    parameter CORRUPT = -1,  // the address whose byte goes out with bit 0 flipped
    parameter EDIT_AT = -1  // the clock at which the memory's first byte becomes '*'
) (
    input  wire       clk,
    output reg        rs = 0,
    output reg        e = 0,
    output reg  [7:0] db = 0
);
    reg [7:0] text[0:15];
    integer clocks = 0, step = -3;

    initial $readmemh("mirror.hex", text);

    always @(posedge clk) begin
        clocks <= clocks + 1;
        if (clocks == EDIT_AT) text[0] <= "*";
        e <= clocks >= 16000 && clocks % 100 == 1;
        if (clocks >= 16000 && clocks % 100 == 0) begin
            step <= step == 15 ? -1 : step + 1;
            rs <= step >= 0;
            db <= step == -3 ? 8'h38 : step == -2 ? 8'h0C : step == -1 ? 8'h80
                : text[step[3:0]] ^ {7'd0, step == CORRUPT};
        end
    end
endmodule
