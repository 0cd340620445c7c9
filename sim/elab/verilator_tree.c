/* Verilator has already worked out parameters, generate blocks and widths, and has simplified the
 * logic: `if (!rst) a <= 0; else a <= b;` may come as `a <= rst ? b : 0`, or as `a <= rst & b`. */
#include "elab/verilator_tree.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "elab/dataflow.h"
#include "elab/influence.h"
#include "elab/net_limits.h"
#include "elab/tree_nodes.h"

enum { MAX_EDGES = 8, DEEPEST_MEMORY = 8, MAX_MEMORIES = 256, WIDEST_PORT = 1 << 20 };
enum { WEAK_SIGN = 1, STRONG_SIGN = 2 };

struct module;

struct inner_instance {
    const char *path;
    const struct module *module;
};

/* A module, a block or a function. */
struct scope {
    struct table signals;
    const struct scope *outer;
    const char *path; /* within its module: "" or "block." */
};

struct module {
    const struct tree_node *node;
    struct scope scope;
    struct table ports; /* the node of each, by its name and by its position */
    strings memories;
    LIST(struct inner_instance) instances;
};

/* Bits of a signal that an expression passes on, and where they lie in its value. */
struct piece {
    struct slice slice;
    int position;
};

typedef LIST(struct piece) pieces;

/* An `always` block's edges. One that its statements read is a reset, and the rest are clocks. */
struct block {
    struct slice edges[MAX_EDGES];
    bool is_read[MAX_EDGES];
    size_t edge_count, read_count;
};

struct walk {
    const struct syntax_tree *tree;
    const struct table *modules;
    struct module *module;
    const struct scope *scope;
    struct block *block; /* NULL outside `always` */
    bool is_conditional;
};

/* What some statements hold. A reset branch loads constants and tests nothing. */
struct statement_counts {
    size_t assignments, constants, tests;
    size_t clears; /* of counters, under no further test */
};

static void declare(const struct syntax_tree *tree, struct module *module, struct scope *scope,
                    const struct tree_node *holder)
{
    for (const struct tree_node *node = holder->first; node; node = node->next) {
        if (!same(node->kind, "var"))
            continue;

        const int width = width_of(tree, node);
        struct signal *signal = new_signal(node->name, width ? width : 1);

        /* A constant has its value as a child, and an inout may be driven from either side. */
        if (width && !node->first && !same(node->direction, "inout"))
            signal->module = module->node->name;
        signal->is_constant = is_kind(node->first, "const") && !same(node->direction, "input");
        table_put(&scope->signals, node->name, signal);
        if (is_kind(base_type(tree, node), "unpackarraydtype"))
            PUSH(module->memories, format("%s%s", scope->path, node->name));
        if (scope == &module->scope)
            table_put(&module->ports, node->name, node);
        if (scope == &module->scope && node->port_number)
            table_put(&module->ports, format("__pinNumber%d", node->port_number), node);
    }
}

/* The bits that a name, or a constant part of one, stands for. Its signal is NULL for any other
 * expression. */
static struct slice slice_of(const struct walk *walk, const struct tree_node *node)
{
    if (is_kind(node, "sel") && is_kind(child(node, 1), "const") &&
        llabs(constant_number(child(node, 1))) <= MAX_NET_WIDTH) {
        struct slice slice = slice_of(walk, node->first);

        slice.offset += constant_number(child(node, 1));
        slice.width = width_of(walk->tree, node);
        return slice;
    }
    for (const struct scope *scope = walk->scope; scope && same(node->kind, "varref");
         scope = scope->outer) {
        struct signal *signal = table_get(&scope->signals, node->name);

        if (signal)
            return (struct slice){.signal = signal, .width = signal->width};
    }
    return (struct slice){0};
}

/* For what may be written in a way that no link shows, as by a task or a pull-up. */
static void note_unseen_drivers(const struct walk *walk, const struct tree_node *node)
{
    struct signal *signal = slice_of(walk, node).signal;

    if (signal)
        signal->module = NULL;
    for (const struct tree_node *part = node->first; part; part = part->next)
        note_unseen_drivers(walk, part);
}

