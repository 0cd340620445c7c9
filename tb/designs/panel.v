// A small product for the tests of steps, at 100 kHz on a 16x2. Row 0 counts the presses of `btn`
// after a glyph, and ends in a digit that ticks every 20 ms. Row 1 has the last byte from `rx`, at
// 2500 baud, and then the cursor. `edges` counts every edge of `btn`, bounces too.
module panel #(
    parameter [7:0] DISPLAY = 8'h0E,
    parameter [7:0] GLYPH_TOP = 8'h04
) (
    input  wire       clk,
    input  wire       btn,
    input  wire       rx,
    output reg  [3:0] presses = 0,
    output reg  [7:0] edges = 0,
    output reg        lcd_e = 0,
    output reg        lcd_rs = 0,
    output reg  [7:0] lcd_db = 0
);
    localparam [4:0] FIRST_OF_LOOP = 14, LAST = 21;

    reg        was = 0, is_down = 0;
    reg [ 7:0] steady = 0;
    reg [10:0] tick_clocks = 0;
    reg [ 2:0] tick = 0;
    reg [ 8:0] rx_clocks = 0;
    reg [ 7:0] shifted = 0, received = "-";
    reg [12:0] clocks_left = 4200;
    reg [ 4:0] index = 0;
    reg [ 8:0] word;

    // A level counts once it has stood for 2 ms.
    always @(posedge clk) begin
        was <= btn;
        if (was != btn) edges <= edges + 1'b1;
        steady <= was != btn ? 8'd0 : steady + {7'd0, steady < 200};
        if (steady == 199) is_down <= was;
        if (steady == 199 && was && !is_down) presses <= presses + 1'b1;
    end

    always @(posedge clk) begin
        tick_clocks <= tick_clocks == 1999 ? 11'd0 : tick_clocks + 1'b1;
        if (tick_clocks == 1999) tick <= tick + 1'b1;
    end

    always @(posedge clk) begin
        if (rx_clocks != 0 || !rx) rx_clocks <= rx_clocks == 380 ? 9'd0 : rx_clocks + 1'b1;
        if (rx_clocks % 40 == 20) shifted <= {rx, shifted[7:1]};
        if (rx_clocks == 380) received <= shifted;
    end

    always @*
        case (index)
            0: word = 9'h038;
            1: word = {1'b0, DISPLAY};
            2: word = 9'h001;
            3: word = 9'h006;
            4: word = 9'h040;
            5: word = {1'b1, GLYPH_TOP};
            13, 14: word = 9'h080;
            15: word = 9'h100;
            16: word = {5'h13, presses};
            17: word = 9'h08F;
            18: word = {6'h26, tick};
            19: word = 9'h0C0;
            20: word = {1'b1, received};
            21: word = 9'h0C1;
            default: word = {4'b1000, index};
        endcase

    always @(posedge clk) begin
        clocks_left <= clocks_left - 1'b1;
        if (clocks_left == 4) {lcd_rs, lcd_db} <= word;
        lcd_e <= clocks_left == 2;
        if (clocks_left == 0) begin
            clocks_left <= index == 2 || index == LAST ? 13'd300 : 13'd9;
            index <= index == LAST ? FIRST_OF_LOOP : index + 1'b1;
        end
    end
endmodule
