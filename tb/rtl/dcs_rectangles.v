`default_nettype none

// The DCS master behind a memory of RGB565 pixels, high byte first. After each
// write it sends a random window around that pixel: at least as far as the pixel,
// and often on past the window's end. The first write after rst uses the window
// that the master starts with.
module dcs_rectangles #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer CHIP = 7735,
    parameter integer WIDTH = 80,
    parameter integer HEIGHT = 160,
    parameter integer X_OFFSET = 26,
    parameter integer Y_OFFSET = 1,
    parameter integer MADCTL = 'hC8,
    parameter integer INVERTED = 1
) (
    input wire clk,
    input wire rst,

    input  wire        wr_en,
    output wire        wr_ready,
    input  wire [17:0] wr_addr,
    input  wire [ 7:0] wr_data,

    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd,
    output wire lcd_rst_n
);
    reg [7:0] frame[0:2*WIDTH*HEIGHT-1];
    reg [15:0] random = 16'hACE1;
    reg window_valid = 1'b0, is_first = 1'b1;
    reg [7:0] stall = 8'd0;
    integer left = 0, top = 0, right = 0, bottom = 0, x = 0, y = 0, pixels_left = 0, address;

    wire window_ready, pixel_ready;
    wire pixel_valid = pixels_left > 0 && stall == 0;
    wire pixel_taken = pixel_valid && pixel_ready;
    wire written = wr_en && wr_ready;
    wire [31:0] written_address = {14'd0, wr_addr};
    wire [15:0] pixel = {frame[2*(y*WIDTH+x)], frame[2*(y*WIDTH+x)+1]};

    assign wr_ready = pixels_left == 0 && !rst;

    function integer lower(input integer position, input [1:0] margin);
        lower = position > {30'd0, margin} ? position - {30'd0, margin} : 0;
    endfunction

    function integer upper(input integer position, input [1:0] margin, input integer size);
        upper = position + {30'd0, margin} < size ? position + {30'd0, margin} : size - 1;
    endfunction

    wire [31:0] written_x = written_address / 2 % WIDTH, written_y = written_address / 2 / WIDTH;
    wire [31:0] new_left = is_first ? 0 : lower(written_x, random[1:0]);
    wire [31:0] new_top = is_first ? 0 : lower(written_y, {1'b0, random[2]});
    wire [31:0] new_right = is_first ? WIDTH - 1 : upper(written_x, random[4:3], WIDTH);
    wire [31:0] new_bottom = is_first ? HEIGHT - 1 : upper(written_y, {1'b0, random[5]}, HEIGHT);
    wire [31:0] pixels_before = (written_y - new_top) * (new_right - new_left + 1) + written_x - new_left;

    always @(posedge clk)
        if (written || pixel_taken) random <= (random >> 1) ^ (random[0] ? 16'hB400 : 16'h0000);

    // One pixel in eight comes late. The rest are offered at once, even along with their window.
    always @(posedge clk)
        if (pixel_taken && random[2:0] == 0) stall <= random[15:8];
        else if (stall != 0) stall <= stall - 1'b1;

    always @(posedge clk)
        if (rst) begin
            {window_valid, is_first} <= 2'b01;
            pixels_left <= 0;
        end else if (written) begin
            {window_valid, is_first} <= {!is_first, 1'b0};
            {left, top, right, bottom} <= {new_left, new_top, new_right, new_bottom};
            {x, y} <= {new_left, new_top};
            pixels_left <= pixels_before + 1 + {29'd0, random[8:6]};
        end else begin
            if (window_ready) window_valid <= 1'b0;
            if (pixel_taken) begin
                pixels_left <= pixels_left - 1;
                x <= x == right ? left : x + 1;
                if (x == right) y <= y == bottom ? top : y + 1;
            end
        end

    // The assignments block because Verilator cannot delay those to an array in a loop.
    /* verilator lint_off BLKSEQ */
    always @(posedge clk)
        if (written) frame[written_address] = wr_data;
        else if (rst && !is_first)
            for (address = 0; address < 2 * WIDTH * HEIGHT; address = address + 1) frame[address] = 8'h00;
    /* verilator lint_on BLKSEQ */

    // The ports hold rubbish whenever they are not valid.
    lcd_dcs #(
        .CLK_HZ(CLK_HZ), .CHIP(CHIP), .WIDTH(WIDTH), .HEIGHT(HEIGHT), .X_OFFSET(X_OFFSET),
        .Y_OFFSET(Y_OFFSET), .MADCTL(MADCTL), .INVERTED(INVERTED)
    ) master (
        .clk(clk), .rst(rst), .window_valid(window_valid), .window_ready(window_ready),
        .window_left(window_valid ? left[8:0] : 9'h1FF), .window_top(window_valid ? top[8:0] : 9'h1FF),
        .window_right(window_valid ? right[8:0] : 9'h0), .window_bottom(window_valid ? bottom[8:0] : 9'h0),
        .pixel_valid(pixel_valid), .pixel_ready(pixel_ready), .pixel_data(pixel_valid ? pixel : 16'hDEAD),
        .lcd_cs_n(lcd_cs_n), .lcd_dc(lcd_dc), .lcd_sclk(lcd_sclk), .lcd_sd(lcd_sd),
        .lcd_rst_n(lcd_rst_n)
    );
endmodule

`default_nettype wire
