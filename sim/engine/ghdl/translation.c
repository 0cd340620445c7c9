#include "engine/ghdl/translation.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "engine/ghdl/entity.h"
#include "engine/ghdl/ghdl.h"
#include "engine/ghdl/under_verilog.h"
#include "source/vhdl/foreign.h"
#include "source/vhdl/lines/watchers.h"
#include "source/vhdl/sensitivity.h"

/* The original job with only its Verilog. Files that the VHDL names are still found beside it. */
static struct job verilog_part(const struct job *original)
{
    struct job job = *original;

    job.sources.at = NULL;
    job.sources.count = 0;
    job.include_folders = (strings){0};
    add_all(&job.include_folders, original->include_folders);
    EACH (source, original->sources)
        if (!is_vhdl_path(source->text))
            PUSH(job.sources, *source);
        else if (!contains(job.include_folders, folder_of(source->text)))
            PUSH(job.include_folders, folder_of(source->text));
    return job;
}

struct translation *begin_translation(const struct job *job, const char *scratch)
{
    struct translation *translation = NEW(struct translation);

    *translation = (struct translation){.original = job,
                                        .scratch = scratch,
                                        .verilog = verilog_outline(job),
                                        .job = verilog_part(job)};

    const struct mixed_top top = choose_mixed_top(job, translation->verilog, &translation->guesses);

    translation->job.top = (struct located_text){top.name, job->top.location};
    if (top.module) {
        mark_used(top.module);
        translation->uses_verilog = true;
        translation->uses_vhdl = instantiates_vhdl(translation);
        return translation;
    }

    struct job named = *job;

    named.top = translation->job.top;
    translation->top = elaborated_vhdl(&named, translation->verilog, scratch, &(guess_list){0});
    translation->uses_vhdl = true;
    translation->uses_verilog = translation->top->has_unbound_component;
    translation->lost = find_simulation_only(translation->top->library);
    return translation;
}

void write_translation(struct translation *translation)
{
    const struct vhdl_design *top = translation->top;
    struct job *job = &translation->job;

    job->translation = translation;
    if (top) {
        /* The netlist has the generics' values in it, and the flags were GHDL's. */
        job->parameters = (assignments){0};
        job->top.text = top->common.top;
        if (!translation->uses_verilog)
            job->sources.count = job->sim_flags.count = 0;
        /* This is for the guard. The netlist is made from a fresh copy of the sources. */
        translation->top->common.completed_lists = complete_sensitivity(top->library);
        add_all(&translation->top->common.remarks, top->common.completed_lists);
        if (translation->original->project.is_for_synthesis || job->is_as_synthesised)
            erase_after_clauses(top->library);
        translate_entity(translation, top, top->common.top);
    }
    if (translation->uses_verilog)
        translate_entities_under_verilog(translation);
    job->netlists = (strings){0};
    EACH (file, translation->files)
        PUSH(job->netlists, file->name);
}

const struct translation *shadowed_translation(const struct job *job, struct vhdl_shadows *shadows)
{
    const struct translation *first = job->translation;
    struct translation *translation = NEW(struct translation);

    *translation = (struct translation){.original = first->original,
                                        .scratch = first->scratch,
                                        .verilog = first->verilog,
                                        .top = first->top,
                                        .uses_vhdl = true,
                                        .uses_verilog = first->uses_verilog,
                                        .shadows = shadows,
                                        .job = *job};
    translation->job.sources = verilog_part(first->original).sources;
    translation->job.unsynthesised = (assignments){0};
    translation->job.compare_ram.text = NULL;
    shadows->top = first->top ? first->top->common.top : NULL;
    shadows->verilog = first->verilog;
    write_translation(translation);
    write_text(add_written_file(translation, SHADOW_WATCHER), watcher_in_verilog());
    return translation;
}

struct job *synthesised_job(const struct job *job, const char *scratch)
{
    struct translation *translation = begin_translation(job, scratch);

    if (translation->lost.timed_wait)
        refuse("synthesis would drop %s", translation->lost.timed_wait);
    write_translation(translation);
    return &translation->job;
}

const char *with_vhdl_paths(const struct translation *translation, const char *text)
{
    EACH (file, translation->files)
        for (const char *at; text && (at = strstr(text, file->name));) {
            const char *rest = at + strlen(file->name);

            /* A line of the file that it includes is no line of the VHDL. */
            if (starts_with(rest, "h:"))
                rest += 2 + strspn(rest + 2, "0123456789");
            text = format("%.*s%s%s", (int)(at - text), text, file->value, rest + (*rest == 'h'));
        }
    return text;
}

void adopt_translation(const struct translation *translation, struct design *design,
                       guess_list *guesses)
{
    strings files = {0}, remarks = {0};

    EACH (guess, translation->guesses)
        PUSH(*guesses, *guess);
    EACH (file, design->files)
        PUSH(files, with_vhdl_paths(translation, *file));
    add_all(&remarks, translation->remarks);
    EACH (remark, design->remarks)
        PUSH(remarks, with_vhdl_paths(translation, *remark));
    design->files = files;
    design->remarks = remarks;
    design->needs_events = with_vhdl_paths(translation, design->needs_events);
    if (!translation->top)
        return;

    const struct design *top = &translation->top->common;

    /* A generic may state the clock's rate, whether it is given or left at its default. */
    design->defaults = (assignments){0};
    EACH (generic, top->defaults) {
        bool is_overridden = false;

        EACH (parameter, translation->original->parameters)
            is_overridden |= same_ignoring_case(parameter->name, generic->name);
        if (!is_overridden)
            PUSH(design->defaults, *generic);
    }
    EACH (parameter, translation->original->parameters)
        PUSH(design->defaults, *parameter);
    add_all(&design->completed_lists, top->completed_lists);
    design->unmentioned_ports = top->unmentioned_ports;
    EACH (number, top->serial_numbers)
        PUSH(design->serial_numbers, *number);
    design->typed_inputs = top->typed_inputs;
}
