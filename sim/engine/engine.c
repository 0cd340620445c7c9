#include "engine/engine.h"

#include "base/refuse.h"

void engine_cannot(const char *fallback_reason, const char *message)
{
    refuse_with(&(struct error){ERROR_ENGINE, NULL, message, fallback_reason});
}
