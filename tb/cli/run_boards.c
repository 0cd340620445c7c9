/* What a known board, or a habit of its users, says about a design's ports. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(run_boards);

#define SOURCES                                           \
    "set_global_assignment -name VERILOG_FILE top.v\n"    \
    "set_global_assignment -name VERILOG_FILE writer.v\n" \
    "set_global_assignment -name TOP_LEVEL_ENTITY top\n"

/* The multiplication hides the writer's port names. It gives `r`, `en` and `d`. */
static void put_top(const char *ports, const char *clock, const char *parameters, const char *body)
{
    put_file("top.v", format("module top(%s);\n"
                             "wire [9:0] w; writer #(%s) writer(%s, 1'b1, w[9], w[8], w[7:0]);\n"
                             "reg one = 1; always @(posedge %s) one <= 1;\n"
                             "wire r, en; wire [7:0] d; assign {r, en, d} = w * one;\n"
                             "%s\nendmodule\n",
                             ports, parameters, clock, clock, body));
}

/* The pins are those of the DE2-115's own .qsf. */
Test(run_boards, locations_give_the_pins_the_clock_and_the_keys)
{
    static const char *const data[] = {"L3", "L1", "L2", "K7", "K1", "K2", "M3", "M5"};
    struct buffer qsf = {0};

    append(&qsf, SOURCES "set_global_assignment -name DEVICE EP4CE115F29C7\n"
                         "set_location_assignment PIN_Y2 -to pulso\n"
                         "set_location_assignment PIN_M21 -to parar\n"
                         "set_location_assignment PIN_M23 -to rst\n"
                         "set_location_assignment PIN_AB28 -to step_clk\n"
                         "set_location_assignment PIN_L4 -to x[1]\n"
                         "set_location_assignment PIN_M2 -to x[0]\n");
    for (int line = 0; line < 8; line++)
        append_format(&qsf, "set_location_assignment PIN_%s -to y[%d]\n", data[line], 7 - line);
    put_file("board.qsf", text_of(&qsf));
    put_top("input pulso, parar, rst, step_clk, output [1:0] x, output [7:0] y, data", "pulso",
            ".SETUP(3), .PULSE(25), .WAIT(3500), .CLEAR_WAIT(115000), .POWER_ON(800000)",
            "reg up = 0, stepped = 0; always @(posedge step_clk) stepped <= 1;\n"
            "always @(posedge pulso or posedge rst) if (rst) up <= 0; else up <= 1;\n"
            "assign x = {en && up && !stepped, r}, data = 0;\n"
            "assign y = parar ? {d[0], d[1], d[2], d[3], d[4], d[5], d[6], d[7]} : d;");

    const outcome got = LCDCOSIM("run", "board.qsf", ON_16X2, "--time", "25ms");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "from their locations on the DE2-115");
    assert_says(got, "pulso at 50 MHz, from its pin on the DE2-115");
    assert_says(got, "parar rests at 1, from the DE2-115's push buttons");
    assert_says(got, "guessed idle clock: step_clk");
    assert_says(got, "the design runs only while that is held down");
}

Test(run_boards, keys_and_active_low_inputs_rest_high_and_two_resets_need_no_choice)
{
    put_file("board.qsf", SOURCES "set_global_assignment -name DEVICE EP4CE6E22C8\n");
    put_top("input clk, rst, lcd_rst, stop_n, input [1:0] key, " WRITER_PORTS, "clk", "",
            "reg a = 0, b = 0;\n"
            "always @(posedge clk or negedge rst) if (!rst) a <= 0; else a <= 1;\n"
            "always @(posedge clk or negedge lcd_rst) if (!lcd_rst) b <= 0; else b <= 1;\n"
            "assign lcd_rs = r, lcd_en = en;\n"
            "assign lcd_data = !r || (a && b && stop_n && key == 3) ? d : \"?\";");

    const outcome got = LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz", "--time", "25ms");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
}

