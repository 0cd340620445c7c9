#include "route/pin_file.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "job/fpga_parts.h"
#include "project/project.h"
#include "source/sources.h"

struct text_reading {
    const char *path, *text;
};

static void read_text(void *context)
{
    struct text_reading *reading = context;

    reading->text = read_text_file(NULL, reading->path, PROJECT_MAX_BYTES);
}

/* "" if it cannot be read. Nobody named these files, so that is no error. */
static const char *text_if_readable(const char *path)
{
    struct text_reading reading = {path, ""};

    if (is_plain_file(path))
        attempt(read_text, &reading);
    return reading.text;
}

static bool places_display(const char *path, const struct harness *harness)
{
    const strings lines = split(with_plain_spaces(text_if_readable(path)), '\n');
    struct table placed = {0};

    EACH (line, lines) {
        const strings words = list_items(copy_part(*line, strcspn(*line, "#")), " \t\r");

        for (size_t i = 1; i < words.count && same(words.at[0], "set_io"); i++)
            table_add(&placed, words.at[i]);
    }
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (harness->probed[probe].net && !table_get(&placed, bit_name(harness->probed[probe])))
            return false;
    return true;
}

static void add_candidate(strings *paths, const char *path)
{
    if (!same(suffix_of(path), ".pcf"))
        return;
    EACH (earlier, *paths)
        if (same(absolute(*earlier), absolute(path)))
            return;
    PUSH(*paths, path);
}

static strings candidates(const struct job *job)
{
    const struct table *adopted = &job->project.adopted;
    struct table folders = {0};
    strings paths = {0};

    EACH (source, job->sources) {
        const char *folder = folder_of(source->text);
        const strings names = table_add(&folders, folder) ? names_in(folder) : (strings){0};

        EACH (name, names)
            add_candidate(&paths, path_in(folder, *name));
    }
    for (size_t i = 0; i < adopted->capacity; i++)
        if (adopted->slots[i].name)
            add_candidate(&paths, adopted->slots[i].name);
    if (paths.count > 1)
        qsort(paths.at, paths.count, sizeof *paths.at, compare_strings);
    return paths;
}

static struct pin_file pin_file_at(const char *path, const char *location)
{
    return (struct pin_file){
        .path = path,
        .text = with_plain_spaces(read_text_file(location, path, PROJECT_MAX_BYTES)),
        .is_guessed = !location};
}

struct pin_file choose_pin_file(const struct job *job, const struct harness *harness)
{
    const struct located_text pcf = job->routing.pcf;

    if (pcf.text)
        return same(pcf.text, NO_PCF) ? (struct pin_file){.text = ""}
                                      : pin_file_at(pcf.text, pcf.location);

    const strings paths = candidates(job);
    strings fitting = {0}, named = {0};

    EACH (path, paths)
        if (places_display(*path, harness))
            PUSH(fitting, *path);
    EACH (path, fitting)
        if (same_ignoring_case(stem_of(*path), harness->design->top))
            PUSH(named, *path);
    return fitting.count == 1 ? pin_file_at(fitting.at[0], NULL)
           : named.count == 1 ? pin_file_at(named.at[0], NULL)
                              : (struct pin_file){.text = "", .unused = paths};
}

strings packages_to_try(const struct job *job, const struct pin_file *pin_file)
{
    if (job->routing.package)
        return ARGUMENTS(job->routing.package);

    const strings all = split(job->routing.device->packages, ' ');

    if (!pin_file->path)
        return ARGUMENTS(all.at[0]);

    /* Two packages may both have the pins, so a comment in the file, or a makefile, decides. */
    const char *clues = lower_case(format(
        "%s%s", pin_file->text, text_if_readable(path_in(folder_of(pin_file->path), "Makefile"))));
    strings ordered = {0};

    EACH (package, all)
        if (strstr(clues, *package))
            PUSH(ordered, *package);
    EACH (package, all)
        if (!strstr(clues, *package))
            PUSH(ordered, *package);
    return ordered;
}
