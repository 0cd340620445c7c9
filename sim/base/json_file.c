#include "base/json_file.h"

#include "base/json_values.h"
#include "base/refuse.h"
#include "base/unicode.h"

json_t *json_parse(const char *path, const char *text, const char *cure)
{
    json_error_t error;
    json_t *root = json_loads(text, 0, &error);

    if (!root)
        refuse_at(format("%s:%d", path, error.line), "this is not well-formed JSON: %s\n  %s",
                  printable(error.text), cure);
    json_release_with_pool(root);
    return root;
}
