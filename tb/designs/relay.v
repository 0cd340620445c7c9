// Sends each request to an HD44780 as one write. Clocks are 1 us.
module relay #(
    parameter MOST = 1000  // requests that it takes
) (
    input  wire       clk,
    input  wire       valid,
    input  wire [8:0] request,  // RS, then the byte
    output wire       ready,
    output reg        rs = 0,
    output reg        e = 0,
    output reg  [7:0] db = 0
);
    integer left = 16000, taken = 0;

    assign ready = left == 0 && taken < MOST;

    always @(posedge clk) begin
        e <= taken > 0 && left == 2999;
        if (left > 0) left <= left - 1;
        if (valid && ready) begin
            {rs, db} <= request;
            left <= 3000;
            taken <= taken + 1;
        end
    end
endmodule
