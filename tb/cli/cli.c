#include "cli/cli.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/ledger.h"

static const char *project;
static char folder[] = "/tmp/lcdcosim-test-XXXXXX";

/* Most runs are so short that they take less time than their compile, which -Og cuts by a third.
 * These suites test the compiled code itself, so they have the flags that users have. */
#define FULLY_OPTIMISED_SUITES "engines random_controllers refusals shortcuts"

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

static void release_json(void *json)
{
    json_decref(json);
}

outcome cli_run_as_typed(const char *program, strings arguments)
{
    strings command = ARGUMENTS(program);

    add_all(&command, arguments);

    const struct program_result done = run_program(command, NULL);
    const outcome got = {done.status, done.output,
                         json_load_file("lcdcosim-out/report.json", 0, NULL)};

    pool_defer(release_json, got.report);
    cr_assert(!strstr(got.console, "Sanitizer") && !strstr(got.console, "runtime error"), "%s",
              got.console);
    return got;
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

long peak_kb(strings command)
{
    struct rusage usage;
    int status;

    cr_assert_gt(wait4(start_program(command, (struct launch_options){0}), &status, 0, &usage), 0);
    cr_assert(WIFEXITED(status) && WEXITSTATUS(status) < 2);
    return usage.ru_maxrss;
}

void put_file(const char *path, const char *text)
{
    cr_assert(make_folder(folder_of(path)));
    write_text(path, text);
}

const char *file_text(const char *path)
{
    cr_assert(is_file(path), "there is no %s", path);

    const struct buffer file = read_file(NULL, path, 256 * MIB);

    return text_of(&file);
}

const char *with_edit(const char *text, const char *old, const char *replacement)
{
    const char *at = strstr(text, old);

    cr_assert(at, "'%s' is not in the text", old);
    return format("%.*s%s%s", (int)(at - text), text, replacement, at ? at + strlen(old) : "");
}

static const json_t *value_at(const json_t *in, const char *path)
{
    const strings keys = split(path, '.');

    EACH (key, keys)
        in = json_is_array(in) ? json_array_get(in, strtoul(*key, NULL, 10))
                               : json_object_get(in, *key);
    cr_assert(in, "there is no %s in the report", path);
    return in;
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
