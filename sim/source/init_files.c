#include "source/init_files.h"

#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "source/constants.h"
#include "source/memory_cores.h"
#include "source/verilog_index.h"

#define ATTRIBUTE "ram_init_file"

struct loading {
    const struct job *job;
    struct design *design;
    const struct unit *module;
    const struct declaration *array;
    const char *file;
};

static const char *string_after_attribute(const char *first, const char *end)
{
    const char *at = strstr(copy_part(first, (size_t)(end - first)), ATTRIBUTE);
    const strings parts = split(at ? at : "", '"');

    return parts.count > 1 ? trimmed(parts.at[1]) : at ? "" : NULL;
}

/* NULL if it has no such attribute, and "" if its value is not a string. */
static const char *named_file(const struct outline *outline, const struct declaration *array)
{
    for (const struct token *at = array->head - 1;
         is(array->head - 1, ")") && at->kind != TOKEN_END && !is(at, ";"); at--)
        if (is_any(at, ATTRIBUTE " syn_" ATTRIBUTE) && is(at + 1, "="))
            return string_after_attribute(at->start, at[2].end);
    EACH (span, outline->input.spans)
        if (span->kind == SPAN_TOOL_COMMENT &&
            outline->input.text + span->out_from > array->name->start &&
            outline->input.text + span->out_from < array->stop->start)
            return string_after_attribute(span->start, span->end);
    return NULL;
}

static void load(void *context)
{
    const struct loading *loading = context;
    const struct declaration *array = loading->array;
    struct verilog_index *index = loading->design->verilog;
    const struct token_list *source = &index->outline->source;
    const struct token *range = range_of(loading->module, array);
    struct intel_memory memory = {location_of(source, array->name),
                                  folder_of(file_of(source, array->name)), 0, 0};
    struct interval bits, words;

    if (!*loading->file)
        refuse("its " ATTRIBUTE " is not a file's name in quotes");
    /* A .mif states its own size, which holds even if a parameter is overridden. */
    if (same(suffix_of(loading->file), ".hex") && range &&
        evaluate_range(loading->module, range, &bits) &&
        evaluate_range(loading->module, array->name + 1, &words)) {
        memory.width = (size_t)(bits.high - bits.low + 1);
        while (words.high >> memory.address_bits > 0)
            memory.address_bits++;
    }
    PUSH(index->memory_loads,
         (struct token_edit){array->stop, format("initial $readmemh(\"%s\", \\%s );",
                                                 serve_intel_memory(loading->job, loading->design,
                                                                    &memory, loading->file),
                                                 identifier(array->name))});
}

void find_init_files(const struct job *job, struct design *design)
{
    const struct outline *outline = design->verilog->outline;

    EACH (module, outline->units)
        EACH (array, module->declarations) {
            const bool may_have_one =
                module->used && is_array(array) && !array->routine && is(array->stop, ";");
            struct loading loading = {job, design, module, array,
                                      may_have_one ? named_file(outline, array) : NULL};

            if (!loading.file)
                continue;

            const struct error *error = attempt(load, &loading);
            const char *location = location_of(&outline->source, array->name);

            design_add_remark(design,
                              error ? format("%s: %s starts at 0: %s", location, array->name->text,
                                             error_summary(error))
                                    : format("%s: %s is filled from %s, as its " ATTRIBUTE " says",
                                             location, array->name->text, printable(loading.file)));
        }
}
