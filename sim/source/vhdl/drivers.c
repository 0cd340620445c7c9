#include "source/vhdl/drivers.h"

#include <string.h>

#include "base/refuse.h"
#include "source/vhdl/idioms.h"
#include "source/vhdl/port_edits.h"
#include "source/vhdl/statements.h"

typedef LIST(struct token *) mentions;

struct signal_uses {
    mentions assignments;
    mentions drivers; /* each instance's output, each concurrent assignment, and one per process */
    mentions readings;
};

declarations instance_ports(const struct vhdl_library *library, const struct vhdl_unit *unit,
                            const struct token *map)
{
    const struct token *name = instantiated(map);
    const struct vhdl_unit *entity = vhdl_entity(library, name->text);
    const struct token *head = !is_any(name - 1, ". entity")
                                   ? component_in(library, unit, name->text)
                               : entity ? entity->head
                                        : NULL;

    return head ? interface_list(head, "port") : (declarations){0};
}

/* Whether `actual` is all that the `port map` at `map` joins to an output. */
static bool is_joined_to_output(const struct vhdl_library *library, const struct vhdl_unit *unit,
                                const struct token *map, const struct token *actual)
{
    const declarations ports = instance_ports(library, unit, map);
    const associations all = associations_at(map + 2);

    EACH (each, all) {
        const struct vhdl_declaration *port = formal_of(each, ports);

        if (port && each->actual == actual && each->end == actual + 1)
            return is_one_of(port->mode, "out buffer");
    }
    return false;
}

/* Whatever else bears the name counts as a reading. */
static struct signal_uses uses_of(const struct vhdl_library *library, const struct vhdl_unit *unit,
                                  const struct token *name)
{
    struct signal_uses uses = {0};
    const struct token *map = NULL;
    bool in_process = false, process_drives = false;

    for (struct token *at = unit->head; at < unit->end; at++) {
        if (is(at, "component") && !is_any(at - 1, ": end"))
            at = next_of(at, "end");
        if (is(at, "process")) {
            in_process = !is(at - 1, "end");
            process_drives = false;
        }
        map = instantiated(at) ? at : is(at, ";") ? NULL : map;
        if (at == name || !is(at, name->text) || (map && is(at + 1, "=>")))
            continue;
        if (!map && is_target(at) && is(next_of(at, "<= :="), "<=")) {
            PUSH(uses.assignments, at);
            if (!process_drives)
                PUSH(uses.drivers, at);
            process_drives = in_process;
        } else if (map && is_joined_to_output(library, unit, map, at)) {
            PUSH(uses.drivers, at);
        } else {
            PUSH(uses.readings, at);
        }
    }
    return uses;
}

bool may_hold_targets(const struct token *open)
{
    const char *before_statement = "; : . => begin then else loop generate select";

    return is(open - 1, "map") || is_any(open - 1, before_statement) ||
           (is_any(open - 2, before_statement) && is(after_brackets(open), ";"));
}

bool is_undriven(const struct vhdl_unit *unit, const struct token *name)
{
    for (const struct token *at = next_of(name, ";"), *targets_end = at; at < unit->end; at++) {
        if (at >= targets_end && is(at, "(") && may_hold_targets(at))
            targets_end = after_brackets(at);
        if (is(at, name->text) && (at < targets_end || is_target(at) || is_any(at - 1, "is .")))
            return false;
    }
    return is(unit->head, "architecture");
}

static bool is_in_process(vhdl_processes processes, const struct token *at)
{
    EACH (process, processes)
        if (process->head < at && at < process->end)
            return true;
    return false;
}

static void drop_assignment(struct token *target, bool is_sequential)
{
    struct token *first = target, *end = next_of(target, ";");

    while (is(target - 1, "select") && !is(first, "with"))
        first--;
    first -= is(first - 1, ":") ? 2 : 0;
    replace(first, end, is_sequential ? "null" : "process (" ZERO_SIGNAL ") begin end process");
}

