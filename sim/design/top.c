#include "design/top.h"

#include "base/process.h"
#include "base/refuse.h"
#include "wiring/guess.h"

static unit *named_top(const given *top, const outline *all)
{
    strings names = {0};

    EACH (each, all->units) {
        if (same(each->name, top->text))
            return each;
        PUSH(names, each->name);
    }
    refuse_at(top->place, "the sources have no module '%s'\n  their modules: %s%s", top->text,
              listed(names), did_you_mean(top->text, names));
}

static bool is_instantiated(const outline *all, const unit *sought)
{
    EACH (user, all->units)
        EACH (use, user->instances)
            if (user != sought && same(use->type->text, sought->name))
                return true;
    return false;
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

unit *choose_top(const job *asked, const outline *all, guesses *guessed)
{
    unit *best = NULL;
    strings rivals = {0};
    int best_pins = -1;

    if (asked->top.text)
        return named_top(&asked->top, all);
    EACH (each, all->units) {
        const int pins = is_instantiated(all, each) ? -2 : suitability(asked, each);

        if (pins > best_pins) {
            best = each;
            best_pins = pins;
            rivals = (strings){0};
        }
        if (pins == best_pins)
            PUSH(rivals, format("%s (%s)", each->name, place_of(&all->source, each->first)));
    }
    if (!best)
        refuse("%s holds no top module\n  give the files of a Verilog design",
               asked->sources.at[0].text);
    if (rivals.count > 1)
        refuse("%zu modules could be the top: %s\n  choose one: --top %s", rivals.count,
               listed(rivals), best->name);
    PUSH(*guessed, (guess){"top", best->name, ARGUMENTS("--top", best->name)});
    return best;
}
