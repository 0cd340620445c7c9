`default_nettype none

// Races random writes against the scan of a six-byte store whose reader stalls
// at random. After each short burst the reader's copy must equal what was
// written. The display is reset until the last round, so text on it is the pass.
module store_race #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer ROUNDS = 2000
) (
    input wire clk,
    input wire rst,

    input  wire       wr_en,
    output wire       wr_ready,
    input  wire [4:0] wr_addr,
    input  wire [7:0] wr_data,

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [7:0] lcd_db
);
    localparam integer BURST_CLOCKS = 40, ROUND_CLOCKS = 160;

    reg [31:0] noise = 32'h1;
    integer round = 0, clocks = 0;
    // Eight bytes, so that a write past the frame would show if it came out.
    reg [63:0] written = 64'd0, copy = 64'd0;
    reg [2:0] last_address = 3'd7;

    wire race_ready, valid, run, follows, unused_timed_out;
    wire [1:0] offset;
    wire [7:0] data;

    wire in_burst = clocks < BURST_CLOCKS;
    wire race_en = in_burst && noise[31];
    wire [2:0] race_addr = noise[30:28];
    wire [7:0] race_data = {noise[27], 6'd0, noise[26]};  // often unchanged
    wire ready = !in_burst || noise[25];
    wire [2:0] address = (run ? 3'd3 : 3'd0) + {1'b0, offset};

    lcd_frame_store #(
        .RUNS(2), .RUN_LENGTH(3)
    ) store (
        .clk(clk), .rst(rst), .wr_en(race_en), .wr_ready(race_ready), .wr_addr(race_addr),
        .wr_data(race_data), .out_valid(valid), .out_ready(ready), .out_run(run),
        .out_offset(offset), .out_follows(follows), .out_data(data)
    );

    lcd_hd44780_frame #(
        .CLK_HZ(CLK_HZ)
    ) display (
        .clk(clk), .rst(rst || round < ROUNDS), .wr_en(wr_en), .wr_ready(wr_ready),
        .wr_addr(wr_addr), .wr_data(wr_data), .timed_out(unused_timed_out), .lcd_e(lcd_e),
        .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db)
    );

    always @(posedge clk)
        if (!rst && round < ROUNDS) begin
            noise  <= noise * 32'd1664525 + 32'd1013904223;
            clocks <= clocks == ROUND_CLOCKS ? 0 : clocks + 1;
            if (clocks == ROUND_CLOCKS) begin
                if (copy != written) $fatal(1, "round %0d: %h, not %h", round, copy, written);
                round <= round + 1;
            end
        end

    always @(posedge clk)
        if (race_en && race_ready && race_addr < 6) written[8*race_addr+:8] <= race_data;

    always @(posedge clk)
        if (valid && ready) begin
            if (follows && (offset == 0 || address != last_address + 1'b1))
                $fatal(1, "byte %0d does not follow byte %0d", address, last_address);
            copy[8*address+:8] <= data;
            last_address <= address;
        end
endmodule

`default_nettype wire
