// The register of an LPM counter, flip-flop or shift register, which takes `next` when nothing else
// is asked for. A clear wins over a set, and a set over a load. A value of -1 stands for "UNUSED".
// Once aclr, aset and aload are all low again, it keeps what they gave when the first of them rose,
// or at the last clock since then. Intel's model keeps what they gave last, but that takes a latch.
module lcdcosim_lpm_register #(
    parameter integer WIDTH = 1,
    parameter [WIDTH:0] ASET_VALUE = -1, parameter [WIDTH:0] SSET_VALUE = -1,
    parameter [WIDTH:0] POWER_ON_VALUE = -1
) (
    input wire clock, enable, aclr, aset, aload, sclr, sset, sload,
    input wire [WIDTH-1:0] data, next,
    output wire [WIDTH-1:0] q
);
    localparam [WIDTH-1:0] ASET = ASET_VALUE[WIDTH-1:0];
    localparam [WIDTH-1:0] SSET = SSET_VALUE[WIDTH-1:0];

    reg [WIDTH-1:0] held = POWER_ON_VALUE[WIDTH] ? 0 : POWER_ON_VALUE[WIDTH-1:0];
    wire forced = aclr || aset || aload;

    always @(posedge clock or posedge forced)
        if (forced) held <= aclr ? 0 : aset ? ASET : data;
        else if (enable) held <= sclr ? 0 : sset ? SSET : sload ? data : next;

    assign q = aclr ? 0 : aset ? ASET : aload ? data : held;
endmodule
