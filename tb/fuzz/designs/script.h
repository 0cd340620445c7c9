/* What a controller sends to which module, and how long it waits. The figures are the datasheets',
 * so a controller is sound unless a fault is drawn. */
#ifndef FUZZ_DESIGNS_SCRIPT_H
#define FUZZ_DESIGNS_SCRIPT_H

#include "fuzz/designs/builder.h"

/* The bits of a word, above its byte. */
enum {
    WORD_IS_DATA = 8,
    WORD_IS_SLOW,  /* a long pause follows */
    WORD_IS_EARLY, /* before the bus's width is set: one strobe, and no polling after it */
    WORD_FOR_FIRST_CHIP,
    WORD_FOR_SECOND_CHIP,
    WORD_WIDTH
};

typedef enum { ONE_CHIP, TWO_ENABLES, TWO_SELECTS } chip_wiring;

typedef enum { POWER_ON, SET_UP, STROBE, HOLD, PAUSE, LONG_PAUSE, REST, PHASE_COUNT } phase;

struct script {
    chip_wiring wiring;
    bool select_level, has_four_bits, polls;
    LIST(uint64_t) words;
    uint64_t first_repeated;     /* the word that it goes back to, after its rest */
    uint64_t ticks[PHASE_COUNT]; /* only SET_UP and HOLD can be 0 */
};

/* Adds --module, and --powered-for where the wait after power-on would take too many clocks. */
struct script draw_script(struct builder *builder);
/* About how many ticks pass before its first rest. */
uint64_t script_ticks(const struct script *script);
/* Drives `word` with the one at `index`. */
void add_rom(struct builder *builder, const struct script *script, expression index,
             expression word);

#endif
