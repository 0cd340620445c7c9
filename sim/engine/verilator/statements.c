#include "engine/verilator/statements.h"

#include <ctype.h>
#include <string.h>

#include "source/tokens.h"

struct reader {
    struct model_code *code;
    const char *at;
    bool is_slow;
    struct table locals, functions;
    statements calls;
};

/* ---- What a statement names ---- */

/* The functions of Verilator's library that change nothing but their result. */
static bool is_pure_function(const char *name)
{
    static const char *const families[] = {
        "ADD_",   "AND_",      "ASSIGN", "BITSEL",   "CLOG2_", "CONCAT", "COND_",  "CONST_",
        "COUNT",  "CVT_",      "DIV",    "EQ_",      "EXTEND", "GT",     "ISTOR",  "ITOR",
        "LIKELY", "LT",        "MOD",    "MUL",      "NEGATE", "NEQ_",   "NOT_",   "ONEHOT",
        "OR_",    "POW",       "RED",    "RTOI",     "SEL_",   "SHIFT",  "STREAM", "SUB_",
        "XOR_",   "REPLICATE", "ZERO_",  "UNLIKELY", "TIME_"};

    for (size_t i = 0; starts_with(name, "VL_") && i < COUNT_OF(families); i++)
        if (starts_with(name + strlen("VL_"), families[i]))
            return true;
    return false;
}

static bool holds_no_state(const char *word)
{
    return isdigit((unsigned char)*word) || starts_with(word, "Vdut__ConstPool__") ||
           is_one_of(word, "IData QData CData SData vlSelf if else while do true false") ||
           is_pure_function(word);
}

static struct model_variable *variable_named(struct table *table, const char *name)
{
    struct model_variable *variable = table_get(table, name);

    if (!variable)
        table_put(table, name, variable = NEW(struct model_variable));
    return variable;
}

/* Verilator 5.006 sets a flag as `__VactTriggered.at(3U)`, and later copies the whole vector to
 * `__VnbaTriggered`, so those two are one variable. `rest` is what follows the vector's name. */
static struct model_variable *trigger_named(struct reader *reader, const char *vector,
                                            const char *rest, size_t length)
{
    const bool is_copy = is_one_of(vector, "__VnbaTriggered __VpreTriggered");
    struct model_variable *variable =
        variable_named(&reader->code->variables,
                       format("%s%.*s", is_copy ? "__VactTriggered" : vector, (int)length, rest));

    variable->type = "bool";
    return variable;
}

/* The last word of a path such as "vlSymsp->TOP.count". */
static const char *read_path(const char **at, bool *is_member)
{
    for (*is_member = false;; *is_member = true) {
        const char *word = read_word(at);

        if (starts_with(*at, "->"))
            *at += 2;
        else if (**at == '.' && (same(word, "vlSelfRef") || starts_with(word, "TOP")))
            ++*at;
        else
            return word;
    }
}

/* Returns whether all of them are understood. */
static bool read_mentions(struct reader *reader, struct statement *statement)
{
    bool is_understood = true, is_member;

    for (const char *at = statement->bare; *at;) {
        const char *const start = at;

        if (!is_word_part(*at)) {
            at++;
            continue;
        }

        const char *word = read_path(&at, &is_member);
        struct model_variable *variable = is_member ? NULL : table_get(&reader->locals, word);

        if (!is_member && !variable && holds_no_state(word))
            continue;
        if (ends_with(word, "Triggered") && starts_with(at, ".at(") && strchr(at, ')')) {
            const size_t length = strcspn(at, ")") + 1;

            variable = trigger_named(reader, word, at, length);
            at += length;
        } else if (!is_member && !variable && *at == '(') {
            is_understood = false;
            continue;
        }
        variable = variable ? variable : variable_named(&reader->code->variables, word);
        is_understood &= variable->type != NULL;
        PUSH(statement->mentions,
             (struct mention){variable, copy_part(start, (size_t)(at - start)), true});
    }
    return is_understood;
}

/* Whether it starts with a variable, any indices, and an equals sign. */
static bool is_assignment(const struct statement *statement)
{
    const char *text = statement->bare;

    if (statement->mentions.count == 0 || !starts_with(text, statement->mentions.at->path))
        return false;

    const char *at = text + strlen(statement->mentions.at->path);

    for (int depth = 0; *at && (depth > 0 || *at == '[' || isspace((unsigned char)*at)); at++)
        depth += (*at == '[') - (*at == ']');
    return at[0] == '=' && at[1] != '=';
}