void sweep_unread_signals(const struct vhdl_library *library, const struct vhdl_unit *architecture)
{
    const declarations objects = signals_and_variables(architecture);
    const vhdl_processes processes = processes_of(architecture);

    EACH (object, objects) {
        const struct signal_uses uses = uses_of(library, architecture, object->name);

        if (uses.readings.count || uses.drivers.count < 2)
            continue;
        EACH (target, uses.assignments)
            drop_assignment(*target, is_in_process(processes, *target));
    }
}

static bool assigns_level(const struct token *target)
{
    return is(target + 1, "<=") && is_any(target + 2, "'0' '1'") && is(target + 3, ";");
}

/* Beside a driver that is stuck at a level, the signal has that level just when its other driver
 * gives it too, and is X otherwise. So a test for that level does not need the stuck driver. */
static bool is_needless(const struct token *stuck, struct signal_uses uses)
{
    EACH (reading, uses.readings)
        if (!is_level_test(*reading, stuck->text) || !is(*reading + 2, stuck[2].text))
            return false;
    EACH (target, uses.assignments)
        if (!assigns_level(*target))
            return false;
    return uses.readings.count && uses.drivers.count == 2 && is(uses.drivers.at[0] + 1, "<=") &&
           is(uses.drivers.at[1] + 1, "<=");
}

/* Not in a unit with a `generate`, where the other driver may never be made. */
static bool is_plain_flag(const struct vhdl_unit *unit, const struct vhdl_declaration *signal)
{
    for (const struct token *at = unit->head; at < unit->end; at++)
        if (is(at, "generate"))
            return false;
    return is(signal->type, "std_logic");
}

static void drop_stuck_driver(strings *remarks, const struct vhdl_library *library,
                              const struct vhdl_unit *unit, struct token *target)
{
    const declarations signals = signals_and_variables(unit);

    EACH (signal, signals) {
        if (!is(signal->name, target->text) || !is_plain_flag(unit, signal) ||
            !is_needless(target, uses_of(library, unit, signal->name)))
            continue;
        drop_assignment(target, true);
        PUSH(*remarks,
             format("%s: repaired: this process holds %s at %s for good, against its other driver, "
                    "so it is left out; a vendor's tool may refuse the two, or keep this one",
                    vhdl_location(library, target), spelling(target), target[2].text));
    }
}

strings drop_stuck_drivers(const struct vhdl_library *library)
{
    strings remarks = {0};

    EACH (unit, library->units) {
        const vhdl_processes processes =
            is_used_architecture(unit) ? processes_of(unit) : (vhdl_processes){0};
        strings mended = {0};

        EACH (process, processes) {
            struct token *target = process->begin + 1;

            if (target + 4 != process->end || !assigns_level(target) ||
                contains(mended, target->text))
                continue;
            PUSH(mended, target->text);
            drop_stuck_driver(&remarks, library, unit, target);
        }
    }
    return remarks;
}

void refuse_contended_output(const struct vhdl_design *design, const char *complaint)
{
    if (vhdl_releases_ports(design->library))
        return;
    EACH (port, design->entity->ports) {
        const char *words = format("multiple assignments for \"%s\"", port->name->text);

        if (!strstr(complaint, words) ||
            !starts_with(complaint, format("%s:", vhdl_location(design->library, port->name))))
            continue;

        const struct signal_uses uses = uses_of(design->library, design->architecture, port->name);
        strings locations = {0};

        /* Drivers of parts may not meet, and some tools let a constant win. */
        EACH (driver, uses.drivers)
            if (!is(*driver + 1, "(") &&
                !(is(*driver + 1, "<=") && is_all_literals(*driver + 2) &&
                  !is_in_process(processes_of(design->architecture), *driver)))
                PUSH(locations, vhdl_location(design->library, *driver));
        if (locations.count > 1)
            refuse_as(
                ERROR_NO_HARDWARE, NULL,
                "the output %s has %zu drivers, at %s, so no FPGA can be programmed with this "
                "design\n  drive it from one process, assignment or instance; --sim ghdl "
                "simulates it as it is",
                spelling(port->name), locations.count, joined(locations, " and "));
    }
}
