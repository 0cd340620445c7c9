`timescale 1ps / 1ps

// What every drop-in module is made of. Pins are numbered as lcd_pin in lcdcosim.h.
// An open input reads as 0 under Verilator, so there the shells pull up those that rest high.
module lcdcosim_core #(
    parameter FAMILY = "hd44780",
    parameter MODULE = "hd44780-16x2",
    parameter OPTIONS = "",
    parameter integer BUS_FIRST = 0,
    parameter integer BUS_BITS = 8
) (
    input wire [        20:8] controls,  // LCD_SD down to LCD_E
    inout wire [BUS_BITS-1:0] bus        // the pins that the module can drive
);
`ifdef VERILATOR
    // Inlined, its delays would take the testbench's time unit in Verilator 5.006.
    /* verilator no_inline_module */
    import "DPI-C" function chandle lcdcosim_attach(
        input string core, input string family, input string name, input string options,
        input int bus_first, input int bus_bits);
    import "DPI-C" function longint lcdcosim_sense(
        input chandle display, input longint now, input int unsigned levels,
        output int unsigned drive_levels, output int unsigned drive_enables);
    import "DPI-C" function void lcdcosim_finish(input longint now);

    wire [31:0] levels = 32'(controls) << 8 | 32'(bus) << BUS_FIRST;
    reg [BUS_BITS-1:0] drive = 0, enable = 0;
    int unsigned drive_levels, drive_enables;
    longint delay;
    chandle display;
    event alarm;

    for (genvar i = 0; i < BUS_BITS; i++) begin : pad
        assign bus[i] = enable[i] ? drive[i] : 1'bz;
    end

    initial begin
        display = lcdcosim_attach($sformatf("%m"), FAMILY, MODULE, OPTIONS, BUS_FIRST, BUS_BITS);
        #1;  // until the levels of time 0 have settled
        forever begin
            delay  = lcdcosim_sense(display, $time, levels, drive_levels, drive_enables);
            drive  = BUS_BITS'(drive_levels >> BUS_FIRST);
            enable = BUS_BITS'(drive_enables >> BUS_FIRST);
            if (delay != 0)
                fork
                    /* verilator lint_off ZERODLY */
                    #(delay) ->alarm;
                    /* verilator lint_on ZERODLY */
                join_none
            @(levels or alarm);
        end
    end

    final lcdcosim_finish($time);
`else
    reg [BUS_BITS-1:0] gentle_drive = {BUS_BITS{1'bz}}, firm_drive = {BUS_BITS{1'bz}};

    assign (pull0, pull1) bus = gentle_drive;
    assign bus = firm_drive;

    initial
        $lcdcosim_attach(FAMILY, MODULE, OPTIONS, BUS_FIRST, controls, bus, gentle_drive, firm_drive);
`endif
endmodule

`resetall
