`default_nettype none

// A stopwatch with a menu, on a 20x4 HD44780 module. One button moves the
// marker, and the other chooses. The last row shows what comes over the UART.
//
//   +--------------------+
//   |Stopwatch    00.00 s|
//   |> Start     Zero    |
//   |  Lamp off  Erase   |
//   |Host: Hello         |
//   +--------------------+
module instrument #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer BAUD = 9600,
    parameter integer DEBOUNCE_MS = 2
) (
    input wire clk,
    input wire rst,

    input  wire btn_next,
    input  wire btn_ok_n,
    input  wire rx,
    output reg  lamp = 1'b0,

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [3:0] lcd_db
);
    localparam integer DEBOUNCE_CLOCKS = CLK_HZ / 1000 * DEBOUNCE_MS;
    localparam [1:0] START = 2'd0, ZERO = 2'd1, LAMP = 2'd2, ERASE = 2'd3;
    localparam [6:0] LAST_CELL = 7'd79;
    localparam [3:0] HOST_CELLS = 4'd14;

    reg [1:0] item = START;
    reg running = 1'b0;
    reg [8*HOST_CELLS-1:0] host_text = {HOST_CELLS{" "}};
    reg [3:0] host_room = HOST_CELLS;
    reg [6:0] wr_addr = 7'd0;

    wire next, ok, rx_valid, wr_ready, unused_timed_out;
    wire [7:0] rx_data;
    wire [15:0] digits;

    wire zero = ok && item == ZERO;
    wire erase = ok && item == ERASE;

    function [7:0] numeral(input [3:0] digit);
        numeral = "0" + {4'd0, digit};
    endfunction

    function [15:0] marker(input chosen);
        marker = chosen ? "> " : "  ";
    endfunction

    wire [15:0] seconds = {numeral(digits[15:12]), numeral(digits[11:8])};
    wire [15:0] hundredths = {numeral(digits[7:4]), numeral(digits[3:0])};
    wire [63:0] start_label = running ? "Stop    " : "Start   ";
    wire [63:0] lamp_label = lamp ? "Lamp on " : "Lamp off";
    wire [8*80-1:0] screen = {
        {"Stopwatch    ", seconds, ".", hundredths, " s"},
        {marker(item == START), start_label, marker(item == ZERO), "Zero    "},
        {marker(item == LAMP), lamp_label, marker(item == ERASE), "Erase   "},
        {"Host: ", host_text}
    };

    always @(posedge clk)
        if (rst) begin
            item    <= START;
            running <= 1'b0;
            lamp    <= 1'b0;
        end else begin
            if (next) item <= item + 1'b1;
            if (ok && item == START) running <= !running;
            if (ok && item == LAMP) lamp <= !lamp;
        end

    // Once the row is full, bytes are dropped until it is erased.
    always @(posedge clk)
        if (rst || erase) begin
            host_text <= {HOST_CELLS{" "}};
            host_room <= HOST_CELLS;
        end else if (rx_valid && host_room != 0) begin
            host_text[{host_room-1'b1, 3'd0}+:8] <= rx_data;
            host_room <= host_room - 1'b1;
        end

    // Every cell is written over and over. The frame buffer sends only those that change.
    always @(posedge clk) if (wr_ready) wr_addr <= wr_addr == LAST_CELL ? 7'd0 : wr_addr + 1'b1;

    button #(
        .CLOCKS(DEBOUNCE_CLOCKS)
    ) next_button (
        .clk(clk),
        .closed(btn_next),
        .pressed(next)
    );

    button #(
        .CLOCKS(DEBOUNCE_CLOCKS)
    ) ok_button (
        .clk(clk),
        .closed(!btn_ok_n),
        .pressed(ok)
    );

    uart_receiver #(
        .BIT_CLOCKS(CLK_HZ / BAUD)
    ) host (
        .clk(clk),
        .rx(rx),
        .valid(rx_valid),
        .data(rx_data)
    );

    stopwatch #(
        .CLK_HZ(CLK_HZ)
    ) counter (
        .clk(clk),
        .running(running),
        .zero(rst || zero),
        .digits(digits)
    );

    lcd_hd44780_frame #(
        .CLK_HZ(CLK_HZ),
        .COLUMNS(20),
        .ROWS(4),
        .BUS_BITS(4)
    ) display (
        .clk(clk),
        .rst(rst),
        .wr_en(1'b1),
        .wr_ready(wr_ready),
        .wr_addr(wr_addr),
        .wr_data(screen[{LAST_CELL-wr_addr, 3'd0}+:8]),
        .timed_out(unused_timed_out),
        .lcd_e(lcd_e),
        .lcd_rs(lcd_rs),
        .lcd_rw(lcd_rw),
        .lcd_db(lcd_db)
    );
endmodule

`default_nettype wire
