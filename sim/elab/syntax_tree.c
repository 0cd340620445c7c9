#include "elab/syntax_tree.h"

#include <expat.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/json_values.h"
#include "elab/tree_check.h"

static const size_t LARGEST_TREE = 2000 * MIB;

static const char *shared_text(struct syntax_tree *tree, const char *text)
{
    const char *known = table_get(&tree->texts, text);

    if (!known)
        table_add(&tree->texts, known = copy_of(text));
    return known;
}

struct tree_node *add_tree_node(struct syntax_tree *tree, struct tree_node *parent,
                                const char *kind)
{
    struct tree_node *node = NEW(struct tree_node);

    *node = (struct tree_node){shared_text(tree, kind), "", "", "", "", "", "", .line = 0};
    *(parent->last ? &parent->last->next : &parent->first) = node;
    return parent->last = node;
}

/* From "c,12,5,12,9" or "c,12:5,12:9", where `files` gives the name for "c". */
static void set_position(struct tree_node *node, const struct table *files, const char *position)
{
    const size_t length = strcspn(position, ",");
    char id[16] = "";

    if (length >= sizeof id || !position[length])
        return;
    memcpy(id, position, length);
    node->file = table_get(files, id) ? table_get(files, id) : "";
    node->line = (int)strtol(position + length + 1, NULL, 10);
}

struct xml_reader {
    struct syntax_tree *tree;
    struct tree_node *open[DEEPEST_NODE + 1];
    size_t depth;
};

static void set_attribute(struct xml_reader *reader, struct tree_node *node, const char *name,
                          const char *value)
{
    struct syntax_tree *tree = reader->tree;

    if (same(name, "loc")) {
        set_position(node, &reader->tree->files, value);
    } else if (same(name, "name")) {
        node->name = shared_text(tree, value);
    } else if (same(name, "dtype_id") || same(name, "sub_dtype_id")) {
        node->type = shared_text(tree, value);
    } else if (same(name, "dir") || same(name, "edgeType")) {
        node->direction = shared_text(tree, lower_case(value));
    } else if (same(name, "pinIndex")) {
        node->port_number = (int)strtol(value, NULL, 10);
    } else if (same(name, "defName")) {
        node->module = shared_text(tree, value);
    } else if (same(name, "dotted")) {
        node->path = shared_text(tree, value);
    } else if (same(name, "left") || same(name, "right")) {
        node->has_range = true;
        *(*name == 'l' ? &node->left : &node->right) = (int)strtol(value, NULL, 10);
    } else if (same(name, "id") && ends_with(node->kind, "dtype")) {
        table_put(&tree->types, shared_text(tree, value), node);
    }
}

static void open_element(void *context, const char *kind, const char **attributes)
{
    struct xml_reader *reader = context;

    if (++reader->depth > DEEPEST_NODE) {
        reader->tree->is_cut = true;
        return;
    }

    struct tree_node *node = add_tree_node(reader->tree, reader->open[reader->depth - 1], kind);

    reader->open[reader->depth] = node;
    if (same(kind, "file") && attributes[0] && attributes[2])
        table_put(&reader->tree->files, copy_of(attributes[1]), copy_of(attributes[3]));
    for (; *attributes; attributes += 2)
        set_attribute(reader, node, attributes[0], attributes[1]);
}

static void close_element(void *context, const char *kind)
{
    (void)kind;
    ((struct xml_reader *)context)->depth--;
}

struct syntax_tree *read_xml_tree(const char *path)
{
    const struct buffer text = read_file(NULL, path, LARGEST_TREE);
    struct xml_reader reader = {.tree = NEW(struct syntax_tree)};
    /* A message in the design may be in any encoding, and every byte is valid in this one. */
    XML_Parser parser = XML_ParserCreate("ISO-8859-1");

    if (!parser)
        return NULL;
    /* Verilator copies control characters too, which XML forbids. */
    for (size_t i = 0; i < text.length; i++)
        if ((unsigned char)text.bytes[i] < ' ' ||
            (text.bytes[i] == '&' && text.bytes[i + 1] == '#'))
            text.bytes[i] = ' ';
    reader.open[0] = &reader.tree->root;
    XML_SetUserData(parser, &reader);
    XML_SetElementHandler(parser, open_element, close_element);

