`timescale 1ns / 1ps

// Writes "Hello" to an HD44780 and polls the busy flag after each byte. The clock is 5 MHz.
module greeter (
    input  wire       clk,
    input  wire       fault,  // RS and R/W move as E rises
    output reg        done = 0,
    output reg        lcd_e = 0,
    output reg        lcd_rs = 0,
    output reg        lcd_rw = 0,
    inout  wire [7:0] lcd_db
);
    localparam integer COMMANDS = 4, BYTES = 9;
    localparam [8*BYTES-1:0] SCRIPT = {32'h38_0C_01_06, "Hello"};

    integer power_on_clocks = 250_000;
    integer sent = 0;
    reg [2:0] phase = 0;
    reg [7:0] data = 0;
    reg polling = 0, busy = 0;

    assign lcd_db = lcd_rw ? 8'bz : data;

    always @(posedge clk)
        if (power_on_clocks != 0) power_on_clocks <= power_on_clocks - 1;
        else if (sent == BYTES) done <= 1;
        else begin
            phase <= phase + 1;
            lcd_e <= phase >= 1 && phase <= 3;
            if (phase == (fault ? 1 : 0)) begin
                lcd_rw <= polling;
                lcd_rs <= !polling && sent >= COMMANDS;
                data   <= SCRIPT[8*(BYTES-1-sent)+:8];
            end
            if (phase == 2) busy <= lcd_db[7];
            if (phase == 7) polling <= !polling || busy;
            if (phase == 7 && polling && !busy) sent <= sent + 1;
        end
endmodule
