`default_nettype none

// An earlier design leaves the module in 4-bit mode with text on it, perhaps in
// the middle of a byte; then the frame buffer starts, as after an FPGA reload.
module warm_start #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer MID_BYTE = 0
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
    output wire [3:0] lcd_db
);
    // The last nibble is the worst to leave: a 3 after it makes the slow "home".
    localparam integer NIBBLES = 11, FIRST_DATA = 8;
    localparam [4*NIBBLES-1:0] EARLIER = 44'h3332_28_CF_58_0;
    localparam integer SLOT = CLK_HZ / 200, MICROSECOND = CLK_HZ / 1_000_000;

    integer clocks = 0, index = -4;

    reg earlier_e = 1'b0;
    wire frame_e, frame_rs, unused_timed_out;
    wire [3:0] frame_db;

    wire reloaded = index == NIBBLES - 1 + MID_BYTE;
    wire earlier_rs = index == FIRST_DATA || index == FIRST_DATA + 1;
    wire [3:0] earlier_db = index < 0 ? 4'd0 : EARLIER[4*(NIBBLES-1-index)+:4];

    assign lcd_e = frame_e || earlier_e;
    assign {lcd_rs, lcd_db} = reloaded ? {frame_rs, frame_db} : {earlier_rs, earlier_db};

    always @(posedge clk)
        earlier_e <= index >= 0 && clocks >= MICROSECOND && clocks < 2 * MICROSECOND;

    lcd_hd44780_frame #(
        .CLK_HZ(CLK_HZ), .BUS_BITS(4), .POLL(0)
    ) display (
        .clk(clk), .rst(rst || !reloaded), .wr_en(wr_en), .wr_ready(wr_ready),
        .wr_addr(wr_addr), .wr_data(wr_data), .timed_out(unused_timed_out), .lcd_e(frame_e),
        .lcd_rs(frame_rs), .lcd_rw(lcd_rw), .lcd_db(frame_db)
    );

    always @(posedge clk)
        if (!rst && !reloaded) begin
            clocks <= clocks == SLOT ? 0 : clocks + 1;
            if (clocks == SLOT) index <= index + 1;
        end
endmodule

`default_nettype wire
