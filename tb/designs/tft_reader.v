// Reads an ST7789's identity, 85 85 52, and then fills the glass with its last two bytes as the
// colour. The answer comes back on the data pin itself, or with ON_SDO on a pin of its own.
module tft_reader #(
    parameter ON_SDO = 0
) (
    input clk,
    output reg tft_cs = 1,
    output reg tft_dc = 0,
    output reg tft_sck = 0,
    inout tft_sda,
    input tft_sdo
);
    localparam READ = 0, LAST = 7;

    reg [2:0] step = READ;
    reg [8:0] tick = 0;
    reg [15:0] answer = 0;
    reg bit_out = 0, is_driving = 1;
    reg [16:0] word;  // D/C, then the bits from the top

    always @*
        case (step)
            READ: word = {1'b0, 16'h0400};
            1: word = {1'b0, 16'h1100};
            2: word = {1'b0, 16'h2100};
            3: word = {1'b0, 16'h2900};
            4: word = {1'b0, 16'h3A00};
            5: word = {1'b1, 16'h5500};
            6: word = {1'b0, 16'h2C00};
            default: word = {1'b1, answer};
        endcase

    // A read is the command, one dummy clock and 24 bits.
    wire [7:0] length = step == READ ? 33 : step == LAST ? 16 : 8;
    wire [7:0] index = tick[8:1];

    assign tft_sda = is_driving ? bit_out : 1'bz;

    always @(posedge clk) begin
        tick <= tick + 1;
        if (&tick && step != LAST) step <= step + 1;
        tft_cs <= index > length;
        tft_dc <= word[16];
        tft_sck <= index < length && tick[0];
        if (!tick[0]) begin
            bit_out <= word[{1'b0, ~index[3:0]}];
            is_driving <= ON_SDO || step != READ || index < 8;
        end
        if (step == READ && tft_sck) answer <= {answer[14:0], ON_SDO ? tft_sdo : tft_sda};
    end
endmodule
