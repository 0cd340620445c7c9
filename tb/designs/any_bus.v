// Sends a start-up, and then its frame buffer over and over, on any serial or parallel bus.
// `pins` has the select, the serial data, the clock or strobe and D/C where a Pmod has them.
module any_bus #(
    parameter [55:0] BUS = "serial",  // or serial3, framed (the ST7920's), i2c, 8080 or 6800
    // Three digits for each word: 0xx is a command, 1xx data, and 2xx a wait of xx words' time.
    parameter START = 12'h0,
    parameter START_WORDS = 1,
    parameter HOME_WORDS = 0,  // how many of the last of those come before every frame
    parameter BYTES = 64
) (
    input  wire        clk,
    input  wire        write,
    input  wire [13:0] address,
    input  wire [7:0]  value,
    input  wire        stuck,  // while it is high, byte 3 is sent with its lowest bit inverted
    output reg  [4:0]  pins = BUS == "i2c" ? 5'b01010 : BUS == "8080" ? 5'b01001 : {4'd0, BUS != "framed" && BUS != "6800"},
    output reg  [7:0]  lines = 0
);
    localparam BITS = BUS == "serial" ? 8 : BUS == "serial3" ? 9 : BUS == "framed" ? 24 : 1;
    localparam CLOCKS = BUS == "i2c" ? 128 : BITS == 1 ? 8 : 2 * BITS + 4;

    reg [7:0] frame[0:BYTES-1];
    integer index = 0, phase = 0, waited = 0, i;
    reg [9:0] word = 10'h201;

    wire [31:0] at = index - START_WORDS;
    wire [23:0] bits = BUS == "framed" ? {6'b111110, word[8], 1'b0, word[7:4], 4'd0, word[3:0], 4'd0}
                                       : {15'd0, word[8:0]};
    wire [31:0] i2c = {2'b10, 9'b011110001, 1'b0, word[8], 7'd1, word[7:0], 4'b1011};
    wire is_selected = !word[9] && phase < CLOCKS - 2, is_shifting = phase < 2 * BITS;

    initial for (i = 0; i < BYTES; i = i + 1) frame[i] = 8'h41 + i[7:0] % 8'd26;

    always @(posedge clk) begin
        if (write && address < BYTES) frame[address[$clog2(BYTES)-1:0]] <= value;
        phase <= (phase + 1) % CLOCKS;
        if (phase == CLOCKS - 1) begin
            waited <= word[9] && waited < word[7:0] ? waited + 1 : 0;
            if (!word[9] || waited[7:0] == word[7:0]) begin
                word  <= index < START_WORDS ? START[12*(START_WORDS-1-index)+:10]
                                             : {2'd1, frame[at] ^ {7'd0, stuck && at == 3}};
                index <= at == BYTES - 1 ? START_WORDS - HOME_WORDS : index + 1;
            end
        end

        if (BUS == "i2c") begin
            pins[3] <= word[9] || phase < 8 || phase >= 120 || phase[1];
            if (phase[1:0] == 1) pins[1] <= word[9] || i2c[31-phase/4];
        end else if (!word[9]) begin
            pins[0] <= BUS != "6800" && is_selected == (BUS == "framed");
            pins[4] <= word[8];
            if (BITS == 1) begin
                pins[3] <= (phase == 2 || phase == 3) == (BUS == "6800");
                lines   <= word[7:0];
            end else begin
                pins[3] <= is_shifting && phase[0];
                if (is_shifting) pins[1] <= bits[BITS-1-phase/2];
            end
        end
    end
endmodule
