`default_nettype none

// An SSD1306 module as a memory: byte page * 128 + x holds eight rows of column
// x, bit 0 on top and 1 lit. Only changed bytes go to the module.
module lcd_ssd1306_frame #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer HEIGHT = 64,  // or 32
    parameter integer TURNED = 0,  // 1 turns the picture by 180 degrees
    parameter integer CONTRAST = 127
) (
    input wire clk,
    input wire rst,

    input  wire                         wr_en,
    output wire                         wr_ready,
    input  wire [$clog2(16*HEIGHT)-1:0] wr_addr,
    input  wire [                  7:0] wr_data,

    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd,
    output wire lcd_rst_n
);
    localparam integer PAGES = HEIGHT / 8, PAGE_BITS = $clog2(PAGES);
    localparam [2:0] LOOK = 3'd0, PAGE = 3'd4, COLUMN_HIGH = 3'd5, COLUMN_LOW = 3'd6, DATA = 3'd7;

    reg [2:0] step = LOOK;

    wire changed, follows, req_ready;
    wire [PAGE_BITS-1:0] page;
    wire [6:0] column;
    wire [7:0] pixels;

    wire [7:0] req_data = step == PAGE        ? {4'hB, {(4 - PAGE_BITS) {1'b0}}, page}
                        : step == COLUMN_HIGH ? {5'b00010, column[6:4]}
                        : step == COLUMN_LOW  ? {4'h0, column[3:0]}
                        :                       pixels;

    always @(posedge clk)
        if (rst) step <= LOOK;
        else if (step != LOOK) begin
            if (req_ready) step <= step + 1'b1;
        end else if (changed) step <= follows ? DATA : PAGE;

    lcd_frame_store #(
        .RUNS(PAGES),
        .RUN_LENGTH(128),
        .BLANK(8'h00)
    ) store (
        .clk(clk),
        .rst(rst),
        .wr_en(wr_en),
        .wr_ready(wr_ready),
        .wr_addr(wr_addr),
        .wr_data(wr_data),
        .out_valid(changed),
        .out_ready(step == DATA && req_ready),
        .out_run(page),
        .out_offset(column),
        .out_follows(follows),
        .out_data(pixels)
    );

    lcd_ssd1306 #(
        .CLK_HZ(CLK_HZ),
        .HEIGHT(HEIGHT),
        .TURNED(TURNED),
        .CONTRAST(CONTRAST)
    ) master (
        .clk(clk),
        .rst(rst),
        .req_valid(step != LOOK),
        .req_ready(req_ready),
        .req_dc(step == DATA),
        .req_data(req_data),
        .lcd_cs_n(lcd_cs_n),
        .lcd_dc(lcd_dc),
        .lcd_sclk(lcd_sclk),
        .lcd_sd(lcd_sd),
        .lcd_rst_n(lcd_rst_n)
    );
endmodule

`default_nettype wire
