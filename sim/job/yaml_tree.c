/* Built from libyaml's events rather than by its loader, so that a limit stops the reading. */
#include "job/yaml_tree.h"

#include <string.h>
#include <yaml.h>

#include "base/refuse.h"
#include "base/unicode.h"

typedef struct {
    size_t values, bytes;
} extent;

typedef struct {
    const char *name;
    yaml_tree tree;
    extent size;
} anchor;

typedef struct {
    const char *path, *text;
    yaml_parser_t parser;
    yaml_event_t event;
    LIST(anchor) anchors;
    extent size;
    yaml_tree root;
} reader;

static const char *place_of(const reader *from, yaml_mark_t mark)
{
    return format("%s:%zu:%zu", from->path, mark.line + 1, mark.column + 1);
}

static const char *line_at(const char *text, size_t line)
{
    for (; line > 0 && strchr(text, '\n'); line--)
        text = strchr(text, '\n') + 1;
    return copy_part(text, strcspn(text, "\n"));
}

static const char *syntax_cure(const reader *from)
{
    const char *line = line_at(from->text, from->parser.problem_mark.line);
    const char *context = from->parser.context ? from->parser.context : "";

    if (memchr(line, '\t', strspn(line, " \t")))
        return "YAML cannot be indented with tabs: use spaces";
    if (starts_with(line, "```"))
        return "``` is a Markdown fence, copied with the text: remove it and the closing one";
    if (strstr(context, "tag") || strstr(from->parser.problem, "tag"))
        return "YAML reads a bare ! as a tag: put the value in quotes, as in cs1: \"!cs[0]\"";
    if (strstr(context, "quoted"))
        return "close the quotes; inside double quotes, write a backslash as \\\\";
    if (strstr(context, "flow"))
        return "close each [ and {; inside them, put a value that has brackets in quotes, as in "
               "{db: \"gpio[7:0]\"}";
    return "line up the keys, put a space after each colon, and put quotes around a value that "
           "holds ': ' or starts with one of [ { * & ! % @ |";
}

static _Noreturn void refuse_syntax(const reader *from)
{
    const yaml_parser_t *parser = &from->parser;
    size_t line = 1;

    if (!parser->problem)
        refuse("out of memory");
    if (parser->error != YAML_READER_ERROR)
        refuse_at(place_of(from, parser->problem_mark), "this is not YAML: %s\n  %s",
                  parser->problem, syntax_cure(from));
    for (size_t i = 0; i < parser->problem_offset && from->text[i]; i++)
        line += from->text[i] == '\n';
    refuse_at(format("%s:%zu", from->path, line), "this is not YAML: %s\n  retype the line",
              parser->problem);
}

static yaml_event_type_t advance(reader *from)
{
    yaml_event_delete(&from->event);
    if (!yaml_parser_parse(&from->parser, &from->event))
        refuse_syntax(from);
    return from->event.type;
}

static void count(reader *from, const char *place, extent more)
{
    from->size.values += more.values;
    from->size.bytes += more.bytes;
    if (from->size.values > YAML_MOST_VALUES || from->size.bytes > YAML_MOST_BYTES)
        refuse_at(place,
                  "with its aliases expanded, the file passes the limit of %d values or %zu MiB\n"
                  "  split it into several benches",
                  YAML_MOST_VALUES, YAML_MOST_BYTES / MIB);
}

static yaml_tree read_alias(reader *from, const char *place)
{
    const char *name = (const char *)from->event.data.alias.anchor;

    for (size_t i = from->anchors.count; i-- > 0;)
        if (same(from->anchors.at[i].name, name)) {
            count(from, place, from->anchors.at[i].size);
            return from->anchors.at[i].tree;
        }
    refuse_at(place,
              "no anchor &%s is complete before this alias\n  if it is text, put it in quotes",
              name);
}

static bool is_local_tag(const yaml_char_t *tag)
{
    return tag && tag[0] == '!';
}

static _Noreturn void refuse_tag(const char *place, const yaml_char_t *tag)
{
    refuse_at(place, "YAML reads '%s' as a tag\n  put the whole value in quotes", tag);
}

static const char *read_scalar(reader *from, const char *place)
{
    const char *text = (const char *)from->event.data.scalar.value;
    const yaml_char_t *tag = from->event.data.scalar.tag;

    if (strlen(text) != from->event.data.scalar.length)
        refuse_at(place, "a value cannot hold a NUL character");
    if (is_local_tag(tag) && *text)
        refuse_tag(place, tag);
    /* To YAML, the inverted port in "e: !en_n" is a tag with no value. */
    if (is_local_tag(tag))
        text = (const char *)tag;
    count(from, place, (extent){0, strlen(text)});
    return copy_of(text);
}

static yaml_tree read_tree(reader *from, int depth);

static yaml_tree read_entry(reader *from, const yaml_tree *mapping, int depth)
{
    const yaml_tree key = read_tree(from, depth);

    if (key.kind != TREE_TEXT)
        refuse_at(key.place, "a key must be a name\n  if this is text, put it in quotes");
    if (mapping->items.count == YAML_MOST_KEYS)
        refuse_at(key.place, "a mapping has more than the limit of %d keys", YAML_MOST_KEYS);
    EACH (earlier, mapping->items)
        if (same(earlier->key, key.text))
            refuse_at(key.place, "'%s' is given twice\n  keep this one or the one at %s", key.text,
                      earlier->key_place);
    advance(from);

    yaml_tree value = read_tree(from, depth);

    value.key = key.text;
    value.key_place = key.place;
    return value;
}

