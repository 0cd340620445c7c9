#include "regress/request.h"

#include <string.h>

#include "base/process.h"
#include "base/refuse.h"
#include "base/thread.h"
#include "base/units.h"
#include "job/flags.h"
#include "regress/matrix.h"
#include "regress/suite.h"

enum { MAX_JOBS = 1024, DEFAULT_TASKS = 4 };

static void read_shard(struct regress_request *request, const struct setting *setting)
{
    const char *slash = strchr(setting->text, '/');

    if (!slash)
        refuse_at(setting->location,
                  "'%s' is not a shard\n  write its number, from 1, and how many there are: 2/4",
                  setting->text);
    request->shards = (int)parse_integer(setting->location, slash + 1, 1, SUITE_MAX_RUNS);
    request->shard = (int)parse_integer(setting->location,
                                        copy_part(setting->text, (size_t)(slash - setting->text)),
                                        1, request->shards);
}

static double percentage(const struct setting *setting)
{
    const char *end = setting->text;
    int64_t hundredths;

    if (!scan_decimal(&end, '.', 2, &hundredths) || (*end && !same(end, "%")) || hundredths < 0 ||
        hundredths > 10000)
        refuse_at(setting->location, "'%s' is not a percentage from 0 to 100", setting->text);
    return (double)hundredths / 100;
}

static void take_flag(struct regress_request *request, const struct setting *flag)
{
    const char *name = flag->option->name;
    const struct {
        const char *name;
        bool *field;
    } switches[] = {{"list", &request->list},
                    {"fail-fast", &request->fail_fast},
                    {"rerun-failed", &request->rerun_failed},
                    {"update-golden", &request->update_golden},
                    {"merge", &request->merge},
                    {"slurm", &request->slurm}};

    if (!is_one_of(name, "out jobs shard tasks sbatch-flag min-coverage slurm"))
        add_flag(&request->forwarded, flag->option, flag->text);
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        if (same(name, switches[i].name)) {
            *switches[i].field = parse_boolean(flag->location, flag->text);
            return;
        }
    if (same(name, "out"))
        request->out = flag->text;
    else if (same(name, "jobs"))
        request->jobs = (int)parse_integer(flag->location, flag->text, 1, MAX_JOBS);
    else if (same(name, "tasks"))
        request->tasks = (int)parse_integer(flag->location, flag->text, 1, MAX_JOBS);
    else if (same(name, "shard"))
        read_shard(request, flag);
    else if (same(name, "filter"))
        PUSH(request->filters, flag->text);
    else if (same(name, "sbatch-flag"))
        PUSH(request->sbatch_flags, flag->text);
    else if (same(name, "min-coverage"))
        request->min_coverage = percentage(flag);
    else
        PUSH(request->shared, *flag);
}

struct regress_request request_read(strings arguments)
{
    const struct command_line line =
        flags_read(COMMAND_REGRESS | COMMAND_RUN | COMMAND_CHECK, arguments);
    struct regress_request request = {.paths = line.operands,
                                      .out = DEFAULT_OUT_FOLDER,
                                      .jobs = processor_count(),
                                      .shard = 1,
                                      .shards = 1,
                                      .tasks = DEFAULT_TASKS};

    if (line.error)
        refuse_with(line.error);
    EACH (flag, line.flags)
        take_flag(&request, flag);
    ADD(request.forwarded, "--");
    add_all(&request.forwarded, request.paths);
    if (request.paths.count == 0)
        refuse("%s", request.merge
                         ? "no shards are named\n  lcdcosim regress --merge shard1 shard2"
                         : "no bench files or folders are named\n  lcdcosim regress tests/");
    if (request.merge + request.slurm + (request.shards > 1) > 1 ||
        (request.rerun_failed && (request.merge || request.slurm)))
        refuse("--merge, --slurm and --shard exclude each other, and only the last goes with "
               "--rerun-failed");
    return request;
}
