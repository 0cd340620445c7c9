#include "source/simulation_only.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "source/tokens.h"

static bool gives_order(const char *comment, const char *order)
{
    const char *at = comment + 2;

    return is_one_of(lower_case(read_word(&at)),
                     "synthesis synopsys pragma altera exemplar xilinx cadence") &&
           same_ignoring_case(read_word(&at), order);
}

/* The start of the next comment with that order, or NULL. */
static const char *next_order(const char *at, const char *order)
{
    while ((at = strpbrk(at, "/\""))) {
        const char *end = *at == '"' ? after_string(at) : after_comment(at);

        if (*at == '/' && end > at && gives_order(at, order))
            return at;
        at = end > at ? end : at + 1;
    }
    return NULL;
}

/* What lies between translate_off and translate_on. */
struct hidden_part {
    bool acts_like_bench; /* it prints, waits or asserts */
    bool defines_macro;
    bool crosses_ifdef; /* it opens or closes one for the text around it */
    bool has_core;      /* a model of Xilinx's, such as BLK_MEM_GEN_V7_3 */
    bool has_code;      /* more than a `timescale */
};

static bool is_core_name(const char *word)
{
    int major, minor;
    const char *version = strstr(word, "_V");

    /* NOLINTNEXTLINE(cert-err34-c): only the shape matters. */
    return version && sscanf(version, "_V%2d_%2d", &major, &minor) == 2;
}

static struct hidden_part survey(const char *at, const char *end)
{
    struct hidden_part part = {0};
    int depth = 0;

    while (at < end) {
        const char *const start = at;
        const char *word = is_word_part(*at) ? read_word(&at) : "";

        if (start[-1] == '`') {
            depth += is_one_of(word, "ifdef ifndef") - same(word, "endif");
            part.defines_macro |= same(word, "define");
            part.crosses_ifdef |= depth < 0;
        }
        part.acts_like_bench |= (*word == '$' && !is_one_of(word, "$signed $unsigned $clog2")) ||
                                is_one_of(word, "wait forever assert") ||
                                (*start == '#' && isdigit((unsigned char)start[1]));
        part.has_core |= is_core_name(word) && (at[strspn(at, " \t\n")] == '#');
        if (same(word, "timescale"))
            at = strchrnul(at, '\n');
        else if (!*word && after_comment(at) > at)
            at = after_comment(at);
        else if (*word || (!isspace((unsigned char)*at++) && *start != '`'))
            part.has_code = true;
    }
    part.crosses_ifdef |= depth != 0;
    return part;
}

/* A wizard's wrapper has the model of its core there. Intel's hide a port's default behind an
 * `ifndef that the comments cut across. */
static bool is_left_out(struct hidden_part part, bool is_exact)
{
    if (part.crosses_ifdef)
        return false;
    return is_exact ? part.has_code && !part.has_core : part.acts_like_bench && !part.defines_macro;
}

/* Quartus reads the comments between `read_comments_as_HDL on` and `off` as code. */
static void uncover_comments(char *text)
{
    const char *const order = "read_comments_as_HDL";

    for (const char *start, *end = text;
         (start = next_order(end, order)) && (end = next_order(after_comment(start), order));
         end = after_comment(end))
        for (char *at = text + (after_comment(start) - text); at < end; at++)
            if (after_comment(at) > at) {
                char *const after = at + (after_comment(at) - at);

                if (at[1] == '*')
                    blank_out(after - 2, after);
                blank_out(at, at + 2);
                at = after - 1;
            }
}

const char *without_simulation_code(const char *text, bool is_exact, line_numbers *lines)
{
    /* Such a file has its synthesiser's code in comments, and the simulator's in these parts. */
    const bool has_code_in_comments = strcasestr(text, "read_comments_as_HDL");

    if (has_code_in_comments ? !is_exact : !strcasestr(text, "translate_off"))
        return text;

    char *const copy = copy_of(text);
    const char *counted = text;
    int line = 1;

    for (const char *start, *end = text; (start = next_order(end, "translate_off"));) {
        start = after_comment(start);
        end = next_order(start, "translate_on");
        if (!end && !is_exact)
            break;
        end = end ? end : start + strlen(start);
        if (!is_left_out(survey(start, end), is_exact))
            continue;
        for (; counted < start; counted++)
            line += *counted == '\n';
        PUSH(*lines, line);
        blank_out(copy + (start - text), copy + (end - text));
    }
    if (has_code_in_comments)
        uncover_comments(copy);
    return copy;
}
