#include "source/races.h"

#include "source/floating.h"
#include "source/writes.h"

typedef LIST(const struct token *) token_pointers;

/* What is looked up for each register of a module. */
struct module_view {
    const struct verilog_index *index;
    const struct unit *module;
    clocked_blocks blocks;
    struct table mentions;    /* the token_pointers of each name, less those that declare it */
    struct table in_routines; /* the names in tasks and functions, which would miss the copy */
};

struct copy {
    const struct token *first_write;
    writes writes;  /* the block's */
    bool is_mixed;  /* some of those are <= */
    bool is_shared; /* another block writes it too */
};

typedef LIST(struct copy) copies;

clocked_blocks untimed_blocks_of(const struct verilog_index *index, const struct unit *module)
{
    return module->has_delay && !index->drops_delays ? (clocked_blocks){0}
                                                     : clocked_blocks_of(module);
}

static bool is_declared_at(const struct unit *module, const struct token *name, bool in_routine)
{
    for (const struct declaration *each = declaration_of(module, identifier(name)); each;
         each = each->namesake)
        if (each->name == name || (in_routine && each->routine && each->name < name &&
                                   find_at_same_depth(each->name, "endtask endfunction") > name))
            return true;
    return false;
}

static struct module_view view_of(const struct verilog_index *index, const struct unit *module)
{
    struct module_view view = {index, module, untimed_blocks_of(index, module), {0}, {0}};
    bool in_routine = false;

    for (const struct token *at = module->body; at < module->end; at++) {
        in_routine =
            is_any(at, "task function") || (in_routine && !is_any(at, "endtask endfunction"));
        if (at->kind != TOKEN_WORD || (is(at - 1, ".") && is(at + 1, "(")) ||
            !declaration_of(module, at->text) || is_declared_at(module, at, in_routine))
            continue;

        token_pointers *list = table_get(&view.mentions, at->text);

        if (!list)
            table_put(&view.mentions, at->text, list = NEW(token_pointers));
        PUSH(*list, at);
        if (in_routine)
            table_add(&view.in_routines, at->text);
    }
    return view;
}

static bool is_in(const struct clocked_block *block, const struct token *at)
{
    return block->body <= at && at < block->end;
}

static const struct clocked_block *block_at(const struct module_view *view, const struct token *at)
{
    EACH (block, view->blocks)
        if (is_in(block, at))
            return block;
    return NULL;
}

static bool have_an_edge_in_common(const struct clocked_block *a, const struct clocked_block *b)
{
    for (const struct token *ours = a->edge; ours < a->body; ours++)
        for (const struct token *theirs = b->edge; theirs < b->body; theirs++)
            if (is_any(ours, "posedge negedge") && is(theirs, ours->text) &&
                is(theirs + 1, ours[1].text))
                return true;
    return false;
}

/* Whether anything outside the block may read it at the same edge. A block that writes it first
 * does not, as with a loop's counter. Outside a vendor's project, only a clocked block of the same
 * module counts. */
static bool is_raced_for(const struct module_view *view, const struct clocked_block *writer,
                         struct copy *copy)
{
    const char *name = copy->first_write->text;
    const token_pointers *all = table_get(&view->mentions, name);
    const bool is_project = view->index->is_for_synthesis;
    const struct clocked_block *last = NULL;
    bool is_read =
        is_project && view->module != view->index->top && port_called(view->module, name);

    for (size_t i = 0; all && i < all->count; i++) {
        const struct token *at = all->at[i];

        if (is_in(writer, at))
            continue;

        const struct clocked_block *block = block_at(view, at);

        if (assignment_to(at))
            copy->is_shared |= block || !is_in_initial(view->module, at);
        else if (block)
            is_read |= block != last && (is_project || have_an_edge_in_common(block, writer));
        else
            is_read |= is_project && !is_any(at - 1, "posedge negedge");
        last = block;
    }
    return is_read;
}

/* A task's output is written with =, which the block's own writes do not show. */
static bool is_given_to_task(const struct module_view *view, const struct clocked_block *block,
                             const char *name)
{
    for (const struct token *call = block->body; view->module->tasks.count && call < block->end;
         call++)
        if (is(call + 1, "(") && table_get(&view->module->tasks, call->text))
            for (const struct token *at = call, *end = after_brackets(call + 1); at < end; at++)
                if (mentions(at, name))
                    return true;
    return false;
}

static bool needs_copy(const struct module_view *view, const struct clocked_block *block,
                       struct copy *copy)
{
    const char *name = copy->first_write->text;
    const struct declaration *variable = signal_called(view->module, name);

    if (!variable || !is_variable(variable) || is_array(variable) || is_in(block, variable->name) ||
        *copy->first_write->start == '\\' || table_get(&view->in_routines, name) ||
        is_split(view->index, view->module, name))
        return false;

    bool is_needed = is_raced_for(view, block, copy);

