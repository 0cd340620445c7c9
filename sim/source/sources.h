/* Finding and reading the files of a design. */
#ifndef SOURCE_SOURCES_H
#define SOURCE_SOURCES_H

#include "base/text.h"
#include "job/job.h"

/* The values of the simulator's flags that are spelt like -Ia, -I a or +incdir+a+b. */
strings flag_values(const struct job *job, const char *dash, const char *plus);

/* The -I folders, and those of the sources. */
strings source_folders(const struct job *job);
/* Folders in which to look for included files and memory files, likeliest first. */
strings search_folders(const struct job *job);
/* The path of the file that a source in the folder `beside` means by `name`, or NULL. */
const char *find_named_file(const char *name, const char *beside, strings folders);

/* No source is as long, so a tool's output that names a later line is damaged. */
enum { MAX_SOURCE_LINES = 1 << 24 };

typedef enum { LANGUAGE_VERILOG, LANGUAGE_VHDL } source_language;

bool is_vhdl_path(const char *path);
bool has_vhdl_source(const struct job *job);

/* With LF line ends, no BOM, and a plain space for each no-break space in the code. It has the same
 * lines, and other bytes stay as they are, since a string's go to the LCD. NULL if it cannot be
 * read as text. A .bdf schematic comes as Verilog, or is refused. */
const char *read_source(const char *path, source_language language);

/* The length of the space at `at`, if it is of a kind that comes with text pasted from a web page
 * or typed in a Chinese or Japanese input mode; otherwise 0. */
size_t odd_space_length(const char *at);
/* Decoded text, with a plain space in place of each of those. */
const char *with_plain_spaces(const char *text);

/* Tools know a design's files only by plain numbered names, so that no path of the user's reaches
 * a shell or generated code. */
const char *plain_name(size_t file);
/* A tool's message, with the user's names in place of those. */
const char *with_true_names(strings files, const char *message);

#endif
