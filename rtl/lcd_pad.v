`default_nettype none

// Joins a split data bus to its two-way pins.
module lcd_pad #(
    parameter integer BITS = 8
) (
    input  wire [BITS-1:0] db_o,
    input  wire            db_oe,
    output wire [BITS-1:0] db_i,
    inout  wire [BITS-1:0] db
);
    assign db   = db_oe ? db_o : {BITS{1'bz}};
    assign db_i = db;
endmodule

`default_nettype wire