    const bool is_whole =
        XML_Parse(parser, text_of(&text), (int)text.length, true) == XML_STATUS_OK;

    XML_ParserFree(parser);
    pool_free(text.bytes);
    disarm_malformed_nodes(reader.tree);
    return is_whole ? reader.tree : NULL;
}

const char *xml_kind_of(const char *type)
{
    static const char *const renamed[][2] = {
        {"CELL", "instance"}, {"PIN", "port"}, {"ASSIGNW", "contassign"}, {"GENBLOCK", "begin"}};

    for (size_t i = 0; i < COUNT_OF(renamed); i++)
        if (same(type, renamed[i][0]))
            return renamed[i][1];
    return lower_case(type);
}

struct json_reader {
    struct syntax_tree *tree;
    struct table declarations; /* the names of modules and their ports, by address */
};

/* A name has a backslash before each of its own backslashes and quotes, besides the JSON's. */
static const char *plain_name(const char *name)
{
    if (!strchr(name, '\\'))
        return name;

    struct buffer plain = {0};

    for (; *name; name++) {
        name += *name == '\\' && (name[1] == '\\' || name[1] == '"');
        append_part(&plain, name, 1);
    }
    return text_of(&plain);
}

static void add_json_node(struct json_reader *reader, struct tree_node *parent, json_t *json);

static void add_json_nodes(struct json_reader *reader, struct tree_node *parent, json_t *list)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        add_json_node(reader, parent, json_array_get(list, i));
}

/* Whether `a` starts before `b` in the same file. A position reads "FILE,LINE:COLUMN,...". */
static bool is_written_before(const json_t *a, const json_t *b)
{
    const char *position_a = json_text_at(a, "loc"), *position_b = json_text_at(b, "loc");
    const size_t length = strcspn(position_a, ",");

    return position_a[length] && strncmp(position_a, position_b, length + 1) == 0 &&
           strverscmp(position_a, position_b) < 0;
}

/* The JSON has a loop's test among its statements, and may have the step of a `for` as the last of
 * them, though it is written before the body. The XML has four blocks: the statements before
 * the test, the test, those after it, and the step of the counter. */
static void fill_loop(struct json_reader *reader, struct tree_node *loop, json_t *json)
{
    json_t *const statements = json_object_get(json, "stmtsp");
    json_t *statement, *body = NULL;
    bool has_test = false;
    size_t i;

    loop->kind = "while";
    add_tree_node(reader->tree, loop, "begin");
    json_array_foreach (statements, i, statement) {
        if (body && is_written_before(statement, body) && !is_written_before(statement, json))
            break;
        if (same(json_text_at(statement, "type"), "LOOPTEST")) {
            has_test = true;
            add_json_nodes(reader, add_tree_node(reader->tree, loop, "begin"),
                           json_object_get(statement, "condp"));
            add_tree_node(reader->tree, loop, "begin");
        } else {
            body = has_test && !body ? statement : body;
            add_json_node(reader, loop->last, statement);
        }
    }

    struct tree_node *step = add_tree_node(reader->tree, loop, "begin");

    for (; i < json_array_size(statements); i++)
        add_json_node(reader, step, json_array_get(statements, i));
    add_json_nodes(reader, step, json_object_get(json, "contsp"));
}

