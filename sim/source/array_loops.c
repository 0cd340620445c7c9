#include "source/constants.h"
#include "source/repair.h"
#include "source/writes.h"

enum { MOST_UNROLLED = 256, UNKNOWN_ROUNDS = -1 };

/* The rounds of the loop times those of the loops around it. The count stops once it passes
 * MOST_UNROLLED. */
static long count_rounds(const struct unit *module, const struct token *innermost)
{
    long rounds = 1;

    for (const struct token *at = innermost; at >= module->body && !is_any(at, PROCESSES " task");
         at--) {
        struct interval bounds;

        if (!is_any(at, "for while repeat") || after_statement(at) <= innermost)
            continue;
        if (!evaluate_loop(module, at, &bounds))
            return UNKNOWN_ROUNDS;
        if ((rounds *= bounds.high - bounds.low + 1) > MOST_UNROLLED)
            break;
    }
    return rounds;
}

static bool is_read_in_loop(const struct write *write)
{
    for (const struct token *at = write->loop, *end = after_statement(at); at < end; at++)
        if (mentions(at, write->name->text) && !assignment_to(at))
            return true;
    return false;
}

static writes writes_in_long_loops(const struct unit *module)
{
    const writes all = writes_of_module(module);
    writes found = {0};

    EACH (write, all) {
        const struct declaration *array = signal_called(module, identifier(write->name));

        if (!write->loop || write->is_blocking || write->statement != write->name || !array ||
            !is_array(array) || is_read_in_loop(write))
            continue;

        const long rounds = count_rounds(module, write->loop);

        if (rounds == UNKNOWN_ROUNDS || rounds > MOST_UNROLLED)
            PUSH(found, *write);
    }
    pool_free(all.at);
    return found;
}

/* Nothing is likely to depend on the very edge at which a memory is filled with one value. */
static bool clears_memory(const struct unit *module, const struct write *write)
{
    long value;

    return !is_in_initial(module, write->name) &&
           count_rounds(module, write->loop) > MOST_UNROLLED &&
           evaluate(module, assigned_value(write), write->semicolon, &value);
}

bool has_doubtful_array_loop(const struct unit *module)
{
    const writes found = writes_in_long_loops(module);

    EACH (write, found)
        if (!clears_memory(module, write))
            return true;
    return false;
}

void write_arrays_at_once(struct repair_log *log, const struct unit *module)
{
    const writes found = log->index->is_for_synthesis ? writes_in_long_loops(module) : (writes){0};

    EACH (write, found)
        if (wants_repair(log, clears_memory(module, write) ? REPAIR_REQUIRED : REPAIR_ARRAY_LOOP,
                         write->sign, NULL,
                         format("this loop is too long to unroll, so it writes %s with =, and a "
                                "read at the same edge may see the new words",
                                write->name->text)))
            write->sign->replacement = "=";
}
