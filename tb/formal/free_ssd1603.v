`default_nettype none

// The SSD1603 master, with its requests and BUSY left to the solver.
module free_ssd1603 (
    input wire clk,
    input wire rst,
    input wire valid,
    input wire [7:0] data,
    input wire kind,
    input wire update,
    input wire [7:0] temperature,
    input wire lcd_busy,
    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd,
    output wire lcd_rst_n
);
    wire unused_ready;

    wire unused_updating, unused_timed_out;

    lcd_ssd1603 #(.CLK_HZ(12_000_000)) master (
        .clk(clk), .rst(rst), .req_valid(valid), .req_ready(unused_ready), .req_data(data),
        .req_update(update), .req_dc(kind), .temperature(temperature),
        .updating(unused_updating), .timed_out(unused_timed_out), .lcd_cs_n(lcd_cs_n),
        .lcd_dc(lcd_dc), .lcd_sclk(lcd_sclk), .lcd_sd(lcd_sd), .lcd_rst_n(lcd_rst_n),
        .lcd_busy(lcd_busy)
    );
endmodule

`default_nettype wire