static void note_read_in_block(struct block *block, struct slice read)
{
    for (size_t i = 0; block && i < block->edge_count; i++)
        if (block->edges[i].signal == read.signal && block->edges[i].offset == read.offset &&
            !block->is_read[i] && block->read_count + 1 < block->edge_count) {
            block->is_read[i] = true;
            block->read_count++;
        }
}

static void use_pieces(pieces all, link_kind kind, bool level, int weight)
{
    EACH (piece, all) {
        piece->slice.inverted ^= !level;
        add_link((struct link){.kind = kind, .from = piece->slice, .weight = weight});
    }
    pool_free(all.at);
}

static void add_pieces(const struct walk *walk, const struct tree_node *node, int position,
                       pieces *all);

static pieces pieces_of(const struct walk *walk, const struct tree_node *node)
{
    pieces all = {0};

    if (node)
        add_pieces(walk, node, 0, &all);
    return all;
}

/* `level` of the condition selects constants, on evidence of `weight`. */
static void read_condition(const struct walk *walk, const struct tree_node *condition, bool level,
                           int weight)
{
    const bool is_bit = condition && width_of(walk->tree, condition) == 1;

    use_pieces(pieces_of(walk, condition), is_bit && weight ? LINK_SELECTS : LINK_READS, level,
               weight);
}

/* The design acts on `level` of the condition, and rests on the other. */
static void note_action(pieces condition, bool level)
{
    EACH (piece, condition) {
        struct slice slice = piece->slice;

        slice.inverted ^= !level;
        add_link((struct link){.kind = LINK_ACTS, .from = slice});
    }
}

/* A debouncer clears its counter while the button is at rest. */
static bool is_cleared_counter(const struct walk *walk, const struct tree_node *value)
{
    enum { NARROWEST = 8 };

    return is_kind(value, "const") && ends_with(value->name, "h0") &&
           width_of(walk->tree, value) >= NARROWEST;
}

static void read_children(const struct walk *walk, const struct tree_node *first)
{
    for (const struct tree_node *node = first; node; node = node->next)
        use_pieces(pieces_of(walk, node), LINK_READS, true, 0);
}

static void invert_from(pieces *all, size_t first)
{
    for (size_t i = first; i < all->count; i++)
        all->at[i].slice.inverted = !all->at[i].slice.inverted;
}

static void add_gate_inputs(const struct walk *walk, const struct tree_node *gate, int position,
                            pieces *all)
{
    size_t kept = all->count;

    for (const struct tree_node *input = gate->first; input; input = input->next)
        if (width_of(walk->tree, input) == 1)
            add_pieces(walk, input, position, all);
        else
            use_pieces(pieces_of(walk, input), LINK_READS, true, 0);
    for (size_t i = kept; i < all->count; i++)
        if (pass_gate(&all->at[i].slice, ends_with(gate->kind, "or")))
            all->at[kept++] = all->at[i];
        else
            add_link((struct link){.kind = LINK_READS, .from = all->at[i].slice});
    all->count = kept;
}

/* A netlist has a multiplexer where a debouncer says `if (steady) result <= button`. */
static void add_choices(const struct walk *walk, const struct tree_node *first, int position,
                        pieces *all)
{
    const size_t known = all->count;

    for (const struct tree_node *node = first; node; node = node->next)
        add_pieces(walk, node, position, all);
    for (size_t i = known; i < all->count; i++) {
        if (!all->at[i].slice.is_chosen)
            add_link((struct link){.kind = LINK_READS, .from = all->at[i].slice});
        all->at[i].slice.is_chosen = true;
    }
}

