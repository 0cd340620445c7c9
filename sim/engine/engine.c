#include "engine/engine.h"

#include "base/refuse.h"

void engine_cannot(const char *fallback_reason, const char *message)
{
    refuse_with(&(struct error){ERROR_ENGINE, NULL, message, fallback_reason});
}

void verilator_cannot_run(const char *fallback_reason)
{
    engine_cannot(fallback_reason,
                  format("Verilator cannot run this design rightly: %s\n  use --sim icarus",
                         fallback_reason));
}
