/* Verilator's trees and the facts drawn from them, its messages, and its coverage points. */
#include <string.h>

#include "base/process.h"
#include "elab/logic/pin_logic.h"
#include "engine/verilator/coverage.h"
#include "engine/verilator/tools.h"
#include "engine/verilator/tree.h"
#include "fuzz/readers/readers.h"

/* The facts reach a run through the cache, as text. */
static void read_stored_facts(const char *text)
{
    const struct design_facts *facts = facts_from_text(text);

    EACH (port, facts->ports)
        for (int offset = 0; offset < net_width(&port->net); offset++)
            pin_logic_from_text(port->bits[offset].logic);
}

void fuzz_facts(void *path)
{
    read_stored_facts(text_in_file(path));
}

void fuzz_tree(void *path)
{
    skip_wide_vectors(path);

    const struct design_facts *facts = facts_in_tree(folder_of(path), "top");

    if (!facts)
        refuse("the tree is damaged, or has no module called top");
    read_stored_facts(facts_as_text(facts));
}

void fuzz_tree_dump(void *path)
{
    const char *messages = text_in_file("messages");

    skip_wide_vectors(path);
    fixed_file("tree.xml", "<files><file id='c' filename='" DESIGN_FILE "'/></files>");
    wide_constants_in_tree(folder_of(path), "top", messages, ARGUMENTS("e", "d"));
    if (strstr(messages, "%Error"))
        refuse_verilator_output(messages, ARGUMENTS(DESIGN_FILE));
}

void fuzz_coverage_points(void *path)
{
    skip_wide_vectors(path);
    convert_coverage(&(struct design){.files = ARGUMENTS(DESIGN_FILE)}, path, "design.info");
}
