#include "regress/request.h"

#include <sched.h>
#include <string.h>

#include "base/process.h"
#include "base/refuse.h"
#include "base/units.h"
#include "job/flags.h"
#include "regress/matrix.h"
#include "regress/suite.h"

enum { MOST_JOBS = 1024, USUAL_TASKS = 4 };

static int processors(void)
{
    cpu_set_t usable;

    return sched_getaffinity(0, sizeof usable, &usable) == 0 ? CPU_COUNT(&usable) : 1;
}

static void read_shard(regress_request *to, const setting *from)
{
    const char *slash = strchr(from->text, '/');

    if (!slash)
        refuse_at(from->place,
                  "'%s' is not a shard\n  write its number, from 1, and how many there are: 2/4",
                  from->text);
    to->shards = (int)parse_integer(from->place, slash + 1, 1, SUITE_MOST_RUNS);
    to->shard = (int)parse_integer(from->place, copy_part(from->text, (size_t)(slash - from->text)),
                                   1, to->shards);
}

static double percentage(const setting *from)
{
    const char *end = from->text;
    int64_t hundredths;

    if (!scan_decimal(&end, '.', 2, &hundredths) || (*end && !same(end, "%")) || hundredths < 0 ||
        hundredths > 10000)
        refuse_at(from->place, "'%s' is not a percentage from 0 to 100", from->text);
    return (double)hundredths / 100;
}

static void take_flag(regress_request *to, const setting *flag)
{
    const char *name = flag->option->name;
    const struct {
        const char *name;
        bool *field;
    } switches[] = {{"list", &to->list},
                    {"fail-fast", &to->fail_fast},
                    {"rerun-failed", &to->rerun_failed},
                    {"update-golden", &to->update_golden},
                    {"merge", &to->merge},
                    {"slurm", &to->slurm}};

    if (!is_one_of(name, "out jobs shard tasks sbatch-flag min-coverage slurm"))
        add_flag(&to->forwarded, flag->option, flag->text);
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        if (same(name, switches[i].name)) {
            *switches[i].field = parse_boolean(flag->place, flag->text);
            return;
        }
    if (same(name, "out"))
        to->out = flag->text;
    else if (same(name, "jobs"))
        to->jobs = (int)parse_integer(flag->place, flag->text, 1, MOST_JOBS);
    else if (same(name, "tasks"))
        to->tasks = (int)parse_integer(flag->place, flag->text, 1, MOST_JOBS);
    else if (same(name, "shard"))
        read_shard(to, flag);
    else if (same(name, "filter"))
        PUSH(to->filters, flag->text);
    else if (same(name, "sbatch-flag"))
        PUSH(to->sbatch_flags, flag->text);
    else if (same(name, "min-coverage"))
        to->min_coverage = percentage(flag);
    else
        PUSH(to->shared, *flag);
}

regress_request request_read(strings arguments)
{
    const command_line line = flags_read(COMMAND_REGRESS | COMMAND_RUN | COMMAND_CHECK, arguments);
    regress_request asked = {.paths = line.operands,
                             .out = DEFAULT_OUT_FOLDER,
                             .jobs = processors(),
                             .shard = 1,
                             .shards = 1,
                             .tasks = USUAL_TASKS};

    if (line.refusal)
        refuse_again(line.refusal);
    EACH (flag, line.flags)
        take_flag(&asked, flag);
    ADD(asked.forwarded, "--");
    add_all(&asked.forwarded, asked.paths);
    if (asked.paths.count == 0)
        refuse("%s", asked.merge
                         ? "no shards are named\n  lcdcosim regress --merge shard1 shard2"
                         : "no bench files or folders are named\n  lcdcosim regress tests/");
    if (asked.merge + asked.slurm + (asked.shards > 1) > 1 ||
        (asked.rerun_failed && (asked.merge || asked.slurm)))
        refuse("--merge, --slurm and --shard exclude each other, and only the last goes with "
               "--rerun-failed");
    return asked;
}
