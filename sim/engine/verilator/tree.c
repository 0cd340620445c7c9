#include "engine/verilator/tree.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "elab/logic/shared_registers.h"
#include "elab/tree_dump.h"
#include "elab/verilator_tree.h"
#include "engine/verilator/tools.h"
#include "source/cells.h"

static const size_t LARGEST_DUMP = 64 * MIB;

static bool writes_xml(void)
{
    static enum { NOT_ASKED, YES, NO } answer;

    if (answer == NOT_ASKED)
        answer =
            run_program(ARGUMENTS(verilator_program(), "--xml-only", "--version"), NULL).status == 0
                ? YES
                : NO;
    return answer == YES;
}

static strings command_for_top(const struct design *design)
{
    strings command = verilator_command(design);

    /* This optimisation would put nets of its own among the design's. */
    ADD(command, "-fno-dfg", "--top-module", design->top);
    EACH (parameter, design->parameters)
        if (*parameter->value != '"')
            ADD(command, format("-G%s=%s", parameter->name, parameter->value));
    return command;
}

strings lint_command(const struct design *design)
{
    strings command = command_for_top(design);

    ADD(command, "--lint-only");
    return command;
}

strings tree_command(const struct design *design)
{
    strings command = command_for_top(design);

    if (writes_xml())
        ADD(command, "--xml-only", "--xml-output", "tree.xml");
    else
        ADD(command, "--json-only", "--json-only-output", "tree.json", "--json-only-meta-output",
            "meta.json");
    ADD(command, "-Wwarn-IMPLICIT");
    return command;
}

/* The models are in the staged entry, where a `line names each after its module. */
static bool is_cell_file(const char *file)
{
    return same(file, STAGED_ENTRY) ||
           (ends_with(file, ".v") && is_cell(copy_part(file, strlen(file) - strlen(".v"))));
}

static const struct syntax_tree *read_tree(const char *folder)
{
    const char *xml = path_in(folder, "tree.xml"), *json = path_in(folder, "tree.json");

    if (is_file(xml))
        return read_xml_tree(xml);
    return is_file(json) ? read_json_tree(json, path_in(folder, "meta.json")) : NULL;
}

const struct design_facts *facts_in_tree(const char *folder, const char *top)
{
    const struct tree_sources sources = {top, folder, is_cell_file};
    const struct syntax_tree *tree = read_tree(folder);
    struct design_facts *facts = tree ? facts_of_tree(tree, top) : NULL;

    if (facts) {
        find_output_logic(tree, sources, facts);
        find_shared_registers(tree, sources, facts);
    }
    return facts;
}

strings widths_command(const struct design *design)
{
    strings command = tree_command(design);

    /* Release 5.052 writes no dump unless the second level is set too. */
    ADD(command, "-Wwarn-WIDTH", "--dumpi-V3Width", "3", "--dumpi-V3Global", "1");
    return command;
}

wide_constants wide_constants_in_tree(const char *folder, const char *top, const char *warnings,
                                      strings ports)
{
    const struct syntax_tree *tree = read_tree(folder);
    const strings names = names_in(folder);

    EACH (name, names)
        if (tree && ends_with(*name, "_width.tree")) {
            const struct buffer dump = read_file(NULL, path_in(folder, *name), LARGEST_DUMP);

            return find_wide_constants(tree_of_dump(text_of(&dump), &tree->files),
                                       (struct tree_sources){top, folder, is_cell_file}, warnings,
                                       ports);
        }
    return (wide_constants){0};
}
