#include "constrain/tcl_text.h"

#include <inttypes.h>
#include <string.h>

#include "base/files.h"
#include "base/unicode.h"
#include "base/units.h"
#include "project/constraints.h"

#define HEADING "# Written by lcdcosim constraints"

enum { LINE_WIDTH = 96 };

/* Each word is whole, and each line but the first starts with `indent`. */
static const char *wrapped(strings words, const char *indent)
{
    struct buffer text = {0};
    size_t column = 0;

    EACH (word, words) {
        if (column && column + strlen(*word) >= LINE_WIDTH) {
            append_format(&text, "\n%s", indent);
            column = 0;
        }
        append_format(&text, "%s%s", column ? " " : "", *word);
        column += strlen(*word) + 1;
    }
    return text_of(&text);
}

/* Newlines and backslashes are replaced. In Tcl a newline would end the comment, and a backslash at
 * the end of a line would turn the next command into a part of it. */
static void add_comment(struct buffer *file, const char *sentences)
{
    char *text = copy_of(printable(sentences));

    for (char *at = text; (at = strpbrk(at, "\n\\")); at++)
        *at = *at == '\n' ? ' ' : '/';
    append_format(file, "# %s\n", wrapped(split(text, ' '), "# "));
}

static void start_section(struct buffer *file, const char *sentences)
{
    append(file, "\n");
    add_comment(file, sentences);
}

static const char *in_ns(lcd_ps time)
{
    return format("%" PRId64 ".%03" PRId64, time / LCD_NS, time % LCD_NS);
}

static const char *get_ports(strings names)
{
    if (strlen(joined(names, " ")) < LINE_WIDTH / 2)
        return format("[get_ports {%s}]", joined(names, " "));
    return format("[get_ports {\n    %s}]", wrapped(names, "    "));
}

static bool is_our_file(const char *path)
{
    char start[sizeof HEADING] = "";
    FILE *file = fopen(path, "re");

    if (!file)
        return false;

    const bool is_ours = fgets(start, sizeof start, file) && same(start, HEADING);

    fclose(file);
    return is_ours;
}

/* Where the project already declares the clock; or NULL. A second create_clock would replace the
 * user's, with all that refers to it. An earlier copy of this file does not count. */
static const char *declaration_of(const struct job *job, const char *port, bool is_xdc)
{
    EACH (clock, job->project.constraints.clocks) {
        const char *colon = clock->location ? strrchr(clock->location, ':') : NULL;
        const char *path =
            colon ? copy_part(clock->location, (size_t)(colon - clock->location)) : "";

        if (constraint_names(clock->port, port) &&
            same(suffix_of(path), is_xdc ? ".xdc" : ".sdc") && !is_our_file(path))
            return name_of(clock->location);
    }
    return NULL;
}

static void add_clocks(struct buffer *file, const struct plan *plan, bool is_xdc)
{
    start_section(file,
                  "Delays count from the clock's port, so every clock behind the pins must be "
                  "declared. One that a register makes needs a create_generated_clock of "
                  "your own: check_timing lists the registers that have no clock.");
    EACH (clock, plan->harness.clocks) {
        const char *name = bit_name(clock->bit);
        const char *declaration = declaration_of(plan->job, name, is_xdc);

        if (declaration)
            add_comment(file, format("%s is declared at %s. Read this file after that one.", name,
                                     declaration));
        else
            append_format(file, "create_clock -name {%s} -period %s [get_ports {%s}]\n", name,
                          in_ns(LCD_S / clock->hz), name);
    }
    if (is_xdc)
        return;
    add_comment(file, "Quartus must be told to follow PLLs, and other tools to count a clock's "
                      "delay.");
    append(file, "if {[llength [info commands derive_pll_clocks]]} {\n"
                 "    derive_pll_clocks\n"
                 "} else {\n"
                 "    set_propagated_clock [all_clocks]\n"
                 "}\n");
}

static void add_window(struct buffer *file, const struct delay_budget *budget,
                       const struct pads *pads)
{
    start_section(file, format("Every edge must reach its pad within one window of %s, which is "
                               "set by %s. No pulse, set-up, hold or wait then shrinks by more.",
                               time_text(budget->skew), budget->reason));
    add_comment(file, "Do not widen the window, but move it freely: if a maximum delay is missed, "
                      "raise lcd_earliest to just under the shortest delay to these pads.");
    append_format(file,
                  "set lcd_earliest 0.000\n"
                  "set lcd_skew %s\n"
                  "set lcd_outputs %s\n"
                  "set_min_delay -to $lcd_outputs $lcd_earliest\n"
                  "set_max_delay -to $lcd_outputs [expr {$lcd_earliest + $lcd_skew}]\n",
                  in_ns(budget->skew), get_ports(pads->outputs));
}