/* Whether it is one bit compared with 0 or 1, which is a wire or an inverter. */
static bool add_compared_bit(const struct walk *walk, const struct tree_node *comparison,
                             int position, pieces *all)
{
    const struct tree_node *constant = comparison->first, *bit = comparison->last;
    const size_t first = all->count;

    if (is_kind(bit, "const")) {
        constant = comparison->last;
        bit = comparison->first;
    }
    bit = is_kind(bit, "extend") ? bit->first : bit;
    if (!bit || !is_kind(constant, "const") || width_of(walk->tree, bit) != 1)
        return false;
    add_pieces(walk, bit, position, all);
    if ((constant_number(constant) != 0) != starts_with(comparison->kind, "eq"))
        invert_from(all, first);
    return true;
}

/* A name such as 8'bzzzzzzzz. */
static bool is_all_z(const struct tree_node *node)
{
    const char *digits = is_kind(node, "const") ? strchr(node->name, 'b') : NULL;

    return digits && digits[1] && !digits[1 + strspn(digits + 1, "z")];
}

/* Whatever the expression does not pass on, it reads. */
static void add_pieces(const struct walk *walk, const struct tree_node *node, int position,
                       pieces *all)
{
    const struct slice slice = slice_of(walk, node);
    const size_t first = all->count;
    const bool is_bit = width_of(walk->tree, node) == 1;

    if (is_kind(node, "arg valueplusargs sscanf fscanf fread fgets"))
        note_unseen_drivers(walk, node);
    if (slice.signal) {
        note_read_in_block(walk->block, slice);
        PUSH(*all, (struct piece){slice, position});
    } else if (!node->first) {
        return;
    } else if (same(node->kind, "not") ||
               (same(node->kind, "lognot") && width_of(walk->tree, node->first) == 1)) {
        add_pieces(walk, node->first, position, all);
        invert_from(all, first);
    } else if (same(node->kind, "extend")) {
        add_pieces(walk, node->first, position, all);
    } else if (same(node->kind, "concat")) {
        add_pieces(walk, node->last, position, all);
        add_pieces(walk, node->first, position + width_of(walk->tree, node->last), all);
    } else if (is_bit && is_kind(node, "and or logand logor")) {
        add_gate_inputs(walk, node, position, all);
    } else if (same(node->kind, "cond") && (is_all_z(child(node, 1)) || is_all_z(node->last))) {
        /* A tristate buffer is a wire to whatever it drives. */
        read_condition(walk, node->first, true, 0);
        add_pieces(walk, is_all_z(node->last) ? child(node, 1) : node->last, position, all);
    } else if (same(node->kind, "cond")) {
        const bool if_true = is_kind(child(node, 1), "const"),
                   if_false = is_kind(child(node, 2), "const");

        read_condition(walk, node->first, if_true, if_true != if_false ? STRONG_SIGN : 0);
        if (width_of(walk->tree, node->first) == 1)
            note_action(pieces_of(walk, node->first), !is_cleared_counter(walk, child(node, 1)));
        if (is_bit)
            add_choices(walk, node->first->next, position, all);
        else
            read_children(walk, node->first->next);
    } else if (!is_kind(node, "eq neq eqcase neqcase") ||
               !add_compared_bit(walk, node, position, all)) {
        read_children(walk, node->first);
    }
}

/* Returns false if some of the target is not a plain part of a signal, such as a memory's word. */
static bool add_targets(const struct walk *walk, const struct tree_node *node, int position,
                        pieces *all)
{
    const struct slice slice = slice_of(walk, node);

    if (slice.signal) {
        PUSH(*all, (struct piece){slice, position});
        return true;
    }
    if (same(node->kind, "concat") && node->first) {
        const bool low = add_targets(walk, node->last, position, all);

        return add_targets(walk, node->first, position + width_of(walk->tree, node->last), all) &&
               low;
    }
    if (is_kind(node, "sel arraysel") && node->first) {
        read_children(walk, node->first->next);
        add_targets(walk, node->first, position, all);
    }
    note_unseen_drivers(walk, node);
    return false;
}