static bool opens_function(const char *text)
{
    return starts_with(text, "Vdut__Syms* const") || starts_with(text, "VL_DEBUG_IF") ||
           strstr(text, "vlSelfRef = ") || starts_with(text, "(void)vlSelf");
}

/* One with no initial value. */
static bool read_declaration(struct reader *reader, const char *text)
{
    if (strpbrk(text, "(=[.") || !strchr(text, ' ') || starts_with(text, "return"))
        return false;

    const struct state_member local = member_on(text);

    if (local.name)
        variable_named(&reader->locals, local.name)->type =
            is_plain_type(local.type) ? local.type : NULL;
    return true;
}

static bool is_plain_call(const char *text)
{
    const char *arguments = strchr(text, '(');

    return starts_with(text, "Vdut") && arguments && same(arguments, "(vlSelf);");
}

static void note_writes(struct statement *statement, size_t count)
{
    for (size_t i = 0; i < count && i < statement->mentions.count; i++)
        PUSH(statement->mentions.at[i].variable->writers, statement);
}

bool starts_clock(const struct statement *statement)
{
    return starts_with(statement->bare, "lcdcosim_start_clock(") && statement->mentions.count > 0;
}

static void classify_computation(struct reader *reader, struct statement *statement)
{
    const char *text = statement->bare;
    const bool is_understood = read_mentions(reader, statement);
    const bool assigns = is_assignment(statement);

    if (assigns)
        statement->mentions.at->is_read = false;
    if (starts_clock(statement)) {
        note_writes(statement, 1);
    } else if (is_understood && statement->closing) {
        return;
    } else if (is_understood && (assigns || starts_with(text, "VL_"))) {
        /* A function on wide values has its result as its first array. But one that assigns to a
         * part of an array has the part's place before that. */
        note_writes(statement, starts_with(text, "VL_ASSIGN") && !starts_with(text, "VL_ASSIGN_W(")
                                   ? SIZE_MAX
                                   : 1);
    } else {
        statement->kind = STATEMENT_EFFECT;
        note_writes(statement, starts_with(text, "VL_WRITEF") ? 0 : SIZE_MAX);
        /* A memory that is only loaded from a file is of no use yet. */
        EACH (mention, statement->mentions)
            if (starts_with(text, "VL_READMEM") && strstr(text, format("&(%s)", mention->path)))
                mention->is_read = false;
    }
}

static void classify(struct reader *reader, struct statement *statement)
{
    const char *text = statement->bare;

    if (starts_with(text, "goto ") || starts_with(text, "__Vlabel")) {
        statement->kind = STATEMENT_JUMP;
    } else if (!statement->closing && (opens_function(text) || read_declaration(reader, text))) {
        statement->kind = STATEMENT_DECLARATION;
    } else if (is_plain_call(text)) {
        statement->kind = STATEMENT_CALL;
        PUSH(reader->calls, statement);
    } else {
        classify_computation(reader, statement);
    }
}

/* ---- Where statements begin and end ---- */

static const char *after_directive(struct reader *reader, const char *at)
{
    const char *end = starts_with(at, "#ifdef VL_DEBUG\n") ? strstr(at, "\n#endif") : NULL;

    reader->code->is_whole &= end != NULL;
    return strchrnul(end ? end + 1 : at, '\n');
}

static bool heads_block(const char *text)
{
    const char *word = read_word(&text);

    return *word ? is_one_of(word, "if else while do for") : !*text;
}

/* Moves past the semicolon or brace that ends the next statement, heading or block, and returns
 * that sign. 0 at the end of the file. */
static char read_text(struct reader *reader, struct buffer *bare)
{
    for (int depth = 0; *reader->at;) {
        const char *at = reader->at, sign = *at;
        const char *next = sign == '"'   ? after_string(at)
                           : sign == '#' ? after_directive(reader, at)
                                         : after_comment(at);

        reader->at = next > at ? next : at + 1;
        if (next > at || (isspace((unsigned char)sign) &&
                          (!bare->length || bare->bytes[bare->length - 1] == ' ')))
            continue;
        if (depth == 0 && (sign == '}' || (sign == '{' && heads_block(text_of(bare)))))
            return sign;
        append_part(bare, isspace((unsigned char)sign) ? " " : at, 1);
        if (depth == 0 && sign == ';')
            return sign;
        depth += (sign == '(' || sign == '{') - (sign == ')' || sign == '}');
    }
    reader->code->is_whole = false;
    return 0;
}

