`default_nettype none

// Writes the frame's last, partial word and reads the status word, each with one
// high address bit set in turn. All must get ERR. The display is reset until
// then, so text on it is the pass.
module wishbone_aliases #(
    parameter integer CLK_HZ = 12_000_000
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
    localparam [29:0] TAIL_WORD = 19, STATUS_WORD = 20;

    reg [29:0] high_bit = 30'd32;
    reg we = 1'b0;

    wire ack, err, stored, unused_stall, unused_timed_out;
    wire [31:0] unused_status;
    wire [14:0] unused_write;
    wire finished = high_bit == 0;

    lcd_wishbone #(
        .FRAME_BYTES(78), .ADR_BITS(30)
    ) slave (
        .clk(clk), .rst(rst), .wb_cyc_i(!finished), .wb_stb_i(!finished), .wb_we_i(we),
        .wb_adr_i(high_bit | (we ? TAIL_WORD : STATUS_WORD)), .wb_sel_i(4'b0001),
        .wb_dat_i(32'd0), .wb_dat_o(unused_status), .wb_stall_o(unused_stall), .wb_ack_o(ack),
        .wb_err_o(err), .wr_en(stored), .wr_ready(1'b1), .wr_addr(unused_write[14:8]),
        .wr_data(unused_write[7:0]), .timed_out(1'b0)
    );

    lcd_hd44780_frame #(
        .CLK_HZ(CLK_HZ)
    ) display (
        .clk(clk), .rst(rst || !finished), .wr_en(wr_en), .wr_ready(wr_ready),
        .wr_addr(wr_addr), .wr_data(wr_data), .timed_out(unused_timed_out), .lcd_e(lcd_e),
        .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db)
    );

    always @(posedge clk) begin
        if (ack || stored) $fatal(1, "address bit %h is ignored", high_bit);
        if (err) we <= !we;
        if (err && we) high_bit <= high_bit << 1;
    end
endmodule

`default_nettype wire