    if (!is_needed && !copy->is_mixed)
        return false;
    copy->writes = writes_in(block->body, (struct write_search){.name = name});
    EACH (write, copy->writes) {
        /* The copy is handed over whole, which would undo what another block did to other bits. */
        if (write->end != write->name + 1 &&
            (copy->is_shared || (block->is_generated && !variable->is_local)))
            return false;
        if (!write->is_blocking && write->statement != write->name)
            return false;
        is_needed |= write->is_blocking && write->pending == PENDING_SOMETIMES;
    }
    return is_needed && (!copy->is_mixed ||
                         (view->index->is_for_synthesis && !is_given_to_task(view, block, name)));
}

/* A `disable` of a block within it is fine, since the handing over comes after that. */
static bool runs_to_its_end(const struct clocked_block *block)
{
    for (const struct token *at = block->body; at < block->end; at++)
        if (is_any(at, "@ wait return"))
            return false;
    return true;
}

/* `view` is made when it is first needed, since most blocks have no = at all. */
static copies copies_for(struct module_view *view, const struct clocked_block *block)
{
    const writes all = writes_in(block->body, (struct write_search){0});
    struct table delayed = {0}, seen = {0};
    copies found = {0};

    EACH (write, all)
        if (!write->is_blocking)
            table_add(&delayed, write->name->text);
    EACH (write, all) {
        struct copy copy = {write->name, .is_mixed = table_get(&delayed, write->name->text)};

        if (!write->is_blocking || !table_add(&seen, write->name->text))
            continue;
        if (!view->mentions.count)
            *view = view_of(view->index, view->module);
        if (view->blocks.count && needs_copy(view, block, &copy))
            PUSH(found, copy);
    }
    pool_free(all.at);
    return found.count && runs_to_its_end(block) ? found : (copies){0};
}

struct table copied_registers(const struct verilog_index *index, const struct unit *module,
                              const struct clocked_block *block)
{
    const copies all = copies_for(&(struct module_view){.index = index, .module = module}, block);
    struct table names = {0};

    EACH (copy, all)
        table_add(&names, copy->first_write->text);
    return names;
}

/* Returns the value that the register has after the edge. */
static const char *gather_delayed_writes(const struct copy *copy, const char *type,
                                         struct buffer *declared, struct buffer *taken)
{
    const char *name = copy->first_write->text;

    append_format(declared, "%s lcdcosim_late_%s, lcdcosim_mask_%s; ", type, name, name);
    append_format(taken, "lcdcosim_late_%s = 0; lcdcosim_mask_%s = 0; ", name, name);
    EACH (write, copy->writes) {
        if (write->is_blocking)
            continue;
        write->name->replacement = format("lcdcosim_late_%s", name);
        write->sign->replacement = "=";
        wrap_statement(
            write->statement, write->semicolon, "",
            format("lcdcosim_mask_%s %s = ~'b0;", name, written(write->name + 1, write->end)));
    }
    return format("(lcdcosim_late_%s | lcdcosim_next_%s & ~lcdcosim_mask_%s)", name, name, name);
}

static void give_copies(const struct unit *module, const struct clocked_block *block, copies all)
{
    struct buffer declared = {0}, taken = {0}, handed_over = {0};
    struct table names = {0};

    EACH (copy, all)
        table_add(&names, copy->first_write->text);
    for (struct token *at = block->body; at < block->end; at++)
        if (table_get(&names, at->text) && mentions(at, at->text))
            at->replacement = format("lcdcosim_next_%s", at->text);
    EACH (copy, all) {
        const char *name = copy->first_write->text, *value = format("lcdcosim_next_%s", name);
        const char *type = variable_type(module, signal_called(module, name));

        append_format(&declared, "%s %s; ", type, value);
        append_format(&taken, "%s = \\%s ; ", value, name);
        if (copy->is_mixed)
            value = gather_delayed_writes(copy, type, &declared, &taken);
        if (copy->is_shared)
            append_format(&handed_over, "if (%s !== \\%s ) ", value, name);
        append_format(&handed_over, "\\%s <= %s; ", name, value);
    }

    /* This goes outside the wrappings of single writes. */
    struct token *opening = block->body - 1;

    opening->sequel =
        format(" begin : lcdcosim_block_%td %s%s%s", block->body - module->body, text_of(&declared),
               text_of(&taken), opening->sequel ? opening->sequel : "");
    add_after(block->end - 1, format("%send", text_of(&handed_over)));
}

static void log_copies(struct repair_log *log, copies all)
{
    strings names = {0};
    bool is_mixed = false;

    EACH (copy, all) {
        PUSH(names, copy->first_write->text);
        is_mixed |= copy->is_mixed;
    }
    require_repair(log, all.at[0].first_write,
                   format("%s %s written with = at a clock's edge, so %sother blocks get the old "
                          "value at that edge, as in hardware",
                          listed(names), all.count == 1 ? "is" : "are",
                          is_mixed ? "any <= overrules that, and " : ""));
}

void repair_races(struct repair_log *log, const struct unit *module)
{
    const clocked_blocks blocks = untimed_blocks_of(log->index, module);
    struct module_view view = {.index = log->index, .module = module};

    EACH (block, blocks) {
        const copies all = copies_for(&view, block);

        if (all.count > 0)
            log_copies(log, all);
        if (all.count > 0 && log->needs != POWER_UP_AS_WRITTEN)
            give_copies(module, block, all);
    }
}
