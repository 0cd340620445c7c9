/* What makes a job: flags, bench files and their steps, file lists, module files and pictures. */
#include "base/process.h"
#include "fuzz/readers/readers.h"
#include "image/screen.h"
#include "job/bench.h"
#include "job/lookup.h"
#include "job/module_file.h"
#include "regress/matrix.h"
#include "script/script.h"

enum { MAX_VARIANTS = 100 };

/* With no design to elaborate, the steps are bound as `check` binds them. */
static void bind_steps_of_bench(void *path)
{
    const struct job *job = job_read(COMMAND_CHECK, ARGUMENTS(path, DESIGN_FILE));

    bind_script_to_recording(job, NEW(struct harness));
}

static void expand_matrix(void *path)
{
    const settings list = bench_read(COMMAND_RUN | COMMAND_REGRESS, path);

    EACH (setting, list)
        if (same(setting->option->name, "matrix"))
            matrix_variants(setting, COMMAND_RUN, 2, MAX_VARIANTS);
}

void fuzz_bench(void *path)
{
    bench_out_folder(path);
    attempt(bind_steps_of_bench, path);
    attempt(expand_matrix, path);
    job_read(COMMAND_RUN, ARGUMENTS(path));
}

void fuzz_module(void *path)
{
    const lcd_config config = LCD_CONFIG(.module = module_given(NULL, path));

    timing_table(&config);
    wait_table(&config);
    screen_blank(config.module);
}

void fuzz_file_list(void *path)
{
    job_read(COMMAND_RUN, ARGUMENTS("-F", path, "--module", "hd44780-16x2"));
}

/* The first line is the command, and each other line is an argument. */
void fuzz_flags(void *path)
{
    const strings lines = lines_in_file(path);

    if (lines.count == 0)
        return;

    const strings arguments = {lines.at + 1, lines.count - 1};
    const char *command = lines.at[0];

    job_out_folder(arguments);
    job_read(same(command, "check")         ? COMMAND_CHECK
             : same(command, "prove")       ? COMMAND_RUN | COMMAND_PROVE
             : same(command, "live")        ? COMMAND_RUN | COMMAND_LIVE
             : same(command, "constraints") ? COMMAND_RUN | COMMAND_CONSTRAINTS
                                            : COMMAND_RUN,
             arguments);
}

struct picture_reading {
    const char *path;
    const lcd_module *module;
};

static void read_picture(void *context)
{
    const struct picture_reading *reading = context;

    screen_read(NULL, reading->path, reading->module);
}

/* A picture must be of its module's size. These are tiny, so that a whole one is a short input. */
void fuzz_picture(void *path)
{
    static const char *const modules[] = {"like: hd44780-16x2\ncolumns: 8\nrows: 1\n",
                                          "like: ssd1306-128x64\nwidth: 8\nheight: 16\n",
                                          "like: st7789-240x240\nwidth: 4\nheight: 2\n"};

    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        const char *file = fixed_file(format("module%zu.yaml", i), modules[i]);

        attempt(read_picture, &(struct picture_reading){path, module_given(NULL, file)});
    }
}
