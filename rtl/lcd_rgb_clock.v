`default_nettype none

// Divides clk into a pixel clock that is high for half the time, whatever the
// divisor. It rises at the clock edge that ends a tick. With a divisor of 3:
//
//   clk   _/^\_/^\_/^\_/^\_/^\_/^\_
//   tick  _/^^^\_______/^^^\_______
//   pclk  _____/^^^^^\_____/^^^^^\_
module lcd_rgb_clock #(
    parameter integer DIVISOR = 5
) (
    input  wire clk,
    output wire tick,
    output wire pclk
);
    generate
        if (DIVISOR == 1) begin : undivided
            assign tick = 1'b1;
            assign pclk = clk;
        end else begin : divided
            localparam integer BITS = $clog2(DIVISOR);
            localparam integer HIGH_END = DIVISOR / 2 - 1, BEFORE_LAST = DIVISOR - 2;

            reg [BITS-1:0] phase = 0;
            reg last = 1'b0;
            reg high = 1'b0;

            assign tick = last;

            always @(posedge clk) begin
                phase <= last ? {BITS{1'b0}} : phase + 1'b1;
                last  <= phase == BEFORE_LAST[BITS-1:0];
                high  <= last || (high && phase != HIGH_END[BITS-1:0]);
            end

            if (DIVISOR % 2 == 0) begin : even
                assign pclk = high;
            end else begin : odd
                // Adds half a clock. The two registers never change together, so pclk cannot glitch.
                reg was_high = 1'b0;
                always @(negedge clk) was_high <= high;
                assign pclk = high || was_high;
            end
        end
    endgenerate
endmodule

`default_nettype wire
