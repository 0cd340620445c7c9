// Shows nothing until `key` is pressed. Then it shows "Hi", the count of presses, the digit
// `level` and the last character from `rx`, and writes the row again whenever one of them changes.
// `btn_zero_n` clears the count. The clock is 100 kHz, and the UART runs at 9600 baud.
module key_counter (
    input            clk,
    input            key,
    input            btn_zero_n,
    input      [1:0] sw,
    input      [2:0] level,
    input            rx,
    output           tx,
    output     [1:0] led,
    output reg       lcd_e = 0,
    output reg       lcd_rs = 0,
    output reg [7:0] lcd_db = 0
);
    localparam [4:0] FIRST_COMMAND = 10, ROW_START = 16, DONE = 25;

    reg [8:0] tick = 0;
    reg [4:0] step = 0;
    reg [2:0] presses = 0;
    reg key_before = 0, woken = 0;
    reg [6:0] rx_tick = 0;
    reg [7:0] shifted = 0, received = "-";
    reg [63:0] shown = 0;
    reg [8:0] word;

    wire [63:0] row = {"Hi ", 5'b00110, presses, " ", 5'b00110, level, " ", received};

    assign tx = rx;
    assign led = {sw[1] && !sw[0], key};

    always @(posedge clk) begin
        key_before <= key;
        if (key) woken <= 1;
        if (!btn_zero_n) presses <= 0;
        else if (key && !key_before) presses <= presses + 3'd1;
    end

    // A bit lasts 10.4 clocks, and is taken near its middle.
    always @(posedge clk) begin
        if (rx_tick != 0 || !rx) rx_tick <= rx_tick == 98 ? 7'd0 : rx_tick + 7'd1;
        case (rx_tick)
            15, 26, 36, 46, 57, 67, 78, 88: shifted <= {rx, shifted[7:1]};
            98: received <= shifted;
            default: ;
        endcase
    end

    always @*
        case (step)
            10, 11, 12: word = 9'h038;
            13: word = 9'h00F;  // with a blinking cursor
            14: word = 9'h001;
            15: word = 9'h006;
            ROW_START: word = 9'h080;
            default: word = {1'b1, shown[8*(DONE-1-step)+:8]};
        endcase

    // Each step takes 5.12 ms, which is longer than any instruction.
    always @(posedge clk)
        if (step == DONE) begin
            if (row != shown) step <= ROW_START;
        end else if (step != ROW_START || woken) begin
            tick <= tick + 9'd1;
            if (&tick) step <= step + 5'd1;
            if (step == ROW_START) shown <= row;
            if (step >= FIRST_COMMAND && tick == 0) {lcd_rs, lcd_db} <= word;
            lcd_e <= step >= FIRST_COMMAND && tick == 8;
        end
endmodule
