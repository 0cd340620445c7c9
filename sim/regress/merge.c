#include "regress/merge.h"

#include <unistd.h>

#include "base/files.h"
#include "base/refuse.h"
#include "regress/store.h"
#include "report/report.h"

typedef struct {
    const char *folder;
    suite loaded;
} shard;

static void load_shard(void *context)
{
    shard *one = context;

    one->loaded = suite_load(one->folder);
}

static void copy_file(const char *from, const char *to)
{
    FILE *source = fopen(from, "rbe");
    char chunk[65536];

    if (!source)
        refuse_unreadable(NULL, from);

    FILE *copy = create_file(to);

    for (size_t got; (got = fread(chunk, 1, sizeof chunk, source)) > 0;)
        fwrite(chunk, 1, got, copy);
    fclose(source);
    close_file(copy, to);
}

static void copy_outputs(const char *from, const char *to)
{
    const pool_mark before = pool_here();
    const strings names = names_in(from);

    make_folder(to);
    EACH (name, names)
        if (is_output_name(*name) && link(path_in(from, *name), path_in(to, *name)) != 0)
            copy_file(path_in(from, *name), path_in(to, *name));
    pool_rewind(before);
}

/* NULL if it belongs. */
static const char *objection_to(const suite *merged, const suite *one, const char **seen_in)
{
    if (!same(one->identity, merged->identity) || one->total != merged->total ||
        one->shards != merged->shards)
        return format("%s is from another suite, or another number of shards", one->out);
    if (seen_in[one->shard])
        return format("shard %d/%d is counted twice: in %s and in %s", one->shard, one->shards,
                      seen_in[one->shard], one->out);
    seen_in[one->shard] = one->out;
    return NULL;
}

static void take_runs(suite *merged, const suite *one, suite_run *by_index)
{
    EACH (problem, one->problems)
        PUSH(merged->problems, format("shard %d/%d: %s", one->shard, one->shards, *problem));
    EACH (run, one->runs) {
        if (by_index[run->index].name)
            PUSH(merged->problems, format("%s is counted twice", run->name));
        else
            copy_outputs(path_in(one->out, run->folder), path_in(merged->out, run->folder));
        by_index[run->index] = *run;
        merged->seconds += run->seconds;
    }
}

suite merge_shards(strings folders, const char *out)
{
    suite merged = {.out = out, .shard = 1, .shards = 1};
    const char **seen_in = NULL;
    suite_run *by_index = NULL;

    EACH (folder, folders) {
        shard one = {.folder = *folder};
        const char *problem = attempt(load_shard, &one)
                                  ? format("%s holds no readable %s", *folder, SUITE_NAME)
                                  : NULL;

        if (!problem && !by_index) {
            merged.identity = one.loaded.identity;
            merged.total = one.loaded.total;
            merged.shards = one.loaded.shards;
            seen_in = pool_alloc(((size_t)merged.shards + 1) * sizeof *seen_in);
            by_index = pool_alloc(merged.total * sizeof *by_index);
        }
        problem = problem ? problem : objection_to(&merged, &one.loaded, seen_in);
        if (problem)
            PUSH(merged.problems, problem);
        else
            take_runs(&merged, &one.loaded, by_index);
    }
    for (int number = 1; seen_in && number <= merged.shards; number++)
        if (!seen_in[number])
            PUSH(merged.problems, format("shard %d/%d is lost", number, merged.shards));
    for (size_t index = 0; by_index && index < merged.total; index++)
        if (by_index[index].name)
            PUSH(merged.runs, by_index[index]);
    if (merged.runs.count < merged.total)
        PUSH(merged.problems, format("%zu of the suite's %zu runs are missing",
                                     merged.total - merged.runs.count, merged.total));
    merged.identity = merged.identity ? merged.identity : "";
    merged.shards = 1;
    return merged;
}
