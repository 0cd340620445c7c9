// Writes "Netlist!" with a 10 kHz clock. It has what a netlist most easily gets wrong: registers
// that start at 1, a falling edge, a set that acts at once, and a block RAM that is partly filled.
module rom_writer (
    input wire clk,
    input wire rst,
    output reg lcd_e = 1'b0,
    output wire lcd_rs,
    output wire [7:0] lcd_db
);
    (* ram_style = "block" *) reg [8:0] rom[0:255];
    reg [8:0] word;
    reg [9:0] pause = 10'd600;
    reg [4:0] phase = 5'd0;
    reg [7:0] index = 8'd0;
    reg is_busy = 1'b1;

    initial begin
        rom[0] = 9'h038; rom[1] = 9'h00C; rom[2] = 9'h001; rom[3] = 9'h006;
        rom[4] = 9'h14E; rom[5] = 9'h165; rom[6] = 9'h174; rom[7] = 9'h16C;
        rom[8] = 9'h169; rom[9] = 9'h173; rom[10] = 9'h174; rom[11] = 9'h121;
    end

    assign {lcd_rs, lcd_db} = word;

    always @(posedge clk) begin
        word <= rom[index];
        if (pause != 0) pause <= pause - 1'b1;
        else if (is_busy) phase <= phase + 1'b1;
        if (&phase && index != 11) index <= index + 1'b1;
    end

    always @(posedge clk or posedge rst)
        if (rst) is_busy <= 1'b1;
        else if (&phase && index == 11) is_busy <= 1'b0;

    always @(negedge clk) lcd_e <= phase == 4;
endmodule
