#include "regress/store.h"

#include <jansson.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/json_values.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "regress/reports.h"
#include "session/out_folder.h"

static const char *const STATUS_NAMES[] = {[RUN_NOT_RUN] = "not run",
                                           [RUN_PASSED] = "passed",
                                           [RUN_FAILED] = "failed",
                                           [RUN_BROKEN] = "broken"};

const char *run_status_name(run_status status)
{
    return STATUS_NAMES[status];
}

const char *shown_name(const struct suite_run *run)
{
    return run->short_name ? run->short_name : run->name;
}

size_t suite_count(const struct suite *suite, run_status status)
{
    size_t count = 0;

    EACH (run, suite->runs)
        count += run->status == status;
    return count;
}

bool suite_passed(const struct suite *suite)
{
    return suite->total > 0 && suite->problems.count == 0 &&
           suite_count(suite, RUN_PASSED) == suite->runs.count;
}

void suite_save(const struct suite *suite)
{
    json_t *runs = json_array();

    EACH (run, suite->runs)
        json_array_append_new(
            runs, json_pack("{sI ss ss* ss ss ss ss? so so sf}", "index", (json_int_t)run->index,
                            "name", printable(run->name), "short_name",
                            run->short_name ? printable(run->short_name) : NULL, "bench",
                            printable(run->bench), "folder", run->folder, "status",
                            STATUS_NAMES[run->status], "reason",
                            run->reason ? printable(run->reason) : NULL, "arguments",
                            json_texts(run->arguments), "expect_fail", json_texts(run->expected),
                            "seconds", run->seconds));

    json_t *root = json_pack("{si ss ss sI si si so so}", "schema", 1, "verdict",
                             suite_passed(suite) ? "pass" : "fail", "identity", suite->identity,
                             "total", (json_int_t)suite->total, "shard", suite->shard, "shards",
                             suite->shards, "problems", json_texts(suite->problems), "runs", runs);

    write_text(path_in(suite->out, SUITE_NAME),
               json_dumped(root, JSON_INDENT(1) | JSON_REAL_PRECISION(4)));
}

static bool is_run_folder(const char *folder)
{
    return starts_with(folder, RUNS_FOLDER "/") && !strpbrk(folder + strlen(RUNS_FOLDER "/"), "/.");
}

static bool load_run(json_t *saved, size_t total, struct suite_run *run)
{
    json_t *arguments, *expected, *reason;
    json_int_t index;
    const char *status;

    if (json_unpack(saved, "{sI ss ss ss ss so so so sF}", "index", &index, "name", &run->name,
                    "bench", &run->bench, "folder", &run->folder, "status", &status, "reason",
                    &reason, "arguments", &arguments, "expect_fail", &expected, "seconds",
                    &run->seconds) != 0)
        return false;
    run->index = (size_t)index;
    run->short_name = json_string_value(json_object_get(saved, "short_name"));
    run->reason = json_string_value(reason);
    run->arguments = texts_of_json(arguments);
    run->expected = texts_of_json(expected);
    for (size_t i = 0; i < COUNT_OF(STATUS_NAMES); i++)
        if (same(status, STATUS_NAMES[i]))
            run->status = (run_status)i;
    if (!run->reason && run->status != RUN_PASSED)
        run->reason = status;
    return run->index < total && is_run_folder(run->folder);
}

struct suite suite_load(const char *folder)
{
    const char *path = path_in(folder, SUITE_NAME);
    json_error_t error;
    json_t *root = json_load_file(path, 0, &error), *runs = NULL, *problems = NULL;
    struct suite loaded = {.out = folder};
    int schema = 0, total = 0;

    if (!is_file(path))
        refuse("%s holds no %s\n  name the --out folder of a regress that has ended", folder,
               SUITE_NAME);
    json_release_with_pool(root);

    bool is_valid = root &&
                    json_unpack(root, "{si ss si si si so so}", "schema", &schema, "identity",
                                &loaded.identity, "total", &total, "shard", &loaded.shard, "shards",
                                &loaded.shards, "problems", &problems, "runs", &runs) == 0 &&
                    schema == 1 && total >= 0 && total <= SUITE_MAX_RUNS && loaded.shard >= 1 &&
                    loaded.shard <= loaded.shards && loaded.shards <= SUITE_MAX_RUNS;

    loaded.total = (size_t)total;
    loaded.problems = texts_of_json(problems);
    for (size_t i = 0; is_valid && i < json_array_size(runs); i++) {
        struct suite_run run = {0};

        is_valid = load_run(json_array_get(runs, i), loaded.total, &run);
        PUSH(loaded.runs, run);
    }
    if (!is_valid)
        refuse_at(path, "it is damaged, or from a later lcdcosim\n  run that suite again");
    return loaded;
}

void run_folder_clear(const char *folder)
{
    if (!is_folder(folder))
        return;
    out_folder_clear(folder, (strings){0});
    rmdir(folder);
}

void suite_clear(const char *out, bool keep_runs)
{
    out_folder_clear(out, (strings){0});

    const strings names = names_in(out), runs = names_in(path_in(out, RUNS_FOLDER));

    EACH (name, names)
        if (is_suite_report_name(*name) || same(*name, SUITE_NAME))
            unlink(path_in(out, *name));
    EACH (run, runs)
        if (!keep_runs)
            run_folder_clear(format("%s/" RUNS_FOLDER "/%s", out, *run));
}
