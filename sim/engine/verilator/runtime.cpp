// Verilator's runtime, with all that it would print or exit for passed to the harness instead.
#include "engine/verilator/prelude.hpp"

shim_host *lcdcosim_host;

static void notice(shim_event event, const char *file, int line, const char *text)
{
    if (!lcdcosim_host->notice(lcdcosim_host->context, event, file ? file : "", line, text))
        throw lcdcosim_abandoned();
}

int lcdcosim_vprintf(const char *format, va_list arguments)
{
    char text[4096];
    const int length = vsnprintf(text, sizeof text, format, arguments);

    notice(SHIM_PRINTS, "", 0, text);
    return length;
}

int lcdcosim_printf(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const int length = lcdcosim_vprintf(format, arguments);
    va_end(arguments);
    return length;
}

void vl_finish(const char *file, int line, const char *)
{
    notice(SHIM_FINISHES, file, line, "");
}

void vl_stop(const char *file, int line, const char *)
{
    notice(SHIM_STOPS, file, line, "");
}

void vl_stop_maybe(const char *file, int line, const char *scope, bool)
{
    vl_stop(file, line, scope);
}

void vl_fatal(const char *file, int line, const char *, const char *message)
{
    notice(SHIM_BREAKS, file, line, message);
}

void vl_warn(const char *file, int line, const char *, const char *message)
{
    notice(SHIM_WARNS, file, line, message);
}

// The linker sends each fopen of the runtime here. The design runs in the harness's process, so it
// cannot have a current folder of its own.
// NOLINTBEGIN(clang-diagnostic-reserved-*): the linker's names.
extern "C" FILE *__real_fopen(const char *path, const char *mode);

extern "C" __attribute__((visibility("hidden"))) FILE *__wrap_fopen(const char *path,
                                                                    const char *mode)
{
    if (*path == '/' || !lcdcosim_host || !lcdcosim_host->folder)
        return __real_fopen(path, mode);
    return __real_fopen((std::string(lcdcosim_host->folder) + "/" + path).c_str(), mode);
}
// NOLINTEND(clang-diagnostic-reserved-*)

// NOLINTBEGIN(bugprone-suspicious-include): one unit compiles in half the time of several.
#include "shim.cpp"
#include "verilated.cpp"
#include "verilated_dpi.cpp"
#include "verilated_threads.cpp"
#include "verilated_vcd_c.cpp"
// NOLINTEND(bugprone-suspicious-include)
