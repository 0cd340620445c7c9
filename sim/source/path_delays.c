#include "source/path_delays.h"

#include "source/specify.h"

struct delayed_output {
    const struct unit *module;
    const struct declaration *port;
    const char *prefix; /* of the names that are made for it */
};

const struct token *first_path_delay(const struct unit *module)
{
    const module_paths paths = paths_of(module);

    EACH (path, paths)
        if (takes_time(path))
            return path->first;
    return NULL;
}

/* The declaration of the output with that name, if a stand-in can take its place; or NULL. None can
 * where an instance is connected by `.name` or `.*`, or for an inout, which is read from outside.
 */
static const struct declaration *replaceable_output(const struct unit *module,
                                                    const struct token *name)
{
    for (const struct token *at = module->body; at < module->end; at++)
        if (is(at, ".") && (is(at + 1, "*") || (is(at + 1, name->text) && !is(at + 2, "("))))
            return NULL;
    for (const struct declaration *each = declaration_of(module, identifier(name)); each;
         each = each->namesake)
        if (same(each->direction, "output") && !each->routine)
            return each;
    return NULL;
}

static bool can_write_out(const struct unit *module, const struct module_path *path)
{
    EACH (output, path->outputs)
        if (!replaceable_output(module, *output))
            return false;
    return true;
}

/* A separate `reg y;` or `wire y;` is renamed with the rest, and so declares the stand-in. */
static void put_in_stand_in(const struct delayed_output *output)
{
    const struct unit *module = output->module;
    const struct declaration *port = output->port;
    const struct declaration *signal = signal_called(module, identifier(port->name));
    const char *stand_in = format("%s_early", output->prefix);
    bool in_specify = false;

    for (struct token *at = module->body; at < module->end; at++) {
        in_specify = is(at, "specify") || (in_specify && !is(at, "endspecify"));
        if (!in_specify && at != port->name && mentions(at, port->name->text))
            at->replacement = stand_in;
    }
    if (signal && signal != port)
        return;
    add_after(port->name < module->body ? module->body - 1 : find_at_same_depth(port->stop, ";"),
              format("%s %s %s %s;", *port->kind ? port->kind : "wire",
                     written(port->shape, port->type_end), stand_in,
                     written(port->value, port->stop)));
}

/* The delay of the change from lcdcosim_was to lcdcosim_now. A path has 1, 2, 3, 6 or 12 of them.
 */
static const char *delay_text(const struct module_path *path)
{
    enum { RISE, FALL, LOW_TO_Z, Z_TO_HIGH, HIGH_TO_Z, Z_TO_LOW, TRANSITIONS };
    static const size_t columns_by_count[][TRANSITIONS] = {
        {0, 0, 0, 0, 0, 0}, {0, 1, 0, 0, 1, 1}, {0, 1, 2, 0, 2, 1}, {0, 1, 2, 3, 4, 5}};
    const strings delays = delays_of(path);
    const size_t *column = columns_by_count[delays.count >= TRANSITIONS ? 3
                                            : delays.count >= 3         ? 2
                                                                        : delays.count == 2];

    return format("lcdcosim_now === 1'b1 ? (lcdcosim_was === 1'bz ? %s : %s) : lcdcosim_now === "
                  "1'b0 ? (lcdcosim_was === 1'bz ? %s : "
                  "%s) : lcdcosim_was === 1'b0 ? %s : %s",
                  delays.at[column[Z_TO_HIGH]], delays.at[column[RISE]],
                  delays.at[column[Z_TO_LOW]], delays.at[column[FALL]], delays.at[column[LOW_TO_Z]],
                  delays.at[column[HIGH_TO_Z]]);
}

/* Whether the select at `opening`, if there is one, has the bit. */
static const char *has_bit_text(const struct token *opening, const char *bit)
{
    if (!is(opening, "["))
        return "1";

    const struct token *closing = after_brackets(opening) - 1;

    if (colon_of(opening, closing) == closing)
        return format("%s == (%s)", bit, written(opening + 1, closing));

    const struct range_ends ends = ends_of(opening);

    return format("%s >= %s && %s <= %s", bit, ends.low, bit, ends.high);
}

/* Of the paths whose input moved last, the shortest wins; but `ifnone` only if it is alone. */
static void append_choices(struct buffer *to, const struct delayed_output *output,
                           module_paths paths, bool of_ifnone)
{
    EACH (path, paths)
        EACH (name, path->outputs) {
            if (!is(*name, output->port->name->text) || is(path->first, "ifnone") != of_ifnone)
                continue;

            const char *moved = format("lcdcosim_moved%td", path - paths.at);
            const struct token *condition = path->condition;

            append_format(to,
                          "lcdcosim_own = %s; if (%s && |%s !== 1'b0 && (%s > lcdcosim_last || "
                          "(%d && %s == lcdcosim_last && lcdcosim_own < lcdcosim_delay))) begin "
                          "lcdcosim_last = %s; lcdcosim_delay = lcdcosim_own; end ",
                          delay_text(path),
                          has_bit_text(*name + 1, format("%s_bit", output->prefix)),
                          condition ? written(condition, after_brackets(condition)) : "1'b1", moved,
                          !of_ifnone, moved, moved);
        }
}

