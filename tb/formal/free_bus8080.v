`default_nettype none

// The 8080 engine, with its requests left to the solver.
module free_bus8080 (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire [7:0] data,
    input wire read,
    input wire kind,
    input wire elsewhere,
    output wire lcd_wr_n,
    output wire lcd_rd_n,
    output wire lcd_a0,
    output wire lcd_cs_n,
    inout wire [7:0] lcd_db
);
    wire unused_ready;
    wire [7:0] db_o, db_i;
    wire db_oe, unused_answered;
    wire [7:0] unused_answer;

    lcd_pad pad (.db_o(db_o), .db_oe(db_oe), .db_i(db_i), .db(lcd_db));

    lcd_bus8080 #(.CLK_HZ(12_000_000), .ADDRESS_BITS(2)) engine (
        .clk(clk), .rst(rst), .req_valid(valid), .req_ready(unused_ready), .req_data(data),
        .req_read(read), .rsp_valid(unused_answered), .rsp_data(unused_answer),
        .req_address({elsewhere, kind}), .address({lcd_cs_n, lcd_a0}),
        .wr_n(lcd_wr_n), .rd_n(lcd_rd_n),
        .db_o(db_o), .db_oe(db_oe), .db_i(db_i)
    );
endmodule

`default_nettype wire
