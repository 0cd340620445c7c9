#include "prove/netlist.h"

#include <string.h>

#include "base/files.h"
#include "base/json_values.h"
#include "base/process.h"
#include "base/refuse.h"
#include "engine/wrapper.h"
#include "source/fallback.h"
#include "source/working_folder.h"

/* No pass here may choose a value for an X or for a register that has no initial one. */
static const char TO_CELLS[] =
    "read_verilog -sv -defer " STAGED_ENTRY " wrapper.v\n"
    "hierarchy -check -top " HARNESS_TOP "\n"
    "proc -noopt; setattr -unset keep_hierarchy; setattr -mod -unset keep_hierarchy; flatten\n"
    "tribuf; opt_expr -keepdc; opt_clean; memory_collect; memory_map\n";
static const char TO_GATES[] = "techmap; opt_expr -keepdc; opt_clean; write_json gates.json\n";

/* Long delays make a proof slow, so this Yosys mapping lets any long delay end at any time. A
 * comparison with a constant of 1024 or more may give either result, and a counter of 12 bits or
 * more that has reached 32 may jump to any value from 32 up. Both only add to what the design can
 * do, so a limit that holds then holds for the real delays too. */
static const char CUT_WAITS[] =
    "(* techmap_celltype = \"$eq $ne $lt $le $gt $ge\" *) module cut (A, B, Y);\n"
    "parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;\n"
    "parameter _TECHMAP_CONSTMSK_B_ = 0, _TECHMAP_CONSTVAL_B_ = 0;\n"
    "input [A_WIDTH-1:0] A; input [B_WIDTH-1:0] B; output [Y_WIDTH-1:0] Y;\n"
    "wire _TECHMAP_FAIL_ = !(&_TECHMAP_CONSTMSK_B_ && _TECHMAP_CONSTVAL_B_ >= 1024);\n"
    "wire any; \\$anyseq #(.WIDTH(1)) choice (.Y(any)); assign Y = any;\nendmodule\n"
    "(* techmap_celltype = \"$add\" *) module leap (A, B, Y);\n"
    "parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;\n"
    "parameter _TECHMAP_CONSTMSK_B_ = 0, _TECHMAP_CONSTVAL_B_ = 0;\n"
    "input [A_WIDTH-1:0] A; input [B_WIDTH-1:0] B; output [Y_WIDTH-1:0] Y;\n"
    "wire _TECHMAP_FAIL_ = A_SIGNED && (Y_WIDTH > A_WIDTH || B_WIDTH < 2) || A_WIDTH < 12 ||\n"
    "    !(&_TECHMAP_CONSTMSK_B_ && _TECHMAP_CONSTVAL_B_ == 1);\n"
    "wire [A_WIDTH-1:0] any; \\$anyseq #(.WIDTH(A_WIDTH)) choice (.Y(any));\n"
    "assign Y = |(A >> 5) && |(any >> 5) && !(&A) ? any : -(~A);\nendmodule\n";

/* The level at which an untimed --set keeps an input, or NULL if it may move. */
static const char *fixed_level(const struct script *script, size_t input)
{
    const char *level = NULL;

    EACH (set, script->timed)
        for (size_t i = 0; i < set->to.count; i++) {
            if (set->to.at[i] != input)
                continue;
            if (set->request->at > 0)
                return NULL;
            level = value_bit(&set->request->value, i) ? "1'b1" : "1'b0";
        }
    return includes_input(script->stepped, input) ? NULL : level;
}

input_bits free_inputs(struct plan *plan)
{
    input_bits free = {0};

    EACH (port, plan->harness.design->ports)
        for (int offset = 0; port->direction == NET_INPUT && offset < net_width(port); offset++) {
            const struct net_bit bit = {port, offset};

            if (is_clock_or_pin(&plan->harness, bit) || same_bit(bit, plan->reset.bit))
                continue;

            const size_t input = harness_input(&plan->harness, bit);

            if (!fixed_level(&plan->script, input))
                PUSH(free, input);
        }
    return free;
}

