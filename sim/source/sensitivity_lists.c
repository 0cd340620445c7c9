/* A synthesiser ignores the list of a block such as `always @(state)`, and makes logic that follows
 * all that the block reads. A simulator obeys the list, and so can miss every change that matters.
 */
#include "source/floating.h"
#include "source/repair.h"
#include "source/writes.h"

#define PRINTING_TASKS "$display $write $strobe $fdisplay $fwrite $finish $stop"
#define NEVER "lcdcosim_never"

struct listed_block {
    const struct verilog_index *index;
    const struct unit *module;
    const struct table *signals;
    struct token *list, *body; /* the list is in brackets, or is one name */
    const struct token *end;
    struct table known; /* the names that it need not be told to follow */
    struct table tasks; /* those that have been read */
};

/* With those that are never declared, or have a type of the user's. */
static struct table signals_of(const struct unit *module)
{
    struct table names = {0};

    EACH (each, module->declarations)
        table_add(&names, identifier(each->name));
    for (const struct token *at = module->body; at < module->end; at++)
        if (at->kind == TOKEN_WORD && (is(at - 1, "assign") || is(at + 1, "<=")) &&
            assignment_to(at))
            table_add(&names, identifier(at));
    return names;
}

/* As in `n = n + 1`. To keep its value, as in `q = load ? d : q`, is what a latch does. */
static bool counts_its_runs(const struct write *write)
{
    const operands parts = operands_of(assigned_value(write), write->semicolon);
    int reads = !is_any(write->end, "= <= , }");

    for (const struct token *at = write->sign; at < write->semicolon; at++)
        reads += mentions(at, write->name->text);
    EACH (part, parts)
        reads -= !part->is_concatenated && name_in(part) && is(part->first, write->name->text);
    return reads > 0;
}

/* Whether the list has the very bits that are read at `name`, as in `always @(count[3])`. */
static bool is_listed_part(const struct listed_block *block, const struct token *name)
{
    if (!is(name + 1, "["))
        return false;

    const char *part = written(name, after_brackets(name + 1));

    for (const struct token *at = block->list; at < block->body; at++)
        if (is(at, name->text) && is(at + 1, "[") &&
            same(written(at, after_brackets(at + 1)), part))
            return true;
    return false;
}

/* False if it waits or counts its own runs, and outside a vendor's project, if it prints. */
static bool is_plain_logic(const struct listed_block *block)
{
    const writes all = writes_in(block->body, (struct write_search){.tasks_of = block->module});
    struct table targets = {0};

    for (const struct token *at = block->list; at < block->end; at++)
        if (is_any(at, "posedge negedge edge @ wait $time $random") ||
            (is(at, "#") && !block->index->drops_delays) ||
            (is_any(at, PRINTING_TASKS) && !block->index->is_for_synthesis))
            return false;
    EACH (write, all)
        if (table_add(&targets, write->name->text) && counts_its_runs(write))
            return false;
    return true;
}

/* The first signal that is read before an = has written it, and is not listed; or NULL. */
static const struct token *first_unlisted(struct listed_block *block, const struct token *first,
                                          const struct token *end)
{
    for (const struct token *at = first; at < end; at++) {
        if (at->kind != TOKEN_WORD || is(at - 1, "."))
            continue;

        const struct token *sign = assignment_to(at), *found = NULL;
        const struct token *task = table_get(&block->module->tasks, at->text);
        const struct declaration *declared = declaration_of(block->module, identifier(at));

        if (task && table_add(&block->tasks, at->text))
            found = first_unlisted(block, task, find_at_same_depth(task, "endtask"));
        else if (sign ? is(sign, "=") : declared && declared->is_local)
            table_add(&block->known, at->text);
        else if (!sign && table_get(block->signals, identifier(at)) &&
                 !table_get(&block->known, at->text) && !is_listed_part(block, at))
            found = at;
        if (found)
            return found;
    }
    return NULL;
}

static const struct token *missing_signal(struct listed_block *block)
{
    for (const struct token *at = block->list; at < block->end; at++) {
        /* Only hardware is sure to follow what the block itself writes later. */
        const bool is_own = !block->index->is_for_synthesis && assignment_to(at);

        if (at < block->body ? !is(at + 1, "[") : is_own)
            table_add(&block->known, at->text);
    }
    return is_plain_logic(block) ? first_unlisted(block, block->body, block->end) : NULL;
}

