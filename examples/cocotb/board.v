`timescale 1ns / 1ps

// The design, its clock and the display. The cocotb test does the rest.
module board #(
    parameter OUT = "lcdcosim-out"
) (
    input  wire fault,
    output wire done
);
    reg clk = 0;
    wire e, rs, rw;
    wire [7:0] db;

    always #100 clk <= !clk;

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
        .OPTIONS({"--clock 5MHz --out '", OUT, "'"})
    ) lcd (
        .e (e),
        .e2(1'b0),
        .rs(rs),
        .rw(rw),
        .db(db)
    );
endmodule
