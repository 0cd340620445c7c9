// A small product for the live board, at 1 MHz. It starts an HD44780 with a blinking cursor, and
// then writes:
//   - "K" for each press of btn_n that lasts 50 ms;
//   - each byte that comes on rx, which tx echoes;
//   - `letter`, when go rises. With sw[1] high, RS then rises together with E.
module console #(
    parameter BAUD = 4800
) (
    input            clk,
    input            rst,
    input            btn_n,
    input            go,
    input      [7:0] letter,
    input      [1:0] sw,
    input            rx,
    output           tx,
    output     [2:0] led,
    output           out_clk,
    output reg       lcd_e = 0,
    output reg       lcd_rs = 0,
    output reg [7:0] lcd_db = 0
);
    localparam BIT = 1000000 / BAUD;
    wire hasty = sw[1];

    reg [7:0] count = 0;
    always @(posedge clk) count <= count + 1;
    assign led = {count[1:0] == 0, count[7:6] != 0, sw[0]};
    assign out_clk = clk;
    assign tx = rx;

    reg [15:0] held = 0;
    reg was_go = 0;
    always @(posedge clk) held <= btn_n ? 0 : held == 50001 ? held : held + 1;
    always @(posedge clk) was_go <= go;

    reg [15:0] rx_wait = 0;
    reg [ 3:0] rx_bit = 0;
    reg [ 7:0] rx_byte = 0;
    always @(posedge clk)
        if (rx_wait != 0) rx_wait <= rx_wait - 1;
        else if (rx_bit == 0) begin
            if (!rx) {rx_bit, rx_wait} <= {4'd1, BIT[15:0] + BIT[16:1]};
        end else if (rx_bit == 9) rx_bit <= 0;
        else {rx_bit, rx_wait, rx_byte} <= {rx_bit + 4'd1, BIT[15:0] - 16'd1, rx, rx_byte[7:1]};

    // A start-up command takes 8 ms, and a character 128 us.
    reg [12:0] t = 0;
    reg [ 3:0] step = 0;
    reg [ 7:0] word = 0;
    wire is_started = step == 12;
    always @(posedge clk)
        if (rst) {t, step} <= 0;
        else if (!is_started) begin
            t <= t + 1;
            if (&t) step <= step + 1;
            word <= step == 9 ? 8'h0D : step == 10 ? 8'h01 : step == 11 ? 8'h06 : 8'h38;
        end else if (t != 0) t <= t == 127 ? 0 : t + 1;
        else if (held == 50000) {t, word} <= {13'd1, "K"};
        else if (rx_bit == 9 && rx_wait == 0) {t, word} <= {13'd1, rx_byte};
        else if (go && !was_go) {t, word} <= {13'd1, letter};

    always @(posedge clk) begin
        lcd_db <= word;
        lcd_rs <= is_started && t >= (hasty ? 8 : 4);  // too late if hasty
        lcd_e  <= step >= 6 && t >= 8 && t < 16;
    end
endmodule
