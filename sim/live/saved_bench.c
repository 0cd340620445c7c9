#include "live/saved_bench.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

#include "base/process.h"
#include "base/unicode.h"
#include "base/units.h"
#include "job/bench.h"
#include "job/bench_text.h"
#include "live/journal_steps.h"

#define USUAL_NAME "live-test"

enum { MAX_STEM_BYTES = 60, MAX_CHECK_NAME = 100 };

/* How long the test goes on after the last press or pin, as a run does after its last step. More of
 * the time in which nobody touched the board would only make it slow. */
static const lcd_ps TIME_AFTER_LAST_EVENT = 3 * LCD_S;
/* A run with no `time` is cut off at 10 s. */
static const lcd_ps LONGEST_UNTIMED = 9 * LCD_S;
static const lcd_ps LONG_TEST = 60 * LCD_S;

struct saved_file {
    const char *path;
    struct buffer content;
};

struct saving {
    const struct save_request *request;
    struct bench_basis basis;
    journal_entries entries;
    strings notes;
    LIST(struct saved_file) files; /* the bench is the last */
    size_t created;
};

/* ---- Names ---- */

/* Beyond ASCII: the alphabets, and then kana, Chinese characters and Hangul. */
static bool is_word_character(uint32_t code_point)
{
    return code_point <= '~' ? isalnum((int)code_point) || code_point == '_'
                             : (code_point >= u'\u00C0' && code_point < u'\u2000') ||
                                   (code_point >= u'\u3040' && code_point <= u'\uD7FF');
}

/* Only letters, digits, '_' and '-' are left, so it is one plain name in any folder. */
static const char *file_stem(const char *name)
{
    struct buffer stem = {0};
    bool has_gap = false;

    if (is_bench_path(name))
        name = copy_part(name, strlen(name) - strlen(suffix_of(name)));
    while (*name && stem.length < MAX_STEM_BYTES) {
        const uint32_t code_point = next_code_point(&name);
        const bool is_kept = is_word_character(code_point);

        if (is_kept && has_gap && stem.length)
            append(&stem, "-");
        if (is_kept)
            append_code_point(&stem, code_point);
        has_gap = !is_kept;
    }
    return text_of(&stem);
}

static const char *check_name(const char *name, size_t number)
{
    const char *start = trimmed(name), *end = start;

    for (int i = 0; i < MAX_CHECK_NAME && *end; i++)
        next_code_point(&end);
    return *start ? copy_part(start, (size_t)(end - start)) : format("screen %zu", number);
}

/* ---- The text ---- */

static void add_notes(struct saving *saving)
{
    const struct save_request *request = saving->request;
    const struct journal *journal = request->journal;
    const journal_entries entries = saving->entries;

    if (request->failing_rules.count)
        PUSH(saving->notes,
             format("The test fails until the design is mended: it breaks %s. Nothing was waived.",
                    listed(request->failing_rules)));
    if (request->is_silent)
        PUSH(saving->notes, "The design has sent nothing to the module yet, and a run in which it "
                            "sends nothing fails.");
    if (journal->pin_count == 0)
        PUSH(saving->notes, "No screen was pinned, so the test checks only the module's rules, and "
                            "that something shows.");
    if (journal->is_full)
        PUSH(saving->notes,
             format("The journal was full after %zu moves, so the test lacks what came later.",
                    journal->move_count));
    if (!journal->has_steps_end && saving->basis.steps.count)
        PUSH(saving->notes, "The bench's own steps were still under way. The test plays them all.");
    if (entries.count && entries.at[entries.count - 1].at > LONG_TEST)
        PUSH(saving->notes,
             format("The test simulates over %s, which is slow unless the design rests. For a "
                    "shorter one, reset the board and press again.",
                    time_text(entries.at[entries.count - 1].at / LCD_S * LCD_S)));
    add_all(&saving->notes, saving->basis.notes);
}

/* It ends within what the board has simulated, but for rounding, so it meets no fault that the user
 * has not seen. 0 leaves the end to the run, for steps whose length is not known yet. */
static lcd_ps test_length(const struct saving *saving, lcd_ps last_event)
{
    const struct save_request *request = saving->request;
    const lcd_ps wanted = later(last_event + TIME_AFTER_LAST_EVENT,
                                request->failing_rules.count ? request->failed_by : 0);
    const lcd_ps end = (later(earlier(wanted, request->now), last_event) / LCD_MS + 1) * LCD_MS;

    if (request->journal->has_steps_end)
        return end;
    return saving->basis.time || end > LONGEST_UNTIMED ? later(end, saving->basis.time) : 0;
}