static void read_body(struct reader *reader, struct statement *block)
{
    for (struct statement *previous = NULL;;) {
        const char *const start = reader->at;
        struct buffer bare = {0};
        const char sign = read_text(reader, &bare);

        /* A comment at the end of its line goes with it. */
        if (starts_with(reader->at, "  //"))
            reader->at = strchrnul(reader->at, '\n');

        const char *text = copy_part(start, (size_t)(reader->at - start));

        if (sign != ';' && sign != '{') {
            block->closing = text;
            reader->code->is_whole &= bare.length == 0;
            return;
        }

        struct statement *statement = NEW(struct statement);

        *statement = (struct statement){.text = text,
                                        .bare = text_of(&bare),
                                        .closing = sign == '{' ? "" : NULL,
                                        .is_slow = reader->is_slow};

        /* An `else`, or the end of a `do`, cannot stand without what comes before it. */
        const bool continues =
            previous && (starts_with(statement->bare, "else ") || same(previous->bare, "do "));

        PUSH(statement->guards, continues ? previous : block);
        PUSH(block->body, statement);
        classify(reader, statement);
        if (sign == '{')
            read_body(reader, statement);
        previous = statement;
    }
}

/* NULL unless the line opens a function. The one that gives each variable its first value names
 * them all, and is left as it is. */
static const char *function_on(const char *line, const char *end)
{
    const char *arguments = memchr(line, '(', (size_t)(end - line)), *name = arguments;

    if (!is_word_part(*line) || !arguments || end[-1] != '{')
        return NULL;
    while (name > line && is_word_part(name[-1]))
        name--;
    name = copy_part(name, (size_t)(arguments - name));
    return strstr(name, "_ctor_var_reset") ? NULL : name;
}

static struct model_source read_source(struct reader *reader, struct output_file *file)
{
    struct model_source source = {.file = file, .tail = file->text};

    reader->is_slow = is_slow_file(file->name);
    for (const char *line = file->text, *end; *line; line = end + (*end != '\0')) {
        end = strchrnul(line, '\n');

        const char *name = function_on(line, end);

        if (!name)
            continue;

        struct statement *function = NEW(struct statement);

        *function = (struct statement){.kind = STATEMENT_FUNCTION,
                                       .text = copy_part(source.tail, (size_t)(end - source.tail)),
                                       .bare = name,
                                       .is_slow = reader->is_slow};
        reader->at = end;
        reader->locals = (struct table){0};
        read_body(reader, function);
        table_put(&reader->functions, name, function);
        PUSH(source.functions, function);
        end = source.tail = reader->at;
    }
    return source;
}

static void declare_members(struct model_code *code, state_members members)
{
    EACH (member, members) {
        const bool is_new = !table_get(&code->variables, member->own_name);
        struct model_variable *variable = variable_named(&code->variables, member->own_name);
        const bool agrees = is_new || (variable->type && same(variable->type, member->type));

        variable->type = agrees && is_plain_type(member->type) ? member->type : NULL;
    }
}

struct model_code read_statements(output_files files, state_members members)
{
    struct model_code code = {.is_whole = true};
    struct reader reader = {.code = &code};

    declare_members(&code, members);
    EACH (file, files) {
        code.is_whole &= !strstr(file->text, "VlClassRef") && !strstr(file->text, "__Vdpiexp");
        if (ends_with(file->name, ".cpp") && starts_with(file->name, "Vdut_") &&
            !strstr(file->name, "__Trace") && !strstr(file->name, "__Syms"))
            PUSH(code.sources, read_source(&reader, file));
    }
    EACH (call, reader.calls) {
        struct statement *function =
            table_get(&reader.functions, read_word(&(const char *){(*call)->bare}));

        if (function)
            PUSH(function->guards, *call);
        else
            (*call)->kind = STATEMENT_EFFECT;
    }
    return code;
}

static void append_statement(struct buffer *to, const struct statement *statement)
{
    append(to, statement->text);
    EACH (inner, statement->body)
        append_statement(to, *inner);
    append(to, statement->closing ? statement->closing : "");
}

void write_statements(const struct model_code *code)
{
    EACH (source, code->sources) {
        struct buffer text = {0};

        EACH (function, source->functions)
            append_statement(&text, *function);
        append(&text, source->tail);
        source->file->text = text_of(&text);
    }
}
