#include "engine/engine.h"

#include "base/refuse.h"

static const char *last_excuse;

void engine_cannot(const char *excuse, const char *message)
{
    last_excuse = excuse;
    refuse("%s", message);
}

const char *engine_excuse(void)
{
    const char *excuse = last_excuse;

    last_excuse = NULL;
    return excuse;
}
