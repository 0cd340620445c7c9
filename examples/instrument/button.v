`default_nettype none

// Gives one clock of `pressed` once the contact has stayed closed for CLOCKS.
module button #(
    parameter integer CLOCKS = 100_000
) (
    input  wire clk,
    input  wire closed,  // asynchronous
    output reg  pressed = 1'b0
);
    localparam integer WIDTH = $clog2(CLOCKS + 2);

    reg [1:0] synced = 2'b00;
    reg [WIDTH-1:0] clocks_differing = 0;
    reg level = 1'b0;

    wire differs = synced[1] != level;
    wire settled = differs && clocks_differing == CLOCKS[WIDTH-1:0];

    always @(posedge clk) begin
        synced <= {synced[0], closed};
        clocks_differing <= differs && !settled ? clocks_differing + 1'b1 : 0;
        if (settled) level <= !level;
        pressed <= settled && !level;
    end
endmodule

`default_nettype wire
