#include "engine/verilator/meter.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* A smaller block is counted with the one round it, as if it ran half of the time. */
    SMALLEST_METERED = 24,
    WIDE_CALL_COST = 8,
    WIDE_DIVISION_COST = 200,
    FORMATTING_COST = 5000
};

/* The words that a call on wide values goes through. A memory may be one vector of thousands. */
static size_t words_passed(const struct statement *call)
{
    const bool takes_part = starts_with(call->bare, "VL_SEL_") ||
                            starts_with(call->bare, "VL_ASSIGNSEL_") ||
                            starts_with(call->bare, "VL_ASSIGNBIT_");
    size_t most = 0;

    EACH (mention, call->mentions) {
        const char *wide =
            mention->variable->type ? strstr(mention->variable->type, "VlWide<") : NULL;
        const size_t words = wide ? strtoul(wide + strlen("VlWide<"), NULL, 10) : 0;

        most = words > most ? words : most;
    }
    return takes_part ? 0 : most;
}

/* Of a chain of `?`, only a part is evaluated. */
static size_t own_cost(const struct statement *statement)
{
    const char *text = statement->bare;
    size_t choices = 0;

    for (const char *at = text; (at = strchr(at, '?')); at++)
        choices++;
    if (strstr(text, "WRITEF") || strstr(text, "VL_SFORMAT"))
        return FORMATTING_COST;
    if (starts_with(text, "VL_"))
        return statement->mentions.count + words_passed(statement) +
               (strstr(text, "DIV") || strstr(text, "VL_POW") ? WIDE_DIVISION_COST
                                                              : WIDE_CALL_COST);
    return (statement->mentions.count + choices) / (choices > 2 ? 2 : 1);
}

/* Returns what it leaves for the block round it to count. */
static size_t meter_block(struct statement *block)
{
    const char *keyword = block->bare;
    const bool is_loop = starts_with(keyword, "while") || starts_with(keyword, "do ");
    size_t cost = 0;

    EACH (statement, block->body)
        cost += own_cost(*statement) + ((*statement)->closing ? meter_block(*statement) : 0);
    if (cost < SMALLEST_METERED && !is_loop)
        return cost / 2;
    block->text = format("%s\nwork += %zu;", block->text, cost);
    return 0;
}

/* What is left over from a function is within the cost that the shim gives each edge. */
void add_meter(const struct model_code *code)
{
    EACH (source, code->sources)
        EACH (function, source->functions)
            if (!(*function)->is_slow)
                meter_block(*function);
}
