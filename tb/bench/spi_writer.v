`default_nettype none

// A master for a 240x320 TFT at 50 MHz. After its start-up it sends whole frames of a moving
// pattern for ever, with SCLK at 25 MHz and no gap between bytes. So a pin changes on every clock.
module spi_writer (
    input  wire clk,
    input  wire rst,
    output reg  lcd_cs,
    output reg  lcd_dc,
    output reg  lcd_sclk,
    output wire lcd_sd
);
    localparam [7:0] LAST_X = 8'd239;
    localparam [8:0] LAST_Y = 9'd319;
    localparam [17:0] WAIT_CLOCKS = 18'd260_000;  // 5.2 ms, after power-on and after waking
    localparam [4:0] WAKE = 5'd0, SET_WINDOW = 5'd6, PIXELS = 5'd17;

    reg [ 4:0] step;
    reg [17:0] wait_left;
    reg [ 7:0] shifter;
    reg [ 2:0] bits_left;
    reg [ 7:0] x;
    reg [ 8:0] y;
    reg [ 4:0] frame;
    reg        is_low_byte;
    reg [ 8:0] next_word;  // D/C, then the byte

    wire [15:0] colour = {x[7:3] + frame, y[8:3], x[4:0] ^ y[4:0]};

    assign lcd_sd = shifter[7];

    always @* begin
        case (step)
            WAKE: next_word = 9'h011;
            5'd1: next_word = 9'h03A;  // 16 bits to a pixel
            5'd2: next_word = 9'h155;
            5'd3: next_word = 9'h036;  // upright
            5'd4: next_word = 9'h148;
            5'd5: next_word = 9'h029;  // display on
            SET_WINDOW: next_word = 9'h02A;
            5'd10: next_word = {1'b1, LAST_X};
            5'd11: next_word = 9'h02B;
            5'd14: next_word = {8'h80, LAST_Y[8]};
            5'd15: next_word = {1'b1, LAST_Y[7:0]};
            5'd16: next_word = 9'h02C;
            PIXELS: next_word = {1'b1, is_low_byte ? colour[7:0] : colour[15:8]};
            default: next_word = 9'h100;
        endcase
    end

    always @(posedge clk)
        if (rst) begin
            {lcd_cs, lcd_dc, lcd_sclk} <= 3'b100;
            {step, wait_left} <= {WAKE, WAIT_CLOCKS};
            {shifter, bits_left, x, y, frame, is_low_byte} <= 34'd0;
        end else if (!lcd_cs && !lcd_sclk) begin
            lcd_sclk <= 1'b1;
        end else if (bits_left != 3'd0) begin
            lcd_sclk  <= 1'b0;
            shifter   <= shifter << 1;
            bits_left <= bits_left - 1'b1;
        end else if (wait_left != 18'd0) begin
            {lcd_cs, lcd_sclk} <= 2'b10;
            wait_left <= wait_left - 1'b1;
        end else begin
            {lcd_cs, lcd_sclk} <= 2'b00;
            {lcd_dc, shifter} <= next_word;
            bits_left <= 3'd7;
            if (step == WAKE) wait_left <= WAIT_CLOCKS;
            if (step != PIXELS) step <= step + 1'b1;
            else is_low_byte <= !is_low_byte;
            if (is_low_byte) begin
                x <= x == LAST_X ? 8'd0 : x + 1'b1;
                if (x == LAST_X) y <= y == LAST_Y ? 9'd0 : y + 1'b1;
                if (x == LAST_X && y == LAST_Y) {frame, step} <= {frame + 1'b1, SET_WINDOW};
            end
        end
endmodule

`default_nettype wire
