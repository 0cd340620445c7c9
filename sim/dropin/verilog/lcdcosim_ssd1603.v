`timescale 1ps / 1ps

// A bistable SSD1603 module on its serial bus.
module lcdcosim_ssd1603 #(
    parameter MODULE = "g1206",
    parameter OPTIONS = ""
) (
    input wire cs,  // optional
    input wire dc,
    input wire sclk,
    input wire sd,
`ifdef VERILATOR
    input tri1 rst,  // optional
`else
    input wire rst,  // optional
`endif
    output wire busy  // optional
);
    wire busy_pin;

    assign busy = busy_pin === 1'b1;

    lcdcosim_core #(
        .FAMILY("ssd1603"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .BUS_FIRST(21),  // LCD_BUSY
        .BUS_BITS(1)
    ) core (
        .controls({sd, sclk, 1'b0, rst, 2'b0, cs, 3'b0, dc, 2'b0}),
        .bus(busy_pin)
    );
endmodule

`resetall
