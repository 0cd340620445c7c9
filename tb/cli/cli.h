/* Runs the program as a user does. Each test has its own folder, with a copy of tb/designs. */
#ifndef TB_CLI_H
#define TB_CLI_H

#include <criterion/criterion.h>
#include <jansson.h>

#include "base/files.h"
#include "base/process.h"
#include "support/texts.h"
#include "support/timeout.h"

#define CLI_SUITE(name) \
    TestSuite(name, .init = cli_enter, .fini = cli_leave, .timeout = TEST_TIMEOUT_SECONDS)

#define ON_16X2 "--module", "hd44780-16x2"
#define WRITER "writer.v", ON_16X2, "--clock", "10MHz"
#define WRITER_ROW "Test text       "
/* The pins of `writer`, as the ports of a module that wraps it, and as its connections. */
#define WRITER_PORTS "output lcd_rs, output lcd_en, output [7:0] lcd_data"
#define WRITER_PINS ".lcd_rs(lcd_rs), .lcd_en(lcd_en), .lcd_data(lcd_data)"

/* The start of a Quartus project whose top.v wraps the writer. */
#define WRAPPER_QSF                                       \
    "set_global_assignment -name VERILOG_FILE top.v\n"    \
    "set_global_assignment -name VERILOG_FILE writer.v\n" \
    "set_global_assignment -name TOP_LEVEL_ENTITY top\n"
/* A bench for the writer, to be put in a subfolder. */
#define WRITER_BENCH "sources: ../writer.v\nmodule: hd44780-16x2\nclock: 10MHz\ntime: 20ms\n"
/* A module file for the 8 by 4 pixels of colour_frame.v. */
#define TINY_COLOUR_MODULE "version: 1\nname: tiny\nlike: st7789-240x240\nwidth: 8\nheight: 4\n"

extern const char *const VERILOG_ENGINES[2];

typedef struct {
    int status;
    const char *console; /* standard output and standard error */
    json_t *report;      /* lcdcosim-out/report.json, or NULL */
} outcome;

void cli_enter(void);
void cli_leave(void);
/* A path in the source tree. */
const char *in_project(const char *path);
/* The program with sanitizers, and the one without, for tests of memory and time. */
const char *cli_program(void);
const char *cli_plain_program(void);

/* Adds the report. Asserts that no sanitizer spoke. */
outcome outcome_of(int status, const char *console);
outcome cli_run_as_typed(const char *program, strings arguments);
/* The same, but run, check and prove get --verbose. A test can then read every guess in full on the
 * console, and can be sure that one which is not there was not made. */
outcome cli_run(const char *program, strings arguments);
#define LCDCOSIM(...) cli_run(cli_program(), ARGUMENTS(__VA_ARGS__))
/* The plain program, under one of prlimit's flags and with 10 s of CPU time. */
outcome cli_run_limited(const char *limit, strings arguments);
/* Runs another tool, and asserts that it succeeds. */
const char *output_of(strings command);

/* The most memory that a command, or any child of it, held. It must give a verdict. */
long peak_kb(strings command);

/* Other than this test. */
size_t processes_in_this_folder(void);

/* Makes a shell script the first program of that name on PATH. */
void put_script(const char *name, const char *script);
void prepend_to_path(const char *directory);
/* Leaves only these programs, parted by spaces, on PATH. */
void keep_only_on_path(const char *programs);
/* A file or folder of the source tree, into the test's folder. */
void copy_from_project(const char *path);
const char *file_text(const char *path);

/* Exit status 0, and not even a warning. */
void assert_clean(outcome got);
/* Exit status 1, with exactly these error rules, parted by spaces. */
void assert_errors(outcome got, const char *rules);
/* Exit status 2, a junit.xml and no report, and each of the words on the console. */
#define assert_refused(got, ...) assert_refused_with(got, ARGUMENTS(__VA_ARGS__))
void assert_refused_with(outcome got, strings words);
void assert_says(outcome got, const char *words);
void assert_row(outcome got, size_t row, const char *text);

/* Asserts that it is there. */
json_t *finding_of(outcome got, const char *rule, const char *severity);
/* The message of that error. */
const char *message_of(outcome got, const char *rule);
/* The exit status of `prove`, and its answer for one limit, such as "proved". */
void assert_answer(outcome got, int status, const char *symbol, const char *answer);
/* A copy of the findings, to compare two runs whose files have other names. */
json_t *findings_without_sources(outcome got);
/* By a path such as "timing.tAS.worst_ns". Assert that it is there. */
double number_at(const json_t *in, const char *path);
const char *text_at(const json_t *in, const char *path);
const json_t *value_or_null_at(const json_t *in, const char *path);

#endif
