// Xilinx 7 series analogue converter. Every input reads half of its range, and the chip is at 25 C.
// A conversion takes 26 of the converter's clocks, and nothing is averaged. The registers can be read
// but not written, and no alarm is raised.
// by name only
// remark reads half of its range on every input, as nothing analogue is simulated
module XADC #(
    parameter [15:0] INIT_40 = 0, parameter [15:0] INIT_41 = 0, parameter [15:0] INIT_42 = 16'h0800,
    parameter [15:0] INIT_48 = 0, parameter [15:0] INIT_49 = 0,
    parameter [15:0] INIT_43 = 0, INIT_44 = 0, INIT_45 = 0, INIT_46 = 0, INIT_47 = 0, INIT_4A = 0,
        INIT_4B = 0, INIT_4C = 0, INIT_4D = 0, INIT_4E = 0, INIT_4F = 0, INIT_50 = 0, INIT_51 = 0,
        INIT_52 = 0, INIT_53 = 0, INIT_54 = 0, INIT_55 = 0, INIT_56 = 0, INIT_57 = 0, INIT_58 = 0,
        INIT_59 = 0, INIT_5A = 0, INIT_5B = 0, INIT_5C = 0, INIT_5D = 0, INIT_5E = 0, INIT_5F = 0,
    parameter [0:0] IS_CONVSTCLK_INVERTED = 1'b0, parameter [0:0] IS_DCLK_INVERTED = 1'b0,
    parameter SIM_DEVICE = "7SERIES", SIM_MONITOR_FILE = "design.txt"
) (
    input wire CONVST, CONVSTCLK, DCLK, DEN, DWE, RESET, VN, VP,
    input wire [6:0] DADDR,
    input wire [15:0] DI, VAUXN, VAUXP,
    output wire BUSY, DRDY, EOC, EOS, JTAGBUSY, JTAGLOCKED, JTAGMODIFIED, OT,
    output wire [15:0] DO,
    output wire [7:0] ALM,
    output wire [4:0] CHANNEL, MUXADDR
);
    localparam [12:0] DIVIDE = INIT_42[15:8] < 2 ? 13'd2 : {5'd0, INIT_42[15:8]};
    // A bit for each channel that is converted: one, the chip's own sensors, or a sequence.
    localparam [31:0] CHANNELS = INIT_41[15:12] == 3 ? 32'd1 << INIT_40[4:0]
        : INIT_41[15:12] == 0 ? 32'h147 : {INIT_49, INIT_48[7:0], INIT_48[15:8]};

    function [4:0] after(input [4:0] present);
        integer step;
        begin
            after = present;
            for (step = 31; step > 0; step = step - 1)
                if (CHANNELS[present+step[4:0]]) after = present + step[4:0];
        end
    endfunction

    wire clock = DCLK ^ IS_DCLK_INVERTED, start = CONVST || CONVSTCLK ^ IS_CONVSTCLK_INVERTED;
    reg [12:0] left = 0;
    reg [4:0] last_channel = 31;
    reg [3:0] request_pipeline = 0;
    reg [15:0] read_data = 0;
    reg has_ended = 1'b0, had_start = 1'b0;

    always @(posedge clock) begin
        request_pipeline <= {request_pipeline[2:0], DEN};
        {had_start, has_ended} <= {start, left == 1 && !RESET};
        if (RESET) left <= 0;
        else if (left != 0) left <= left - 1'b1;
        else if (!INIT_40[9] || (start && !had_start)) left <= 13'd26 * DIVIDE - 1'b1;
        if (left == 1) last_channel <= after(last_channel);
        if (DEN)
            read_data <= DADDR == 0 ? 16'h9770 : DADDR == 7'h40 ? INIT_40 : DADDR == 7'h41 ? INIT_41
                : DADDR == 7'h42 ? INIT_42 : DADDR < 7'h20 ? 16'h8000 : 16'h0000;
    end

    assign {DRDY, DO} = {request_pipeline[3], read_data};
    assign {BUSY, CHANNEL, MUXADDR} = {left != 0, last_channel, last_channel};
    assign {EOC, EOS} = {has_ended, has_ended && CHANNELS >> last_channel <= 1};
    assign {JTAGBUSY, JTAGLOCKED, JTAGMODIFIED, OT, ALM} = 0;
endmodule
