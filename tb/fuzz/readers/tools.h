/* Stand-ins for the programs that lcdcosim starts. A reader of a tool's output goes through the
 * code that would run the tool, and says here what the tool answers. Nothing is started. */
#ifndef FUZZ_READERS_TOOLS_H
#define FUZZ_READERS_TOOLS_H

#include "base/process.h"
#include "engine/engine.h"

struct tool_answer {
    int status;
    const char *output, *errors; /* NULL for none */
};

/* `folder` is the one in which the tool would work. */
typedef struct tool_answer fake_tool(strings arguments, const char *folder);

/* Until this is called, an attempt to start a program aborts. Returns an empty folder, for the
 * code's own scratch files. */
const char *answer_as(fake_tool *tool);

/* Builds and starts the design. The simulator prints the lines of the file `printed`, and ends. */
void simulate_printing(const struct engine *engine, const struct job *job,
                       const struct design *design, const char *printed);

#endif
