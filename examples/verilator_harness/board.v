`timescale 1ns / 1ps

// Splits the two-way bus for C++, where a Verilated port has no Z.
module board (
    input  wire       clk,
    input  wire       fault,
    output wire       done,
    output wire       e,
    output wire       rs,
    output wire       rw,
    output wire [7:0] db_level,
    output wire       db_floats,
    input  wire [7:0] module_level,
    input  wire       module_drives
);
    wire [7:0] db;

    assign db = module_drives ? module_level : 8'bz;
    assign db_level = db;
    assign db_floats = db === 8'bz;

    greeter dut (
        .clk(clk),
        .fault(fault),
        .done(done),
        .lcd_e(e),
        .lcd_rs(rs),
        .lcd_rw(rw),
        .lcd_db(db)
    );
endmodule
