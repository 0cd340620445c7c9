/* Runs the model's tests for tb/mutate/model, each in a child process.
 *
 *   runner             runs the tests that standard input names, one "suite/name" on each line.
 *                      It stops at the first that fails, prints its name, and exits 1.
 *   runner --map       runs every test, and prints "suite/name ADDRESS" for each block of code
 *                      that it reaches in libmodel.so, and "suite/name cost COUNT" for how many
 *                      it ran. That library must be built with -fsanitize-coverage=trace-pc. */
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "criterion/criterion.h"

enum { MAX_SUITES = 256, MAX_TESTS = 4096, MAX_NAME = 256, MAX_CODE_BYTES = 1 << 21 };
/* A mutant that hangs is stopped by a limit on processor time, which a busy machine does not eat.
 */
enum { CPU_SECONDS = 5 };
enum { TEST_FAILED = 1, CANNOT_RUN = 2 };

typedef struct {
    const char *suite;
    char name[MAX_NAME];
    void (*body)(void);
} test_case;

static test_suite suites[MAX_SUITES];
static test_case tests[MAX_TESTS];
static size_t suite_count, test_count;

static struct {
    uintptr_t library_start;
    bool was_reached[MAX_CODE_BYTES];
    const char *test_name;
    unsigned long cost;
} map;

static _Noreturn void give_up(const char *reason)
{
    fprintf(stderr, "runner: %s\n", reason);
    exit(CANNOT_RUN);
}

void runner_add_suite(test_suite suite)
{
    if (suite_count == MAX_SUITES)
        give_up("raise MAX_SUITES");
    suites[suite_count++] = suite;
}

void runner_add_test(const char *suite, const char *name, void (*body)(void))
{
    if (test_count == MAX_TESTS)
        give_up("raise MAX_TESTS");
    test_case *test = &tests[test_count++];
    *test = (test_case){.suite = suite, .body = body};
    snprintf(test->name, sizeof test->name, "%s/%s", suite, name);
}

void runner_fail(const char *file, int line, ...)
{
    fprintf(stderr, "%s:%d: failed\n", file, line);
    _exit(TEST_FAILED);
}

/* The compiler calls this, by this name, at the start of each block. */
// NOLINTNEXTLINE(bugprone-reserved-identifier,clang-diagnostic-reserved-identifier)
void __sanitizer_cov_trace_pc(void)
{
    const uintptr_t address = (uintptr_t)__builtin_return_address(0) - map.library_start;

    if (address >= MAX_CODE_BYTES)
        give_up("raise MAX_CODE_BYTES");
    if (!map.was_reached[address])
        printf("%s %lx\n", map.test_name, (unsigned long)address);
    map.was_reached[address] = true;
    map.cost++;
}

static _Noreturn void run_in_child(const test_case *test)
{
    /* Counting blocks makes a test several times slower. */
    if (!map.library_start)
        setrlimit(RLIMIT_CPU, &(struct rlimit){CPU_SECONDS, CPU_SECONDS});
    map.test_name = test->name;
    for (size_t i = 0; i < suite_count; i++)
        if (strcmp(suites[i].name, test->suite) == 0)
            suites[i].init();
    test->body();
    if (map.library_start)
        printf("%s cost %lu\n", test->name, map.cost);
    fflush(stdout);
    _exit(EXIT_SUCCESS);
}

static void run_or_exit(const test_case *test)
{
    const pid_t child = fork();
    int status;

    if (child == 0)
        run_in_child(test);
    if (child < 0 || waitpid(child, &status, 0) < 0)
        give_up("cannot start a test");
    if (status != 0) {
        puts(test->name);
        exit(TEST_FAILED);
    }
}

static void map_every_test(void)
{
    Dl_info library;

    if (!dladdr(dlsym(RTLD_DEFAULT, "lcd_destroy"), &library))
        give_up("cannot find libmodel.so");
    map.library_start = (uintptr_t)library.dli_fbase;
    for (size_t i = 0; i < test_count; i++)
        run_or_exit(&tests[i]);
}

static const test_case *test_named(const char *name)
{
    for (size_t i = 0; i < test_count; i++)
        if (strcmp(tests[i].name, name) == 0)
            return &tests[i];
    give_up("no test has that name");
}

static void run_named_tests(void)
{
    char name[MAX_NAME];

    while (fgets(name, sizeof name, stdin)) {
        name[strcspn(name, "\n")] = '\0';
        run_or_exit(test_named(name));
    }
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--map") == 0)
        map_every_test();
    else
        run_named_tests();
    return EXIT_SUCCESS;
}