/* Links the bits that have the same position. Both lists are in order of position. */
static void connect(pieces sources, pieces targets, struct link link)
{
    size_t first = 0;

    EACH (source, sources) {
        const int end = source->position + source->slice.width;

        while (first < targets.count &&
               targets.at[first].position + targets.at[first].slice.width <= source->position)
            first++;
        for (size_t i = first; i < targets.count && targets.at[i].position < end; i++) {
            const struct piece *target = &targets.at[i];
            const int target_end = target->position + target->slice.width;
            const int low =
                source->position > target->position ? source->position : target->position;

            link.from = source->slice;
            link.to = target->slice;
            link.from.offset += low - source->position;
            link.to.offset += low - target->position;
            link.from.width = link.to.width = (end < target_end ? end : target_end) - low;
            add_link(link);
        }
    }
}

/* In `a <= rst & b`, a low `rst` loads a constant. What reads `a` says nothing more about it. */
static void take_gates_as_signs(pieces *sources)
{
    size_t kept = 0;

    EACH (source, *sources) {
        struct slice slice = source->slice;

        if (slice.decides == DECIDES_ALWAYS) {
            sources->at[kept++] = *source;
            continue;
        }
        slice.inverted = slice.decides == DECIDES_LOW;
        add_link((struct link){.kind = LINK_SELECTS, .from = slice, .weight = WEAK_SIGN});
    }
    sources->count = kept;
}

static void walk_assignment(const struct walk *walk, const struct tree_node *node)
{
    const bool is_clocked = walk->block && walk->block->edge_count > 0;
    pieces sources = pieces_of(walk, node->first), targets = {0};
    const bool is_plain = add_targets(walk, child(node, 1), 0, &targets);

    EACH (target, targets)
        add_link((struct link){LINK_ASSIGNS, .to = target->slice,
                               .is_continuous = is_plain && same(node->kind, "contassign"),
                               .file = node->file, .line = node->line});
    if (is_clocked)
        take_gates_as_signs(&sources);
    if (is_plain)
        connect(
            sources, targets,
            (struct link){.kind = is_clocked || walk->is_conditional ? LINK_REGISTER : LINK_WIRE});
    else
        use_pieces(sources, LINK_READS, true, 0);
}

static struct statement_counts walk_statements(struct walk walk, const struct tree_node *first);

static bool loads_constants(struct statement_counts counts)
{
    return counts.tests == 0 && 2 * counts.constants > counts.assignments;
}

static struct statement_counts walk_if(struct walk walk, const struct tree_node *node)
{
    const struct tree_node *if_true = child(node, 1), *if_false = child(node, 2);

    /* The condition is read first, which is how a block's reset is told from its clock. */
    const pieces condition = pieces_of(&walk, node->first);

    walk.is_conditional = true;

    const struct statement_counts high = walk_statements(walk, if_true ? if_true->first : NULL);
    const struct statement_counts low = walk_statements(walk, if_false ? if_false->first : NULL);

    const bool is_bit = node->first && width_of(walk.tree, node->first) == 1;

    /* Verilator exchanges the branches of `if (!a)`, so which came first says nothing. In a chain
     * of `else if`, the branch that tests no more is the one that acts. */
    if (is_bit && (high.clears > 0) != (low.clears > 0) && high.assignments && low.assignments)
        note_action(condition, low.clears > 0);
    else if (is_bit && (high.assignments == 0) != (low.assignments == 0))
        note_action(condition, low.assignments == 0);
    else if (is_bit && (high.tests == 0) != (low.tests == 0))
        note_action(condition, high.tests == 0);
    if (!is_bit)
        use_pieces(condition, LINK_READS, true, 0);
    else if (loads_constants(high) != loads_constants(low))
        use_pieces(condition, LINK_SELECTS, loads_constants(high), STRONG_SIGN);
    else if ((high.assignments == 0) != (low.assignments == 0))
        use_pieces(condition, LINK_SELECTS, high.assignments == 0, WEAK_SIGN);
    else
        use_pieces(condition, LINK_SELECTS, high.tests == 0,
                   (high.tests == 0) != (low.tests == 0) ? WEAK_SIGN : 0);
    return (struct statement_counts){high.assignments + low.assignments,
                                     high.constants + low.constants, high.tests + low.tests + 1, 0};
}

