`default_nettype none

// A KS0108 master at 50 MHz that never rests: a strobe every 1.2 us, from a frame buffer in which
// a byte changes just as often.
module busy_writer (
    input  wire       clk,
    input  wire       rst,
    output reg        e,
    output reg        rs,
    output wire       rw,
    output reg  [7:0] db,
    output reg        cs1,
    output reg        cs2
);
    localparam [5:0] LOAD = 6'd0, RISE = 6'd20, FALL = 6'd50, LAST = 6'd59;
    localparam [1:0] SWITCH_ON = 2'd0, SET_PAGE = 2'd1, SET_COLUMN = 2'd2, DATA = 2'd3;

    reg [ 7:0] pixels  [0:1023];
    reg [ 9:0] address;  // page, chip, column
    reg [ 5:0] tick;
    reg [ 1:0] sending;
    reg [17:0] random;

    integer i;
    initial for (i = 0; i < 1024; i = i + 1) pixels[i] = 8'h55;

    assign rw = 1'b0;

    always @(posedge clk)
        if (rst || tick == LAST) tick <= 6'd0;
        else tick <= tick + 1'b1;

    always @(posedge clk)
        if (rst || tick == FALL) e <= 1'b0;
        else if (tick == RISE) e <= 1'b1;

    always @(posedge clk)
        if (rst) {cs2, cs1, rs, db} <= 11'd0;
        else if (tick == LOAD) begin
            {cs2, cs1} <= address[6] ? 2'b10 : 2'b01;
            case (sending)
                SWITCH_ON: {rs, db} <= 9'h03F;
                SET_PAGE: {rs, db} <= {6'b010111, address[9:7]};
                SET_COLUMN: {rs, db} <= 9'h040;
                DATA: {rs, db} <= {1'b1, pixels[address]};
            endcase
        end

    always @(posedge clk)
        if (rst) {address, sending} <= {10'd0, SWITCH_ON};
        else if (tick == LAST) begin
            if (sending == DATA) address <= address + 1'b1;
            if (sending != DATA || &address[5:0]) sending <= sending + 1'b1;
        end

    always @(posedge clk)
        if (rst) random <= 18'd1;
        else if (tick == LAST) begin
            random <= {random[16:0], random[17] ^ random[10]};
            pixels[random[17:8]] <= random[7:0];
        end
endmodule

`default_nettype wire