static void read_items(reader *from, yaml_tree *tree, const yaml_char_t *tag, int depth)
{
    const bool is_list = tree->kind == TREE_LIST;

    if (is_local_tag(tag))
        refuse_tag(tree->place, tag);
    if (depth > YAML_MOST_DEPTH)
        refuse_at(tree->place, "this is nested deeper than the limit of %d levels",
                  YAML_MOST_DEPTH);
    while (advance(from) != (is_list ? YAML_SEQUENCE_END_EVENT : YAML_MAPPING_END_EVENT)) {
        const yaml_tree item = is_list ? read_tree(from, depth) : read_entry(from, tree, depth);

        PUSH(tree->items, item);
    }
}

static const char *anchor_name(const yaml_event_t *event)
{
    const yaml_char_t *name = event->type == YAML_SCALAR_EVENT ? event->data.scalar.anchor
                              : event->type == YAML_SEQUENCE_START_EVENT
                                  ? event->data.sequence_start.anchor
                                  : event->data.mapping_start.anchor;

    return name ? copy_of((const char *)name) : NULL;
}

/* Reads the node that starts at the current event, up to its last event. */
static yaml_tree read_tree(reader *from, int depth)
{
    const yaml_event_t *event = &from->event;
    const extent before = from->size;
    yaml_tree tree = {.place = place_of(from, event->start_mark), .text = ""};

    if (event->type == YAML_ALIAS_EVENT)
        return read_alias(from, tree.place);

    const char *name = anchor_name(event);

    count(from, tree.place, (extent){1, 0});
    if (event->type == YAML_SCALAR_EVENT) {
        tree.text = read_scalar(from, tree.place);
    } else if (event->type == YAML_SEQUENCE_START_EVENT) {
        tree.kind = TREE_LIST;
        read_items(from, &tree, event->data.sequence_start.tag, depth + 1);
    } else {
        tree.kind = TREE_MAPPING;
        read_items(from, &tree, event->data.mapping_start.tag, depth + 1);
    }
    if (name && from->anchors.count == YAML_MOST_KEYS)
        refuse_at(tree.place, "the file has more than the limit of %d anchors", YAML_MOST_KEYS);
    if (name) {
        const extent size = {from->size.values - before.values, from->size.bytes - before.bytes};

        PUSH(from->anchors, (anchor){name, tree, size});
    }
    return tree;
}

static bool is_empty(const yaml_tree *tree)
{
    return tree->kind == TREE_TEXT && !*tree->text;
}

static void read_documents(void *context)
{
    reader *from = context;

    while (advance(from) != YAML_STREAM_END_EVENT) {
        if (from->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        advance(from);

        const yaml_tree document = read_tree(from, 0);

        if (is_empty(&from->root))
            from->root = document;
        else if (!is_empty(&document))
            refuse_at(document.place, "a second document starts here\n"
                                      "  remove the '---', or give each bench its own file");
    }
}

/* The length of the quoted text that starts at `at`, or of its line if that does not close it. */
static size_t quoted_length(const char *at)
{
    for (size_t i = 1; at[i] && at[i] != '\n'; i++) {
        if (at[i + 1] && (*at == '"' ? at[i] == '\\' : starts_with(at + i, "''")))
            i++;
        else if (at[i] == *at)
            return i + 1;
    }
    return strcspn(at, "\n");
}

/* Outside quotes, a no-break space is meant as the space that it looks like. */
static const char *with_plain_spaces(const char *text)
{
    buffer plain = {0};
    char last = '\n';

    while (*text) {
        const bool is_space = starts_with(text, NO_BREAK_SPACE);
        const bool opens = strchr("'\"", *text) && strchr("\n:-[{,", last);
        const size_t length = opens ? quoted_length(text) : 1;

        append_part(&plain, is_space ? " " : text, length);
        if (!is_space && *text != ' ')
            last = *text;
        text += is_space ? strlen(NO_BREAK_SPACE) : length;
    }
    return text_of(&plain);
}

yaml_tree tree_parse(const char *path, const char *text)
{
    if (strstr(text, NO_BREAK_SPACE))
        text = with_plain_spaces(text);

    reader from = {.path = path, .text = text, .root = {.place = path, .text = ""}};

    if (!yaml_parser_initialize(&from.parser))
        refuse("out of memory");
    yaml_parser_set_input_string(&from.parser, (const unsigned char *)text, strlen(text));

    const char *refusal = attempt(read_documents, &from);

    yaml_event_delete(&from.event);
    yaml_parser_delete(&from.parser);
    if (refusal)
        refuse_again(refusal);
    return from.root;
}

const char *tree_text(const yaml_tree *tree, const char *what)
{
    if (tree->kind == TREE_LIST && tree->items.count == 1)
        tree = tree->items.at;
    if (tree->kind != TREE_TEXT)
        refuse_at(tree->place,
                  "%s needs one value here, not a %s\n"
                  "  if this is text that holds a colon or brackets, put it in quotes",
                  what, tree->kind == TREE_LIST ? "list" : "mapping");
    return tree->text;
}

yaml_trees tree_items(const yaml_tree *tree)
{
    yaml_trees one = {0};

    if (tree->kind == TREE_LIST)
        return tree->items;
    if (!is_empty(tree))
        PUSH(one, *tree);
    return one;
}

yaml_trees tree_assignments(const yaml_tree *tree, const char *what)
{
    const yaml_trees items = tree_items(tree);
    yaml_trees texts = {0};

    EACH (item, items) {
        if (item->kind != TREE_MAPPING) {
            PUSH(texts, *item);
            continue;
        }
        EACH (entry, item->items) {
            const char *value = tree_text(entry, format("%s %s", what, entry->key));
            const char *text = *value ? format("%s=%s", entry->key, value) : entry->key;

            PUSH(texts, (yaml_tree){.place = entry->key_place, .text = text});
        }
    }
    return texts;
}
