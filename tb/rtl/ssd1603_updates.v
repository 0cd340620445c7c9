`default_nettype none

// Asks an SSD1603 master for an update at each of the 256 temperatures and checks
// every byte and wait against a stand-in for BUSY, which sticks in the last one.
// The display is reset until then, so text on it is the pass.
module ssd1603_updates #(
    parameter integer CLK_HZ = 1_000_000
) (
    input wire clk,
    input wire rst,

    input  wire       wr_en,
    output wire       wr_ready,
    input  wire [4:0] wr_addr,
    input  wire [7:0] wr_data,

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [7:0] lcd_db
);
    localparam integer MS = CLK_HZ / 1000, PUMP_CLOCKS = MS / 4, BUSY_CLOCKS = MS / 2;
    localparam integer HOTTEST = 127;

    integer celsius = -128, bits = 0, silence = 0, busy_left = 0;
    reg [511:0] sent = 512'd0;
    reg last_sclk = 1'b0, last_updating = 1'b0;

    wire ready, updating, timed_out, cs_n, dc, sclk, sd, unused_rst_n, unused_timed_out;
    wire stuck = celsius == HOTTEST, finished = celsius > HOTTEST;
    wire rise = updating && !cs_n && sclk && !last_sclk;
    wire [7:0] last_byte = sent[7:0];

    wire [39:0] durations = celsius < -15 ? 40'h19_0A_1B_0A_19
                          : celsius < -10 ? 40'h16_0A_19_0A_16
                          : celsius < -5  ? 40'h14_0A_18_0A_14
                          : celsius < 0   ? 40'h12_0A_17_0A_12
                          : celsius < 10  ? 40'h10_0A_16_0A_10
                          : celsius < 50  ? 40'h0C_0A_15_0A_0C
                          :                 40'h07_0A_15_0A_07;
    wire [511:0] expected = {
        88'hE3_A318_F640_AE00_A202_8000, durations, 16'h4040,
        128'h9300_9400_9500_9600_9700_31_A31A_E984_2F,
        80'h9301_9401_9501_9601_9701,
        88'h3232_A840_D300_40_AA08_C0_31,
        72'h2A_E904_F600_A300_AB00
    };

    // The temperature is wrong during an update, when it must not be read.
    lcd_ssd1603 #(
        .CLK_HZ(CLK_HZ), .PUMP_NS(250_000), .TIMEOUT_MS(2)
    ) master (
        .clk(clk), .rst(rst), .req_valid(!updating && !last_updating && !finished),
        .req_ready(ready), .req_update(1'b1), .req_dc(1'b1), .req_data(8'hFF),
        .temperature(updating ? ~celsius[7:0] : celsius[7:0]), .updating(updating),
        .timed_out(timed_out), .lcd_cs_n(cs_n), .lcd_dc(dc), .lcd_sclk(sclk), .lcd_sd(sd),
        .lcd_rst_n(unused_rst_n), .lcd_busy(stuck || busy_left != 0)
    );

    lcd_hd44780_frame #(
        .CLK_HZ(CLK_HZ)
    ) display (
        .clk(clk), .rst(rst || !finished), .wr_en(wr_en), .wr_ready(wr_ready),
        .wr_addr(wr_addr), .wr_data(wr_data), .timed_out(unused_timed_out), .lcd_e(lcd_e),
        .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db)
    );

    always @(posedge clk) begin
        last_sclk <= sclk;
        last_updating <= updating;
        silence <= rise ? 0 : silence + 1;
        if (rise && bits % 8 == 7 && {sent[6:0], sd} == 8'h31) busy_left <= BUSY_CLOCKS;
        else if (busy_left != 0) busy_left <= busy_left - 1;
    end

    always @(posedge clk)
        if (rise) begin
            if (dc || ready || busy_left != 0) $fatal(1, "%0d C: bit %0d is wrong", celsius, bits);
            if (bits % 8 == 0 && last_byte == 8'h2F && silence < PUMP_CLOCKS)
                $fatal(1, "the pump had only %0d clocks", silence);
            if (bits % 8 == 0 && last_byte == 8'h31 && stuck && silence / MS != 2)
                $fatal(1, "gave up on BUSY after %0d clocks", silence);
            sent <= {sent[510:0], sd};
            bits <= bits + 1;
        end else if (last_updating && !updating) begin
            if (bits != 512 || sent != expected)
                $fatal(1, "%0d C: %0d bits, ending %h", celsius, bits, sent);
            if (timed_out != stuck) $fatal(1, "%0d C: timed_out is %b", celsius, timed_out);
            celsius <= celsius + 1;
            bits <= 0;
        end
endmodule

`default_nettype wire
