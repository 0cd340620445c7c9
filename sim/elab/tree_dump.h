/* Verilator's tree as it dumps it once it has settled the widths. The XML and the JSON come later,
 * when constants are folded, so that a test which never comes true is missing from them.
 *
 * The format is in Verilator's docs/internals.rst, under ".tree Output". The nodes get the XML's
 * names. Of a data type, only its width is kept. A "sel" that the user wrote has `has_range`; one
 * without is where Verilator cuts a value to fit. */
#ifndef ELAB_TREE_DUMP_H
#define ELAB_TREE_DUMP_H

#include "elab/syntax_tree.h"

/* `files` is from the XML or JSON tree of the same run. */
struct syntax_tree *tree_of_dump(const char *dump, const struct table *files);

#endif
