// A white picture with a red dot at the top left, for a panel of 48x34. The pixel clock is half the
// clock. While `late` is high, the colours also change as it falls, the edge that samples them.
module rgb_dot #(
    parameter WIDTH = 48,
    parameter MOVES = 0  // whether the dot moves right in each frame
) (
    input  wire       clk,
    input  wire       late,
    output reg        lcd_clk = 0,
    output reg        lcd_de = 0,
    output reg        lcd_hs = 1,
    output reg        lcd_vs = 1,
    output reg [15:0] lcd_rgb = 0
);
    reg [7:0] h = 0, v = 0;
    reg [4:0] dot = 0;

    wire [7:0] x = h - 8'd43, y = v - 8'd12;
    wire visible = x < WIDTH && y < 34;

    always @(posedge clk) begin
        lcd_clk <= !lcd_clk;
        if (!lcd_clk) begin
            h <= h == 99 ? 8'd0 : h + 8'd1;
            if (h == 99) v <= v == 49 ? 8'd0 : v + 8'd1;
            if (h == 99 && v == 49 && MOVES) dot <= dot + 5'd1;
            {lcd_de, lcd_hs, lcd_vs} <= {visible, h >= 4, v >= 2};
        end
        if (!lcd_clk || late) lcd_rgb <= !visible ? 16'h0000 : x == {3'd0, dot} && y == 0 ? 16'hF800 : 16'hFFFF;
    end
endmodule
