/* Draws screen.png. Every run writes one, so it is barely compressed, and has only 16 colours
 * besides those of a colour glass. */
#include "image/portrait.h"

#include <string.h>

#include "image/screen.h"
#include "image/write_png.h"

/* The board's margin is larger above and below than at the sides. A portrait then never has the
 * size of an enlarged plain picture, so read_png can tell the two apart by size. */
enum { GLASS_MARGIN = 12, BEZEL_WIDTH = 16, BOARD_SIDE = 14, BOARD_END = 28 };
enum { HOLE_INSET = 14, PAD_PITCH = 16, PAD_COUNT = 16 };

typedef enum {
    CLEAR,
    BOARD,
    COPPER,
    BEZEL,
    BEZEL_EDGE,
    SHADOW,
    GLASS,
    UNLIT,
    LIT,
    UNKNOWN,
    PALETTE_SIZE
} palette_index;

/* Two pixels to a byte, as the PNG holds them. */
struct canvas {
    int width, height;
    size_t stride;
    uint8_t *bytes;
};

/* The boards of these kinds of module are usually sold in these colours. */
enum { LCD_GREEN = 0x176B3A, OLED_BLUE = 0x16458C, TFT_RED = 0xA3222B, PANEL_STEEL = 0xB4B9C0 };

static int colour_pitch(const lcd_module *module)
{
    const int length = module->width > module->height ? module->width : module->height;

    return length <= 96 ? 5 : length <= 160 ? 3 : length <= 480 ? 2 : 1;
}

struct portrait portrait_of(const lcd_module *module)
{
    const int columns = has_only_text(module) ? module->columns : 1;
    const int rows = has_only_text(module) ? module->rows : 1;
    const int across = module->width + columns - 1, down = module->height + rows - 1;
    const bool has_board = lcd_bus_find(module, NULL)->kind != LCD_VIDEO;
    const int pitch = module->is_colour                       ? colour_pitch(module)
                      : has_only_text(module) && across < 128 ? 5
                      : across < 240                          ? 4
                                                              : 3;
    const int left = BOARD_SIDE + BEZEL_WIDTH + GLASS_MARGIN;
    const int top = BOARD_END + BEZEL_WIDTH + GLASS_MARGIN;

    return (struct portrait){.width = 2 * left + across * pitch - 1,
                             .height = 2 * top + down * pitch - 1,
                             .left = left,
                             .top = top,
                             .pitch = pitch,
                             .cell_width = module->width / columns,
                             .cell_height = module->height / rows,
                             .dot_size = module->is_colour && pitch < 4 ? pitch : pitch - 1,
                             .has_board = has_board,
                             .board_rgb = !has_board            ? PANEL_STEEL
                                          : module->is_emissive ? OLED_BLUE
                                          : module->is_colour   ? TFT_RED
                                                                : LCD_GREEN,
                             .glass_rgb = module->is_colour ? 0 : module->light_rgb};
}

static uint8_t *row_of(const struct canvas *canvas, int y)
{
    return canvas->bytes + (size_t)y * canvas->stride;
}

/* From `left` up to, but without, `right`. */
static void draw_span(uint8_t *row, int left, int right, palette_index colour)
{
    if (left % 2)
        row[left / 2] = (uint8_t)((row[left / 2] & 0xF0U) | colour);
    if (right % 2)
        row[right / 2] = (uint8_t)((row[right / 2] & 0x0FU) | colour << 4);
    if (right / 2 > (left + 1) / 2)
        memset(row + (left + 1) / 2, (int)colour * 0x11, (size_t)(right / 2 - (left + 1) / 2));
}

static void draw_rounded(const struct canvas *canvas, int left, int top, int right, int bottom,
                         int radius, palette_index colour)
{
    for (int y = top; y < bottom; y++) {
        const int from_edge = y - top < bottom - 1 - y ? y - top : bottom - 1 - y;
        const int rise = 2 * (radius - from_edge) - 1;
        int inset = 0;

        for (int run = 2 * radius - 1; rise > 0 && run * run + rise * rise > 4 * radius * radius;
             run -= 2)
            inset++;
        draw_span(row_of(canvas, y), left + inset, right - inset, colour);
    }
}

/* One of the nested panels, `depth` pixels inside the bezel's outer edge. */
static void draw_panel(const struct canvas *canvas, int depth, int radius, palette_index colour)
{
    const int side = BOARD_SIDE + depth, end = BOARD_END + depth;

    draw_rounded(canvas, side, end, canvas->width - side, canvas->height - end, radius, colour);
}

static void draw_plated_hole(const struct canvas *canvas, int x, int y, int outer, int inner)
{
    draw_rounded(canvas, x - outer, y - outer, x + outer, y + outer, outer, COPPER);
    draw_rounded(canvas, x - inner, y - inner, x + inner, y + inner, inner, CLEAR);
}