void complete_sensitivity_lists(struct repair_log *log, const struct unit *module)
{
    struct table signals = {0};

    for (struct token *at = module->body; at < module->end; at++) {
        if (!is(at, "always") || !is(at + 1, "@") || is(at + 2, "*") ||
            (is(at + 2, "(") && is_any(at + 3, "posedge negedge *")))
            continue;
        signals = signals.count ? signals : signals_of(module);

        struct token *body = next_at_same_depth(at + 2);
        const struct token *missing = missing_signal(&(struct listed_block){
            log->index, module, &signals, at + 2, body, after_statement(body), {0}, {0}});

        if (!missing)
            continue;
        require_repair(log, at,
                       format("this block also follows %s, as it does in hardware, though its "
                              "sensitivity list does not say so",
                              identifier(missing)));
        log->made.at[log->made.count - 1].completes_list = true;
        erase_tokens(at + 2, body);
        at[2].replacement = "(*)";
    }
}

/* Whether the block is `always @*`, as it was written or as it has been repaired. */
static bool follows_all(const struct token *always)
{
    return is(always + 1, "@")
               ? is(always + 2, "*") || (is(always + 2, "(") && is(always + 3, "*")) ||
                     (always[2].replacement && same(always[2].replacement, "(*)"))
               : always->replacement != NULL;
}

static bool has_check(const struct listed_block *block)
{
    for (const struct token *at = block->body; at < block->end; at++)
        if (is_any(at, "$error $fatal $stop assert assume"))
            return true;
    return false;
}

/* `always @*` follows only what the block itself reads, but hardware also follows what its tasks
 * read. A test that is never true puts each of those signals among the block's own. */
static void follow_tasks(struct listed_block block)
{
    const struct token *read;

    while ((read = first_unlisted(&block, block.body, block.end))) {
        const struct declaration *signal = signal_called(block.module, identifier(read));

        if ((read < block.body || read >= block.end) && signal && !signal->is_local &&
            !is(signal->name + 1, "["))
            add_after(block.body - 1, format("if (%1$s != %1$s) ; else", written(read, read + 1)));
        table_add(&block.known, read->text);
        block.tasks = (struct table){0};
    }
}

static bool reads_a_signal(const struct listed_block *block)
{
    for (const struct token *at = block->body; at < block->end; at++)
        if (at->kind == TOKEN_WORD && table_get(block->signals, identifier(at)) &&
            !assignment_to(at))
            return true;
    return false;
}

/* Verilator 5.052 deletes an `always @*` that names nothing to read, such as one that assigns only
 * constants. A parameter is enough to keep it. */
static void keep_block(const struct listed_block *block, bool *has_parameter)
{
    if (!*has_parameter)
        add_after(block->module->body - 1, "localparam " NEVER " = 1'b0;");
    *has_parameter = true;
    add_after(block->body - 1, "if (" NEVER ") ; else");
}

/* The test before an `always @*` puts the signal among those that the block reads. Only a block
 * with a check is held back by it, since half-settled logic could fail that. */
static void settle_block(struct token *always, const struct listed_block *block)
{
    if ((follows_all(always) || is(always, "always_comb")) && has_check(block))
        add_after(block->body - 1, "if (`" SETTLED_MACRO " !== 1'b1) ; else");
    else if (follows_all(always))
        add_after(block->body - 1, "if (`" SETTLE_MACRO " === 1'bz) ; else");
    else if (is(always + 1, "@") && is(always + 2, "(") && is_plain_logic(block))
        add_after(always + 2, "`" SETTLE_MACRO " or");
}

void start_logic_blocks(const struct repair_log *log, const struct unit *module)
{
    struct table signals = {0};
    bool has_parameter = false;

    for (struct token *at = module->body; at < module->end; at++) {
        if (!is_any(at, "always always_comb"))
            continue;

        const bool is_erased = at->replacement && !*at->replacement;
        const bool has_star = is(at, "always") && follows_all(at) && !is_erased;

        if (!has_star && log->needs != POWER_UP_FOUR_STATE)
            continue;
        if (has_star && !signals.count)
            signals = signals_of(module);

        struct token *body = is(at + 1, "@") ? next_at_same_depth(at + 2) : at + 1;
        const struct listed_block block = {
            log->index, module, &signals, at + 2, body, after_statement(body), {0}, {0}};

        if (log->needs == POWER_UP_FOUR_STATE) {
            settle_block(at, &block);
            if (has_star && module->tasks.count > 0)
                follow_tasks(block);
        } else if (!reads_a_signal(&block)) {
            keep_block(&block, &has_parameter);
        }
    }
}
