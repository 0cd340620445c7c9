#include "regress/discover.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/hash.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "job/bench.h"
#include "job/lookup.h"
#include "job/module_file.h"
#include "job/stimulus.h"
#include "job/strictness.h"
#include "regress/matrix.h"
#include "regress/store.h"

#define DEFAULT_TIMEOUT "600s"

struct bench_file {
    const char *path, *short_name;
    settings shared;
    size_t max_runs;
    suite_runs runs;
};

static bool is_link(const char *path)
{
    struct stat status;

    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

/* A module file has the same suffix. What is read to tell them apart is freed at once. */
static bool is_bench(const char *path)
{
    const struct pool_mark before = pool_here();
    const bool is_one = !is_folder(path) && is_bench_path(path) && !is_module_file(path);

    pool_rewind(before);
    return is_one;
}

/* Links to folders are not followed, since they can form a loop. */
static void find_benches(strings *found, const char *folder, const char *out)
{
    const strings names = names_in(folder);

    EACH (name, names) {
        const char *path = path_in(folder, *name);

        if (is_bench(path))
            PUSH(*found, path);
        else if (is_folder(path) && !is_link(path) && !same(absolute(path), out) &&
                 !is_file(path_in(path, SUITE_NAME)))
            find_benches(found, path, out);
    }
}

static strings bench_paths(strings paths, const char *out)
{
    strings found = {0}, unique = {0};

    EACH (path, paths)
        if (is_folder(*path))
            find_benches(&found, *path, absolute(out));
        else if (!is_file(*path))
            refuse_unreadable(NULL, *path);
        else if (is_bench_path(*path))
            PUSH(found, *path);
        else
            refuse("%s is neither a folder nor a bench file\n  'lcdcosim init' writes a bench for "
                   "a design",
                   *path);
    if (found.count > 0)
        qsort(found.at, found.count, sizeof *found.at, compare_strings);
    EACH (path, found)
        if (path == found.at || !same(*path, path[-1]))
            PUSH(unique, *path);
    return unique;
}

static const struct setting *find_setting(settings keys, const char *name)
{
    EACH (setting, keys)
        if (same(setting->option->name, name))
            return setting;
    return NULL;
}

static strings expected_rules(settings keys)
{
    strings rules = {0};

    EACH (key, keys) {
        if (!same(key->option->name, "expect-fail"))
            continue;

        const lcd_rule *rule = lcd_rule_find(trimmed(key->text));

        if (!rule)
            refuse_at(key->location,
                      "expect-fail: there is no rule '%s'\n  'lcdcosim rules' lists them%s",
                      key->text, did_you_mean(key->text, rule_ids()));
        add_unique(&rules, rule->id);
    }
    return rules;
}

static bool names_golden(settings keys, const struct variant *variant)
{
    const struct setting *stimulus = find_setting(keys, "stimulus");

    return find_setting(keys, "expect-screen") || (stimulus && stimulus_has_golden(stimulus)) ||
           strstr(joined(variant->flags, " "), "--expect-screen");
}

static void add_runs(void *context)
{
    struct bench_file *bench = context;
    const settings keys = bench_read(COMMAND_RUN | COMMAND_CHECK | COMMAND_REGRESS, bench->path);
    const command_kind command = find_setting(keys, "trace") ? COMMAND_CHECK : COMMAND_RUN;
    const struct setting *matrix = find_setting(keys, "matrix");
    const struct setting *version = find_setting(keys, "version");
    const variants combinations = matrix_variants(
        matrix, command, version ? parse_bench_version(version->location, version->text) : 1,
        bench->max_runs);
    const strings expected = expected_rules(keys);

    EACH (variant, combinations) {
        struct suite_run run = {
            .name = variant->words.count ? format("%s %s", bench->path, joined(variant->words, " "))
                                         : bench->path,
            .short_name = variant->words.count ? trimmed(format("%s %s", bench->short_name,
                                                                joined(variant->short_words, " ")))
                                               : NULL,
            .bench = bench->path,
            .arguments = ARGUMENTS(command == COMMAND_CHECK ? "check" : "run",
                                   format("%s%s", *bench->path == '-' ? "./" : "", bench->path)),
            .expected = expected,
            /* What a faulty design shows must never become the golden screen. */
            .has_golden = expected.count == 0 && names_golden(keys, variant)};

        EACH (flag, bench->shared)
            if (flag->option->commands & command)
                add_flag(&run.arguments, flag->option, flag->text);
        add_all(&run.arguments, variant->flags);
        if (!find_setting(keys, "timeout") && !contains(run.arguments, "--timeout"))
            run.timeout = DEFAULT_TIMEOUT;
        PUSH(bench->runs, run);
    }
}

static strings copies_of(strings texts)
{
    strings copies = {0};

    EACH (text, texts)
        PUSH(copies, copy_of(*text));
    return copies;
}

/* A parsed bench takes far more memory than its runs, so only copies of those are kept. */
static void add_bench(suite_runs *runs, struct bench_file bench)
{
    struct arena *reading = arena_create(), *outer = arena_enter(reading);
    const struct error *error = attempt(add_runs, &bench);

    arena_enter(outer);
    EACH (run, bench.runs) {
        run->name = copy_of(run->name);
        run->short_name = run->short_name ? copy_of(run->short_name) : NULL;
        run->arguments = copies_of(run->arguments);
        run->expected = copies_of(run->expected);
        PUSH(*runs, *run);
    }
    if (error)
        PUSH(*runs, (struct suite_run){.name = bench.path,
                                       .bench = bench.path,
                                       .arguments = ARGUMENTS("regress", bench.path),
                                       .status = RUN_BROKEN,
                                       .reason = error_text(error)});
    arena_destroy(reading);
}

static const char *folder_for(const struct suite_run *run)
{
    char *stem = format("%.40s", name_of(run->bench));

    *strchrnul(stem, '.') = '\0';
    for (char *at = stem; *at; at++)
        if (!strchr("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-", *at))
            *at = '_';
    return format(RUNS_FOLDER "/%04zu-%s", run->index + 1, stem);
}

static struct table repeated_stems(strings paths)
{
    struct table seen = {0}, repeated = {0};

    EACH (path, paths)
        if (!table_add(&seen, stem_of(*path)))
            table_put(&repeated, stem_of(*path), *path);
    return repeated;
}

suite_runs discover_runs(strings paths, const char *out, settings shared)
{
    const strings benches = bench_paths(paths, out);
    const struct table repeated = repeated_stems(benches);
    suite_runs runs = {0};

    EACH (path, benches) {
        const char *short_name = table_get(&repeated, stem_of(*path)) ? *path : stem_of(*path);

        add_bench(&runs,
                  (struct bench_file){*path, short_name, shared, SUITE_MAX_RUNS - runs.count, {0}});
    }
    for (size_t i = 0; i < runs.count; i++) {
        runs.at[i].index = i;
        runs.at[i].folder = folder_for(&runs.at[i]);
    }
    return runs;
}
