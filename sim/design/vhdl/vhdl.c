#include "design/vhdl/vhdl.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "wiring/guess.h"

static declarations signals_of(const vhdl_library *all, const vhdl_unit *entity)
{
    const vhdl_unit *body = vhdl_architecture(all, entity);
    declarations found = {0};

    if (entity->ports.count > 0 || !body)
        return entity->ports;
    for (token *at = body->head; at < body->end && !is_any(at, "process generate block");
         at = is(at, "(") ? after_brackets(at) : at + 1)
        if (is(at, "signal") && is_any(at + 2, ": ,"))
            add_declared(&found, at);
    return found;
}

/* Those that are made of bits. A vector is taken as eight of them. */
static nets nets_of(const vhdl_library *all, const vhdl_unit *entity)
{
    const declarations signals = signals_of(all, entity);
    nets found = {0};

    EACH (it, signals) {
        const vhdl_type type = vhdl_type_at(all, it->type);

        if (type.scalar == VHDL_OTHER || type.scalar > VHDL_INTEGER ||
            (type.scalar == VHDL_INTEGER && !vhdl_limits(it->type)))
            continue;
        PUSH(found, (net){.name = spelling(it->name),
                          .scope = "",
                          .left = type.is_vector || type.scalar == VHDL_INTEGER ? 7 : 0,
                          .direction = entity->ports.count == 0  ? NET_INNER
                                       : same(it->mode, "in")    ? NET_INPUT
                                       : same(it->mode, "inout") ? NET_INOUT
                                                                 : NET_OUTPUT,
                          .identity = (size_t)(it - signals.at)});
    }
    return found;
}

static bool is_entity(const vhdl_library *all, const vhdl_unit *it)
{
    return vhdl_entity(all, it->name->text) == it;
}

/* By anything but a test bench. */
static bool is_instantiated(const vhdl_library *all, const vhdl_unit *sought)
{
    EACH (user, all->units) {
        const vhdl_unit *owner = vhdl_entity(all, user->name->text);

        if (user->superseded || !owner || owner == sought || owner->ports.count == 0)
            continue;
        for (const token *at = user->head; at < user->end; at++)
            if (is(at, sought->name->text) && is_any(at - 1, ": . component entity") &&
                is_any(is(at + 1, "(") ? after_brackets(at + 1) : at + 1, "port generic"))
                return true;
    }
    return false;
}

/* Two for each of the module's pins that it seems to have. A test bench is the last resort. */
static int merit_as_top(const job *asked, const vhdl_library *all, const vhdl_unit *entity)
{
    const candidates found = find_candidates(&asked->config, nets_of(all, entity), &(wiring){0});
    const candidate *rival;
    const lcd_port *port;
    int pins = 0;

    for (size_t i = 0; (port = lcd_port_at(asked->config.module, asked->config.bus, i)); i++)
        pins += !port->optional && best_candidate(found, port, &rival);
    return entity->ports.count > 0 ? 2 * pins + 1 : pins > 0 ? 2 : 0;
}

static const vhdl_unit *named_entity(const given *top, const vhdl_library *all)
{
    const vhdl_unit *found = vhdl_entity(all, lower_case(top->text));
    strings names = {0};

    if (found)
        return found;
    EACH (each, all->units)
        if (is_entity(all, each))
            PUSH(names, spelling(each->name));
    refuse_at(top->place, "the sources have no entity '%s'\n  their entities: %s%s", top->text,
              listed(names), did_you_mean(top->text, names));
}

static const vhdl_unit *guessed_entity(const job *asked, const vhdl_library *all, guesses *guessed)
{
    const vhdl_unit *best = NULL;
    strings rivals = {0};
    int most = -1;

    EACH (each, all->units) {
        if (!is_entity(all, each) || is_instantiated(all, each))
            continue;

        const int merit = merit_as_top(asked, all, each);

        if (merit > most) {
            best = each;
            most = merit;
            rivals = (strings){0};
        }
        if (merit == most)
            PUSH(rivals, format("%s (%s)", spelling(each->name), vhdl_place(all, each->head)));
    }
    if (!best)
        refuse("%s holds no top entity\n  give the files of a VHDL design", all->paths.at[0]);

    const char *name = spelling(best->name);

    if (rivals.count > 1)
        refuse("%zu entities could be the top: %s\n  choose one: --top %s", rivals.count,
               listed(rivals), name);
    PUSH(*guessed, (guess){"top", name, ARGUMENTS("--top", name)});
    return best;
}

static assignments plain_defaults(const vhdl_unit *top)
{
    assignments found = {0};
    wide_value value;

    EACH (generic, top->generics)
        if (generic->end == generic->type_end + 2 && generic->end[-1].kind == TOKEN_NUMBER &&
            scan_value(generic->end[-1].text, &value))
            PUSH(found, (assignment){spelling(generic->name), generic->end[-1].text, NULL});
    return found;
}

/* A simulator looks only in the current folder, where a synthesis tool looks beside the source. */
static const char *data_folder(const job *asked, const vhdl_design *dut)
{
    const strings folders = search_folders(asked);
    strings names = {0};

    EACH (each, dut->library->units)
        for (const token *at = each->head; each->used && at < each->end; at++)
            if (at->kind == TOKEN_STRING && strchr(at->text, '.'))
                PUSH(names, copy_part(at->start + 1, strlen(at->text) - 2));
    EACH (set, dut->common.parameters)
        if (*set->value == '"')
            PUSH(names, copy_part(set->value + 1, strlen(set->value) - 2));
    EACH (folder, folders)
        EACH (name, names)
            if (**name != '/' && is_file(path_in(*folder, *name)))
                return absolute(*folder);
    return NULL;
}

vhdl_design *design_from_vhdl(const job *asked, guesses *guessed)
{
    vhdl_library *all = vhdl_library_of(asked);
    const vhdl_unit *top =
        asked->top.text ? named_entity(&asked->top, all) : guessed_entity(asked, all, guessed);
    vhdl_design *dut = NEW(vhdl_design);

    *dut = (vhdl_design){.common = {.top = spelling(top->name),
                                    .ports = nets_of(all, top),
                                    .parameters = vhdl_parameters(asked, all, top),
                                    .defaults = plain_defaults(top),
                                    .files = all->paths,
                                    .is_testbench = top->ports.count == 0,
                                    .usage_of = vhdl_usage},
                         .library = all,
                         .entity = top,
                         .architecture = vhdl_architecture(all, top),
                         .signals = signals_of(all, top)};
    if (!dut->architecture)
        refuse_at(vhdl_place(all, top->head),
                  "%s has no architecture\n  add the file that holds it", dut->common.top);
    dut->common.remarks = vhdl_keep_only(all, top);
    dut->data_folder = data_folder(asked, dut);
    return dut;
}
