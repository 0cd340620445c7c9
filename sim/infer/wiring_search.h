/* Lists the wirings under which a record of a design's outputs looks like traffic for the module.
 * Each is replayed on the module's model, and the library says how like a start-up and a first
 * picture the result is. pin_behaviour.h chooses among them. */
#ifndef INFER_WIRING_SEARCH_H
#define INFER_WIRING_SEARCH_H

#include "infer/output_record.h"

/* The strobe, the register select and the data are found on the first strobes. The chip selects
 * need a whole frame. */
enum { FIRST_STROBES = 200, MAX_STROBES = MAX_CHANGES / 2 };

/* The score of named data lines with an unusual start-up, or with no data after it. */
enum { FAINT_SCORE = 1 };

/* How the data lines were found. The earlier, the less likely that they fit by chance. */
typedef enum { LINES_NAMED, LINES_NEIGHBOURS, LINES_SCATTERED } line_origin;

struct scored_wiring {
    struct output_wiring wiring;
    line_origin origin;
    int score, likeness; /* as in lcd_replay_result */
    size_t strobes;
    bool is_convincing;
};

struct wiring_search {
    const lcd_config *config;
    const struct output_record *record;
    /* The module's ports by role; NULL where it has none. */
    const lcd_port *data, *strobe, *register_select, *direction, *clock;

    LIST(struct scored_wiring) found; /* all that have any likeness */
    bool is_cut_short;                /* a likelier one may have been missed */
    long steps_left;                  /* counted, and not timed, so that results repeat */

    /* These follow the strobe that was last given to collect_words. */
    struct output_change words[MAX_STROBES]; /* the outputs as each of its pulses ends */
    size_t word_count;
    uint64_t varying;            /* the outputs that differ among those words */
    uint64_t twins[MAX_OUTPUTS]; /* those that equal each output in the first words, itself too */
    struct output_wiring last_narrowed; /* by is_narrow_traffic, and its answer */
    bool was_narrow;
    lcd_sample samples[3 * MAX_STROBES + 1];
};

/* Fills in, in every likely way, the pins that each of `starts` lacks. */
struct wiring_search *search_wirings(const lcd_config *config, const struct output_record *record,
                                     output_wirings starts);

void collect_words(struct wiring_search *search, const struct output_wiring *wiring);
/* Each collected word gets a faultless strobe, so that bad timing cannot hide the right wiring. */
lcd_replay_result replay_words(struct wiring_search *search, const struct output_wiring *wiring,
                               size_t max_words);
lcd_replay_result replay_as_recorded(struct wiring_search *search,
                                     const struct output_wiring *wiring);
/* Adds it to those that were found, if it has any likeness. */
void keep_wiring(struct wiring_search *search, const struct output_wiring *wiring,
                 line_origin origin, const lcd_replay_result *result);
bool has_convincing(const struct wiring_search *search);

#endif
