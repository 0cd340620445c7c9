`default_nettype none

// Greets a 16x2 module from a 1 MHz clock. It has one fault, which docs/tutorial.md finds.
module greeting (
    input  wire       clk,
    output reg        lcd_rs = 1'b0,
    output wire       lcd_rw,
    output reg        lcd_e = 1'b0,
    output reg  [7:0] lcd_data = 8'h00
);
    localparam integer POWER_ON_US = 50_000;
    localparam integer BYTE_US = 1000;

    localparam integer COMMANDS = 4, BYTES = COMMANDS + 11;
    // 8 bits and two lines; count up; clear; display on.
    localparam [8*BYTES-1:0] SCRIPT = {32'h38_06_01_0C, "Hello, FPGA"};

    integer us = -POWER_ON_US;
    integer index = 0;

    assign lcd_rw = 1'b0;

    always @(posedge clk)
        if (index < BYTES) begin
            us    <= us + 1;
            lcd_e <= us == 1;
            if (us == 0) begin
                lcd_rs   <= index >= COMMANDS;
                lcd_data <= SCRIPT[8*(BYTES-1-index)+:8];
            end
            if (us == BYTE_US - 1) begin
                us    <= 0;
                index <= index + 1;
            end
        end
endmodule

`default_nettype wire