/* `next` is active low behind a debouncer, and `up` is active high behind another. */
Test(run_boards, a_button_rests_at_the_level_on_which_the_design_does_not_act)
{
    put_file("board.qsf", SOURCES);
    put_top("input clk, next, up, sw, " WRITER_PORTS, "clk", "",
            "reg [1:0] sync = 3; reg steady = 1, pressed = 0; reg [9:0] count = 0;\n"
            "reg [7:0] page = 0; reg lower = 0;\n"
            "always @(posedge clk) begin\n"
            "    sync <= {sync[0], next};\n"
            "    steady <= sync[0] == sync[1] ? sync[1] : steady;\n"
            "    if (steady == 0) page <= 1;\n"
            "    if (!up) count <= 0; else if (count < 100) count <= count + 1; else page <= 2;\n"
            "    if (!sw) lower <= 1;\n"
            "end\n"
            "assign lcd_rs = r, lcd_en = en, lcd_data = r ? (d + page) | lower << 5 : d;");

    const outcome got = LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz", "--time", "25ms");

    assert_row(got, 0, "test text       ");
    assert_says(got, "pull-ups: next rests at 1, from the design, which acts while it is low");

    /* A constraint knows better. `next` is then 0, so each character is one higher. */
    put_file("board.sdc", "set_property PULLDOWN true [get_ports next]\n");
    assert_row(LCDCOSIM("run", "board.qsf", ON_16X2, "--clock", "10MHz", "--time", "25ms"), 0,
               "uftu!ufyu       ");
}

Test(run_boards, of_two_clocks_with_no_rate_the_one_that_runs_the_bus_gets_it)
{
    put_top(
        "input Clock, CLK, " WRITER_PORTS, "CLK", "",
        "reg stepped = 0; always @(posedge Clock) stepped <= 1;\n"
        "wire [7:0] db; assign lcd_data = stepped ? 0 : db;\n"
        "writer second(.clk(CLK), .rst_n(1'b1), .lcd_en(lcd_en), .lcd_rs(lcd_rs), .lcd_data(db));");

    const outcome got = LCDCOSIM("run", "top.v", WRITER, "--time", "25ms");

    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "guessed idle clock: Clock,");
}

Test(run_boards, a_weak_name_yields_to_the_output_that_makes_sense)
{
    put_top("input clk, output e, rs, output [7:0] dout, pq", "clk", "",
            "assign rs = r, e = en, pq = d, dout = 8'hBF;");

    const outcome got = LCDCOSIM("run", "top.v", WRITER, "--time", "40ms");

    assert_row(got, 0, WRITER_ROW);
    assert_says(got, "db=pq, from what the outputs do");
}

/* Each of the three strobes fits the traffic. */
Test(run_boards, oe_is_the_enable_and_lcd_a_holds_the_control_lines)
{
    put_top("input clk, output OE, CS, ADR2, output [1:0] LCD_A, output [7:0] DB", "clk", "",
            "assign LCD_A = {1'b0, r}, OE = en, CS = en & r, ADR2 = !en, DB = d;");

    const outcome got = LCDCOSIM("run", "top.v", WRITER, "--time", "25ms");

    assert_clean(got);
    assert_says(got, "e=OE rw=LCD_A[1] rs=LCD_A[0] db=DB");
}

Test(run_boards, names_are_followed_through_a_tristate_buffer)
{
    put_file("top.v", "module top(input clk, input off, output [9:0] GPIO);\n"
                      "wire lcd_rs, lcd_en; wire [7:0] lcd_data;\n"
                      "writer #(.DISPLAY(8)) w(.clk(clk), .rst_n(1'b1), " WRITER_PINS ");\n"
                      "assign GPIO = off ? 10'bz : {lcd_data, lcd_en, lcd_rs};\nendmodule\n");
    assert_says(LCDCOSIM("run", "top.v", WRITER, "--time", "25ms", "--set", "off=0"),
                "e=GPIO[1] rs=GPIO[0] db=GPIO[9:2], from the names of the signals");
}

/* The other master starts at the same time, and calls a device that is no backpack. */
Test(run_boards, an_i2c_backpack_is_found_without_being_asked_for)
{
    put_file("top.v", "module top(input clk, inout [1:0] ja, inout [1:0] jb);\n"
                      "backpack #(.ADDRESS(7'h48)) adc(clk, ja[1], ja[0]);\n"
                      "backpack lcd(clk, jb[1], jb[0]);\nendmodule\n");

    const outcome got = LCDCOSIM("run", "top.v", "backpack.v", ON_16X2, "--clock", "400kHz");

    assert_says(got, "[--bus i2c]");
    assert_says(got, "scl=jb[1] sda=jb[0]");
    assert_row(got, 0, "Hi              ");
}
