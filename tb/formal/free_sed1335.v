`default_nettype none

// The SED1335 master on the 8080 bus, with its requests left to the solver.
module free_sed1335 (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire [7:0] data,
    input wire read,
    input wire kind,
    output wire lcd_wr_n,
    output wire lcd_rd_n,
    output wire lcd_a0,
    output wire lcd_cs_n,
    output wire lcd_rst_n,
    output wire lcd_inh,
    inout wire [7:0] lcd_db
);
    wire unused_ready;
    wire [7:0] db_o, db_i;
    wire db_oe, unused_answered;
    wire [7:0] unused_answer;

    lcd_pad pad (.db_o(db_o), .db_oe(db_oe), .db_i(db_i), .db(lcd_db));

    wire unused_e, unused_rw;

    lcd_sed1335 #(.CLK_HZ(12_000_000)) master (
        .clk(clk), .rst(rst), .req_valid(valid), .req_ready(unused_ready), .req_data(data),
        .req_read(read), .rsp_valid(unused_answered), .rsp_data(unused_answer),
        .req_a0(kind), .lcd_cs_n(lcd_cs_n), .lcd_a0(lcd_a0), .lcd_wr_n(lcd_wr_n),
        .lcd_rd_n(lcd_rd_n), .lcd_e(unused_e), .lcd_rw(unused_rw),
        .lcd_rst_n(lcd_rst_n), .lcd_inh(lcd_inh),
        .lcd_db_o(db_o), .lcd_db_oe(db_oe), .lcd_db_i(db_i)
    );
endmodule

`default_nettype wire
