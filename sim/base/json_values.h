/* Short ways between the program's strings and JSON's. */
#ifndef BASE_JSON_VALUES_H
#define BASE_JSON_VALUES_H

#include <jansson.h>

#include "base/text.h"

/* Any text as a JSON string, or NULL as null. A name from a design need not be UTF-8, so the text
 * goes through `printable`. The caller owns the reference. */
json_t *json_printable(const char *text);
/* An array of such strings. The caller owns it. */
json_t *json_texts(strings texts);
/* The other way: copies of the array's strings, in the pool. Its other values are left out. */
strings texts_of_json(const json_t *array);

/* The string under `key`, which lives as long as the object; NULL if there is none. */
const char *json_text_or_null(const json_t *object, const char *key);
/* The same, but "" if there is none. */
const char *json_text_at(const json_t *object, const char *key);

/* As json_dumps, but the text goes with the current arena. Takes the caller's reference. */
const char *json_dumped(json_t *json, size_t flags);

/* Gives up the caller's reference when the current arena is rewound or destroyed. */
void json_release_with_pool(json_t *json);

#endif
