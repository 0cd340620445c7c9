#include "prove/netlist.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "design/tokens.h"
#include "engine/wrapper.h"

/* No pass here may choose a value for an X or for a register that has no initial one. */
static const char TO_CELLS[] =
    "read_verilog -sv -defer -D" ALWAYS_MACRO "=always -D" AWAKE_MACRO "=1'b0 proved.v shell.v\n"
    "hierarchy -check -top " HARNESS_TOP "\n"
    "proc -noopt; setattr -unset keep_hierarchy; setattr -mod -unset keep_hierarchy; flatten\n"
    "tribuf; opt_expr -keepdc; opt_clean; memory_collect; memory_map\n";
static const char TO_GATES[] = "techmap; opt_expr -keepdc; opt_clean; write_json gates.json\n";

/* Frees each comparison with a constant of 1024 or more, and lets a wide counter that has reached
 * 32 leap to any value from 32 up. Both only add to what can happen. */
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

static bool holds(field places, size_t place)
{
    EACH (each, places)
        if (*each == place)
            return true;
    return false;
}

static bool is_in_stimulus(const script *stimulus, size_t place)
{
    EACH (step, stimulus->steps) {
        if (holds(step->valid, place) || holds(step->address, place) || holds(step->data, place))
            return true;
        EACH (set, step->sets)
            if (holds(set->to, place))
                return true;
    }
    return false;
}

/* The level at which an untimed --set keeps an input, or NULL if it may move. */
static const char *fixed_level(const script *stimulus, size_t place)
{
    const char *level = NULL;

    EACH (set, stimulus->timed)
        for (size_t i = 0; i < set->to.count; i++) {
            if (set->to.at[i] != place)
                continue;
            if (set->request->at > 0)
                return NULL;
            level = value_bit(&set->request->value, i) ? "1'b1" : "1'b0";
        }
    return is_in_stimulus(stimulus, place) ? NULL : level;
}

static bool is_clock_or_pin(const harness *rig, net_bit bit)
{
    EACH (clock, rig->clocks)
        if (same_bit(clock->bit, bit))
            return true;
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++)
        if (same_bit(rig->tapped[pin], bit))
            return true;
    return false;
}

field free_inputs(plan *run)
{
    field free = {0};

    EACH (port, run->rig.dut->ports)
        for (int offset = 0; port->direction == NET_INPUT && offset < net_width(port); offset++) {
            const net_bit bit = {port, offset};

            if (is_clock_or_pin(&run->rig, bit) || same_bit(bit, run->reset.bit))
                continue;

            const size_t place = harness_input(&run->rig, bit);

            if (!fixed_level(&run->stimulus, place))
                PUSH(free, place);
        }
    return free;
}

static const char *shell_text(const plan *run, field free, bool reset_high)
{
    harness rig = run->rig;
    buffer text = {0};

    rig.driven_taps = rig.open_drain_taps = 0;
    append(&text, "`default_nettype wire\nmodule " HARNESS_TOP " (");
    for (size_t i = 0; i < rig.clocks.count; i++)
        append_format(&text, "input clock%zu, ", i);
    append_format(&text,
                  "input reset, input [%zu:0] free, input [%d:0] drive_level,\n"
                  "    output [%d:0] pins);\n    wire [%zu:0] inputs;\n",
                  free.count, TAP_COUNT - 1, LCD_PIN_COUNT - 1, rig.inputs.count);
    for (size_t i = 0; i < free.count; i++)
        append_format(&text, "    assign inputs[%zu] = free[%zu];\n", free.at[i], i);
    for (size_t place = 0; place < rig.inputs.count; place++) {
        const char *level = run->reset.bit.of && place == run->reset_place
                                ? (reset_high ? "reset" : "~reset")
                                : fixed_level(&run->stimulus, place);

        if (level)
            append_format(&text, "    assign inputs[%zu] = %s;\n", place, level);
    }
    append_design_instance(&text, &rig, "");
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++)
        if (run->wired_pins & LCD_BIT(pin))
            append_format(&text, "    assign pins[%d] = %s;\n", pin, tap_expression(&rig, pin));
    append(&text, "endmodule\n");
    return text_of(&text);
}

void run_yosys(const plan *run, const char *script)
{
    write_text(path_in(run->scratch, "script.ys"), script);

    const finished done = run_program(
        ARGUMENTS(need_program("yosys", "yosys"), "-q", "-q", "-s", "script.ys"), run->scratch);

    if (done.status != 0)
        refuse("Yosys cannot read %s: %s\n  a proof needs a design that can be synthesised; "
               "`lcdcosim run` does not",
               run->rig.dut->top, trimmed(with_true_names(run->rig.dut->files, done.output)));
}

static void release(void *root)
{
    json_decref(root);
}

json_t *synthesise(const plan *run, field free, bool reset_high, bool cuts_waits)
{
    write_text(path_in(run->scratch, "cut.v"), CUT_WAITS);
    write_text(path_in(run->scratch, "proved.v"), run->rig.dut->text);
    write_text(path_in(run->scratch, "shell.v"), shell_text(run, free, reset_high));
    run_yosys(run, format("%s%s%s", TO_CELLS, cuts_waits ? "techmap -map cut.v\n" : "", TO_GATES));

    json_error_t error;
    json_t *root = json_load_file(path_in(run->scratch, "gates.json"), 0, &error);

    if (!root)
        refuse("Yosys's netlist cannot be read: %s", error.text);
    pool_defer(release, root);
    return json_object_get(json_object_get(root, "modules"), HARNESS_TOP);
}
