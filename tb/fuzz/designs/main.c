/* usage: compare-engines PROGRAM FOLDER FIRST_SEED SEEDS JOBS
 *
 * Run by `make fuzz-designs`. Compares the engines on a controller for each seed. The files of one
 * that fails stay in FOLDER/SEED. Exits 1 if any failed, or if the seeds tested too little. */
#include <inttypes.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/units.h"
#include "fuzz/designs/comparison.h"

enum {
    MOST_DISAGREEMENTS = 20, /* then it stops, since each keeps its files */
    SEEDS_FOR_A_MIX = 50,    /* fewer may well be all of one kind */
    SEEDS_PER_LINE = 100
};

/* Shared by the workers. */
struct statistics {
    atomic_int_fast64_t taken, done, passes, fails, with_transfers, disagreements;
};

struct campaign {
    const char *program, *folder, *cache;
    int64_t first_seed, seeds;
    struct statistics *statistics;
};

/* Builds Verilator's runtime in the user's cache, if it is not there, and returns that folder. */
static const char *filled_cache(const char *program)
{
    const struct program_result result = run_program(ARGUMENTS(program, "cache"), NULL);
    const strings lines = split(result.output, '\n');

    if (result.status != 0 || lines.count == 0)
        refuse("%s cache failed:\n%s", program, result.output);
    return lines.at[lines.count - 1];
}

/* So that thousands of designs leave nothing in the user's cache. Only the runtime is borrowed. */
static void use_own_cache(const struct campaign *campaign, const char *home)
{
    const char *cache = path_in(home, "lcdcosim");
    const strings names = names_in(campaign->cache);

    if (!make_folder(cache))
        refuse_unwritable(cache);
    EACH (name, names)
        if (starts_with(*name, "runtime-") &&
            symlink(path_in(campaign->cache, *name), path_in(cache, *name)) != 0)
            refuse_unwritable(cache);
    setenv("XDG_CACHE_HOME", home, 1);
}

static void try_seed(const struct campaign *campaign, int64_t seed)
{
    const char *folder = path_in(campaign->folder, format("%" PRId64, seed));
    const char *cache_home = path_in(folder, "cache");
    const struct controller controller = random_controller((uint64_t)seed);
    struct statistics *statistics = campaign->statistics;

    remove_tree(folder);
    write_controller(&controller, folder);
    use_own_cache(campaign, cache_home);

    const struct comparison comparison = compare_engines(campaign->program, &controller, folder);

    remove_tree(comparison.disagreement ? cache_home : folder);
    if (comparison.disagreement) {
        printf("seed %" PRId64 ", in %s: %s\n  make fuzz-designs FUZZ_FIRST_SEED=%" PRId64
               " FUZZ_SEEDS=1\n",
               seed, folder, comparison.disagreement, seed);
        statistics->disagreements++;
    }
    statistics->passes += comparison.status == EXIT_PASS;
    statistics->fails += comparison.status == EXIT_FAIL;
    statistics->with_transfers += comparison.transfers > 0;

    const int64_t done = ++statistics->done;

    if (done % SEEDS_PER_LINE == 0 && done < campaign->seeds)
        printf("%" PRId64 " of %" PRId64 " seeds\n", done, campaign->seeds);
    fflush(stdout);
}

static _Noreturn void work(const struct campaign *campaign)
{
    struct statistics *statistics = campaign->statistics;
    const struct pool_mark start = pool_here();
    int64_t taken;

    while (statistics->disagreements < MOST_DISAGREEMENTS &&
           (taken = statistics->taken++) < campaign->seeds) {
        try_seed(campaign, campaign->first_seed + taken);
        pool_rewind(start);
    }
    pool_release();
    exit(EXIT_PASS);
}

static void run_workers(const struct campaign *campaign, int64_t jobs)
{
    LIST(pid_t) workers = {0};

    while (jobs-- > 0) {
        const pid_t worker = fork();

        if (worker == 0)
            work(campaign);
        if (worker > 0)
            PUSH(workers, worker);
    }
    EACH (worker, workers)
        wait_for_program(*worker);
}

static double seconds_of_children(void)
{
    struct rusage usage;

    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

/* Prints the outcome, and returns whether it is good. */
static bool sum_up(const struct campaign *campaign, double seconds)
{
    const struct statistics *statistics = campaign->statistics;
    const int64_t done = statistics->done, passes = statistics->passes, fails = statistics->fails;
    const int64_t with_transfers = statistics->with_transfers;
    const int64_t disagreements = statistics->disagreements;
    const bool is_mixed = done < SEEDS_FOR_A_MIX ||
                          (passes >= done / 10 && fails >= done / 10 && with_transfers >= done / 2);

    printf("%" PRId64 " of %" PRId64 " seeds, at %.1f s of CPU each: %" PRId64 " passed, %" PRId64
           " failed, %" PRId64 " made transfers. The engines disagreed on %" PRId64 ".\n",
           done, campaign->seeds, seconds / (double)later(done, 1), passes, fails, with_transfers,
           disagreements);
    if (!is_mixed)
        printf(
            "That proves too little: a tenth must pass, a tenth fail, and half make transfers.\n");
    return done == campaign->seeds && disagreements == 0 && is_mixed;
}

int main(int count, char **arguments)
{
    if (count != 6)
        refuse("usage: compare-engines PROGRAM FOLDER FIRST_SEED SEEDS JOBS");
    if (!make_folder(arguments[2]))
        refuse_unwritable(arguments[2]);

    const struct campaign campaign = {absolute(arguments[1]),
                                      absolute(arguments[2]),
                                      filled_cache(arguments[1]),
                                      parse_integer("FIRST_SEED", arguments[3], 0, INT64_MAX / 2),
                                      parse_integer("SEEDS", arguments[4], 1, INT64_MAX / 2),
                                      mmap(NULL, sizeof(struct statistics), PROT_READ | PROT_WRITE,
                                           MAP_SHARED | MAP_ANONYMOUS, -1, 0)};
    const double before = seconds_of_children();

    if (campaign.statistics == MAP_FAILED)
        refuse("out of memory");
    run_workers(&campaign, parse_integer("JOBS", arguments[5], 1, 1024));

    const bool is_good = sum_up(&campaign, seconds_of_children() - before);

    pool_release();
    return is_good ? EXIT_PASS : EXIT_FAIL;
}
