#include "cli/cli.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/json_values.h"
#include "support/ledger.h"

const char *const VERILOG_ENGINES[2] = {"verilator", "icarus"};

static const char *project;
static char folder[] = "/tmp/lcdcosim-test-XXXXXX";

/* Most runs are so short that they take less time than their compile, which -Og cuts by a third.
 * These suites test the compiled code itself, or run for long, so they have the flags of users. */
#define FULLY_OPTIMISED_SUITES "random_controllers run_endings run_engines run_hangs run_shortcuts"

void cli_enter(void)
{
    setenv("LCDCOSIM_CXXFLAGS",
           is_one_of(criterion_current_suite->name, FULLY_OPTIMISED_SUITES) ? "" : "-Og", 1);
    project = absolute(".");
    cr_assert(mkdtemp(folder));
    cr_assert_eq(run_program(ARGUMENTS("cp", "-r", "tb/designs/.", folder), NULL).status, 0,
                 "run the tests from the root of the source tree");
    cr_assert_eq(chdir(folder), 0);
}

void cli_leave(void)
{
    remove_tree(folder);
    pool_release();
}

const char *in_project(const char *path)
{
    return path_in(project, path);
}

const char *cli_plain_program(void)
{
    return getenv("LCDCOSIM_PLAIN") ? getenv("LCDCOSIM_PLAIN") : in_project("build/lcdcosim");
}

const char *cli_program(void)
{
    return getenv("LCDCOSIM") ? getenv("LCDCOSIM") : cli_plain_program();
}

outcome outcome_of(int status, const char *console)
{
    json_t *report = json_load_file("lcdcosim-out/report.json", 0, NULL);

    json_release_with_pool(report);
    cr_assert(!strstr(console, "Sanitizer") && !strstr(console, "runtime error"), "%s", console);
    return (outcome){status, console, report};
}

outcome cli_run_as_typed(const char *program, strings arguments)
{
    strings command = ARGUMENTS(program);

    add_all(&command, arguments);

    const struct program_result done = run_program(command, NULL);

    return outcome_of(done.status, done.output);
}

outcome cli_run(const char *program, strings arguments)
{
    strings verbose = {0};

    EACH (argument, arguments) {
        PUSH(verbose, *argument);
        if (argument == arguments.at && is_one_of(*argument, "run check prove"))
            PUSH(verbose, "--verbose");
    }
    return cli_run_as_typed(program, verbose);
}

outcome cli_run_limited(const char *limit, strings arguments)
{
    strings command = ARGUMENTS(limit, "--cpu=10", cli_plain_program());

    add_all(&command, arguments);
    return cli_run("prlimit", command);
}

const char *output_of(strings command)
{
    const struct program_result done = run_program(command, NULL);

    cr_assert_eq(done.status, 0, "%s\n%s", shell_words(command), done.output);
    return done.output;
}

long peak_kb(strings command)
{
    struct rusage usage;
    int status;

    cr_assert_gt(wait4(start_program(command, (struct launch_options){0}), &status, 0, &usage), 0);
    cr_assert(WIFEXITED(status) && WEXITSTATUS(status) < 2);
    return usage.ru_maxrss;
}

void put_script(const char *name, const char *script)
{
    put_file(path_in("bin", name), format("#!/bin/sh\n%s\n", script));
    cr_assert_eq(chmod(path_in("bin", name), 0755), 0);
    prepend_to_path(absolute("bin"));
}

void prepend_to_path(const char *directory)
{
    cr_assert_eq(setenv("PATH", format("%s:%s", directory, getenv("PATH")), 1), 0);
}

void keep_only_on_path(const char *programs)
{
    const strings names = split(programs, ' ');

    cr_assert(make_folder("bin"));
    EACH (name, names)
        cr_assert_eq(symlink(need_program(*name, *name), path_in("bin", *name)), 0);
    cr_assert_eq(setenv("PATH", absolute("bin"), 1), 0);
}

void copy_from_project(const char *path)
{
    output_of(ARGUMENTS("cp", "-r", in_project(path), "."));
}