static void add_json_node(struct json_reader *reader, struct tree_node *parent, json_t *json)
{
    /* The JSON wraps each `assign` in an `always`, and the XML does not. */
    if (same(json_text_at(json, "keyword"), "cont_assign")) {
        add_json_nodes(reader, parent, json_object_get(json, "stmtsp"));
        return;
    }

    struct syntax_tree *tree = reader->tree;
    struct tree_node *node = add_tree_node(tree, parent, xml_kind_of(json_text_at(json, "type")));
    const bool is_type = ends_with(node->kind, "dtype");
    const char *range = json_text_at(json, "range"), *field;
    const char *module = table_get(&reader->declarations, json_text_at(json, "modp"));
    const char *port = table_get(&reader->declarations, json_text_at(json, "modVarp"));
    const char *name = port ? port : json_text_at(json, "name");
    json_t *children;

    set_position(node, &reader->tree->files, json_text_at(json, "loc"));
    node->name = shared_text(tree, same(node->kind, "const") ? name : plain_name(name));
    node->type = shared_text(tree, json_text_at(json, is_type ? "refDTypep" : "dtypep"));
    node->direction = shared_text(
        tree, lower_case(json_text_at(json, same(node->kind, "var") ? "direction" : "edgeType")));
    node->path = shared_text(tree, json_text_at(json, "dotted"));
    node->module = module ? module : "";
    if (is_type)
        table_put(&tree->types, shared_text(tree, json_text_at(json, "addr")), node);
    node->has_range = strchr(range, ':') != NULL;
    if (node->has_range) {
        node->left = (int)strtol(range, NULL, 10);
        node->right = (int)strtol(strchr(range, ':') + 1, NULL, 10);
    }
    if (same(node->kind, "loop")) {
        fill_loop(reader, node, json);
        return;
    }
    json_object_foreach (json, field, children) {
        /* The XML puts each branch of an `if` in a block. */
        struct tree_node *holder = same(field, "thensp") || same(field, "elsesp")
                                       ? add_tree_node(tree, node, "begin")
                                       : node;

        add_json_nodes(reader, holder, children);
    }
}

static void note_declarations(struct json_reader *reader, const json_t *module)
{
    const json_t *items = json_object_get(module, "stmtsp");

    table_put(&reader->declarations, json_text_at(module, "addr"),
              copy_of(json_text_at(module, "name")));
    for (size_t i = 0; i < json_array_size(items); i++) {
        const json_t *item = json_array_get(items, i);

        if (same(json_text_at(item, "type"), "VAR"))
            table_put(&reader->declarations, json_text_at(item, "addr"),
                      json_text_at(item, "name"));
    }
}

/* Empties each list that lies too deep for Jansson, and replaces what is not ASCII, since Jansson
 * takes only UTF-8. Returns whether anything was cut. */
static bool make_readable(struct buffer text)
{
    bool in_string = false, is_cut = false;
    int depth = 0;

    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.bytes[i];
        const bool escapes = in_string && byte == '\\' && i + 1 < text.length;

        depth -= !in_string && byte == ']';
        if (byte & 0x80 || (in_string && byte < ' '))
            text.bytes[i] = '?';
        if (depth >= DEEPEST_NODE) {
            memset(&text.bytes[i], ' ', 1U + escapes);
            is_cut = true;
        } else if (escapes && !strchr("\"\\", text.bytes[i + 1])) {
            text.bytes[i] = '?';
        }
        depth += !in_string && byte == '[';
        in_string ^= byte == '"';
        i += escapes;
    }
    return is_cut;
}

static json_t *load_json(const char *path, bool *is_cut)
{
    const struct buffer text = read_file(NULL, path, LARGEST_TREE);

    *is_cut |= make_readable(text);

    json_t *json = json_loadb(text_of(&text), text.length, 0, NULL);

    pool_free(text.bytes);
    return json;
}

struct syntax_tree *read_json_tree(const char *path, const char *meta_path)
{
    struct json_reader reader = {.tree = NEW(struct syntax_tree)};
    json_t *root = load_json(path, &reader.tree->is_cut);
    json_t *meta = load_json(meta_path, &reader.tree->is_cut), *item;
    const char *id;
    size_t index;

    json_object_foreach (json_object_get(meta, "files"), id, item)
        table_put(&reader.tree->files, copy_of(id), copy_of(json_text_at(item, "filename")));
    json_array_foreach (json_object_get(root, "modulesp"), index, item)
        note_declarations(&reader, item);
    if (root)
        add_json_node(&reader, add_tree_node(reader.tree, &reader.tree->root, "verilator_xml"),
                      root);
    disarm_malformed_nodes(reader.tree);

    struct syntax_tree *tree = root ? reader.tree : NULL;

    json_decref(root);
    json_decref(meta);
    return tree;
}