static const char *wrapper_text(const struct plan *plan, input_bits free, bool reset_high)
{
    struct harness harness = plan->harness;
    struct buffer text = {0};

    harness.driven_probes = harness.open_drain_probes = 0;
    harness.straps.count = 0;
    append(&text, "`default_nettype wire\nmodule " HARNESS_TOP " (");
    for (size_t i = 0; i < harness.clocks.count; i++)
        append_format(&text, "input clock%zu, ", i);
    append_format(&text,
                  "input reset, input [%zu:0] free, input [%d:0] drive_level,\n"
                  "    output [%d:0] pins);\n    wire [%zu:0] inputs;\n",
                  free.count, PROBE_COUNT - 1, LCD_MAX_PINS - 1, harness.inputs.count);
    for (size_t i = 0; i < free.count; i++)
        append_format(&text, "    assign inputs[%zu] = free[%zu];\n", free.at[i], i);
    for (size_t input = 0; input < harness.inputs.count; input++) {
        const char *level = plan->reset.bit.net && input == plan->reset_index
                                ? (reset_high ? "reset" : "~reset")
                                : fixed_level(&plan->script, input);

        if (level)
            append_format(&text, "    assign inputs[%zu] = %s;\n", input, level);
    }
    append_design_instance(&text, &harness, "");
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (plan->wired_pins & LCD_BIT(pin))
            append_format(&text, "    assign pins[%d] = %s;\n", pin,
                          probe_expression(&harness, pin));
    append(&text, "endmodule\n");
    return text_of(&text);
}

/* NULL if the script ran; otherwise Yosys's complaint. */
static const char *complaint_about(const char *script, const char *folder)
{
    write_text(path_in(folder, "script.ys"), script);

    const struct program_result result =
        run_tool(ARGUMENTS(need_program("yosys", "yosys"), "-q", "-q", "-s", "script.ys"), folder);

    return result.status == 0 ? NULL : result.output;
}

static void refuse_any_complaint(const struct design *design, const char *complaint)
{
    if (complaint)
        refuse("Yosys cannot read %s: %s\n  a proof needs a design that can be synthesised; "
               "`lcdcosim run` does not",
               design->top, trimmed(with_true_names(design->files, complaint)));
}

void run_yosys(const struct plan *plan, const char *script)
{
    refuse_any_complaint(plan->harness.design, complaint_about(script, plan->scratch));
}

struct synthesis {
    const char *script, *folder;
};

static const char *synthesise_staged(const struct staged_design *staged, void *context)
{
    const struct synthesis *synthesis = context;

    write_staged(staged, synthesis->folder);
    return complaint_about(synthesis->script, synthesis->folder);
}

json_t *synthesise(const struct plan *plan, input_bits free, bool reset_high, bool abstracts_delays)
{
    const struct design *design = plan->harness.design;
    const struct working_folder folder = make_working_folder(design, plan->scratch);
    struct synthesis synthesis = {
        format("%s%s%s", TO_CELLS, abstracts_delays ? "techmap -map cut.v\n" : "", TO_GATES),
        folder.path};

    write_text(path_in(folder.path, "cut.v"), CUT_WAITS);
    write_text(path_in(folder.path, "wrapper.v"), wrapper_text(plan, free, reset_high));

    const struct build_result result = build_with_fallback(
        design, (struct build_tool){POWER_UP_AS_WRITTEN, synthesise_staged, &synthesis});

    refuse_any_complaint(design, result.complaint);
    /* Yosys may need repairs that the simulator did not. */
    remark_on_repairs((struct design *)design, &result.staged);

    json_error_t error;
    json_t *root = json_load_file(path_in(folder.path, "gates.json"), 0, &error);

    remove_tree(folder.root);
    if (!root)
        refuse("Yosys's netlist cannot be read: %s", error.text);
    json_release_with_pool(root);
    return json_object_get(json_object_get(root, "modules"), HARNESS_TOP);
}
