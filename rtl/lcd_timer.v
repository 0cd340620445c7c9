`default_nettype none

// Times one of COUNT durations, rounded up to whole clocks (at least one).
// The first clock edge that sees done comes that long after the last edge that
// saw start; done then stays high.
module lcd_timer #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer COUNT = 2,
    // 32 bits each, duration 0 at the right.
    parameter [32*COUNT-1:0] DURATIONS_NS = {32'd1000, 32'd450}
) (
    input  wire                     clk,
    input  wire                     start,
    input  wire [$clog2(COUNT)-1:0] duration,
    output wire                     done
);
    // In 64 bits: 450 ns times 50 MHz overflows an integer.
    function [63:0] clocks_of(input integer index);
        begin
            clocks_of = (64'd1 * DURATIONS_NS[32*index+:32] * CLK_HZ + 999_999_999) / 1_000_000_000;
            if (clocks_of == 0) clocks_of = 1;
        end
    endfunction

    function integer bits_for_longest(input integer count);
        integer index;
        begin
            bits_for_longest = 1;
            for (index = 0; index < count; index = index + 1)
                if ($clog2(clocks_of(index)) > bits_for_longest)
                    bits_for_longest = $clog2(clocks_of(index));
        end
    endfunction

    localparam integer SIGN = bits_for_longest(COUNT);
    localparam integer SLOTS = 1 << $clog2(COUNT);

    // Counting down to -1 makes done a register bit instead of a wide compare.
    wire [SIGN:0] first_count[0:SLOTS-1];
    reg  [SIGN:0] count = {(SIGN + 1) {1'b1}};

    genvar slot;
    generate
        for (slot = 0; slot < SLOTS; slot = slot + 1) begin : rounded
            localparam [63:0] FIRST = clocks_of(slot % COUNT) - 2;
            assign first_count[slot] = FIRST[SIGN:0];
        end
    endgenerate

    assign done = count[SIGN];

    always @(posedge clk)
        if (start) count <= first_count[duration];
        else if (!done) count <= count - 1'b1;
endmodule

`default_nettype wire
