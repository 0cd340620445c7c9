#include "source/delays.h"
#include "source/repair.h"

/* The words of SystemVerilog, and of Icarus, that are free in Verilog and likely as names. */
static const char NEWER_KEYWORDS[] =
    "alias assert assume before bind bins bit bool break byte cell chandle checker class clocking "
    "config const constraint context continue cover cross design dist do enum eventually expect "
    "export extends extern final first_match foreach global implements implies import inside "
    "instance int interconnect interface intersect let library local logic longint matches modport "
    "new null package packed priority program property protected pure rand randc ref restrict "
    "return sequence shortint soft solve static string strong struct super tagged this throughout "
    "type typedef union unique until use var virtual void weak wildcard with within "
    "binsof covergroup coverpoint iff include mailbox nettype nexttime process semaphore shortreal "
    "timeunit";

static bool is_declared_here(const struct token *word)
{
    if (is_any(word - 1, "reg integer genvar module") || (is(word - 1, "]") && is(word + 1, "[")))
        return true;
    if (is(word - 1, ":") && is(word - 2, "begin"))
        return true;
    if (is_any(word - 1, "task function") || (is(word - 1, "]") && is(word + 1, "(")))
        return is_any(word + 1, "; (");
    return is_any(word - 1, "wire input output inout parameter localparam signed ] ,") &&
           is_any(word + 1, ", ; ) =");
}

static const struct token *escape_keywords(struct repair_log *log, const struct unit *module)
{
    struct table names = {0};
    const struct token *first = NULL;

    for (const struct token *at = module->first; at < module->end; at++)
        if (at->kind == TOKEN_WORD && (is_declared_here(at) || may_name_instance(at)) &&
            is_any(at, NEWER_KEYWORDS))
            table_add(&names, at->text);
    EACH (instance, module->instances)
        if (instance->unit && is_any(instance->type, NEWER_KEYWORDS))
            table_add(&names, instance->type->text);
    for (struct token *at = module->first; at < module->end; at++) {
        const bool is_port = is(at - 1, ".") && is_any(at - 2, "( ,") && is_any(at, NEWER_KEYWORDS);

        if (at->kind != TOKEN_WORD || *at->start == '\\' ||
            !(is_port || table_get(&names, at->text)))
            continue;
        at->is_name = true;
        first = first ? first : at;
        if (wants_repair(log, REPAIR_KEYWORD, at, at->text,
                         format("the keyword '%s' is taken as a name", at->text)))
            at->replacement = format("\\%s ", at->text);
    }
    return first;
}

/* Whether the statement that starts at `at` is a call, as in `pause;` or `lcd.send(8'h38);`. The
 * module's own functions do not count, since no function can wait. */
static bool calls_task(const struct table *functions, const struct token *at)
{
    if (at->kind != TOKEN_WORD || *at->start == '$' || is_keyword(at) ||
        table_get(functions, at->text))
        return false;
    for (at++; is_any(at, ". :: [") || (at->kind == TOKEN_WORD && is_any(at - 1, ". ::"));)
        at = next_at_same_depth(at);
    return is(is(at, "(") ? after_brackets(at) : at, ";");
}

static bool may_wait(const struct table *functions, const struct token *always)
{
    const struct token *const end = after_statement(always + 1);
    bool in_assignment = false;

    for (const struct token *at = always + 1; at < end; at++)
        if (is_any(at, "@ # wait fork"))
            return true;
    for (const struct token *at = always + 1; at < end; at = next_at_same_depth(at)) {
        const bool starts_statement = is_any(at - 1, "always begin end endcase else ; : )") ||
                                      (is(at - 2, ":") && is_any(at - 3, "begin end"));

        in_assignment = is_any(at, "= <=") || (in_assignment && !is(at, ";"));
        if (!in_assignment && starts_statement && calls_task(functions, at))
            return true;
    }
    return false;
}

/* The name is the last word before the arguments or the semicolon. */
static const char *function_name(const struct token *function)
{
    const struct token *at = function;

    while (at->kind != TOKEN_END && !is_any(at, "( ;"))
        at = next_at_same_depth(at);
    return at[-1].text;
}

/* Vendors' tools read one as an empty statement or item, as SystemVerilog does. None can stand
 * before an `else` or between the items of a `case`, so there it stays an error. */
