#include "base/json_values.h"

#include <stdlib.h>

#include "base/refuse.h"
#include "base/unicode.h"

json_t *json_printable(const char *text)
{
    return text ? json_string(printable(text)) : json_null();
}

json_t *json_texts(strings texts)
{
    json_t *array = json_array();

    EACH (text, texts)
        json_array_append_new(array, json_printable(*text));
    return array;
}

strings texts_of_json(const json_t *array)
{
    strings texts = {0};

    for (size_t i = 0; i < json_array_size(array); i++)
        if (json_is_string(json_array_get(array, i)))
            PUSH(texts, copy_of(json_string_value(json_array_get(array, i))));
    return texts;
}

const char *json_text_or_null(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

const char *json_text_at(const json_t *object, const char *key)
{
    const char *text = json_text_or_null(object, key);

    return text ? text : "";
}

const char *json_dumped(json_t *json, size_t flags)
{
    char *text = json_dumps(json, flags);

    json_decref(json);
    if (!text)
        refuse("out of memory");
    pool_defer(free, text);
    return text;
}

static void release_json(void *json)
{
    json_decref(json);
}

void json_release_with_pool(json_t *json)
{
    pool_defer(release_json, json);
}
