`default_nettype none

// The HD44780 master, with its requests left to the solver and a short power-on wait.
module free_hd44780 (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire [7:0] data,
    input wire read,
    input wire kind,
    output wire lcd_e,
    output wire lcd_rs,
    output wire lcd_rw,
    inout wire [7:0] lcd_db
);
    wire unused_ready;
    wire [7:0] db_o, db_i;
    wire db_oe, unused_answered;
    wire [7:0] unused_answer;

    lcd_pad pad (.db_o(db_o), .db_oe(db_oe), .db_i(db_i), .db(lcd_db));

    wire unused_timed_out;

    lcd_hd44780 #(.CLK_HZ(12_000_000), .POWER_ON_NS(100_000)) master (
        .clk(clk), .rst(rst), .req_valid(valid), .req_ready(unused_ready), .req_data(data),
        .req_read(read), .rsp_valid(unused_answered), .rsp_data(unused_answer),
        .req_chip(1'b0), .req_rs(kind), .timed_out(unused_timed_out),
        .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw),
        .lcd_db_o(db_o), .lcd_db_oe(db_oe), .lcd_db_i(db_i)
    );
endmodule

`default_nettype wire