static void draw_holes(const struct canvas *canvas)
{
    for (int corner = 0; corner < 4; corner++)
        draw_plated_hole(canvas, corner % 2 ? canvas->width - HOLE_INSET : HOLE_INSET,
                         corner / 2 ? canvas->height - HOLE_INSET : HOLE_INSET, 10, 6);
    for (int pad = 0, x = 3 * HOLE_INSET; pad < PAD_COUNT && x < canvas->width - 3 * HOLE_INSET;
         pad++, x += PAD_PITCH)
        draw_plated_hole(canvas, x, HOLE_INSET - 2, 6, 3);
}

static void draw_housing(const struct canvas *canvas, const struct portrait *layout)
{
    draw_rounded(canvas, 0, 0, canvas->width, canvas->height, 6, BOARD);
    if (layout->has_board)
        draw_holes(canvas);
    else /* the flat cable */
        draw_rounded(canvas, canvas->width * 2 / 5, canvas->height - BOARD_END,
                     canvas->width * 3 / 5, canvas->height, 0, COPPER);
    draw_panel(canvas, 0, 5, BEZEL_EDGE);
    draw_panel(canvas, 2, 4, BEZEL);
    draw_panel(canvas, BEZEL_WIDTH - 2, 8, SHADOW);
    draw_panel(canvas, BEZEL_WIDTH, 6, GLASS);
}

static void draw_dots(const struct canvas *canvas, const struct portrait *layout,
                      struct picture glass)
{
    static const palette_index colours[] = {
        [LCD_DOT_LIGHT] = UNLIT, [LCD_DOT_DARK] = LIT, [LCD_DOT_UNKNOWN] = UNKNOWN};
    const int size = layout->dot_size;

    for (int y = 0; y < glass.height; y++) {
        const int top = portrait_y(layout, y);

        for (int x = 0; x < glass.width; x++) {
            const int left = portrait_x(layout, x);

            draw_span(row_of(canvas, top), left, left + size, colours[*picture_dot(glass, x, y)]);
        }
        for (int copy = 1; copy < size; copy++)
            memcpy(row_of(canvas, top + copy), row_of(canvas, top), canvas->stride);
    }
}

/* `percent` of the way from one 0xRRGGBB to another. */
static uint32_t blend(uint32_t from, uint32_t to, uint32_t percent)
{
    uint32_t mixed = 0;

    for (int shift = 0; shift < 24; shift += 8)
        mixed |= ((from >> shift & 0xFF) * (100 - percent) + (to >> shift & 0xFF) * percent) / 100
                 << shift;
    return mixed;
}

/* The housing, with each dot of the glass in its own colour. */
static struct buffer colour_portrait(const struct canvas *canvas, const uint32_t *palette,
                                     const struct portrait *layout, struct picture glass)
{
    const struct raster raster = raster_blank(canvas->width, canvas->height);

    for (int y = 0; y < raster.height; y++)
        for (int x = 0; x < raster.width; x++) {
            const unsigned index = (unsigned)row_of(canvas, y)[x / 2] >> (x % 2 ? 0 : 4) & 0x0FU;

            *raster_at(raster, x, y) = index == CLEAR ? TRANSPARENT : palette[index];
        }
    for (int y = 0; y < glass.height; y++)
        for (int down = 0; down < layout->dot_size; down++) {
            uint32_t *pixel = raster_at(raster, layout->left, portrait_y(layout, y) + down);

            for (int x = 0; x < glass.width; x++, pixel += layout->pitch)
                for (int across = 0; across < layout->dot_size; across++)
                    pixel[across] = picture_colour(glass, x, y);
        }

    const struct buffer file = png_of_raster(raster, PNG_QUICK);

    pool_free(raster.rgb);
    return file;
}

struct buffer screen_png(const lcd_module *module, struct picture glass)
{
    const struct portrait layout = portrait_of(module);
    const size_t stride = ((size_t)layout.width + 1) / 2;
    const struct canvas canvas = {layout.width, layout.height, stride,
                                  pool_alloc(stride * (size_t)layout.height)};
    const uint32_t palette[PALETTE_SIZE] = {
        [CLEAR] = WHITE,
        [BOARD] = layout.board_rgb,
        [COPPER] = 0xD9B85C,
        [BEZEL] = 0x1C1D20,
        [BEZEL_EDGE] = 0x45484E,
        [SHADOW] = blend(layout.glass_rgb, 0, 55),
        [GLASS] = layout.glass_rgb,
        [UNLIT] = blend(module->light_rgb, module->dark_rgb, 9),
        [LIT] = module->dark_rgb,
        [UNKNOWN] = UNKNOWN_GREY,
    };
    struct buffer file;

    draw_housing(&canvas, &layout);
    if (glass.rgb) {
        file = colour_portrait(&canvas, palette, &layout, glass);
    } else {
        draw_dots(&canvas, &layout, glass);
        file = png_of_rows(&(struct png_rows){canvas.width, canvas.height, stride, canvas.bytes,
                                              palette, PALETTE_SIZE, .depth = 4},
                           PNG_QUICK);
    }
    pool_free(canvas.bytes);
    return file;
}
