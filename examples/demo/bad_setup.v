`default_nettype none

// A 16x2 controller with a common fault: RS changes in the clock that raises E,
// so its set-up time (tAS) is zero. Everything else meets the datasheet.
module bad_setup #(
    parameter integer CLK_HZ = 12_000_000
) (
    input  wire       clk,
    input  wire       rst_n,
    output reg        lcd_rs = 1'b0,
    output wire       lcd_rw,
    output reg        lcd_en = 1'b0,
    output reg  [7:0] lcd_data = 8'h00
);
    localparam integer SLOT = CLK_HZ / 200;  // 5 ms for each byte
    localparam integer PULSE = CLK_HZ / 1_000_000 + 1;
    localparam integer POWER_ON_SLOTS = 4, COMMANDS = 8, CHARACTERS = 12;
    localparam integer BYTES = COMMANDS + CHARACTERS;
    localparam [8*BYTES-1:0] SCRIPT = {64'h30_30_30_38_08_01_06_0C, "Hello, world"};

    integer clocks = 0;
    integer index = -POWER_ON_SLOTS;

    assign lcd_rw = 1'b0;

    always @(posedge clk)
        if (!rst_n) begin
            clocks <= 0;
            index  <= -POWER_ON_SLOTS;
            lcd_en <= 1'b0;
        end else if (index < BYTES) begin
            clocks <= clocks == SLOT - 1 ? 0 : clocks + 1;
            if (clocks == SLOT - 1) index <= index + 1;
            if (clocks == 0 && index >= 0) begin
                lcd_rs   <= index >= COMMANDS;
                lcd_data <= SCRIPT[8*(BYTES-1-index)+:8];
                lcd_en   <= 1'b1;  // the fault: this belongs some clocks later
            end
            if (clocks == PULSE) lcd_en <= 1'b0;
        end
endmodule

`default_nettype wire