static void walk_always(struct walk walk, const struct tree_node *node)
{
    const struct tree_node *events = is_kind(node->first, "sentree") ? node->first : NULL;
    struct block block = {0};

    for (const struct tree_node *event = events ? events->first : NULL; event;
         event = event->next) {
        if (!is_one_of(event->direction, "pos neg"))
            continue;

        const pieces edge = pieces_of(&walk, event->first);

        EACH (piece, edge)
            if (block.edge_count < MAX_EDGES) {
                piece->slice.inverted ^= same(event->direction, "neg");
                piece->slice.width = 1;
                block.edges[block.edge_count++] = piece->slice;
            }
    }
    walk.block = &block;
    walk_statements(walk, events ? events->next : node->first);
    for (size_t i = 0; i < block.edge_count; i++)
        add_link((struct link){.kind = block.is_read[i] ? LINK_RESETS : LINK_CLOCKS,
                               .from = block.edges[i]});
}

static void walk_connection(const struct walk *walk, const struct tree_node *instance,
                            const struct module *module, const struct tree_node *port)
{
    const struct tree_node *declared = module ? table_get(&module->ports, port->name) : NULL;
    struct signal *inner = declared ? table_get(&module->scope.signals, declared->name) : NULL;
    pieces inside = {0}, outside = {0};

    /* An array of instances shares out the bits. */
    if (!inner || width_of(walk->tree, port->first) != inner->width) {
        note_unseen_drivers(walk, port->first);
        if (inner)
            inner->module = NULL;
        read_children(walk, port->first);
        return;
    }
    PUSH(inside, (struct piece){{.signal = inner, .width = inner->width}, 0});
    if (is_one_of(declared->direction, "output inout") &&
        add_targets(walk, port->first, 0, &outside))
        connect(inside, outside,
                (struct link){.kind = LINK_OUT_OF,
                              .is_continuous = same(declared->direction, "output"),
                              .instance = instance});
    connect(pieces_of(walk, port->first), inside,
            (struct link){.kind = LINK_INTO,
                          .reads_back = same(declared->direction, "output"),
                          .instance = instance});
    /* Only a plain connection is sure to give every bit a link. */
    if (same(declared->direction, "input") && !slice_of(walk, port->first).signal)
        inner->module = NULL;
}

static void walk_instance(const struct walk *walk, const struct tree_node *instance)
{
    const struct module *module = table_get(walk->modules, instance->module);

    if (module)
        PUSH(walk->module->instances,
             (struct inner_instance){format("%s%s.", walk->scope->path, instance->name), module});
    for (const struct tree_node *port = instance->first; port; port = port->next)
        if (same(port->kind, "port") && port->first)
            walk_connection(walk, instance, module, port);
}

static struct statement_counts walk_scope(struct walk walk, const struct tree_node *node)
{
    struct scope scope = {.outer = walk.scope,
                          .path = *node->name ? format("%s%s.", walk.scope->path, node->name)
                                              : walk.scope->path};

    declare(walk.tree, walk.module, &scope, node);
    walk.scope = &scope;
    /* What a function copies, its caller may do anything with. */
    walk.is_conditional |= !same(node->kind, "begin");
    return walk_statements(walk, node->first);
}

static struct statement_counts walk_statement(struct walk walk, const struct tree_node *node)
{
    if (is_kind(node, "assign assigndly contassign") && child(node, 1)) {
        walk_assignment(&walk, node);
        return (struct statement_counts){1, is_kind(node->first, "const"), 0,
                                         is_cleared_counter(&walk, node->first)};
    }
    if (same(node->kind, "if"))
        return walk_if(walk, node);
    if (is_kind(node, "begin func task"))
        return walk_scope(walk, node);
    if (same(node->kind, "always")) {
        walk_always(walk, node);
    } else if (same(node->kind, "instance")) {
        walk_instance(&walk, node);
    } else if (is_kind(node, "varref sel")) {
        note_unseen_drivers(&walk, node);
        use_pieces(pieces_of(&walk, node), LINK_READS, true, 0);
    } else if (!is_kind(node, "var initialstaticstmt")) {
        walk.is_conditional = true;

        struct statement_counts counts = walk_statements(walk, node->first);

        counts.tests += same(node->kind, "case");
        return counts;
    }
    return (struct statement_counts){0};
}

