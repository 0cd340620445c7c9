// Writes "Test text" to an HD44780 over eight lines, with timed waits. Lengths are in clocks of
// 100 ns. Tests break it through its parameters, or wrap it in an obstacle.
module writer #(
    parameter SETUP = 1,
    parameter PULSE = 5,
    parameter HOLD = 1,
    parameter WAIT = 700,
    parameter CLEAR_WAIT = 23000,
    parameter POWER_ON = 160000,
    parameter [7:0] DISPLAY = 8'h0C,
    parameter [71:0] TEXT = "Test text",
    parameter REPEATS = 0
) (
    input  wire       clk,
    input  wire       rst_n,
    output reg        lcd_rs = 0,
    output reg        lcd_en = 0,
    output reg  [7:0] lcd_data = 0
);
    integer count = -POWER_ON;
    integer step = 0;

    wire [8:0] word = step == 0 ? 9'h038
                    : step == 1 ? {1'b0, DISPLAY}
                    : step == 2 ? 9'h001
                    : step == 3 ? 9'h080
                    : {1'b1, TEXT[8*(12-step)+:8]};

    always @(posedge clk or negedge rst_n)
        if (!rst_n) begin
            count <= -POWER_ON;
            {step, lcd_rs, lcd_en, lcd_data} <= 0;
        end else if (step < 13) begin
            count <= count + 1;
            if (count == 0) {lcd_rs, lcd_data} <= word;
            if (count == SETUP) lcd_en <= 1;
            if (count == SETUP + PULSE) lcd_en <= 0;
            if (count == SETUP + PULSE + HOLD) {lcd_rs, lcd_data} <= ~word;
            if (count == (step == 2 ? CLEAR_WAIT : WAIT)) begin
                count <= 0;
                step  <= step == 12 && REPEATS != 0 ? 3 : step + 1;
            end
        end
endmodule
