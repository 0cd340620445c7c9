#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "engine/engine.h"
#include "engine/ghdl/netlist/netlist.h"
#include "source/sources.h"

static const char *after_word(const char *at)
{
    const char *end = at;

    if (*at == '"')
        return strchr(at + 1, '"') ? strchr(at + 1, '"') + 1 : at + 1;
    if (*at == '\\')
        return at + strcspn(at, " \n");
    if (starts_with(at, "@*") || starts_with(at, "+:") || starts_with(at, "-:"))
        return at + 2;
    if (strchr("<>=!", *at))
        return at + strspn(at, "<>=!");
    if (starts_with(at, "&&") || starts_with(at, "||"))
        return at + 2;
    while (isalnum((unsigned char)*end) || (*end && strchr("_$'", *end)))
        end++;
    return end > at ? end : at + 1;
}

bool is_constant(const char *word)
{
    return isdigit((unsigned char)*word) && strstr(word, "'b");
}

char *constant_bits(const char *word)
{
    const char *digits = strstr(word, "'b") + 2;
    const size_t width = strtoul(word, NULL, 10), length = strlen(digits);
    char *bits = pool_alloc(width + 1);

    /* One that starts with Z or X is filled out with that. */
    memset(bits, *digits == '1' ? '0' : *digits, width);
    for (size_t i = 1; i <= length && i <= width; i++)
        bits[width - i] = digits[length - i];
    return bits;
}

_Noreturn void refuse_netlist(const struct netlist_module *module, const char *what)
{
    const char *reason = format("GHDL's netlist of %s has %s", module->name, what);

    engine_cannot(reason, format("%s\n  use --sim ghdl", reason));
}

strings verilog_words(const char *text)
{
    strings words = {0};

    for (const char *at = text; *(at += strspn(at, " \n"));) {
        const char *end = after_word(at);
        const int length = (int)(end - at);

        char *word = copy_part(at, (size_t)length);

        /* It writes Z in either case. */
        for (char *z = word; is_constant(word) && (z = strchr(z, 'z'));)
            *z = 'Z';
        /* The writer gives a constant of over 32 bits as VHDL would, in quotes, and Verilog would
         * read those as text. */
        PUSH(words,
             *at == '"' && length > 2 ? format("%d'b%.*s", length - 2, length - 2, at + 1) : word);
        at = end;
    }
    return words;
}

struct wire *wire_called(const struct netlist_module *module, const char *word)
{
    return table_get(&module->wires_by_name, word);
}

struct wire *add_wire(struct netlist_module *module, const char *name, int width)
{
    struct wire *wire = NEW(struct wire);

    wire->net = (struct net){.name = name, .scope = "", .left = width - 1, .direction = NET_INNER};
    PUSH(module->wires, wire);
    table_put(&module->wires_by_name, name, wire);
    return wire;
}

static void add_words(struct netlist_module *module, strings words, const char *note,
                      struct origin origin)
{
    struct gate *gate = NEW(struct gate);

    *gate = (struct gate){words, note, origin};
    PUSH(module->gates, gate);
}

void add_gate(struct netlist_module *module, const char *text, struct origin origin)
{
    add_words(module, verilog_words(text), "", origin);
}

int word_width(const struct netlist_module *module, const char *word)
{
    const struct wire *wire = wire_called(module, word);

    return wire ? net_width(&wire->net) : is_constant(word) ? (int)strtol(word, NULL, 10) : 0;
}

bool is_plain_gate(const struct wire *wire)
{
    return wire->driver && wire->net.direction == NET_INNER &&
           !ends_with(wire->driver->note, "signal)");
}

const char *wire_bit(const struct wire *wire, int offset)
{
    return is_scalar(&wire->net) ? format("%s ", wire->net.name)
                                 : format("%s [%d]", wire->net.name, net_index(&wire->net, offset));
}

/* "" past the end. */
static const char *word_at(strings words, size_t index)
{
    return index < words.count ? words.at[index] : "";
}

/* From "[7:0] name" or "name", at *index, which moves past it. */
static struct wire *declare(struct netlist_module *module, strings words, size_t *index)
{
    int width = 1;

    if (same(word_at(words, *index), "[")) {
        width = (int)strtol(word_at(words, *index + 1), NULL, 10) + 1;
        while (*index < words.count && !same(words.at[(*index)++], "]"))
            continue;
    }
    return add_wire(module, format("\\%s", word_at(words, (*index)++)), width);
}

static struct netlist_module *read_header(strings words)
{
    struct netlist_module *module = NEW(struct netlist_module);

    module->name = word_at(words, 1);
    check_numbers(module, words);
    for (size_t index = 2; index < words.count;) {
        const char *word = words.at[index++];

        if (is_one_of(word, "input output inout") && is_one_of(words.at[index - 2], "( ,"))
            declare(module, words, &index)->net.direction = same(word, "input")    ? NET_INPUT
                                                            : same(word, "output") ? NET_OUTPUT
                                                                                   : NET_INOUT;
    }
    return module;
}

