// Copies each byte of a frame buffer (64 cells of text, then 64 rows of 16 bytes of dots) to an
// ST7920, over its serial bus. An address holds two bytes, so it sends a pair when the second comes.
// It is for a clock of 100 kHz, at which no byte can be early.
module st7920_painter (
    input  wire        clk,
    input  wire        wr_en,
    output wire        wr_ready,
    input  wire [10:0] wr_addr,
    input  wire [7:0]  wr_data,
    output reg         lcd_sclk = 1'b0,
    output wire        lcd_sid
);
    // The bits that are still to be sent, the next on the left.
    reg [119:0] queue = {frame(0, 8'h30), frame(0, 8'h0C), frame(0, 8'h34), frame(0, 8'h36), 24'd0};
    reg [6:0] bits_left = 7'd96;
    reg [7:0] high_byte = 8'd0;

    function [23:0] frame(input rs, input [7:0] value);
        frame = {6'b111110, rs, 1'b0, value[7:4], 4'd0, value[3:0], 4'd0};
    endfunction

    wire        is_text = wr_addr < 11'd64;
    wire [9:1]  dots = wr_addr[9:1] - 9'd32;
    wire [71:0] addressing = is_text
        ? {frame(0, 8'h30), frame(0, 8'h30), frame(0, {3'b100, wr_addr[4], wr_addr[5], wr_addr[3:1]})}
        : {frame(0, 8'h36), frame(0, {3'b100, dots[8:4]}), frame(0, {4'b1000, dots[9], dots[3:1]})};

    assign wr_ready = bits_left == 7'd0;
    assign lcd_sid  = queue[119];

    always @(posedge clk)
        if (!wr_ready) begin
            lcd_sclk <= !lcd_sclk;
            if (lcd_sclk) begin
                queue     <= queue << 1;
                bits_left <= bits_left - 1'b1;
            end
        end else if (wr_en && !wr_addr[0]) begin
            high_byte <= wr_data;
        end else if (wr_en) begin
            queue     <= {addressing, frame(1, high_byte), frame(1, wr_data)};
            bits_left <= 7'd120;
        end
endmodule
