#include "live/state.h"

#include "base/unicode.h"

void state_set(struct live_state *state, const char *name, json_t *value)
{
    if (json_equal(state_get(state, name), value)) {
        json_decref(value);
        return;
    }
    if (!state->parts) {
        state->parts = json_object();
        state->versions = json_object();
    }
    json_object_set_new(state->versions, name, json_integer(++state->version));
    json_object_set_new(state->parts, name, value);
}

json_t *state_get(const struct live_state *state, const char *name)
{
    return json_object_get(state->parts, name);
}

void state_clear_except(struct live_state *state, const char *kept)
{
    const char *name;
    json_t *value;

    json_object_foreach (state->parts, name, value)
        if (!same(name, kept))
            state_set(state, name, json_null());
}

json_t *state_since(const struct live_state *state, json_int_t version)
{
    json_t *changed = json_object(), *value;
    const char *name;

    json_object_foreach (state->parts, name, value)
        if (json_integer_value(json_object_get(state->versions, name)) > version)
            json_object_set(changed, name, value);
    return json_pack("{sI so}", "version", state->version, "parts", changed);
}

void state_free(struct live_state *state)
{
    json_decref(state->parts);
    json_decref(state->versions);
    *state = (struct live_state){0};
}
