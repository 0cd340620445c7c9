/* Built from libyaml's events rather than by its loader, so that a limit stops the reading. */
#include "job/yaml_tree.h"

#include <string.h>
#include <yaml.h>

#include "base/refuse.h"
#include "base/unicode.h"

struct tree_size {
    size_t values, bytes;
};

struct anchor {
    const char *name;
    struct yaml_tree tree;
    struct tree_size size;
};

struct reader {
    const char *path, *text;
    yaml_parser_t parser;
    yaml_event_t event;
    LIST(struct anchor) anchors;
    struct tree_size size;
    struct yaml_tree root;
};

static const char *location_of(const struct reader *reader, yaml_mark_t mark)
{
    return format("%s:%zu:%zu", reader->path, mark.line + 1, mark.column + 1);
}

static const char *line_at(const char *text, size_t line)
{
    for (; line > 0 && strchr(text, '\n'); line--)
        text = strchr(text, '\n') + 1;
    return first_line_of(text);
}

static const char *syntax_cure(const struct reader *reader)
{
    const char *line = line_at(reader->text, reader->parser.problem_mark.line);
    const char *context = reader->parser.context ? reader->parser.context : "";

    if (memchr(line, '\t', strspn(line, " \t")))
        return "YAML cannot be indented with tabs: use spaces";
    if (starts_with(line, "```"))
        return "``` is a Markdown fence, copied with the text: remove it and the closing one";
    if (strstr(context, "tag") || strstr(reader->parser.problem, "tag"))
        return "YAML reads a bare ! as a tag: put the value in quotes, as in cs1: \"!cs[0]\"";
    if (strstr(context, "quoted"))
        return "close the quotes; inside double quotes, write a backslash as \\\\";
    if (strstr(context, "flow"))
        return "close each [ and {; inside them, put a value that has brackets in quotes, as in "
               "{db: \"gpio[7:0]\"}";
    return "line up the keys, put a space after each colon, and put quotes around a value that "
           "holds ': ' or starts with one of [ { * & ! % @ |";
}

static _Noreturn void refuse_syntax(const struct reader *reader)
{
    const yaml_parser_t *parser = &reader->parser;
    size_t line = 1;

    if (!parser->problem)
        refuse("out of memory");
    if (parser->error != YAML_READER_ERROR)
        refuse_at(location_of(reader, parser->problem_mark), "this is not YAML: %s\n  %s",
                  parser->problem, syntax_cure(reader));
    for (size_t i = 0; i < parser->problem_offset && reader->text[i]; i++)
        line += reader->text[i] == '\n';
    refuse_at(format("%s:%zu", reader->path, line), "this is not YAML: %s\n  retype the line",
              parser->problem);
}

static yaml_event_type_t advance(struct reader *reader)
{
    yaml_event_delete(&reader->event);
    if (!yaml_parser_parse(&reader->parser, &reader->event))
        refuse_syntax(reader);
    return reader->event.type;
}

static void add_to_size(struct reader *reader, const char *location, struct tree_size more)
{
    reader->size.values += more.values;
    reader->size.bytes += more.bytes;
    if (reader->size.values > YAML_MAX_VALUES || reader->size.bytes > YAML_MAX_BYTES)
        refuse_at(location,
                  "with its aliases expanded, the file passes the limit of %d values or %zu MiB\n"
                  "  split it into several benches",
                  YAML_MAX_VALUES, YAML_MAX_BYTES / MIB);
}

static struct yaml_tree read_alias(struct reader *reader, const char *location)
{
    const char *name = (const char *)reader->event.data.alias.anchor;

    for (size_t i = reader->anchors.count; i-- > 0;)
        if (same(reader->anchors.at[i].name, name)) {
            add_to_size(reader, location, reader->anchors.at[i].size);
            return reader->anchors.at[i].tree;
        }
    refuse_at(location,
              "no anchor &%s is complete before this alias\n  if it is text, put it in quotes",
              name);
}

static bool is_local_tag(const yaml_char_t *tag)
{
    return tag && tag[0] == '!';
}

static _Noreturn void refuse_tag(const char *location, const yaml_char_t *tag)
{
    refuse_at(location, "YAML reads '%s' as a tag\n  put the whole value in quotes", tag);
}

static const char *read_scalar(struct reader *reader, const char *location)
{
    const char *text = (const char *)reader->event.data.scalar.value;
    const yaml_char_t *tag = reader->event.data.scalar.tag;

    if (strlen(text) != reader->event.data.scalar.length)
        refuse_at(location, "a value cannot hold a NUL character");
    if (is_local_tag(tag) && *text)
        refuse_tag(location, tag);
    /* To YAML, the inverted port in "e: !en_n" is a tag with no value. */
    if (is_local_tag(tag))
        text = (const char *)tag;
    add_to_size(reader, location, (struct tree_size){0, strlen(text)});
    return copy_of(text);
}

static struct yaml_tree read_tree(struct reader *reader, int depth);