static struct statement_counts walk_statements(struct walk walk, const struct tree_node *first)
{
    struct statement_counts sum = {0};

    for (const struct tree_node *node = first; node; node = node->next) {
        const struct statement_counts counts = walk_statement(walk, node);

        sum.assignments += counts.assignments;
        sum.constants += counts.constants;
        sum.clears += counts.clears;
        sum.tests += counts.tests;
    }
    return sum;
}

static void add_memories(strings *paths, const struct module *module, const char *prefix, int depth)
{
    EACH (name, module->memories)
        if (paths->count < MAX_MEMORIES)
            PUSH(*paths, format("%s%s", prefix, *name));
    EACH (instance, module->instances)
        if (depth < DEEPEST_MEMORY && paths->count < MAX_MEMORIES)
            add_memories(paths, instance->module, format("%s%s", prefix, instance->path),
                         depth + 1);
}

static void add_ports(struct dataflow *dataflow, const struct syntax_tree *tree,
                      const struct module *top)
{
    for (const struct tree_node *node = top->node->first; node; node = node->next) {
        const int width = same(node->kind, "var") ? width_of(tree, node) : 0;

        /* A comma that ends the list of ports makes one more, which is named by its number. */
        if (width == 0 || width > WIDEST_PORT || starts_with(node->name, "__pinNumber") ||
            !is_one_of(node->direction, "input output inout"))
            continue;

        const struct tree_node *type = base_type(tree, node);
        const bool has_range = type && type->has_range && abs(type->left - type->right) < width;
        const struct net net = {node->name,
                                "",
                                has_range ? type->left : width - 1,
                                has_range ? type->right : 0,
                                same(node->direction, "input")    ? NET_INPUT
                                : same(node->direction, "output") ? NET_OUTPUT
                                                                  : NET_INOUT,
                                dataflow->ports.count};

        PUSH(dataflow->ports, (struct top_port){net, table_get(&top->scope.signals, node->name)});
    }
}

struct design_facts *facts_of_tree(const struct syntax_tree *tree, const char *top)
{
    const struct tree_node *netlist = netlist_of(tree);
    struct dataflow dataflow = {.is_partial = tree->is_cut};
    struct table modules = {0};

    for (const struct tree_node *node = netlist ? netlist->first : NULL; node; node = node->next) {
        if (!is_kind(node, "module iface primitive"))
            continue;

        struct module *module = NEW(struct module);

        *module = (struct module){.node = node, .scope.path = ""};
        declare(tree, module, &module->scope, node);
        table_put(&modules, node->name, module);
    }

    const struct module *top_module = table_get(&modules, top);

    if (!netlist || !top_module || same(top_module->node->kind, "primitive"))
        return NULL;
    for (const struct tree_node *node = netlist->first; node; node = node->next) {
        struct module *module =
            is_kind(node, "module iface primitive") ? table_get(&modules, node->name) : NULL;

        if (module)
            walk_statements((struct walk){tree, &modules, module, &module->scope, NULL, false},
                            node->first);
        /* What goes into an interface comes out by a path of names, which is not followed. */
        for (const struct tree_node *port = node->first; port && same(node->kind, "iface");
             port = port->next)
            if (same(port->kind, "var"))
                add_link((struct link){
                    .kind = LINK_READS,
                    .from = {table_get(&module->scope.signals, port->name), .width = INT32_MAX}});
    }
    add_ports(&dataflow, tree, top_module);
    add_memories(&dataflow.memories, top_module, "", 0);

    struct design_facts *facts = facts_of_dataflow(&dataflow, "Verilator");

    if (!tree->is_cut)
        find_unaffected_ports(netlist, top, facts);
    return facts;
}
