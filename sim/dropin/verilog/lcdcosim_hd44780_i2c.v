`timescale 1ps / 1ps

// A character module behind a PCF8574 backpack, with its pull-up resistors.
module lcdcosim_hd44780_i2c #(
    parameter MODULE = "hd44780-16x2",
    parameter OPTIONS = ""
) (
    input tri1 scl,
    inout wire sda
);
    pullup (sda);

    lcdcosim_core #(
        .FAMILY("hd44780_i2c"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .BUS_FIRST(20),  // LCD_SD
        .BUS_BITS(1)
    ) core (
        .controls({1'b0, scl, 11'b0}),
        .bus(sda)
    );
endmodule

`resetall
