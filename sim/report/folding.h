/* Thins out a record that would be too long to use, such as the steps or the transfers of a stream
 * of pixels. It keeps the opening, the end, and what surrounds each item of interest. Its memory is
 * fixed, and it allocates nothing once it is open. */
#ifndef REPORT_FOLDING_H
#define REPORT_FOLDING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum interest {
    INTEREST_NONE,   /* a pixel */
    INTEREST_SOME,   /* a command: it is kept until the record is full */
    INTEREST_ALWAYS, /* a new finding */
};

/* The numbers count items. */
struct folding_setup {
    size_t item_size;
    uint64_t opening;      /* these are all kept */
    uint64_t surroundings; /* on each side of an item of interest, and at the end; at least 1 */
    uint64_t full;         /* the record is full once it has this many */

    /* Each item goes to one of these two, in order. */
    void *context;
    void (*keep)(void *context, const void *item);
    void (*leave_out)(void *context, const void *item);
};

struct folding;

struct folding *folding_open(struct folding_setup setup);
/* Fill in the item that the first gives, and then call the second. */
void *folding_next_item(struct folding *folding);
void folding_add(struct folding *folding, enum interest interest);
/* Passes on the items that it still holds. */
void folding_close(struct folding *folding);

#endif
