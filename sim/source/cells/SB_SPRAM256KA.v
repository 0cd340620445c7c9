// iCE40 UltraPlus RAM of 16384 words, with one port. Each bit of MASKWREN lets four bits be written,
// and POWEROFF is active low. The output keeps its value where the chip's is undefined: after a
// write, and on standby.
module SB_SPRAM256KA (
    input wire [13:0] ADDRESS,
    input wire [15:0] DATAIN,
    input wire [3:0] MASKWREN,
    input wire WREN, CHIPSELECT, CLOCK, STANDBY, SLEEP, POWEROFF,
    output wire [15:0] DATAOUT
);
    wire awake = POWEROFF && !SLEEP;
    wire selected = awake && CHIPSELECT && !STANDBY;
    wire [15:0] word;
    wire [15:0] mask = {{4{MASKWREN[3]}}, {4{MASKWREN[2]}}, {4{MASKWREN[1]}}, {4{MASKWREN[0]}}};

    lcdcosim_storage #(.WIDTH_A(16), .ADDRESS_A(14)) storage (.clock_a(CLOCK), .address_a(ADDRESS),
        .data_a(DATAIN), .mask_a(selected && WREN ? mask : 16'd0), .clock_b(1'b0),
        .address_b(ADDRESS), .data_b(16'd0), .mask_b(16'd0), .word_b(word));
    lcdcosim_register #(.WIDTH(16)) out (.clock(CLOCK), .enable(selected && !WREN),
        .sync_reset(1'b0), .async_reset(!awake), .d(word), .q(DATAOUT));
endmodule
