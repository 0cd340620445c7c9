#include "job/file_list.h"

#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "job/bench.h"
#include "job/list_words.h"

enum { MAX_LISTS = 1000 };

struct expansion {
    settings expanded;
    strings open_lists; /* the lists being read, outermost first */
    int lists_read;
};

/* Flags that choose a version of the language, which lcdcosim does by itself. */
static const char IGNORED_FLAGS[] = "-sv --sv -sverilog +v2k -g2001 -g2005 -g2005-sv -g2009 -g2012";

bool add_plus_argument(settings *list, struct setting argument)
{
    const strings parts = split(argument.text, '+');

    if (argument.text[0] != '+' || parts.count < 2 ||
        !is_one_of(parts.at[1], "incdir define libext"))
        return false;
    argument.option = option_find(same(parts.at[1], "incdir") ? "include" : parts.at[1]);
    if (!argument.location)
        argument.location = format("+%s+", parts.at[1]);
    if (parts.count == 2)
        refuse_at(argument.location, "a value is missing\n  write +%s+%s", parts.at[1],
                  argument.option->argument);
    for (size_t i = 2; i < parts.count; i++) {
        argument.text = parts.at[i];
        if (*argument.text)
            PUSH(*list, argument);
    }
    return true;
}

static void expand(struct expansion *expansion, struct setting setting);

/* Reads the flag at `word` and its value into `setting`. Returns the last word that it used. */
static const struct located_text *take_flag(const struct located_text *word,
                                            const struct located_text *end, struct setting *setting)
{
    const bool names_top = is_one_of(word->text, "--top --top-module -top -s");
    const char *rest = names_top ? "" : word->text + strnlen(word->text, 2);

    setting->option =
        option_find(names_top ? "top" : copy_part(word->text + 1, word->text[1] != 0));
    if (!names_top &&
        (*word->text != '-' || !setting->option || setting->option->letter != word->text[1] ||
         (*rest && !strchr("ID", word->text[1]))))
        refuse_at(word->location,
                  "a file list cannot hold '%s'\n"
                  "  it takes files, +incdir+, +define+, +libext+, -I, -D, -y, -v, -f and -F\n"
                  "  to pass it to the simulator, move it to the command line: --sim-flag %s",
                  word->text, word->text);
    if (!*rest && word + 1 == end)
        refuse_at(word->location, "a value is missing\n  write %s %s", word->text,
                  setting->option->argument);
    setting->text = *rest ? rest : word[1].text;
    return *rest ? word : word + 1;
}

/* A path with spaces needs no quotes if it ends its line. Returns the last word that it used. */
static const struct located_text *take_source(const struct located_text *word,
                                              const struct located_text *end,
                                              struct setting *setting)
{
    const struct located_text *last = word;
    struct buffer line = {0};

    setting->option = option_find("sources");
    if (is_design_path(word->text) || is_file(setting_path(setting, word->text)))
        return word;
    append(&line, word->text);
    while (last + 1 < end && same(last[1].location, word->location))
        append_format(&line, " %s", (++last)->text);
    if (!is_file(setting_path(setting, text_of(&line))))
        return word;
    setting->text = text_of(&line);
    return last;
}

static void expand_words(struct expansion *expansion, list_words words, const char *folder)
{
    EACH (word, words) {
        const struct located_text *end = words.at + words.count;
        struct setting setting = {.text = word->text, .location = word->location, .folder = folder};

        if (is_one_of(word->text, IGNORED_FLAGS) || starts_with(word->text, "-W") ||
            add_plus_argument(&expansion->expanded, setting))
            continue;
        word += (strchr("+-", *word->text) ? take_flag : take_source)(word, end, &setting) - word;
        expand(expansion, setting);
    }
}

static void expand_list(struct expansion *expansion, const struct setting *list)
{
    const char *path = setting_path(list, list->text);

    if (!*list->text)
        refuse_at(list->location, "a value is missing\n  name a file list");

    const list_words words = list_words_read(list->location, path);

    if (contains(expansion->open_lists, absolute(path)))
        refuse_at(list->location, "%s includes itself\n  remove this line", path);
    if (++expansion->lists_read > MAX_LISTS)
        refuse_at(list->location, "there are more file lists than the limit of %d", MAX_LISTS);
    PUSH(expansion->open_lists, absolute(path));
    expand_words(expansion, words, list->option->letter == 'F' ? folder_of(path) : ".");
    expansion->open_lists.count--;
}

static void expand(struct expansion *expansion, struct setting setting)
{
    if (expansion->open_lists.count && expansion->expanded.count >= BENCH_MAX_SETTINGS)
        refuse_at(setting.location, "the lists have more than the limit of %d entries",
                  BENCH_MAX_SETTINGS);
    if (setting.option->traits & OPTION_LIST)
        expand_list(expansion, &setting);
    else if (!expansion->open_lists.count || (setting.option->traits & OPTION_REPEATS) ||
             !is_given(expansion->expanded, setting.option->name))
        PUSH(expansion->expanded, setting);
}

settings with_lists_expanded(settings original)
{
    struct expansion expansion = {0};

    EACH (setting, original)
        expand(&expansion, *setting);
    return expansion.expanded;
}
