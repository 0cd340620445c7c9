#include "live/bench_basis.h"

#include <string.h>
#include <unistd.h>

#include "base/json_values.h"
#include "base/process.h"
#include "base/unicode.h"
#include "base/units.h"
#include "job/bench.h"
#include "job/bench_text.h"

/* A file that was named by its whole path, and lies further above the test than this, is taken to
 * stay where it is when the project moves. */
static const char FAR_ABOVE[] = "../../../";

/* ---- Where it goes ---- */

static bool is_in_folder(const char *folder, const char *path)
{
    const char *relative = relative_path(folder, path);

    return !same(relative, "..") && !starts_with(relative, "../");
}

/* The folder that moves with the design. */
static const char *home_folder(const struct job *job)
{
    const char *first = NULL;
    bool is_all_here = true;

    if (job->bench)
        return folder_of(job->bench);
    if (job->project.files.count > 0)
        return folder_of(job->project.files.at[0].text);
    EACH (setting, job->settings) {
        const char *path = setting_path(setting, setting->text);

        if (!same(setting->option->name, "sources"))
            continue;
        if (!first && is_folder(path))
            return path;
        first = first ? first : path;
        is_all_here &= is_in_folder(".", path);
    }
    return is_all_here || !is_folder(folder_of(first)) ? "." : folder_of(first);
}

static const char *path_from(const char *folder, const char *path)
{
    const char *relative = relative_path(folder, path);

    return path[0] == '/' && starts_with(relative, FAR_ABOVE) ? path : relative;
}

/* ---- What was given, and what was guessed ---- */

struct basis_draft {
    const struct plan *plan;
    struct bench_basis basis;
    struct bench_draft bench;
};

/* A key that takes one value keeps the last. */
static void add_entry(struct basis_draft *draft, const char *name, const char *text, bool is_guess)
{
    const struct option_row *option = option_find(name);
    const struct bench_entry added = {.value = {.option = option, .text = text},
                                      .guess = is_guess ? "guessed" : NULL,
                                      .keeps_path = true};

    if (same(name, "set")) {
        PUSH(draft->basis.sets, text);
        return;
    }
    EACH (entry, draft->bench.entries)
        if (entry->value.option == option && !(option->traits & OPTION_REPEATS)) {
            *entry = added;
            return;
        }
    PUSH(draft->bench.entries, added);
}

static void add_setting(struct basis_draft *draft, const struct setting *setting, bool is_guess)
{
    const char *text = setting->text;

    if (option_takes_path(setting->option, text))
        text = path_from(draft->basis.folder, setting_path(setting, text));
    add_entry(draft, setting->option->name, text, is_guess);
}

/* A bench takes a folder's own files where a command line takes the project that lies among them.
 * So the test names that project. NULL if there is none. */
static const char *project_for_folder(const struct job *job)
{
    if (job->bench || !job->project.has_complete_folder || job->project.folders.count != 1)
        return NULL;
    EACH (guess, job->project.guesses)
        if (same(guess->what, "project"))
            return guess->text;
    return NULL;
}

/* Those of the pins, or all the others. The clocks and the reset are written from the plan. To name
 * the simulator would stop a run from falling back to another. And a copy of a project's
 * macros and parameters would hide a later change to them. */
static void add_guesses(struct basis_draft *draft, bool of_pins)
{
    const bool reads_project = draft->plan->job->bench || project_for_folder(draft->plan->job);

    EACH (guess, draft->plan->guesses)
        for (size_t i = 0; same(guess->what, "pins") == of_pins && i + 1 < guess->flags.count;
             i += 2) {
            const char *name = guess->flags.at[i] + strspn(guess->flags.at[i], "-");
            const struct setting setting = {option_find(name), .text = guess->flags.at[i + 1]};

            if (!is_one_of(name, "sim clock reset time") &&
                !(reads_project && is_one_of(name, "define param")))
                add_setting(draft, &setting, true);
        }
}

static void add_job_settings(struct basis_draft *draft)
{
    const struct job *job = draft->plan->job;
    const char *project = project_for_folder(job);
    const bool has_clocks = draft->plan->harness.clocks.count > 0;

    EACH (setting, job->settings) {
        const char *name = setting->option->name;

        if (!(setting->option->commands & COMMAND_RUN) || (has_clocks && same(name, "clock")) ||
            is_one_of(name, "version stimulus reset out expect-text expect-screen") ||
            (setting->option->traits & OPTION_NOT_LIVE))
            continue;
        if (project && same(name, "sources") && is_folder(setting_path(setting, setting->text)))
            add_entry(draft, name, path_from(draft->basis.folder, project), true);
        else
            add_setting(draft, setting, false);
    }
    if (job->expected_text.count > 0 || job->expected_screen.dots)
        PUSH(draft->basis.notes, "The screen that was expected at the end of the run is left out, "
                                 "since this test ends at another time. Pin it to keep it.");
    if (job->strict && job->bench && job->bench_version < 2)
        PUSH(draft->basis.notes,
             "The test is of version 2, in which strict counts more warnings than in its bench.");
}

/* The board does without some keys of its bench, so those are not among the job's settings. */
static void add_keys_for_run(struct basis_draft *draft)
{
    const struct job *job = draft->plan->job;
    const settings all = job->bench ? bench_read(COMMAND_RUN, job->bench) : (settings){0};

    EACH (setting, all) {
        const char *name = setting->option->name;

        if (same(name, "time"))
            draft->basis.time = parse_time(setting->location, trimmed(setting->text));
        else if (same(name, "warm-start"))
            add_setting(draft, setting, false);
        else if (is_one_of(name, "route sdf"))
            PUSH(
                draft->basis.notes,
                format("The key %s is left out, since the board ran with no routed delays.", name));
    }
}

