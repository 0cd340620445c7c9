`default_nettype none

// An SSD1603 module as a memory: byte page * 128 + x holds eight rows of column
// x, bit 0 on top and 1 bright. Only changed bytes go to the module, and the
// glass is updated once the frame has stopped changing.
module lcd_ssd1603_frame #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer PAUSE_NS = 5_000_000  // changes closer than this share an update
) (
    input wire clk,
    input wire rst,

    input  wire              wr_en,
    output wire              wr_ready,
    input  wire        [9:0] wr_addr,
    input  wire        [7:0] wr_data,
    input  wire signed [7:0] temperature,  // degrees C
    output wire              updating,
    output wire              timed_out,

    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd,
    output wire lcd_rst_n,
    input  wire lcd_busy
);
    localparam integer PAGES = 8, COLUMNS = 128;
    // The store, at four clocks a byte, may take this long to come upon a change.
    localparam [63:0] SCAN_NS = 64'd4_000_000_000 * PAGES * COLUMNS / (64'd1 * CLK_HZ);
    localparam [2:0] LOOK = 3'd0, UPDATE = 3'd1;
    localparam [2:0] PAGE = 3'd4, COLUMN_HIGH = 3'd5, COLUMN_LOW = 3'd6, DATA = 3'd7;

    reg [2:0] step = LOOK;
    reg stale = 1'b1;  // the glass keeps its old picture through a reset
    reg active = 1'b1;

    wire changed, follows, req_ready, paused;
    wire [2:0] page;
    wire [6:0] column;
    wire [7:0] pixels;

    wire [7:0] req_data = step == PAGE        ? {5'b10110, page}
                        : step == COLUMN_HIGH ? {5'b00010, column[6:4]}
                        : step == COLUMN_LOW  ? {4'b0000, column[3:0]}
                        :                       pixels;

    always @(posedge clk)
        if (rst) step <= LOOK;
        else if (step != LOOK) begin
            if (req_ready) step <= step == UPDATE ? LOOK : step + 1'b1;
        end else if (changed) step <= follows ? DATA : PAGE;
        else if (stale && paused && !active) step <= UPDATE;

    always @(posedge clk) stale <= rst || step == DATA || (stale && step != UPDATE);

    always @(posedge clk) active <= changed || !req_ready;

    lcd_timer #(
        .CLK_HZ(CLK_HZ),
        .COUNT(2),  // lcd_timer needs at least two durations
        .DURATIONS_NS({2{SCAN_NS[31:0] + PAUSE_NS}})
    ) pause (
        .clk(clk),
        .start(active),
        .duration(1'b0),
        .done(paused)
    );

    lcd_frame_store #(
        .RUNS(PAGES),
        .RUN_LENGTH(COLUMNS),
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

    lcd_ssd1603 #(
        .CLK_HZ(CLK_HZ)
    ) master (
        .clk(clk),
        .rst(rst),
        .req_valid(step != LOOK),
        .req_ready(req_ready),
        .req_update(step == UPDATE),
        .req_dc(step == DATA),
        .req_data(req_data),
        .temperature(temperature),
        .updating(updating),
        .timed_out(timed_out),
        .lcd_cs_n(lcd_cs_n),
        .lcd_dc(lcd_dc),
        .lcd_sclk(lcd_sclk),
        .lcd_sd(lcd_sd),
        .lcd_rst_n(lcd_rst_n),
        .lcd_busy(lcd_busy)
    );
endmodule

`default_nettype wire
