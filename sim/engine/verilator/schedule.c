#include "engine/verilator/schedule.h"

#include <string.h>

#include "engine/verilator/leap/gather.h"
#include "source/tokens.h"

/* From its opening brace to its closing one; NULL if the code does not define it. */
static const char *body_of(const char *code, const char *heading)
{
    const char *start = strstr(code, format("%s {\n", heading));
    const char *end = start ? strstr(start, "\n}\n") : NULL;

    return end ? copy_part(start + strlen(heading), (size_t)(end - start) - strlen(heading)) : NULL;
}

/* Whether the word after each `prefix` is one of `words`. */
static bool is_followed_only_by(const char *text, const char *prefix, const char *words)
{
    for (const char *at = text; (at = strstr(at, prefix));) {
        at += strlen(prefix);
        if (!is_one_of(read_word(&at), words))
            return false;
    }
    return true;
}

/* An assertion's sampled values, $strobe and the like add to these loops. */
static bool has_only_plain_loops(const char *eval)
{
    return strstr(eval, "vlSelf->__VnbaTriggered.set(vlSelf->__VactTriggered);") &&
           !strstr(eval, "vlSymsp->") &&
           is_followed_only_by(eval, "vlSelf->",
                               "vlSymsp __VicoIterCount __VicoTriggered __VactIterCount "
                               "__VactContinue __VactTriggered __VnbaTriggered") &&
           is_followed_only_by(eval, ROOT_CLASS "___",
                               "eval eval_triggers__ico eval_ico eval_triggers__act eval_act "
                               "eval_nba dump_triggers__ico dump_triggers__act dump_triggers__nba");
}

static bool has_function_for_each_region(const char *code)
{
    static const char *const regions[] = {"act", "inact", "nba", "obs", "react"};

    for (size_t i = 0; i < COUNT_OF(regions); i++)
        if (!body_of(code, format("bool " EVAL_FUNCTION "_%s(" ROOT_CLASS "* vlSelf)", regions[i])))
            return false;
    return strstr(code, "bool " EVAL_FUNCTION "_ico(" ROOT_CLASS "* vlSelf, CData") &&
           body_of(code, "void " EVAL_FUNCTION "_sample(" ROOT_CLASS "* vlSelf)") &&
           body_of(code, "void " EVAL_FUNCTION "_postponed(" ROOT_CLASS "* vlSelf)") &&
           strstr(code, "vlSelfRef.__VnbaTriggered[");
}

const char *schedule_settings(const char *code)
{
    const char *eval = body_of(code, "void " EVAL_FUNCTION "(" ROOT_CLASS "* vlSelf)");

    if (eval && has_only_plain_loops(eval))
        return strstr(eval, "_triggers__ico(")
                   ? "#define LOOPS_IN_DESIGN\n#define HAS_INPUT_REGION\n"
                   : "#define LOOPS_IN_DESIGN\n";
    /* The runtime also frees a design's objects between instants. */
    if (!eval && has_function_for_each_region(code) && !strstr(code, "VlClassRef"))
        return "#define LOOPS_IN_RUNTIME\n";
    return "";
}
