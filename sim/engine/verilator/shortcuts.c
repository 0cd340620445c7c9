#include "engine/verilator/shortcuts.h"

#include <ctype.h>
#include <string.h>

#define CLOCK "clock0"

static bool is_word_part(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

/* Without strings, comments, brackets, prefixes and needless spaces, so that each use has one
 * spelling. */
static const char *bare(const char *code, const char *end)
{
    static const char *const noise[] = {"vlSelf->", "vlSelfRef.", "(IData)"};
    struct buffer text = {0};

    for (const char *at = code; at < end; at++) {
        size_t skipped = 0;

        for (size_t i = 0; i < COUNT_OF(noise); i++)
            skipped = *at == *noise[i] && starts_with(at, noise[i]) ? strlen(noise[i]) : skipped;
        if (skipped)
            at += skipped - 1;
        else if (*at == '"')
            for (at++; at < end && *at != '"'; at++)
                at += *at == '\\';
        else if (starts_with(at, "//"))
            at = strchrnul(at, '\n');
        else if (!strchr(" \n\t()", *at))
            append_part(&text, at, 1);
        else if (text.length && is_word_part(text.bytes[text.length - 1]) &&
                 (*at == '(' || is_word_part(at[1])))
            append(&text, " ");
    }
    return text_of(&text);
}

static const char *word_at(const char *at)
{
    size_t length = 0;

    while (is_word_part(at[length]))
        length++;
    return copy_part(at, length);
}

static const char *word_before(const char *start, const char *end)
{
    while (end > start && is_word_part(end[-1]))
        end--;
    return word_at(end);
}

static bool is_detector(const char *name)
{
    return starts_with(name, "__Vtrig") && strstr(name, "TOP__" CLOCK);
}

/* Returns whether this use of the clock is harmless. */
static bool note_use(const char *text, const char *use, bool settles_inputs, strings *detectors)
{
    const char *after = use + strlen(CLOCK);
    const char *assigned =
        use > text && use[-1] == '=' && *after == ';' ? word_before(text, use - 1) : "";

    if (is_detector(assigned) && !contains(*detectors, assigned))
        PUSH(*detectors, assigned);
    if (is_detector(assigned) || starts_with(after, "=") || starts_with(after, "&0xfeU") ||
        starts_with(after, "{vlSymsp") || starts_with(after, "}"))
        return true;
    if (starts_with(after, "!="))
        return settles_inputs && is_detector(word_at(after + 2));
    return starts_with(after, "&~") && is_detector(word_at(after + 2)) &&
           (use == text || use[-1] != '~');
}

strings rise_detectors(const char *code)
{
    strings detectors = {0};

    for (const char *function = code, *end; *function; function = end) {
        end = strstr(function, "\n}\n");
        end = end ? end + 3 : function + strlen(function);
        if (!memmem(function, (size_t)(end - function), CLOCK, strlen(CLOCK)))
            continue;

        const char *text = bare(function, end);
        /* It only decides whether logic fed by inputs runs, and no such logic reads the clock. */
        const bool settles_inputs =
            strstr(text, "__VicoTriggered") && !strstr(text, "__VactTriggered");

        for (const char *use = text; (use = strstr(use, CLOCK)); use++)
            if (!(use > text && is_word_part(use[-1])) && !is_word_part(use[strlen(CLOCK)]) &&
                !note_use(text, use, settles_inputs, &detectors))
                return (strings){0};
    }
    return detectors;
}

bool is_all_state(const char *code)
{
    static const char *const effects[] = {
        "VL_RANDOM",    "VL_URANDOM", "VL_DIST_",     "VL_WRITEF",    "VL_FWRITEF",
        "VL_FOPEN",     "VL_FGET",    "VL_FREAD",     "VL_FSCANF",    "VL_WRITEMEM",
        "VL_SYSTEM",    "VL_STOP_MT", "VL_FINISH_MT", "VlQueue",      "VlAssocArray",
        "VlClassRef",   "VlEvent",    ".shuffle(",    "__Vrandomize", "    std::string ",
        "__Vdpiimwrap", "// $c "};

    for (size_t i = 0; i < COUNT_OF(effects); i++)
        if (strstr(code, effects[i]))
            return false;
    return true;
}
