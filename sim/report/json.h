/* report.json. */
#ifndef REPORT_JSON_H
#define REPORT_JSON_H

#include <jansson.h>

#include "report/result.h"

/* The caller owns the reference. */
json_t *result_json(const result *judged);
/* Takes the reference. No time in `root` is later than `latest`. */
const char *json_text(json_t *root, lcd_ps latest);

void write_json(const result *judged, const char *path);

#endif
