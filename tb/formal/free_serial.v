`default_nettype none

// The serial engine, with its requests left to the solver.
module free_serial (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire [7:0] data,
    input wire kind,
    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd
);
    wire unused_ready;

    lcd_serial #(.CLK_HZ(50_000_000)) engine (
        .clk(clk), .rst(rst), .req_valid(valid), .req_ready(unused_ready), .req_data(data),
        .req_dc(kind), .cs_n(lcd_cs_n), .dc(lcd_dc), .sclk(lcd_sclk), .sd(lcd_sd)
    );
endmodule

`default_nettype wire