static void drop_stray_semicolons(struct repair_log *log, const struct unit *module)
{
    LIST(bool) is_case = {0}; /* for each open block */

    for (struct token *at = module->body; at < module->end; at++) {
        if (is_any(at, "begin case casez casex"))
            PUSH(is_case, !is(at, "begin"));
        else if (is_any(at, "end endcase") && is_case.count > 0)
            is_case.count--;
        if (is_any(at, "end endcase endfunction endtask endgenerate endmodule") &&
            is(at + 1, ";") && !is(at + 2, "else") &&
            !(is_case.count > 0 && is_case.at[is_case.count - 1]) &&
            wants_repair(log, REPAIR_SEMICOLON, at + 1, NULL,
                         format("a semicolon after '%s' is left out", at->text)))
            at[1].replacement = "";
    }
}

static void name_instances(struct repair_log *log, const struct unit *module)
{
    EACH (instance, module->instances) {
        const char *name = format("lcdcosim_unnamed_%td", instance - module->instances.at);

        if (instance->name == instance->type &&
            wants_repair(log, REPAIR_UNNAMED_INSTANCE, instance->type, NULL,
                         format("an instance of %s has no name, so it is called %s",
                                identifier(instance->type), name)))
            ((struct token *)instance->connections)->replacement = format(" %s (", name);
    }
}

static bool is_dump_task(const struct token *at)
{
    return at->kind == TOKEN_WORD && *at->start == '$' && starts_with(at->text, "$dump");
}

/* A synthesiser skips every system task that it has no use for. */
static bool may_drop_task(const struct repair_log *log, const struct token *at)
{
    return is_dump_task(at) || (log->index->is_for_synthesis && *at->start == '$' &&
                                is_any(at - 1, "; ) begin end else initial") &&
                                !is_any(at, "$readmemh $readmemb $error $fatal") &&
                                is(is(at + 1, "(") ? after_brackets(at + 1) : at + 1, ";"));
}

static void drop_call(struct token *name)
{
    const struct token *end = is(name + 1, "(") ? after_brackets(name + 1) : name + 1;

    erase_tokens(name, end + is(end, ";"));
    name->replacement = "begin end ";
}

/* Icarus has no automatic variables in a block. A static one that is set on entry does as well. */
static void make_static(struct repair_log *log, struct token *automatic)
{
    struct token *sign = automatic;
    const struct token *end = after_statement(automatic);

    while (sign < end && !is(sign, "="))
        sign = next_at_same_depth(sign);
    if (sign < end &&
        (is_any(end, "automatic integer int reg logic") || !is(sign - 2, automatic[1].text)))
        return;
    if (!wants_repair(log, REPAIR_AUTOMATIC, automatic, NULL,
                      "an automatic variable is made static"))
        return;
    automatic->replacement = "";
    if (sign < end)
        sign->replacement = format("; %s=", written(sign - 1, sign));
}

/* Yosys writes an attribute's empty text as {0{1'b0}}, which Icarus 13 refuses. */
static bool is_empty_attribute(const struct token *at)
{
    return is(at, "{") && is(at + 1, "0") && is(at + 2, "{") && is(at - 1, "=") &&
           starts_with(after_brackets(at)->start, "*)");
}

void make_required_repairs(struct repair_log *log, const struct unit *module, bool is_traced)
{
    struct table functions = {0};

    for (const struct token *at = module->body; at < module->end; at++)
        if (is(at, "function"))
            table_add(&functions, function_name(at));
    for (struct token *at = module->body; at < module->end; at++)
        if (is(at, "always") && !is(at + 1, "@") && !may_wait(&functions, at)) {
            require_repair(log, at, "an `always` that never waits is taken as `always @*`");
            at->replacement = "always @* ";
        } else if (is_traced && is_dump_task(at)) {
            require_repair(log, at,
                           format("%s is left out, since --trace-design makes the dump", at->text));
            drop_call(at);
        } else if (is_ignored_stop(log->index, at)) {
            require_repair(log, at,
                           format("%s is left out, as the project's synthesiser does", at->text));
            drop_call(at);
        } else if (is_empty_attribute(at)) {
            erase_tokens(at, after_brackets(at));
            at->replacement = "\"\"";
        }
}

const struct token *repair_syntax(struct repair_log *log, const struct unit *module)
{
    const struct token *keyword = escape_keywords(log, module);

    drop_stray_semicolons(log, module);
    name_instances(log, module);
    for (struct token *at = module->first; at < module->end; at++)
        if (is_any(at, "unique unique0 priority") && is_any(at + 1, "case casez casex if")) {
            if (wants_repair(log, REPAIR_QUALIFIER, at, NULL, format("'%s' is left out", at->text)))
                at->replacement = "";
        } else if (is(at, "automatic") && !is_any(at - 1, "function task module")) {
            make_static(log, at);
        } else if (may_drop_task(log, at) && !at->replacement &&
                   wants_repair(log, REPAIR_DUMP, at, NULL, format("%s is left out", at->text))) {
            drop_call(at);
        }
    return keyword;
}
