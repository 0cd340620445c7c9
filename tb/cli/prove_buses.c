/* lcdcosim prove, on the buses of the OLEDs, the colour TFTs, the ST7920 and the PCD8544. */
#include "cli/cli.h"

CLI_SUITE(prove_buses);

#define PROVE(...)                                                                           \
    LCDCOSIM("prove", "--sim", "icarus", "master.v", "--time", "1ms", "--powered-for", "1s", \
             __VA_ARGS__)

/* Nine bits of two clocks each. CS ends two clocks after the last rise, and four after the
 * eighth. */
Test(prove_buses, nine_bits_and_a_clock_past_its_rating)
{
    put_file("master.v",
             "module master (input clk, input bit_in, output reg cs = 1,\n"
             "               output reg sck = 0, output reg mosi = 0);\n"
             "    reg [4:0] n = 0;\n"
             "    always @(posedge clk) begin\n"
             "        n <= n + 1; cs <= n < 4 || n > 23; sck <= n > 5 && n < 24 && !n[0];\n"
             "        if (n[0]) mosi <= bit_in;\n"
             "    end\n"
             "endmodule\n");
#define OLED(rate) "--module", "ssd1306-128x64", "--bus", "serial3", "--clock", rate
    const outcome got = PROVE(OLED("20MHz"), "--limit", "tCSH=100ns", "--route", "ice40-hx1k");

    assert_answer(got, 0, "tCSH", "proved");
    assert_says(got, "the proof has no routing delays");
    assert_answer(PROVE(OLED("20MHz"), "--limit", "tCSH=101ns", "--strict"), 1, "tCSH", "failed");
    assert_answer(PROVE(OLED("50MHz")), 0, "tcycle", "tolerated");
    assert_answer(PROVE(OLED("51MHz")), 1, "tcycle", "failed");
}

/* CS is low for three clocks before WR rises, and one after. */
Test(prove_buses, sixteen_lines_with_a_select_that_is_timed_apart)
{
    put_file("master.v",
             "module master (input clk, input [16:0] word, output reg cs = 1, output reg wr = 1,\n"
             "               output reg dc = 0, output reg [15:0] db = 0);\n"
             "    reg [2:0] n = 0;\n"
             "    always @(posedge clk) begin\n"
             "        n <= n + 1; cs <= n < 2 || n > 5; wr <= n != 3 && n != 4;\n"
             "        if (n == 1) {dc, db} <= word;\n"
             "    end\n"
             "endmodule\n");
#define TFT "--module", "ili9341-240x320", "--bus", "8080", "--clock", "50MHz", "--strict"
    assert_answer(PROVE(TFT, "--limit", "tCS=60ns", "--limit", "tCSF=20ns"), 0, "tCS", "proved");

    const outcome got = PROVE(TFT, "--limit", "tCS=61ns", "--limit", "tCSF=21ns");

    assert_answer(got, 1, "tCS", "failed");
    assert_answer(got, 1, "tCSF", "failed");
}

/* A START, the address 0x3C, two bytes of zeros and a STOP, at four clocks to a bit. The bus is
 * then free for 12 clocks, or for one if `hurry` is high. */
Test(prove_buses, i2c_and_a_start_that_one_input_brings_too_soon)
{
    put_file("master.v", "module master (input clk, input hurry, inout scl, inout sda);\n"
                         "    localparam [31:0] BITS = 32'b10_011110001_000000001_000000001_011;\n"
                         "    reg [6:0] n = 0;\n"
                         "    reg c = 1, d = 1;\n"
                         "    wire [4:0] slot = n[6:2];\n"
                         "    assign scl = c ? 1'bz : 1'b0, sda = d ? 1'bz : 1'b0;\n"
                         "    always @(posedge clk) begin\n"
                         "        n <= hurry && n == 121 ? 5 : n + 1;\n"
                         "        c <= slot < 2 || slot > 29 || n[1];\n"
                         "        if (n[1:0] == 1) d <= BITS[31 - slot];\n"
                         "    end\n"
                         "endmodule\n");
#define I2C "--module", "ssd1306-128x64", "--bus", "i2c", "--clock", "1MHz", "--strict"
    assert_answer(PROVE(I2C, "--set", "hurry=0"), 0, "tBUF", "proved");
    assert_answer(PROVE(I2C), 1, "tBUF", "failed");
}

/* E is high for two clocks in every 12, and RS moves one clock before it rises. */
Test(prove_buses, the_st7920s_parallel_bus)
{
    put_file("master.v",
             "module master (input clk, input [8:0] word, output reg e = 0, output reg rs = 0,\n"
             "               output reg [7:0] db = 0);\n"
             "    reg [3:0] n = 0;\n"
             "    always @(posedge clk) begin\n"
             "        n <= n == 11 ? 0 : n + 1; e <= n == 2 || n == 3;\n"
             "        if (n == 1) {rs, db} <= word;\n"
             "    end\n"
             "endmodule\n");
#define ST7920(rate) "--module", "st7920-128x64", "--clock", rate, "--strict"
    assert_answer(PROVE(ST7920("10MHz")), 0, "TC", "proved");

    const outcome got = PROVE(ST7920("15MHz"));

    assert_answer(got, 1, "TC", "failed");
    assert_answer(got, 1, "TPW", "failed");
    assert_answer(got, 1, "tAS", "proved");
}

/* The clock runs on between the bytes, and SCE falls one clock after it rises. */
Test(prove_buses, the_pcd8544s_clock_before_its_select)
{
    put_file("master.v",
             "module master (input clk, input bit_in, output reg sce = 1, output reg sclk = 0,\n"
             "               output reg sdin = 0, output dc);\n"
             "    reg [5:0] n = 0;\n"
             "    assign dc = 0;\n"
             "    always @(posedge clk) begin\n"
             "        n <= n + 1; sclk <= n[1]; sce <= n < 7 || n > 39;\n"
             "        if (n[1:0] == 0) sdin <= bit_in;\n"
             "    end\n"
             "endmodule\n");
#define NOKIA(rate) "--module", "pcd8544-84x48", "--clock", rate, "--strict"
    assert_answer(PROVE(NOKIA("10MHz")), 0, "th5", "proved");

    const outcome got = PROVE(NOKIA("11MHz"));

    assert_answer(got, 1, "th5", "failed");
    assert_answer(got, 1, "th2", "proved");
}
