/* Tests note each rule that they have seen tripped; tb/ledger then looks for rules that none
 * did. */
#ifndef TB_LEDGER_H
#define TB_LEDGER_H

#include <stdbool.h>

/* Call it only after asserting that the rule fired. */
void ledger_note(const char *rule);
bool ledger_has(const char *rule);

#endif