static struct yaml_tree read_entry(struct reader *reader, const struct yaml_tree *mapping,
                                   int depth)
{
    const struct yaml_tree key = read_tree(reader, depth);

    if (key.kind != TREE_TEXT)
        refuse_at(key.location, "a key must be a name\n  if this is text, put it in quotes");
    if (mapping->items.count == YAML_MAX_KEYS)
        refuse_at(key.location, "a mapping has more than the limit of %d keys", YAML_MAX_KEYS);
    EACH (earlier, mapping->items)
        if (same(earlier->key, key.text))
            refuse_at(key.location, "'%s' is given twice\n  keep this one or the one at %s",
                      key.text, earlier->key_location);
    advance(reader);

    struct yaml_tree value = read_tree(reader, depth);

    value.key = key.text;
    value.key_location = key.location;
    return value;
}

static void read_items(struct reader *reader, struct yaml_tree *tree, const yaml_char_t *tag,
                       int depth)
{
    const bool is_list = tree->kind == TREE_LIST;

    if (is_local_tag(tag))
        refuse_tag(tree->location, tag);
    if (depth > YAML_MAX_DEPTH)
        refuse_at(tree->location, "this is nested deeper than the limit of %d levels",
                  YAML_MAX_DEPTH);
    while (advance(reader) != (is_list ? YAML_SEQUENCE_END_EVENT : YAML_MAPPING_END_EVENT)) {
        const struct yaml_tree item =
            is_list ? read_tree(reader, depth) : read_entry(reader, tree, depth);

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
static struct yaml_tree read_tree(struct reader *reader, int depth)
{
    const yaml_event_t *event = &reader->event;
    const struct tree_size before = reader->size;
    struct yaml_tree tree = {.location = location_of(reader, event->start_mark), .text = ""};

    if (event->type == YAML_ALIAS_EVENT)
        return read_alias(reader, tree.location);

    const char *name = anchor_name(event);

    add_to_size(reader, tree.location, (struct tree_size){1, 0});
    if (event->type == YAML_SCALAR_EVENT) {
        tree.text = read_scalar(reader, tree.location);
    } else if (event->type == YAML_SEQUENCE_START_EVENT) {
        tree.kind = TREE_LIST;
        read_items(reader, &tree, event->data.sequence_start.tag, depth + 1);
    } else {
        tree.kind = TREE_MAPPING;
        read_items(reader, &tree, event->data.mapping_start.tag, depth + 1);
    }
    if (name && reader->anchors.count == YAML_MAX_KEYS)
        refuse_at(tree.location, "the file has more than the limit of %d anchors", YAML_MAX_KEYS);
    if (name) {
        const struct tree_size size = {reader->size.values - before.values,
                                       reader->size.bytes - before.bytes};

        PUSH(reader->anchors, (struct anchor){name, tree, size});
    }
    return tree;
}

static bool is_empty(const struct yaml_tree *tree)
{
    return tree->kind == TREE_TEXT && !*tree->text;
}

static void read_documents(void *context)
{
    struct reader *reader = context;

    while (advance(reader) != YAML_STREAM_END_EVENT) {
        if (reader->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        advance(reader);

        const struct yaml_tree document = read_tree(reader, 0);

        if (is_empty(&reader->root))
            reader->root = document;
        else if (!is_empty(&document))
            refuse_at(document.location, "a second document starts here\n"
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
    struct buffer plain = {0};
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

struct yaml_tree tree_parse(const char *path, const char *text)
{
    if (strstr(text, NO_BREAK_SPACE))
        text = with_plain_spaces(text);

    struct reader reader = {.path = path, .text = text, .root = {.location = path, .text = ""}};

    if (!yaml_parser_initialize(&reader.parser))
        refuse("out of memory");
    yaml_parser_set_input_string(&reader.parser, (const unsigned char *)text, strlen(text));

    const struct error *error = attempt(read_documents, &reader);

    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    if (error)
        refuse_with(error);
    return reader.root;
}

const char *tree_text(const struct yaml_tree *tree, const char *what)
{
    if (tree->kind == TREE_LIST && tree->items.count == 1)
        tree = tree->items.at;
    if (tree->kind != TREE_TEXT)
        refuse_at(tree->location,
                  "%s needs one value here, not a %s\n"
                  "  if this is text that holds a colon or brackets, put it in quotes",
                  what, tree->kind == TREE_LIST ? "list" : "mapping");
    return tree->text;
}

yaml_trees tree_items(const struct yaml_tree *tree)
{
    yaml_trees single = {0};

    if (tree->kind == TREE_LIST)
        return tree->items;
    if (!is_empty(tree))
        PUSH(single, *tree);
    return single;
}

yaml_trees tree_assignments(const struct yaml_tree *tree, const char *what)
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

            PUSH(texts, (struct yaml_tree){.location = entry->key_location, .text = text});
        }
    }
    return texts;
}
