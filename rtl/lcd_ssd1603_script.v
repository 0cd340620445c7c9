`default_nettype none

// The 64 command bytes of one SSD1603 update, from power-up to power-down, with
// the durations that the G1206's datasheet gives for the temperature.
module lcd_ssd1603_script (
    input wire clk,

    input wire              measure,  // the temperature is kept while this is low
    input wire signed [7:0] temperature,  // degrees C

    input  wire [5:0] step,
    output wire [7:0] command
);
    localparam [8*64-1:0] SCRIPT = {
        8'hE3,  // no operation, to end the RAM writes
        64'hA3_18_F6_40_AE_00_A2_02,  // analog and oscillator on, 16x pump, bias 1/7
        72'h80_00_00_0A_00_0A_00_40_40,  // idles of 12 ms, 24 V; three durations go in below
        88'h93_00_94_00_95_00_96_00_97_00_31,  // an update of no phases presets the supply
        40'hA3_1A_E9_84_2F,  // bias buffers, ladder and pump on
        80'h93_01_94_01_95_01_96_01_97_01,  // each phase once
        16'h32_32,  // clear to bright
        40'hA8_40_D3_00_40,  // 64 rows, no offset, start line 0
        32'hAA_08_C0_31,  // 8 ms before the drive, scan forward, update
        72'h2A_E9_04_F6_00_A3_00_AB_00  // everything off
    };
    localparam [5:0] VIEW_CLEAR_STEP = 6'd11, ACTIVE_CLEAR_STEP = 6'd13, DRIVE_STEP = 6'd15;

    // Hottest row first. The drive and the view-area clear take 6, 18, 35, 50, 80, 150
    // or 350 ms; the active-area clear 100, 100, 150, 200, 250, 350 or 700 ms.
    localparam [8*7-1:0] DRIVE_CODES = 56'h07_0C_10_12_14_16_19;
    localparam [8*7-1:0] CLEAR_CODES = 56'h15_15_16_17_18_19_1B;

    function [2:0] row_at(input integer celsius);
        row_at = celsius >= 50  ? 3'd6
               : celsius >= 10  ? 3'd5
               : celsius >= 0   ? 3'd4
               : celsius >= -5  ? 3'd3
               : celsius >= -10 ? 3'd2
               : celsius >= -15 ? 3'd1
               :                  3'd0;
    endfunction

    // A table is smaller and faster than six comparators.
    wire [2:0] rows[0:255];

    genvar degrees;
    generate
        for (degrees = -128; degrees < 128; degrees = degrees + 1) begin : by_degree
            assign rows[degrees&255] = row_at(degrees);
        end
    endgenerate

    reg [2:0] row = 3'd0;

    always @(posedge clk) if (measure) row <= rows[$unsigned(temperature)];

    wire [7:0] duration = step == ACTIVE_CLEAR_STEP                     ? CLEAR_CODES[8*row+:8]
                        : step == VIEW_CLEAR_STEP || step == DRIVE_STEP ? DRIVE_CODES[8*row+:8]
                        :                                                 8'h00;

    assign command = SCRIPT[{~step, 3'd0}+:8] | duration;
endmodule

`default_nettype wire
