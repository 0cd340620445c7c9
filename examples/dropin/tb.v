`timescale 1ns / 1ps

// An ordinary testbench, with a display in it. +fault plants a fault in the controller.
module tb;
    reg clk = 0, fault = 0;
    wire done, e, rs, rw;
    wire [7:0] db;

    initial fault = $test$plusargs("fault") != 0;
    always #100 clk <= !clk;
    always @(posedge done) $finish;

    greeter dut (
        .clk(clk),
        .fault(fault),
        .done(done),
        .lcd_e(e),
        .lcd_rs(rs),
        .lcd_rw(rw),
        .lcd_db(db)
    );

    lcdcosim_hd44780 #(
        .MODULE ("hd44780-16x2"),
        .OPTIONS("--expect-text 'Hello' --clock 5MHz")
    ) lcd (
        .e (e),
        .e2(1'b0),
        .rs(rs),
        .rw(rw),
        .db(db)
    );
endmodule
