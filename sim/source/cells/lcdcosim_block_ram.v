// A Xilinx block RAM with two ports. An address counts data bits, so a wide port ignores its low
// end. A width of 9, 18 or 36 has a parity bit for each byte, and one of 0 is unused. INIT and SRVAL
// have the parity just above the data. REGISTER adds a stage, with an enable and a reset of its own.
module lcdcosim_block_ram #(
    parameter integer ADDRESS_BITS = 14, READ_A = 0, WRITE_A = 0, REGISTER_A = 0, READ_B = 0,
        WRITE_B = 0, REGISTER_B = 0,
    parameter [35:0] INIT_A = 0, parameter [35:0] SRVAL_A = 0,
    parameter [35:0] INIT_B = 0, parameter [35:0] SRVAL_B = 0,
    parameter [87:0] MODE_A = "WRITE_FIRST", parameter [87:0] MODE_B = "WRITE_FIRST",
    parameter [(1<<ADDRESS_BITS)-1:0] CONTENTS = 0,
    parameter [(1<<ADDRESS_BITS)/8-1:0] PARITY = 0
) (
    input wire clock_A, enable_A, reset_A, last_enable_A, last_reset_A,
    input wire clock_B, enable_B, reset_B, last_enable_B, last_reset_B,
    input wire [ADDRESS_BITS-1:0] address_A, address_B,
    input wire [31:0] data_A, data_B,
    input wire [3:0] writes_A, writes_B, parity_A, parity_B,
    output wire [31:0] q_A, q_B,
    output wire [3:0] parity_q_A, parity_q_B
);
    localparam integer DEPTH = 1 << (ADDRESS_BITS - 5);

    reg [35:0] words[0:DEPTH-1];
    integer i;

    initial for (i = 0; i < DEPTH; i = i + 1) words[i] = {PARITY[4*i+:4], CONTENTS[32*i+:32]};

    genvar p, lane;
    generate
        for (p = 0; p < 2; p = p + 1) begin : port
            localparam integer READ = p ? READ_B : READ_A, WRITE = p ? WRITE_B : WRITE_A;
            localparam integer READ_BITS = READ - READ / 9, WRITE_BITS = WRITE - WRITE / 9;
            localparam integer LANES = (WRITE_BITS + 7) / 8, LANE_BITS = WRITE < 8 ? WRITE : 8;
            localparam [87:0] MODE = p ? MODE_B : MODE_A;
            localparam [31:0] READ_MASK = (33'd1 << READ_BITS) - 1;
            localparam [3:0] PARITY_MASK = (1 << READ / 9) - 1;
            localparam [35:0] FIRST = p ? INIT_B : INIT_A, RESET = p ? SRVAL_B : SRVAL_A;
            localparam [35:0] FIRST_Q = FIRST >> READ_BITS << 32 | FIRST & READ_MASK;
            localparam [35:0] RESET_Q = RESET >> READ_BITS << 32 | RESET & READ_MASK;

            wire clock = p ? clock_B : clock_A, enable = p ? enable_B : enable_A;
            wire [ADDRESS_BITS-1:0] address = p ? address_B : address_A;
            wire [ADDRESS_BITS-6:0] row = address[ADDRESS_BITS-1:5];
            wire [3:0] writes = (p ? writes_B : writes_A) & ((1 << LANES) - 1);
            wire [4:0] write_low = address[4:0] & -WRITE_BITS, read_low = address[4:0] & -READ_BITS;
            wire [31:0] data = p ? data_B : data_A;
            wire [3:0] parity = p ? parity_B : parity_A;
            reg [35:0] latched = FIRST_Q, registered = FIRST_Q;

            // What a read of `word` gives, while `lanes` of it are being written.
            function [35:0] read_word(input [35:0] word, input [3:0] lanes);
                reg [31:0] mask, bits;
                reg [3:0] parity_mask, parity_bits;
                begin
                    mask = {{8{lanes[3]}}, {8{lanes[2]}}, {8{lanes[1]}}, {8{lanes[0]}}};
                    mask = (mask & ((33'd1 << WRITE_BITS) - 1)) << write_low;
                    parity_mask = WRITE < 9 ? 0 : lanes << write_low[4:3];
                    bits = word[31:0] & ~mask | data << write_low & mask;
                    parity_bits = word[35:32] & ~parity_mask | parity << write_low[4:3] & parity_mask;
                    read_word = {parity_bits >> read_low[4:3] & PARITY_MASK, bits >> read_low & READ_MASK};
                end
            endfunction

            for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
                always @(posedge clock)
                    if (enable && writes[lane]) begin
                        words[row][write_low+8*lane+:LANE_BITS] <= data[8*lane+:LANE_BITS];
                        if (WRITE >= 9) words[row][32+write_low[4:3]+lane] <= parity[lane];
                    end
            end

            if (READ > 0) begin : reads
                always @(posedge clock) begin
                    if (p ? reset_B : reset_A) latched <= RESET_Q;
                    else if (enable && !(writes != 0 && MODE == "NO_CHANGE"))
                        latched <= read_word(words[row], MODE == "WRITE_FIRST" ? writes : 4'd0);
                    if (p ? last_reset_B : last_reset_A) registered <= RESET_Q;
                    else if (p ? last_enable_B : last_enable_A) registered <= latched;
                end
            end
        end
    endgenerate

    assign {parity_q_A, q_A} = REGISTER_A ? port[0].registered : port[0].latched;
    assign {parity_q_B, q_B} = REGISTER_B ? port[1].registered : port[1].latched;
endmodule
