#include "job/bench_text.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/unicode.h"

static const struct {
    const char *key, *text;
} examples[] = {
    {"stimulus",
     "To drive and check the design after its reset, with your own ports' names:\n"
     "stimulus:\n"
     "  - wait: 50ms\n"
     "  - set: {start: 1}\n"
     "  - send: {valid: in_valid, ready: in_ready, data: in_data, words: [0x48, 0x69]}\n"
     "  - press: {port: button, for: 20ms}\n"
     "  - expect: {name: greeting, text: [\"Hi\"], within: 50ms}"},
    {"expect-text", "To fail unless a character module ends with these rows:\n"
                    "expect-text: [\"Hello,\", \"world\"]"},
    {"expect-screen", "To fail unless the glass ends as in a copy of an earlier screen.png:\n"
                      "expect-screen: \"golden.png\""},
};

/* Whether YAML takes it for the end of a line, or does not allow it at all. */
static bool needs_escape(uint32_t code_point)
{
    return is_latin1_control(code_point) || code_point == 0x2028 || code_point == 0x2029 ||
           code_point == 0xFEFF || code_point == 0xFFFE || code_point == 0xFFFF;
}

const char *yaml_quoted(const char *text)
{
    struct buffer out = {0};

    while (*text) {
        const uint32_t code_point = next_code_point(&text);

        if (code_point == '\n' || code_point == '\r') {
            append(&out, code_point == '\n' ? "\\n" : "\\r");
        } else if (needs_escape(code_point)) {
            append_format(&out, "\\u%04X", code_point);
        } else {
            append(&out, code_point == '"' || code_point == '\\' ? "\\" : "");
            append_code_point(&out, code_point);
        }
    }
    return format("\"%s\"", text_of(&out));
}

const char *yaml_scalar(const char *text)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.";

    return *text && !text[strspn(text, plain)] ? text : yaml_quoted(text);
}

static void add_comment(struct buffer *out, const char *text)
{
    const strings lines = split(printable(text), '\n');

    append(out, out->length ? "\n" : "");
    EACH (line, lines)
        append_format(out, "# %s\n", *line);
}

const char *relative_path(const char *folder, const char *path)
{
    const char *whole =
        is_folder(path) ? absolute(path) : path_in(absolute(folder_of(path)), name_of(path));
    const strings from = split(absolute(folder), '/'), to = split(whole, '/');
    strings steps = {0};
    size_t shared = 0;

    while (shared < from.count && shared < to.count && same(from.at[shared], to.at[shared]))
        shared++;
    for (size_t i = shared; i < from.count; i++)
        PUSH(steps, "..");
    for (size_t i = shared; i < to.count; i++)
        PUSH(steps, to.at[i]);
    return steps.count ? joined(steps, "/") : ".";
}

static void add_option(struct buffer *out, const struct bench_draft *draft,
                       const struct option_row *option)
{
    const bool is_list = option->traits & OPTION_REPEATS;
    bool has_key = false;

    EACH (entry, draft->entries) {
        const char *text = entry->value.text;

        if (entry->value.option != option)
            continue;
        if (!has_key) {
            append_format(out, "\n# %s\n", option->help);
            append_format(out, "%s:%s", option->name, is_list ? "\n" : "");
        }
        has_key = true;
        if (option_takes_path(option, text) && !entry->keeps_path)
            text = relative_path(folder_of(draft->path), text);
        append_format(out, "%s %s%s\n", is_list ? "  -" : "", yaml_quoted(text),
                      entry->guess ? format("  # %s", entry->guess) : "");
    }
}

const char *bench_entries_text(const struct bench_draft *draft)
{
    struct buffer out = {0};

    for (size_t i = 0; option_at(i); i++)
        add_option(&out, draft, option_at(i));
    return text_of(&out);
}

static void add_idle_inputs(struct buffer *out, strings idle)
{
    strings lines = ARGUMENTS("The design reads these inputs, which stay at rest. To drive one "
                              "from the start, or from a time:",
                              "set:");

    EACH (name, idle)
        PUSH(lines, format("  - %s", yaml_quoted(format("%s=1@50ms", *name))));
    if (idle.count)
        add_comment(out, joined(lines, "\n"));
}

const char *bench_text(const struct bench_draft *draft)
{
    struct buffer out = {0};
    settings written = {0};

    add_comment(&out, "A bench for lcdcosim: give this file to 'lcdcosim run'.\n"
                      "Each flag in 'lcdcosim run --help' is also a key here.");
    append(&out, "version: 2\n");
    EACH (task, draft->to_do)
        add_comment(&out, format("FILL IN: %s", *task));
    append(&out, bench_entries_text(draft));
    add_idle_inputs(&out, draft->idle_inputs);
    EACH (entry, draft->entries)
        PUSH(written, entry->value);
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        if (!is_given(written, examples[i].key))
            add_comment(&out, examples[i].text);
    return text_of(&out);
}