/* The #0 lets the inputs' times be noted first. Each change has a number, and is passed on only if
 * no later one has come. The levels at power-on are passed on at once. */
static void delay_output(const struct delayed_output *output, module_paths paths)
{
    const struct token *range = range_of(output->module, output->port);
    const struct range_ends ends = range ? ends_of(range) : (struct range_ends){"0", "0"};
    const char *bit = format("%s_bit", output->prefix);
    const char *select = range ? format("[%s]", bit) : "";
    const char *early = format("%s_early%s", output->prefix, select);
    struct buffer text = {0};

    append_format(&text,
                  "genvar %s; for (%s = %s; %s <= %s; %s = %s + 1) begin : %s_bits "
                  "reg lcdcosim_now, lcdcosim_was; integer lcdcosim_count = 0, lcdcosim_due = 0; "
                  "real lcdcosim_last, lcdcosim_delay, lcdcosim_own; "
                  "always begin #0 lcdcosim_now = %s; lcdcosim_last = -1; lcdcosim_delay = 0; ",
                  bit, bit, ends.low, bit, ends.high, bit, bit, output->prefix, early);
    append_choices(&text, output, paths, false);
    append_choices(&text, output, paths, true);
    append_format(
        &text,
        "lcdcosim_delay = lcdcosim_last + lcdcosim_delay - $realtime; "
        "lcdcosim_count = lcdcosim_count + 1; lcdcosim_due <= "
        "#(lcdcosim_last > 0 && lcdcosim_delay > 0 ? lcdcosim_delay : 0) lcdcosim_count; "
        "wait (%s !== lcdcosim_now); end "
        "always @(lcdcosim_due) if (lcdcosim_due == lcdcosim_count) lcdcosim_was = lcdcosim_now; "
        "%s \\%s %s = lcdcosim_was; end",
        early, is_variable(output->port) ? "always @(lcdcosim_was)" : "assign",
        identifier(output->port->name), select);
    put_in_stand_in(output);
    add_item(output->module, text_of(&text));
}

static void write_out_paths(const struct unit *module, module_paths paths)
{
    struct table delayed = {0};

    EACH (path, paths)
        add_item(module, format("real lcdcosim_moved%td = 0; always @(%s) lcdcosim_moved%td = "
                                "$realtime;",
                                path - paths.at, written(path->sources, path->sources_end),
                                path - paths.at));
    EACH (path, paths)
        EACH (name, path->outputs)
            if (takes_time(path) && table_add(&delayed, (*name)->text))
                delay_output(&(struct delayed_output){module, replaceable_output(module, *name),
                                                      format("lcdcosim_path%zu", delayed.count)},
                             paths);
    EACH (path, paths)
        erase_tokens(path->first, path->semicolon + 1);
}

void edit_path_delays(struct repair_log *log, const struct unit *module)
{
    const module_paths paths = paths_of(module);
    module_paths own = {0};

    EACH (path, paths) {
        if (takes_time(path) && log->index->drops_path_delays)
            wants_repair(
                log, REPAIR_REQUIRED, path->first, format("paths %s", module->name),
                format("each path delay in %s is left out, as a synthesiser does", module->name));
        else if (!can_write_out(module, path) || path->sign + 1 == path->semicolon)
            continue;
        if (log->needs == POWER_UP_FOUR_STATE && !log->index->drops_path_delays)
            PUSH(own, *path);
        else
            erase_tokens(path->first, path->semicolon + 1);
    }
    write_out_paths(module, own);
}

void remark_on_specify_blocks(struct design *design, const struct unit *module)
{
    const struct token_list *source = &design->verilog->outline->source;
    const struct token *check = first_timing_check(module);
    const module_paths paths = paths_of(module);

    if (check && !design->verilog->is_for_synthesis)
        design_add_remark(design, format("%s: timing checks such as %s are not run",
                                         location_of(source, check), check->text));
    EACH (path, paths)
        if (takes_time(path) && !design->verilog->drops_path_delays &&
            !can_write_out(module, path)) {
            design_add_remark(design, format("%s: this path is left to Icarus, which may skip or "
                                             "shorten its delay",
                                             location_of(source, path->first)));
            return;
        }
}
