`default_nettype none

// Greets on a 16x2 HD44780 module, over 4 bits, from a board with no reset
// button. The frame buffer's lcd_pad becomes the two-way pins' SB_IO cells.
module hello #(
    parameter integer CLK_HZ = 12_000_000
) (
    input  wire clk,
    output wire timed_out,  // an LED: the module stayed busy

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [3:0] lcd_db
);
    localparam [8*32-1:0] TEXT = {"Hello from iCE40", "  and lcdcosim  "};

    reg [8:0] age = 9'd0;
    reg [5:0] written = 6'd0;

    wire wr_ready;
    wire rst = !age[8];
    wire wr_en = !written[5];
    wire [4:0] wr_addr = written[4:0];

    always @(posedge clk) if (rst) age <= age + 1'b1;

    always @(posedge clk) if (wr_en && wr_ready) written <= written + 1'b1;

    lcd_hd44780_frame #(
        .CLK_HZ(CLK_HZ),
        .COLUMNS(16),
        .ROWS(2),
        .BUS_BITS(4)
    ) display (
        .clk(clk),
        .rst(rst),
        .wr_en(wr_en),
        .wr_ready(wr_ready),
        .wr_addr(wr_addr),
        .wr_data(TEXT[{~wr_addr, 3'd0}+:8]),
        .timed_out(timed_out),
        .lcd_e(lcd_e),
        .lcd_rs(lcd_rs),
        .lcd_rw(lcd_rw),
        .lcd_db(lcd_db)
    );
endmodule

`default_nettype wire
