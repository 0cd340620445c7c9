// The ports of a generated harness, so that the C++ shim can be linted with no design.
module lcdcosim_top (
    input  wire        clock0,
    input  wire [95:0] inputs,
    input  wire [63:0] drive_enable,
    input  wire [63:0] drive_level,
    output reg  [63:0] level,
    output wire [63:0] floating
);
    assign floating = drive_enable & drive_level;

    always @(posedge clock0) level <= {63'd0, ^inputs};
endmodule
