`default_nettype none

// The 6800 engine, with its requests left to the solver.
module free_bus6800 (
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

    lcd_bus6800 #(.CLK_HZ(12_000_000), .TCYC_NS(1200)) engine (
        .clk(clk), .rst(rst), .req_valid(valid), .req_ready(unused_ready), .req_data(data),
        .req_read(read), .rsp_valid(unused_answered), .rsp_data(unused_answer),
        .req_single(1'b0), .req_strobes(1'b1), .req_address(kind),
        .e(lcd_e), .rw(lcd_rw), .address(lcd_rs),
        .db_o(db_o), .db_oe(db_oe), .db_i(db_i)
    );
endmodule

`default_nettype wire
