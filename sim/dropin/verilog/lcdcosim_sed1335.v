// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// A SED1335 module: wr and rd on the 8080 bus, or e and rw with --bus 6800.
module lcdcosim_sed1335 #(
    parameter MODULE = "sed1335-320x240",
    parameter OPTIONS = ""
) (
    input wire cs,  // selects the chip, active low; optional
    input wire a0,  // in a write 1 for a command, 0 for data; in a read 1 for data, 0 for the status
    input wire wr,  // write strobe: a byte is taken as it rises
    input wire e,  // enable: a write is taken as it falls, a read is driven while it is high
    input wire rw,  // 1 reads, 0 writes; optional
`ifdef VERILATOR
    input tri1 rd,  // read strobe: a byte is driven while it is low; optional
`else
    input wire rd,  // read strobe: a byte is driven while it is low; optional
`endif
`ifdef VERILATOR
    input tri1 rst,  // reset, active low; optional
`else
    input wire rst,  // reset, active low; optional
`endif
`ifdef VERILATOR
    input tri1 inh,  // blanks the glass, active low; optional
`else
    input wire inh,  // blanks the glass, active low; optional
`endif
    inout wire [7:0] db  // the data bus
);
    // For the testbench, by hierarchical name: see docs/testbench.md.
    /* verilator lint_off UNUSEDSIGNAL */
    reg finish = 0;
    wire signed [31:0] error_count, warning_count;
    wire is_busy, finished;
    wire [2047:0] row0, row1, row2, row3, first_error;
    /* verilator lint_on UNUSEDSIGNAL */

    lcdcosim_core #(
        .FAMILY("sed1335"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("cs a0 wr e rw rd rst inh"),
        .CONTROL_BITS(8),
        .BUS_BITS(8)
    ) core (
        .controls({inh, rst, rd, rw, e, wr, a0, cs}),
        .bus(db),
        .finish(finish),
        .error_count(error_count),
        .warning_count(warning_count),
        .is_busy(is_busy),
        .finished(finished),
        .texts({first_error, row3, row2, row1, row0})
    );
endmodule

`resetall
