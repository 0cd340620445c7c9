/* Reads the keys of an `expect` step that are about the glass. */
#ifndef SCRIPT_GLASS_KEYS_H
#define SCRIPT_GLASS_KEYS_H

#include "script/step.h"
#include "session/glass_pattern.h"

#define GLASS_KEYS "text row any screen ignore tolerance cursor blink glyphs"

/* The file that `screen` names, ready to open; NULL if there is no such key. */
const char *screen_path(const struct step_source *source);
/* Under --update-golden, that file is not read. */
struct glass_pattern glass_pattern_read(const struct step_source *source);

#endif
