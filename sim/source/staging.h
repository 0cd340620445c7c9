/* The files that a tool gets for a Verilog design.
 *
 * Each is a decoded copy of one of the user's, line for line, under a plain name; an `include names
 * the copy of its file. The tool runs its own preprocessor on them. STAGED_ENTRY is ours: it sets
 * the macros, includes the files that the top needs, and adds the vendor cells. */
#ifndef SOURCE_STAGING_H
#define SOURCE_STAGING_H

#include "source/design.h"
#include "source/power_up.h"

#define STAGED_ENTRY "design.v"

typedef enum {
    REPAIR_REQUIRED, /* made whether the design builds or not */
    REPAIR_UNKNOWN_CORE,
    REPAIR_MACRO,
    REPAIR_TOOL_COMMENT,
    REPAIR_UNUSED_MODULE,
    REPAIR_DIRECTIVE,
    REPAIR_DUMP,
    REPAIR_ELABORATION_TASK,
    REPAIR_NET_DELAY,
    REPAIR_QUALIFIER,
    REPAIR_AUTOMATIC,
    REPAIR_COMMA,
    REPAIR_SEMICOLON,
    REPAIR_UNNAMED_INSTANCE,
    REPAIR_NO_SUCH_PORT,
    REPAIR_OPEN_PORTS,
    REPAIR_REPEATED_PORT,
    REPAIR_PORT_RANGE,
    REPAIR_INPUT_DEFAULT,
    REPAIR_ARRAY_LOOP,
    REPAIR_LONG_LITERAL,
    REPAIR_SPELLING,
    REPAIR_REAL_ARGUMENT,
    REPAIR_TASK_ARGUMENT,
    REPAIR_REDECLARATION,
    REPAIR_LATE_DECLARATION,
    REPAIR_LATE_PARAMETER,
    REPAIR_WIRE_AS_REGISTER,
    REPAIR_KEYWORD,      /* escapes the name */
    REPAIR_OLD_KEYWORDS, /* edits nothing: the tool is told to read the file as Verilog-2005 */
    REPAIR_KINDS
} repair_kind;

struct repair {
    repair_kind kind;
    const char *key; /* names it, in any staging of the same sources */
    const char *location, *description;
    bool completes_list; /* a sensitivity list, which may close a loop */
};

typedef LIST(struct repair) repairs;

struct staged_design {
    strings names, texts;
    repairs made;
};

/* With the required repairs, and those whose keys are given. */
struct staged_design stage_design(const struct design *design, power_up_needs needs, strings keys);
/* With every repair that might help, but for those of the kind `left_out`. */
struct staged_design stage_with_all_repairs(const struct design *design, power_up_needs needs,
                                            repair_kind left_out);

void write_staged(const struct staged_design *staged, const char *folder);

/* For a cache key: the files, the top and its parameters. */
strings staged_key(const struct design *design, const struct staged_design *staged);

#endif
