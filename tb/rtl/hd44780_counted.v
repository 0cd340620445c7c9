`default_nettype none

// A 16x2 frame buffer that fails once it has sent more than it should.
module hd44780_counted #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer MAX_INSTRUCTIONS = 0,
    parameter integer MAX_CHARACTERS = 0
) (
    input wire clk,
    input wire rst,

    input  wire       wr_en,
    output wire       wr_ready,
    input  wire [4:0] wr_addr,
    input  wire [7:0] wr_data,

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [7:0] lcd_db
);
    wire unused_timed_out;
    reg last_e = 1'b0;
    integer instructions = 0, characters = 0;

    lcd_hd44780_frame #(
        .CLK_HZ(CLK_HZ)
    ) display (
        .clk(clk), .rst(rst), .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr),
        .wr_data(wr_data), .timed_out(unused_timed_out), .lcd_e(lcd_e), .lcd_rs(lcd_rs),
        .lcd_rw(lcd_rw), .lcd_db(lcd_db)
    );

    always @(posedge clk) begin
        last_e <= lcd_e;
        if (lcd_e && !last_e && !lcd_rw) begin
            if (lcd_rs) characters <= characters + 1;
            else instructions <= instructions + 1;
        end
        if (instructions > MAX_INSTRUCTIONS || characters > MAX_CHARACTERS)
            $fatal(1, "sent %0d instructions and %0d characters", instructions, characters);
    end
endmodule

`default_nettype wire
