`default_nettype none

// A mostly idle HD44780 master at 50 MHz: it starts the module, then rewrites the top line for
// ever, one strobe every 54 us.
module idle_writer (
    input  wire       clk,
    input  wire       rst,
    output reg        e,
    output reg        rs,
    output wire       rw,
    output reg  [7:0] db
);
    localparam [127:0] LINE = "Benchmark 000000";
    localparam [19:0] POWER_ON = 20'd1_000_000, LONG = 20'd220_000, SHORT = 20'd2_700;
    localparam [4:0] HOME = 5'd15, LAST = 5'd31;

    reg [19:0] clocks_left;
    reg [ 4:0] item;  // 0 to 6 start the module; HOME to LAST are the line

    assign rw = 1'b0;

    // Each wait ends with the next item's strobe.
    always @(posedge clk)
        if (rst) begin
            clocks_left <= POWER_ON;
            item <= 5'd0;
        end else if (clocks_left != 0) clocks_left <= clocks_left - 1'b1;
        else begin
            clocks_left <= item < 2 || item == 5 ? LONG : SHORT;
            item <= item == 6 || item == LAST ? HOME : item + 1'b1;
        end

    always @(posedge clk)
        if (rst) {rs, db} <= 9'h000;
        else if (clocks_left == 40)
            case (item)
                0, 1, 2, 3: {rs, db} <= 9'h038;  // eight bits, two lines
                4: {rs, db} <= 9'h00C;  // display on
                5: {rs, db} <= 9'h001;  // clear
                6: {rs, db} <= 9'h006;  // move right
                HOME: {rs, db} <= 9'h080;
                default: {rs, db} <= {1'b1, LINE[127-8*item[3:0]-:8]};
            endcase

    always @(posedge clk)
        if (rst || clocks_left == 5) e <= 1'b0;
        else if (clocks_left == 30) e <= 1'b1;
endmodule

`default_nettype wire
