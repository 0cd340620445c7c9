`default_nettype none

// The SSD1603 master under a list of requests. In hex a request is KDD: the kind
// (0 command, 1 data) and the byte. `expected` holds the data, from address 0 up.
module ssd1603_requests #(
    parameter integer CLK_HZ = 1_000_000
) (
    input wire clk,
    input wire rst,

    input  wire       valid,
    output wire       ready,
    input  wire [8:0] request,

    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd,
    output wire lcd_rst_n,
    input  wire lcd_busy
);
    // verilator lint_off UNUSEDSIGNAL
    reg [7:0] expected[0:1023];  // compare-ram reads it
    // verilator lint_on UNUSEDSIGNAL
    reg [9:0] written = 10'd0;
    wire updating, timed_out;

    lcd_ssd1603 #(
        .CLK_HZ(CLK_HZ), .PUMP_NS(250_000), .TIMEOUT_MS(2)
    ) master (
        .clk(clk), .rst(rst), .req_valid(valid), .req_ready(ready), .req_update(1'b0),
        .req_dc(request[8]), .req_data(request[7:0]), .temperature(8'sd25),
        .updating(updating), .timed_out(timed_out), .lcd_cs_n(lcd_cs_n), .lcd_dc(lcd_dc),
        .lcd_sclk(lcd_sclk), .lcd_sd(lcd_sd), .lcd_rst_n(lcd_rst_n), .lcd_busy(lcd_busy)
    );

    always @(posedge clk)
        if (valid && ready && request[8]) begin
            expected[written] <= request[7:0];
            written <= written + 1'b1;
        end

    always @(posedge clk) if (updating || timed_out) $fatal(1, "an update that nobody asked for");
endmodule

`default_nettype wire
