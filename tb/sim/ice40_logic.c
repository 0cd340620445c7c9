/* Our models of the iCE40's logic, against those in Yosys's library. */
#include <string.h>

#include "sim/job_support.h"
#include "source/cells.h"

JOB_SUITE(ice40_logic);

struct comparison_bench {
    struct buffer models, body;
    struct table appended;
    int count;
};

/* Both cells take their inputs from the bits of `in`. */
static void add_pair(struct comparison_bench *bench, const char *type, const char *settings,
                     const char *output)
{
    const struct cell_model *model = models_called(type).at[0];
    strings inputs = {0};

    append_cell_source(&bench->models, &bench->appended, model->text);
    EACH (port, model->ports)
        if (port->direction == NET_INPUT)
            PUSH(inputs, format(".%s(in[%zu])", port->name, inputs.count));
    append_format(&bench->body,
                  "wire a%1$d, b%1$d;\n"
                  "%2$s %3$s theirs%1$d(%4$s, .%5$s(a%1$d));\n"
                  "our_%2$s %3$s ours%1$d(%4$s, .%5$s(b%1$d));\n"
                  "always @(checked) if (a%1$d !== b%1$d) $display(\"%2$s %3$s differs\");\n",
                  bench->count++, type, settings, joined(inputs, ", "), output);
}

/* Puts "our_" before each name of a cell. */
static const char *renamed(const char *models)
{
    struct buffer text = {0};

    for (const char *at = models; *at; at++) {
        if (starts_with(at, " SB_") || starts_with(at, " ICESTORM_")) {
            append(&text, " our_");
            continue;
        }
        append_part(&text, at, 1);
    }
    return text_of(&text);
}

Test(ice40_logic, each_register_and_logic_cell_agrees_with_yosys_on_random_inputs)
{
    static const char *const controls[] = {"", "R", "S", "SR", "SS"};
    struct comparison_bench bench = {0};

    for (int kind = 0; kind < 20; kind++)
        add_pair(
            &bench,
            format("SB_DFF%s%s%s", kind & 1 ? "N" : "", kind & 2 ? "E" : "", controls[kind / 4]),
            "", "Q");
    for (int kind = 0; kind < 8; kind++)
        add_pair(&bench, "ICESTORM_LC",
                 format("#(.LUT_INIT(16'h6A1D), .DFF_ENABLE(1), .NEG_CLK(%d), .SET_NORESET(%d), "
                        ".ASYNC_SR(%d))",
                        kind & 1, kind >> 1 & 1, kind >> 2),
                 "O");
    for (int kind = 0; kind < 4; kind++)
        add_pair(&bench, "ICESTORM_LC",
                 format("#(.CARRY_ENABLE(1), .CIN_CONST(%d), .CIN_SET(%d))", kind & 1, kind >> 1),
                 "COUT");
    add_pair(&bench, "ICESTORM_LC", "#(.LUT_INIT(16'h6A1D))", "O");
    add_pair(&bench, "SB_LUT4", "#(.LUT_INIT(16'h6A1D))", "O");
    add_pair(&bench, "SB_CARRY", "", "CO");
    /* One input changes at a time, so none races a clock. The first steps clear the edges from
     * X. */
    write_text("bench.v",
               format("%s\nmodule bench; reg [7:0] in = 0; event checked; integer i;\n%s"
                      "initial begin for (i = 0; i < 3000; i = i + 1) begin\n"
                      "#1 in = in ^ 1 << ($random >> 8 & 7); #1 if (i > 300) -> checked; end\n"
                      "$display(\"done\"); end endmodule\n",
                      renamed(text_of(&bench.models)), text_of(&bench.body)));

    const char *library = format("%s/../share/yosys/ice40/cells_sim.v",
                                 folder_of(absolute(need_program("yosys", "yosys"))));
    const struct program_result built = run_program(
        ARGUMENTS("iverilog", "-DNO_ICE40_DEFAULT_ASSIGNMENTS", "-s", "bench", "bench.v", library),
        NULL);

    cr_assert_eq(built.status, 0, "%s", built.output);

    const char *said = run_program(ARGUMENTS("vvp", "-n", "a.out"), NULL).output;

    cr_expect_str_eq(said, "done\n", "%.500s", said);
}