static struct buffer test_text(const struct saving *saving, journal_entries entries)
{
    const struct journal_steps steps = journal_steps(entries, &saving->basis);
    const lcd_ps length = test_length(saving, steps.end);
    struct buffer text = {0};

    append(&text,
           "# A test that was saved from 'lcdcosim live': give this file to 'lcdcosim run'.\n");
    EACH (note, saving->notes)
        append_format(&text, "# %s\n", *note);
    append_format(&text, "version: 2\n%s", saving->basis.entries);
    if (steps.sets.count)
        append(&text, "\n# the levels of inputs at power-on, and moves that run beside the steps\n"
                      "set:\n");
    EACH (set, steps.sets)
        append_format(&text, "  - %s\n", yaml_quoted(*set));
    if (length)
        append_format(&text, "\n# how long to simulate; raise it if you add steps\ntime: %s\n",
                      exact_time_text(length));
    /* With no step at all, a run would try presses of its own. */
    append(&text, steps.steps.count ? "\nstimulus:\n" : "\nstimulus:\n  - wait: 0\n");
    EACH (step, steps.steps)
        append_format(&text, "  - %s\n", joined(split(*step, '\n'), "\n    "));
    return text;
}

/* ---- The files ---- */

static void plan_files(struct saving *saving, const char *stem)
{
    const char *folder = saving->basis.folder;
    journal_entries entries = {0};
    size_t number = 0;

    saving->files.count = 0;
    EACH (original, saving->entries) {
        struct journal_entry entry = *original;

        if (entry.kind == ENTRY_PIN)
            entry.name = check_name(original->name, ++number);
        if (entry.picture.length) {
            const char *words = file_stem(original->name);
            const char *name = format("%s.%zu%s%s.png", stem, number, *words ? "-" : "", words);

            entry.keys = (strings){0};
            add_all(&entry.keys, original->keys);
            PUSH(entry.keys, format("screen: %s", yaml_scalar(name)));
            PUSH(saving->files, (struct saved_file){path_in(folder, name), entry.picture});
        }
        PUSH(entries, entry);
    }
    PUSH(saving->files,
         (struct saved_file){path_in(folder, format("%s.yaml", stem)), test_text(saving, entries)});
}

/* A link that leads nowhere takes its name too. */
static bool is_taken(const char *path)
{
    struct stat status;

    return lstat(path, &status) == 0;
}

static bool has_taken_name(const struct saving *saving)
{
    EACH (file, saving->files)
        if (is_taken(file->path))
            return true;
    return false;
}

static void write_files(void *context)
{
    struct saving *saving = context;

    EACH (saved, saving->files) {
        /* The x makes it fail if the file has appeared meanwhile. */
        FILE *file = fopen(saved->path, "wbxe");

        if (!file)
            refuse_unwritable(saved->path);
        saving->created++;
        fwrite(saved->content.bytes, 1, saved->content.length, file);
        close_file(file, saved->path);
    }
    /* This refuses a test that is past the limits of a bench file. */
    bench_read(COMMAND_RUN, saving->files.at[saving->files.count - 1].path);
}

struct saved_bench save_bench(const struct save_request *request)
{
    const char *typed = file_stem(request->name ? request->name : "");
    const char *name = *typed ? typed : USUAL_NAME;
    struct saving saving = {.request = request};

    if (!request->basis)
        refuse("there is nothing to save yet\n  wait until the design runs");
    saving.basis = bench_basis_of(request->basis);
    for (size_t i = 0; i < json_array_size(request->journal->entries); i++)
        PUSH(saving.entries, journal_entry_of(json_array_get(request->journal->entries, i)));
    add_notes(&saving);
    for (size_t number = 1; saving.files.count == 0 || has_taken_name(&saving); number++) {
        const char *stem = number == 1 ? name : format("%s-%zu", name, number);

        if (!is_taken(path_in(saving.basis.folder, format("%s.yaml", stem))))
            plan_files(&saving, stem);
    }

    const struct error *error = attempt(write_files, &saving);
    const char *path = saving.files.at[saving.files.count - 1].path;

    for (size_t i = 0; error && i < saving.created; i++)
        remove(saving.files.at[i].path);
    if (error)
        refuse_with(error);
    return (struct saved_bench){path, shell_words(ARGUMENTS("lcdcosim", "run", path)),
                                saving.notes};
}
