`timescale 1ps / 1ps

// What every drop-in module is made of. It passes its nets to the library, which finds the module's
// pins among them by name, and it drives `bus` as the library says.
module lcdcosim_core #(
    parameter FAMILY = "",
    parameter MODULE = "",
    parameter OPTIONS = "",
    parameter CONTROL_NAMES = "",  // from bit 0 of `controls` up, with spaces between them
    parameter integer CONTROL_BITS = 1,  // at most 32
    parameter integer BUS_BITS = 1  // at most 32
) (
    input wire [CONTROL_BITS-1:0] controls,
    inout wire [    BUS_BITS-1:0] bus,       // the data lines, or else the pin that the module drives

    input wire finish,
    output reg signed [31:0] error_count = 0,
    output reg signed [31:0] warning_count = 0,
    output reg is_busy = 0,
    output reg finished = 0,
    output reg [5*2048-1:0] texts = 0  // four rows from bit 0 up, and then the first error
);
`ifdef VERILATOR
    // Inlined, its delays would take the testbench's time unit in Verilator 5.006.
    /* verilator no_inline_module */
    import "DPI-C" function chandle lcdcosim_connect(
        input string core, input string family, input string name, input string options,
        input string control_names, input int bus_bits);
    import "DPI-C" function longint lcdcosim_exchange(
        input chandle display, input longint now, input longint unsigned levels,
        output int unsigned drive_levels, output int unsigned drive_enables);
    import "DPI-C" function void lcdcosim_show(
        input chandle display, input bit close, output int errors, output int warnings,
        output bit busy, output bit closed, output bit [5*2048-1:0] all_texts);
    import "DPI-C" function void lcdcosim_guard_delays(input chandle display);
    import "DPI-C" function void lcdcosim_finish(input longint now);

    localparam integer FIRST_WITH_LONG_DELAYS = 5_008_000;  // the release of Verilator

    wire [63:0] levels = {32'(controls), 32'(bus)};
    reg [BUS_BITS-1:0] drive = 0, enable = 0;
    /* verilator lint_off UNUSEDSIGNAL */
    int unsigned drive_levels, drive_enables;
    /* verilator lint_on UNUSEDSIGNAL */
    longint delay;
    chandle display;
    event alarm;

    for (genvar i = 0; i < BUS_BITS; i++) begin : pad
        assign bus[i] = enable[i] ? drive[i] : 1'bz;
    end

    initial begin
        display = lcdcosim_connect($sformatf("%m"), FAMILY, MODULE, OPTIONS, CONTROL_NAMES, BUS_BITS);
        if ($c32("VERILATOR_VERSION_INTEGER") < FIRST_WITH_LONG_DELAYS) lcdcosim_guard_delays(display);
        #1;  // until the levels of time 0 have settled
        forever begin
            delay  = lcdcosim_exchange(display, $time, levels, drive_levels, drive_enables);
            drive  = BUS_BITS'(drive_levels);
            enable = BUS_BITS'(drive_enables);
            lcdcosim_show(display, finish, error_count, warning_count, is_busy, finished, texts);
            if (delay != 0)
                fork
                    /* verilator lint_off ZERODLY */
                    #(delay) ->alarm;
                    /* verilator lint_on ZERODLY */
                join_none
            @(levels or finish or alarm);
        end
    end

    final lcdcosim_finish($time);
`else
    reg [BUS_BITS-1:0] pull_drive = {BUS_BITS{1'bz}}, strong_drive = {BUS_BITS{1'bz}};

    assign (pull0, pull1) bus = pull_drive;
    assign bus = strong_drive;

    initial
        $lcdcosim_connect(FAMILY, MODULE, OPTIONS, CONTROL_NAMES, controls, bus, pull_drive, strong_drive,
                          finish, error_count, warning_count, is_busy, finished, texts);
`endif
endmodule

`resetall