static void add_clocks_and_reset(struct basis_draft *draft, bool reset_high)
{
    const struct plan *plan = draft->plan;

    EACH (clock, plan->harness.clocks) {
        bool is_given = false;

        EACH (request, plan->job->clocks)
            is_given |= request->hz == clock->hz;
        add_entry(draft, "clock", format("%s=%s", bit_name(clock->bit), flag_rate(clock->hz)),
                  !is_given);
    }
    add_entry(draft, "reset",
              plan->reset.bit.net
                  ? format("%s:%s", bit_name(plan->reset.bit), reset_high ? "high" : "low")
                  : "none",
              !plan->job->reset.port);
}

static bool is_in_any(strings folders, const char *path)
{
    EACH (folder, folders)
        if (is_in_folder(*folder, path))
            return true;
    return false;
}

/* A run also looks for included files and memory files in the current folder. If the design has
 * found one only there, the test must name that folder. */
static void add_current_folder(struct basis_draft *draft)
{
    const struct design *design = draft->plan->harness.design;
    strings folders = source_folders(draft->plan->job);
    bool is_needed = false;

    if (same(absolute(draft->basis.folder), absolute(".")))
        return;
    EACH (file, design->data.files)
        is_needed |= file->name[0] != '/' && same(absolute(file->name), absolute(file->path));
    ADD(folders, draft->basis.folder, draft->plan->scratch);
    EACH (path, design->files)
        is_needed |= is_in_folder(".", *path) && !is_in_any(folders, *path);
    if (is_needed)
        add_entry(draft, "include", path_from(draft->basis.folder, "."), true);
}

/* ---- The job's own steps ---- */

static bool names_picture(const struct yaml_tree *step, const struct yaml_tree *item)
{
    return step->key && item->key &&
           is_one_of(lower_case(format("%s.%s", step->key, item->key)),
                     "expect.screen paint.image");
}

static const char *flow_text(const struct basis_draft *draft, const struct setting *stimulus,
                             const struct yaml_tree *tree)
{
    strings items = {0};

    if (tree->kind == TREE_TEXT)
        return yaml_scalar(tree->text);
    EACH (item, tree->items) {
        const char *value =
            names_picture(tree, item)
                ? yaml_scalar(path_from(draft->basis.folder,
                                        setting_path(stimulus, tree_text(item, item->key))))
                : flow_text(draft, stimulus, item);

        PUSH(items,
             tree->kind == TREE_LIST ? value : format("%s: %s", yaml_scalar(item->key), value));
    }
    return format(tree->kind == TREE_LIST ? "[%s]" : "{%s}", joined(items, ", "));
}

static void add_steps(struct basis_draft *draft, const struct setting *stimulus)
{
    const yaml_trees items = tree_items(stimulus->tree);

    EACH (item, items)
        EACH (step, item->items)
            PUSH(draft->basis.steps,
                 format("%s: %s", yaml_scalar(step->key), flow_text(draft, stimulus, step)));
}

/* ---- The inputs ---- */

static void add_inputs(struct basis_draft *draft, bool reset_high)
{
    const struct harness *harness = &draft->plan->harness;
    const struct driver driver = driver_start(plan_driver_setup(draft->plan, reset_high));

    EACH (bit, harness->inputs) {
        if (!bit->net || !driver_level(&driver, (size_t)(bit - harness->inputs.at)))
            continue;
        PUSH(draft->basis.high_inputs, bit_name(*bit));
        if (net_width(bit->net) == 1 && !same(bit->net->name, bit_name(*bit)))
            PUSH(draft->basis.high_inputs, bit->net->name);
    }
    EACH (port, harness->design->ports)
        if (port->direction == NET_INPUT && net_width(port) > 1)
            PUSH(draft->basis.wide_inputs, port->name);
}

/* ---- As JSON ---- */

json_t *bench_basis(const struct plan *plan, bool reset_high)
{
    const char *home = home_folder(plan->job);
    /* JSON cannot carry a name that is not UTF-8. */
    const bool is_usable = access(home, W_OK) == 0 && same(printable(home), home);
    struct basis_draft draft = {plan, .basis.folder = is_usable ? home : "."};
    const struct bench_basis *basis = &draft.basis;

    /* A later pin replaces an earlier one. */
    add_guesses(&draft, true);
    add_job_settings(&draft);
    add_keys_for_run(&draft);
    add_guesses(&draft, false);
    add_clocks_and_reset(&draft, reset_high);
    add_current_folder(&draft);
    add_inputs(&draft, reset_high);
    EACH (setting, plan->job->settings)
        if (same(setting->option->name, "stimulus"))
            add_steps(&draft, setting);
    return json_pack("{ss ss so so sI so so so}", "folder", basis->folder, "entries",
                     printable(bench_entries_text(&draft.bench)), "sets", json_texts(basis->sets),
                     "steps", json_texts(basis->steps), "time_ps", (json_int_t)basis->time,
                     "high_inputs", json_texts(basis->high_inputs), "wide_inputs",
                     json_texts(basis->wide_inputs), "notes", json_texts(basis->notes));
}

struct bench_basis bench_basis_of(const json_t *json)
{
    return (struct bench_basis){.folder = copy_of(json_text_or_null(json, "folder")),
                                .entries = copy_of(json_text_or_null(json, "entries")),
                                .sets = texts_of_json(json_object_get(json, "sets")),
                                .steps = texts_of_json(json_object_get(json, "steps")),
                                .time = json_integer_value(json_object_get(json, "time_ps")),
                                .high_inputs = texts_of_json(json_object_get(json, "high_inputs")),
                                .wide_inputs = texts_of_json(json_object_get(json, "wide_inputs")),
                                .notes = texts_of_json(json_object_get(json, "notes"))};
}
