#include "infer/top.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "infer/module_names.h"
#include "source/library.h"
#include "source/traits.h"

/* Each of these outweighs all that comes before it. Needing no input but a clock and a reset counts
 * for 1. */
enum { MODULE_WEIGHT = 2, WHOLE_WEIGHT = 1 << 17, PIN_WEIGHT = 1 << 18 };
enum { MAX_MODULES = WHOLE_WEIGHT / MODULE_WEIGHT - 1, CLOCK_AND_RESET = 2 };

/* Without any module that only repeats an earlier one. */
static unit_list distinct(unit_list modules)
{
    struct table copies_by_name = {0};
    unit_list kept = {0};

    EACH (module, modules) {
        unit_list *copies = table_get(&copies_by_name, (*module)->name);
        bool repeats = false;

        if (!copies)
            table_put(&copies_by_name, (*module)->name, copies = NEW(unit_list));
        EACH (copy, *copies)
            repeats = repeats || same_source(*copy, *module);
        if (!repeats) {
            PUSH(*copies, *module);
            PUSH(kept, *module);
        }
    }
    return kept;
}

/* What --top calls it. */
static const char *top_name(const struct outline *outline, const struct unit *module)
{
    for (const struct unit *copy = table_get(&outline->units_by_name, module->name); copy;
         copy = copy->next_copy)
        if (!copy->origin->found && !same_source(copy, module))
            return format("%s:%s", file_of(&outline->source, module->first), module->name);
    return module->name;
}

static bool is_called(const struct outline *outline, const struct unit *module, const char *name)
{
    const char *file = file_of(&outline->source, module->first), *colon = strrchr(name, ':');

    if (colon && same(colon + 1, module->name))
        name = copy_part(name, (size_t)(colon - name));
    return same(name, module->name) ||
           (is_file(name) ? same(absolute(name), absolute(file)) : same(name, name_of(file)));
}

static unit_list named_modules(const struct located_text *top, const struct outline *outline)
{
    unit_list named = {0};
    strings names = {0};

    EACH (each, outline->units) {
        if (is_called(outline, each, top->text) && !(each->origin->found && named.count > 0))
            PUSH(named, each);
        PUSH(names, each->name);
    }
    if (named.count == 0)
        refuse_at(top->location, "the sources have no module '%s'\n  their modules: %s%s",
                  top->text, listed(names), did_you_mean(top->text, names));
    return named;
}

static unit_list roots_of(unit_list among)
{
    struct table instantiated = {0};
    unit_list roots = {0};

    EACH (user, among)
        EACH (instance, (*user)->instances)
            if (!same(identifier(instance->type), (*user)->name))
                table_add(&instantiated, identifier(instance->type));
    EACH (module, among)
        if (!table_get(&instantiated, (*module)->name))
            PUSH(roots, *module);
    return distinct(roots);
}

/* A test bench is the top only where it is the one root, and no clock is asked for. */
static unit_list possible_tops(const struct job *job, const struct outline *outline)
{
    unit_list modules = {0}, designs = {0};

    if (job->top.text)
        return roots_of(named_modules(&job->top, outline));
    EACH (each, outline->units) {
        if (!each->origin->found)
            PUSH(modules, each);
        if (!clocks_itself(each) && (!each->origin->found || designs.count == 0))
            PUSH(designs, each);
    }

    const unit_list roots = roots_of(modules);

    return designs.count == 0 || (roots.count == 1 && job->clocks.count == 0) ? roots
                                                                              : roots_of(designs);
}

/* A top that takes its text from ports is a part of some other design. */
static bool runs_alone(const struct unit *top)
{
    int input_bits = 0;

    EACH (port, top->ports)
        if (port->direction == NET_INPUT && input_bits <= CLOCK_AND_RESET)
            input_bits += net_width(port);
    return input_bits > 0 && input_bits <= CLOCK_AND_RESET;
}

static int score(const struct job *job, const struct outline *outline, struct unit *top)
{
    const unit_list modules = mark_used(top);
    const int size = modules.count < MAX_MODULES ? (int)modules.count : MAX_MODULES;
    bool whole = true;

    EACH (module, modules) {
        whole = whole && !fault_in(outline, *module) && !missing_module_in(outline, *module);
        (*module)->used = false;
    }
    return count_display_pins(job, top->ports) * PIN_WEIGHT + whole * WHOLE_WEIGHT +
           size * MODULE_WEIGHT + runs_alone(top);
}

static _Noreturn void refuse_no_top(const struct outline *outline)
{
    EACH (source, outline->input.sources)
        if (source->faults.count > 0)
            refuse("%s", source->faults.at[0].message);
    refuse("%s holds no top module\n  give the files of a Verilog design",
           outline->input.sources.at[0].path);
}

struct unit *choose_top(const struct job *job, const struct outline *outline, guess_list *guesses)
{
    const unit_list tops = possible_tops(job, outline);
    struct unit *best = NULL;
    strings rivals = {0};
    int best_score = -1;

    EACH (each, tops) {
        const int its_score = score(job, outline, *each);

        if (its_score > best_score) {
            best = *each;
            best_score = its_score;
            rivals = (strings){0};
        }
        if (its_score == best_score)
            PUSH(rivals,
                 format("%s (%s)", (*each)->name, location_of(&outline->source, (*each)->first)));
    }
    if (!best)
        refuse_no_top(outline);

    const char *name = top_name(outline, best);

    if (rivals.count > 1)
        refuse("%zu modules could be the top: %s\n  choose one: %s", rivals.count, listed(rivals),
               shell_words(ARGUMENTS("--top", name)));
    if (!job->top.text || !is_one_of(job->top.text, format("%s %s", name, best->name)))
        PUSH(*guesses, (struct guess){"top", name, NULL, ARGUMENTS("--top", name)});
    return best;
}