/* From "type #(.name(value), ...) name (.port(net), ...);". */
static void read_instance(struct netlist_module *module, const struct netlist_module *type,
                          strings words, struct origin origin)
{
    struct cell_instance instance = {.type = type->name, .module = type, .origin = origin};

    for (size_t index = 1; index < words.count; index++) {
        const char *word = words.at[index], *value = word_at(words, index + 3);

        if (!same(word, ".")) {
            if (!instance.name && isalpha((unsigned char)*word))
                instance.name = word;
            continue;
        }

        const bool is_open = same(value, ")");
        const struct connection connection = {
            word_at(words, index + 1), is_open                          ? ""
                                       : isalpha((unsigned char)*value) ? format("\\%s", value)
                                                                        : value};

        if (instance.name)
            PUSH(instance.ports, connection);
        else
            PUSH(instance.parameters, connection);
        index += is_open ? 3 : 4;
    }
    if (!instance.name)
        refuse_netlist(module, "an instance with no name");
    PUSH(module->instances, instance);
}

static void escape_names(const struct netlist_module *module, strings words)
{
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.at[i];
        const bool is_keyword =
            (i == 0 && is_one_of(word, "assign always initial reg")) ||
            (is_one_of(word, "posedge negedge") && isalpha((unsigned char)*word_at(words, i + 1)));

        if (!isalpha((unsigned char)*word) || is_keyword)
            continue;

        char *escaped = format("\\%s", word);

        if (wire_called(module, escaped) || table_get(&module->memory_names, escaped))
            words.at[i] = escaped;
    }
}

struct reader {
    netlist_modules modules;
    struct table modules_by_name;
    struct buffer statement;
    const char *note;
    struct origin origin;
};

static void end_statement(struct reader *reader)
{
    const strings words = verilog_words(text_of(&reader->statement));
    const char *first = word_at(words, 0), *note = reader->note;

    reader->statement = (struct buffer){0};
    reader->note = "";
    if (same(first, "module")) {
        struct netlist_module *module = read_header(words);

        PUSH(reader->modules, module);
        table_put(&reader->modules_by_name, module->name, module);
        reader->origin = (struct origin){0};
        return;
    }
    if (words.count < 2 || reader->modules.count == 0)
        return;

    struct netlist_module *module = reader->modules.at[reader->modules.count - 1];
    const struct netlist_module *type = table_get(&reader->modules_by_name, first);

    check_numbers(module, words);
    if (type && (same(words.at[1], "#") || same(word_at(words, 3), "."))) {
        read_instance(module, type, words, reader->origin);
    } else if (is_one_of(first, "wire reg localparam") && !same(note, "memory")) {
        size_t index = 1;
        struct wire *wire = declare(module, words, &index);

        wire->is_register = same(first, "reg");
        wire->value = same(word_at(words, index), "=") ? word_at(words, index + 1) : NULL;
    } else {
        /* "reg [7:0] name[15:0];", which comes before any use of it. */
        if (same(note, "memory"))
            table_add(&module->memory_names,
                      format("\\%s", word_at(words, same(words.at[1], "[") ? 6 : 1)));
        escape_names(module, words);
        add_words(module, words, note, reader->origin);
    }
}

struct module_lines {
    strings lines;
    bool is_placed;
};

static void place_after_its_parts(strings *ordered, struct module_lines *module,
                                  const struct table *modules_by_name)
{
    if (!module || module->is_placed)
        return;
    module->is_placed = true;
    EACH (line, module->lines)
        if (strspn(*line, " ") == 2 && ends_with(*line, "("))
            place_after_its_parts(
                ordered, table_get(modules_by_name, copy_part(*line + 2, strcspn(*line + 2, " "))),
                modules_by_name);
    EACH (line, module->lines)
        PUSH(*ordered, *line);
}

/* GHDL writes the top last, but an entity that is used at two depths may come after a user. */
static strings with_parts_first(strings lines)
{
    LIST(struct module_lines *) modules = {0};
    struct table modules_by_name = {0};
    strings ordered = {0};

    EACH (line, lines) {
        if (starts_with(*line, "module ")) {
            PUSH(modules, NEW(struct module_lines));
            table_put(&modules_by_name, word_at(verilog_words(*line), 1),
                      modules.at[modules.count - 1]);
        }
        if (modules.count > 0)
            PUSH(modules.at[modules.count - 1]->lines, *line);
    }
    EACH (module, modules)
        place_after_its_parts(&ordered, *module, &modules_by_name);
    return ordered;
}

/* A statement starts at an indent of two spaces, and its further lines are deeper. Before it may
 * come a comment such as "folder/3.vhd:12:5". */
netlist_modules read_netlist(const char *verilog, const char *folder, size_t file_count)
{
    const strings lines = with_parts_first(split(verilog, '\n'));
    const char *mark = format("/* %s/", folder);
    struct reader reader = {.note = ""};

    EACH (line, lines) {
        const size_t indent = strspn(*line, " ");
        const char *text = *line + indent, *comment = strstr(text, "//");
        char *rest;

        if (indent == 0 || (indent == 2 && !strchr("(#", *text)) || starts_with(*line, "   gate_"))
            end_statement(&reader);
        if (starts_with(text, mark)) {
            const size_t file = strtoul(text + strlen(mark), &rest, 10);
            const long number =
                starts_with(rest, ".vhd:") ? strtol(rest + strlen(".vhd:"), NULL, 10) : 0;

            if (file < file_count && number > 0 && number <= MAX_SOURCE_LINES)
                reader.origin = (struct origin){file, (int)number};
        }
        if (starts_with(text, "/*"))
            continue;
        append_part(&reader.statement, text, comment ? (size_t)(comment - text) : strlen(text));
        append(&reader.statement, " ");
        if (comment)
            reader.note = trimmed(comment + 2);
    }
    end_statement(&reader);
    return reader.modules;
}
