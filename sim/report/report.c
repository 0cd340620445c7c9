/* The table of files that a result becomes. */
#include "report/report.h"

#include "base/files.h"
#include "image/screen.h"
#include "report/html/html.h"
#include "report/json.h"
#include "report/junit.h"

static void write_screen_text(const struct result *result, const char *path)
{
    if (!result->config->module->is_colour)
        write_text(path, screen_text(result->config->module, result->checker));
}

static void write_screen_ppm(const struct result *result, const char *path)
{
    const lcd_module *module = result->config->module;

    if (!module->is_colour)
        return;

    const struct buffer ppm = screen_ppm(screen_of(module, result->checker));

    write_file(path, ppm.bytes, ppm.length);
}

static void write_screen_png(const struct result *result, const char *path)
{
    const lcd_module *module = result->config->module;
    const struct buffer png = screen_png(module, screen_of(module, result->checker));

    write_file(path, png.bytes, png.length);
}

static const struct {
    const char *name;
    void (*write)(const struct result *result, const char *path);
} reporters[] = {
    {"screen.txt", write_screen_text},   {"screen.ppm", write_screen_ppm},
    {SCREEN_PNG_NAME, write_screen_png}, {HTML_NAME, write_html},
    {JUNIT_NAME, write_junit},           {JSON_NAME, write_json},
};

void report_files(const struct result *result, const char *folder)
{
    for (size_t i = 0; i < COUNT_OF(reporters); i++)
        reporters[i].write(result, path_in(folder, reporters[i].name));
}

void report_refusal(const char *folder, const char *message)
{
    write_junit_case(junit_case_of_refusal(message), path_in(folder, JUNIT_NAME));
}

bool is_output_name(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(reporters); i++)
        if (same(name, reporters[i].name))
            return true;
    return is_one_of(name, TRANSFERS_NAME " " VCD_NAME " " FST_NAME " " LAYOUT_NAME
                                          " " DESIGN_LOG_NAME " " LCOV_NAME);
}