const char *file_text(const char *path)
{
    cr_assert(is_file(path), "there is no %s", path);

    const struct buffer file = read_file(NULL, path, 256 * MIB);

    return text_of(&file);
}

const json_t *value_or_null_at(const json_t *in, const char *path)
{
    const strings keys = split(path, '.');

    EACH (key, keys)
        in = json_is_array(in) ? json_array_get(in, strtoul(*key, NULL, 10))
                               : json_object_get(in, *key);
    return in;
}

static const json_t *value_at(const json_t *in, const char *path)
{
    const json_t *value = value_or_null_at(in, path);

    cr_assert(value, "there is no %s in the report", path);
    return value;
}

double number_at(const json_t *in, const char *path)
{
    cr_assert(json_is_number(value_at(in, path)), "%s is no number", path);
    return json_number_value(value_at(in, path));
}

const char *text_at(const json_t *in, const char *path)
{
    cr_assert(json_is_string(value_at(in, path)), "%s is no string", path);
    return json_string_value(value_at(in, path));
}

static strings rules_at(outcome got, const char *severity)
{
    strings rules = {0};
    const json_t *finding;
    size_t i;

    cr_assert(got.report, "no report: %s", got.console);
    json_array_foreach (value_at(got.report, "findings"), i, finding)
        if (same(text_at(finding, "severity"), severity))
            PUSH(rules, text_at(finding, "rule"));
    return rules;
}

json_t *finding_of(outcome got, const char *rule, const char *severity)
{
    json_t *finding;
    size_t i;

    cr_assert(contains(rules_at(got, severity), rule), "no %s %s in: %s", severity, rule,
              got.console);
    ledger_note(rule);
    json_array_foreach (value_at(got.report, "findings"), i, finding)
        if (same(text_at(finding, "rule"), rule) && same(text_at(finding, "severity"), severity))
            return finding;
    return NULL;
}

json_t *findings_without_sources(outcome got)
{
    json_t *findings = json_deep_copy(value_at(got.report, "findings")), *finding;
    size_t i;

    json_array_foreach (findings, i, finding)
        json_object_del(finding, "source");
    return findings;
}

void assert_clean(outcome got)
{
    cr_assert_eq(got.status, 0, "%s", got.console);
    cr_assert_eq(rules_at(got, "error").count + rules_at(got, "warning").count, 0, "%s",
                 got.console);
}

void assert_errors(outcome got, const char *rules)
{
    const strings wanted = split(rules, ' ');

    cr_assert_eq(got.status, 1, "%s", got.console);
    cr_assert_eq(rules_at(got, "error").count, wanted.count, "%s", got.console);
    EACH (rule, wanted)
        finding_of(got, *rule, "error");
}

void assert_says(outcome got, const char *words)
{
    cr_assert(strstr(got.console, words), "'%s' is not in: %s", words, got.console);
}

void assert_refused_with(outcome got, strings words)
{
    cr_assert_eq(got.status, 2, "%s", got.console);
    cr_assert_null(got.report);
    cr_assert(strstr(file_text("lcdcosim-out/junit.xml"), "<error"));
    EACH (word, words)
        assert_says(got, *word);
}

void assert_row(outcome got, size_t row, const char *text)
{
    cr_assert(got.report, "no report: %s", got.console);
    cr_assert_str_eq(text_at(got.report, format("screen.text.%zu", row)), text, "%s", got.console);
}

size_t processes_in_this_folder(void)
{
    const strings entries = names_in("/proc");
    size_t count = 0;

    EACH (entry, entries)
        count += strtol(*entry, NULL, 10) > 0 && strtol(*entry, NULL, 10) != getpid() &&
                 starts_with(absolute(format("/proc/%s/cwd", *entry)), absolute("."));
    return count;
}

const char *message_of(outcome got, const char *rule)
{
    return text_at(finding_of(got, rule, "error"), "message");
}

void assert_answer(outcome got, int status, const char *symbol, const char *answer)
{
    cr_assert_eq(got.status, status, "%s", got.console);
    cr_assert_str_eq(text_at(got.report, format("proof.%s.answer", symbol)), answer, "%s",
                     got.console);
}