static void add_reads(struct buffer *file, const struct delay_budget *budget,
                      const struct pads *pads)
{
    if (!pads->timed_inputs.count)
        return;
    start_section(file, format("A read has %s for the strobe's way out and the data's way in "
                               "together. The data must not end sooner than in the run.",
                               time_text(budget->round_trip)));
    append_format(file,
                  "set lcd_round_trip %s\n"
                  "set lcd_inputs %s\n"
                  "set_min_delay -from $lcd_inputs [expr {0 - $lcd_earliest}]\n"
                  "set_max_delay -from $lcd_inputs "
                  "[expr {$lcd_round_trip - $lcd_earliest - $lcd_skew}]\n",
                  in_ns(budget->round_trip), get_ports(pads->timed_inputs));
}

static void add_assignments(struct buffer *file, const char *option, strings names)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

    EACH (name, names) {
        const char *rest = *name + strspn(*name, plain);
        const bool is_index = *rest == '[' && same(rest + 1 + strspn(rest + 1, "0123456789"), "]");

        append_format(file, "#   set_instance_assignment -name %s ON -to %s\n", option,
                      !*rest || is_index ? *name : format("{%s}", *name));
    }
}

static void add_pad_registers(struct buffer *file, const struct pads *pads, bool is_xdc)
{
    if (!pads->registered.count)
        return;
    start_section(file,
                  "A register in the pad has nearly the same delay on every pin, and in every "
                  "build. Where the tool finds none that it can move there, it warns.");
    if (is_xdc) {
        append_format(file, "set_property IOB TRUE %s\n", get_ports(pads->registered));
        return;
    }
    add_comment(file, "SDC cannot ask for that. Copy these lines into the project's .qsf file, "
                      "without the #:");
    add_assignments(file, "FAST_OUTPUT_REGISTER", pads->registered);
    add_assignments(file, "FAST_OUTPUT_ENABLE_REGISTER", pads->tristate);
}

static void add_gaps(struct buffer *file, const struct trial_result *reported,
                     const struct pads *pads)
{
    const lcd_finding *finding;
    strings missed = {0};

    for (size_t i = 0; (finding = lcd_finding_at(reported->session->checker, i)); i++)
        if (finding->severity != LCD_NOTE && !contains(missed, finding->rule->id))
            PUSH(missed, finding->rule->id);
    start_section(file, "Not covered: what the run never did, and the board's own delays beyond "
                        "--skew. A set_false_path or set_output_delay of yours on these ports "
                        "undoes the window, so remove it.");
    if (missed.count)
        add_comment(file,
                    format("Not covered: %s, which the run breaks already.", joined(missed, ", ")));
    if (pads->from_gates.count)
        add_comment(file, format("Not covered: glitches on %s, which may come from gates. Assign "
                                 "each in a clocked block, so that its register can go in the pad.",
                                 listed(pads->from_gates)));
    if (pads->untimed_inputs.count)
        add_comment(file, format("Not covered: the way in from %s, since the model does not time "
                                 "the module's answer there.",
                                 listed(pads->untimed_inputs)));
    if (reported->trial.plan->harness.clocks.count > 1)
        add_comment(file, "Not covered: drift between the clocks. If the pins come from more than "
                          "one, the slack holds only for the phases that the run had.");
}

const char *constraints_text(const struct trial_result *reported, const struct delay_budget *budget,
                             const struct pads *pads, bool is_xdc)
{
    const struct plan *plan = reported->trial.plan;
    struct buffer file = {0};

    append_format(&file, HEADING ", for %s. Times are in ns.\n", is_xdc ? "Vivado" : "Quartus");
    add_comment(&file, format("These keep the slack of %s on the module %s. Write them again when "
                              "the design's timing changes.",
                              plan->harness.design->top, plan->config.module->name));
    add_clocks(&file, plan, is_xdc);
    add_window(&file, budget, pads);
    add_reads(&file, budget, pads);
    add_pad_registers(&file, pads, is_xdc);
    add_gaps(&file, reported, pads);
    return text_of(&file);
}
