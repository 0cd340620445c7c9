/* The layout of screen.png, for the code that draws it and the code that reads it back. That
 * picture is called a portrait: it shows the whole module with its board and bezel, where a
 * plain picture has only the dots. */
#ifndef IMAGE_PORTRAIT_H
#define IMAGE_PORTRAIT_H

#include <lcdcosim/model.h>

/* In pixels. */
struct portrait {
    int width, height;
    int left, top;               /* of the first dot */
    int pitch;                   /* from one dot to the next */
    int cell_width, cell_height; /* in dots; one dot's room is left between cells */
    int dot_size;                /* less than the pitch, where lines show between the dots */
    bool has_board;              /* if not, it is a bare panel in a steel frame */
    uint32_t board_rgb, glass_rgb;
};

/* The colour of an unknown dot, which no glass of two colours has. */
#define UNKNOWN_GREY 0x8C8C8CU

struct portrait portrait_of(const lcd_module *module);

static inline int portrait_x(const struct portrait *layout, int x)
{
    return layout->left + (x + x / layout->cell_width) * layout->pitch;
}

static inline int portrait_y(const struct portrait *layout, int y)
{
    return layout->top + (y + y / layout->cell_height) * layout->pitch;
}

#endif
