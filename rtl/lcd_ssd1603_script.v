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

    // The codes for the active-area clear, and for the view-area clear and the drive.
    function [9:0] codes_at(input integer celsius);
        codes_at = celsius >= 50  ? {5'h15, 5'h07}  // 100 ms, 6 ms
                 : celsius >= 10  ? {5'h15, 5'h0C}  // 100, 18
                 : celsius >= 0   ? {5'h16, 5'h10}  // 150, 35
                 : celsius >= -5  ? {5'h17, 5'h12}  // 200, 50
                 : celsius >= -10 ? {5'h18, 5'h14}  // 250, 80
                 : celsius >= -15 ? {5'h19, 5'h16}  // 350, 150
                 :                  {5'h1B, 5'h19};  // 700, 350
    endfunction

    // A table is smaller and faster than six comparators.
    wire [9:0] codes[0:255];

    genvar celsius;
    generate
        for (celsius = -128; celsius < 128; celsius = celsius + 1) begin : by_degree
            assign codes[celsius&255] = codes_at(celsius);
        end
    endgenerate

    reg [4:0] active_clear = 5'd0, drive = 5'd0;

    always @(posedge clk) if (measure) {active_clear, drive} <= codes[$unsigned(temperature)];

    wire [4:0] duration = step == ACTIVE_CLEAR_STEP                     ? active_clear
                        : step == VIEW_CLEAR_STEP || step == DRIVE_STEP ? drive
                        :                                                 5'd0;

    assign command = SCRIPT[{~step, 3'd0}+:8] | {3'd0, duration};
endmodule

`default_nettype wire
