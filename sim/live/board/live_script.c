#include "live/board/live_script.h"

#include <string.h>

#include "base/units.h"

/* The memory is not touched until it is used. */
struct live_script *live_script_of(const struct script *script)
{
    struct live_script *live = NEW(struct live_script);
    bound_sets *timed = &live->script.timed;

    live->script = *script;
    live->requests = pool_alloc(MAX_LIVE_MOVES * sizeof *live->requests);
    timed->at = pool_alloc((timed->count + MAX_LIVE_MOVES) * sizeof *timed->at);
    for (size_t i = 0; i < timed->count; i++)
        timed->at[i] = script->timed.at[i];
    return live;
}

bool live_script_make_room(struct live_script *live, struct driver *driver, size_t count)
{
    bound_sets *timed = &live->script.timed;

    if (live->move_count + count <= MAX_LIVE_MOVES)
        return true;
    if (live->last_move > driver->last_act)
        return false;
    timed->count -= driver->next_timed;
    memmove(timed->at, timed->at + driver->next_timed, timed->count * sizeof *timed->at);
    driver->next_timed = live->move_count = 0;
    live->has_forgotten = true;
    return true;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it becomes a list, which is not const. */
void live_script_add(struct live_script *live, struct driver *driver, size_t *input, bool level,
                     lcd_ps at)
{
    static uint32_t levels[] = {0, 1};
    struct set_request *request = &live->requests[live->move_count++];
    bound_sets *timed = &live->script.timed;
    size_t index = timed->count++;

    *request = (struct set_request){.value = {.words = &levels[level], .bits = 1}, .at = at};
    for (; index > driver->next_timed && timed->at[index - 1].request->at > at; index--)
        timed->at[index] = timed->at[index - 1];
    timed->at[index] = (struct bound_set){{input, 1}, request};
    live->last_move = later(live->last_move, at);
    driver->due = earlier(driver->due, at);
}

void live_script_drop_future(struct live_script *live, const struct driver *driver)
{
    bound_sets *timed = &live->script.timed;
    size_t kept = driver->next_timed;

    /* Only the job's own sets name a port. */
    for (size_t i = kept; i < timed->count; i++)
        if (timed->at[i].request->port)
            timed->at[kept++] = timed->at[i];
    timed->count = kept;
}
