#include "support/ledger.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

/* An empty file for each rule, because every test is a process of its own. */
static bool open_entry(const char *rule, const char *mode)
{
    const char *folder = getenv("RULE_LEDGER");
    char path[PATH_MAX];

    if (!folder)
        return false;
    snprintf(path, sizeof path, "%s/%s", folder, rule);
    FILE *entry = fopen(path, mode);
    return entry && fclose(entry) == 0;
}

void ledger_note(const char *rule)
{
    open_entry(rule, "w");
}

bool ledger_has(const char *rule)
{
    return open_entry(rule, "r");
}
