/* An $error or a $fatal outside any block is meant to run as the design is elaborated. Verilator
 * only warns of it, and Icarus 11 cannot parse it. In an `initial` block it stays in its generate
 * branch, and every simulator runs it at power-on. */
#include "source/repair.h"

void run_elaboration_tasks(struct repair_log *log, const struct unit *module)
{
    for (struct token *at = module->body; at < module->end; at++) {
        if (after_procedure(at))
            at = after_procedure(at) - 1;
        else if (is_any(at, "$fatal $error $warning $info") && !at->replacement &&
                 (wants_repair(log, REPAIR_ELABORATION_TASK, at, NULL,
                               format("%s outside any block is run at power-on", at->text)) ||
                  log->needs != POWER_UP_AS_WRITTEN))
            at->replacement = format("initial %s", at->text);
    }
}
