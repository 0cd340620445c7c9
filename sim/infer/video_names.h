/* The names of an RGB panel's pins. They need rules of their own: in "lcd_b" the "b" is a colour,
 * and not a mark of an active low level; and one port may hold all three colours. */
#ifndef INFER_VIDEO_NAMES_H
#define INFER_VIDEO_NAMES_H

#include <lcdcosim/video.h>

#include "infer/names.h"

/* As take_apart. */
struct name_parts take_video_name_apart(const char *name);

/* Whether designs call a port so that holds all three colours. */
bool is_packed_name(const char *name);
/* As name_fit, for a net that would hold all three colours; 0 if the port is no colour. */
int packed_name_fit(const struct name_parts *name, const lcd_port *port);

/* Some bits of a net, counted from its right. */
struct bit_range {
    int first, count;
};

/* Where a colour lies in a net of this width that holds all three, with red on top. Sixteen bits
 * are 5, 6 and 5, and a multiple of three is shared equally. Any other width gives no bits. */
struct bit_range packed_colour(const lcd_config *config, const lcd_port *colour, int width);

#endif
