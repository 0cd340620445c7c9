// iCE40 block RAM of 256 words of 16 bits. In mode k, a port has 16 >> k bits: the address's top
// bits choose one from each group of 1 << k, and the data is on one fixed line of each group.
module SB_RAM40_4K #(
    parameter integer WRITE_MODE = 0, READ_MODE = 0,
    parameter [255:0] INIT_0 = 0, parameter [255:0] INIT_1 = 0, parameter [255:0] INIT_2 = 0,
    parameter [255:0] INIT_3 = 0, parameter [255:0] INIT_4 = 0, parameter [255:0] INIT_5 = 0,
    parameter [255:0] INIT_6 = 0, parameter [255:0] INIT_7 = 0, parameter [255:0] INIT_8 = 0,
    parameter [255:0] INIT_9 = 0, parameter [255:0] INIT_A = 0, parameter [255:0] INIT_B = 0,
    parameter [255:0] INIT_C = 0, parameter [255:0] INIT_D = 0, parameter [255:0] INIT_E = 0,
    parameter [255:0] INIT_F = 0
) (
    output wire [15:0] RDATA,
    input wire RCLK,
    input tri1 RCLKE,
    input wire RE,
    input wire [10:0] RADDR,
    input wire WCLK,
    input tri1 WCLKE,
    input wire WE,
    input wire [10:0] WADDR,
    input wire [15:0] MASK, WDATA
);
    localparam [4095:0] INIT = {INIT_F, INIT_E, INIT_D, INIT_C, INIT_B, INIT_A, INIT_9, INIT_8,
        INIT_7, INIT_6, INIT_5, INIT_4, INIT_3, INIT_2, INIT_1, INIT_0};
    localparam integer WRITE_GROUP = 1 << WRITE_MODE, READ_GROUP = 1 << READ_MODE;
    // The line that carries a group's bit: 0, 0, 1 and 3 in the four modes.
    localparam integer WRITE_LINE = (WRITE_GROUP - 1) / 2, READ_LINE = (READ_GROUP - 1) / 2;

    wire [15:0] word, data, written_bits, chosen;

    genvar i;
    generate
        for (i = 0; i < 16; i = i + 1) begin : bits
            assign data[i] = WDATA[i-i%WRITE_GROUP+WRITE_LINE];
            assign written_bits[i] = WE && WCLKE &&
                (WRITE_MODE == 0 ? !MASK[i] : WADDR[10:8] % WRITE_GROUP == i % WRITE_GROUP);
            assign chosen[i] =
                i % READ_GROUP == READ_LINE && word[i-i%READ_GROUP+RADDR[10:8]%READ_GROUP];
        end
    endgenerate

    lcdcosim_storage #(.WIDTH_A(16), .ADDRESS_A(8), .INIT_BITS(4096), .INIT(INIT)) storage (
        .clock_a(WCLK), .address_a(WADDR[7:0]), .data_a(data), .mask_a(written_bits),
        .clock_b(1'b0),
        .address_b(RADDR[7:0]), .data_b(16'd0), .mask_b(16'd0), .word_b(word));
    lcdcosim_register #(.WIDTH(16)) out (.clock(RCLK), .enable(RE && RCLKE), .sync_reset(1'b0),
        .async_reset(1'b0), .d(chosen), .q(RDATA));
endmodule
