/* Writes report.json, and has the helpers that other JSON files share. */
#ifndef REPORT_JSON_H
#define REPORT_JSON_H

#include <jansson.h>

#include "report/result.h"

/* Returns the object under `key`, and adds an empty one first if there is none. */
json_t *json_member(json_t *object, const char *key);
/* Adds to the count under `key`, which starts at 0. */
void json_count_up(json_t *object, const char *key, json_int_t more);

/* Returns `root` as text, and releases it. `latest` is the largest time in `root`, which decides
 * how many digits are needed to keep every picosecond. */
const char *json_text(json_t *root, lcd_ps latest);

void write_json(const struct result *result, const char *path);

#endif
