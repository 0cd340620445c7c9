/* Stands in for Criterion's header when the model's tests are run on mutants. Criterion starts the
 * whole program anew for each test, which costs more than most of these tests do. runner.c only
 * forks. Only the macros that tb/model uses are here. */
#ifndef TB_MUTATE_CRITERION_H
#define TB_MUTATE_CRITERION_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct {
    const char *name;
    void (*init)(void); /* runs before each of its tests */
} test_suite;

void runner_add_suite(test_suite suite);
void runner_add_test(const char *suite, const char *name, void (*body)(void));
/* Ends the test. The message is dropped: `make test` shows it. */
_Noreturn void runner_fail(const char *file, int line, ...);

#define TestSuite(suite, ...)                                        \
    __attribute__((constructor)) static void add_##suite(void)       \
    {                                                                \
        runner_add_suite((test_suite){.name = #suite, __VA_ARGS__}); \
    }

#define Test(suite, name)                                               \
    static void suite##_##name(void);                                   \
    __attribute__((constructor)) static void add_##suite##_##name(void) \
    {                                                                   \
        runner_add_test(#suite, #name, suite##_##name);                 \
    }                                                                   \
    static void suite##_##name(void)

#define cr_assert_fail(...) runner_fail(__FILE__, __LINE__ __VA_OPT__(, ) __VA_ARGS__)
#define cr_assert(condition, ...) ((condition) ? (void)0 : cr_assert_fail(__VA_ARGS__))
#define cr_assert_not(condition, ...) cr_assert(!(condition), __VA_ARGS__)
#define cr_assert_null(pointer, ...) cr_assert((pointer) == NULL, __VA_ARGS__)
#define cr_assert_not_null(pointer, ...) cr_assert((pointer) != NULL, __VA_ARGS__)
#define cr_assert_eq(a, b, ...) cr_assert((a) == (b), __VA_ARGS__)
#define cr_assert_neq(a, b, ...) cr_assert((a) != (b), __VA_ARGS__)
#define cr_assert_lt(a, b, ...) cr_assert((a) < (b), __VA_ARGS__)
#define cr_assert_gt(a, b, ...) cr_assert((a) > (b), __VA_ARGS__)
#define cr_assert_leq(a, b, ...) cr_assert((a) <= (b), __VA_ARGS__)
#define cr_assert_geq(a, b, ...) cr_assert((a) >= (b), __VA_ARGS__)
#define cr_assert_str_eq(a, b, ...) cr_assert(strcmp(a, b) == 0, __VA_ARGS__)
#define cr_assert_str_neq(a, b, ...) cr_assert(strcmp(a, b) != 0, __VA_ARGS__)

#endif
