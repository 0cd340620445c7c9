// Gowin's ODDR. It takes D0 and D1 at a rising edge, and shows them two clocks later.
module gowin_ODDR #(
    parameter [0:0] TXCLK_POL = 1'b0, parameter [0:0] INIT = 1'b0
) (
    output wire Q0, Q1,
    input wire D0, D1, TX, CLK
);
    reg [1:0] first = {2{INIT}};
    reg [2:0] second = {3{INIT}}, enable = {3{INIT}};
    reg enable_at_fall = INIT;
    // Q0 is the XOR of two registers, one for each edge, so it cannot glitch.
    reg at_rise = INIT, at_fall = 1'b0;

    always @(posedge CLK) begin
        {first, second, enable} <= {first[0], D0, second[1:0], D1, enable[1:0], TX};
        at_rise <= first[1] ^ at_fall;
    end

    always @(negedge CLK) {at_fall, enable_at_fall} <= {second[2] ^ at_rise, enable[1]};

    assign Q0 = at_rise ^ at_fall;
    assign Q1 = TXCLK_POL ? enable_at_fall : enable[2];
endmodule
