#include "design/top.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "design/library.h"
#include "design/traits.h"
#include "wiring/guess.h"

typedef LIST(unit *) unit_list;

/* Each of these outweighs any number of modules, and a pin outweighs being whole. */
enum { WHOLE_WEIGHT = 1 << 16, PIN_WEIGHT = 1 << 17 };

static void add_distinct(unit_list *list, unit *module)
{
    EACH (each, *list)
        if (same_source(*each, module))
            return;
    PUSH(*list, module);
}

/* What --top calls it. */
static const char *top_name(const outline *all, const unit *module)
{
    EACH (each, all->units)
        if (same(each->name, module->name) && !each->origin->found && !same_source(each, module))
            return format("%s:%s", file_of(&all->source, module->first), module->name);
    return module->name;
}

static bool is_called(const outline *all, const unit *module, const char *name)
{
    const char *file = file_of(&all->source, module->first), *colon = strrchr(name, ':');

    if (colon && same(colon + 1, module->name))
        name = copy_part(name, (size_t)(colon - name));
    return same(name, module->name) ||
           (is_file(name) ? same(absolute(name), absolute(file)) : same(name, name_of(file)));
}

static unit_list named_modules(const given *top, const outline *all)
{
    unit_list named = {0};
    strings names = {0};

    EACH (each, all->units) {
        if (is_called(all, each, top->text) && !(each->origin->found && named.count > 0))
            add_distinct(&named, each);
        PUSH(names, each->name);
    }
    if (named.count == 0)
        refuse_at(top->place, "the sources have no module '%s'\n  their modules: %s%s", top->text,
                  listed(names), did_you_mean(top->text, names));
    return named;
}

static bool is_instantiated(unit_list among, const unit *sought)
{
    EACH (user, among)
        EACH (use, (*user)->instances)
            if (!same((*user)->name, sought->name) && same(use->type->text, sought->name))
                return true;
    return false;
}

static unit_list roots_of(unit_list among)
{
    unit_list roots = {0};

    EACH (each, among)
        if (!is_instantiated(among, *each))
            add_distinct(&roots, *each);
    return roots;
}

/* A test bench is the top only where it is the one root, and no clock is asked for. */
static unit_list possible_tops(const job *asked, const outline *all)
{
    unit_list modules = {0}, designs = {0};

    if (asked->top.text)
        return roots_of(named_modules(&asked->top, all));
    EACH (each, all->units) {
        if (!each->origin->found)
            PUSH(modules, each);
        if (!clocks_itself(each) && (!each->origin->found || designs.count == 0))
            PUSH(designs, each);
    }

    const unit_list roots = roots_of(modules);

    return designs.count == 0 || (roots.count == 1 && asked->clocks.count == 0) ? roots
                                                                                : roots_of(designs);
}

/* How many of the module's pins it seems to have. */
static int suitability(const job *asked, const unit *top)
{
    const candidates all = find_candidates(&asked->config, top->ports, &(wiring){0});
    const candidate *rival;
    const lcd_port *port;
    int pins = 0;

    for (size_t i = 0; (port = lcd_port_at(asked->config.module, asked->config.bus, i)); i++)
        pins += !port->optional && best_candidate(all, port, &rival);
    return pins;
}

static int merit(const job *asked, const outline *all, unit *top)
{
    int size = 0;
    bool whole = true;

    mark_used(top);
    EACH (each, all->units) {
        size += each->used;
        whole &= !each->used || !defect_of(all, each);
        each->used = false;
    }
    return suitability(asked, top) * PIN_WEIGHT + whole * WHOLE_WEIGHT + size;
}

static _Noreturn void refuse_no_top(const outline *all)
{
    EACH (source, all->input.sources)
        if (source->faults.count > 0)
            refuse("%s", source->faults.at[0].message);
    refuse("%s holds no top module\n  give the files of a Verilog design",
           all->input.sources.at[0].path);
}

unit *choose_top(const job *asked, const outline *all, guesses *guessed)
{
    const unit_list tops = possible_tops(asked, all);
    unit *best = NULL;
    strings rivals = {0};
    int best_merit = -1;

    EACH (each, tops) {
        const int its_merit = merit(asked, all, *each);

        if (its_merit > best_merit) {
            best = *each;
            best_merit = its_merit;
            rivals = (strings){0};
        }
        if (its_merit == best_merit)
            PUSH(rivals, format("%s (%s)", (*each)->name, place_of(&all->source, (*each)->first)));
    }
    if (!best)
        refuse_no_top(all);

    const char *name = top_name(all, best);

    if (rivals.count > 1)
        refuse("%zu modules could be the top: %s\n  choose one: %s", rivals.count, listed(rivals),
               shell_words(ARGUMENTS("--top", name)));
    if (!asked->top.text || !is_one_of(asked->top.text, format("%s %s", name, best->name)))
        PUSH(*guessed, (guess){"top", name, ARGUMENTS("--top", name)});
    return best;
}
