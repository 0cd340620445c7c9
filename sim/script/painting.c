#include "script/painting.h"

#include <limits.h>
#include <string.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "image/screen.h"
#include "job/text_rows.h"

enum { MAX_RANDOM_WRITES = 1000000000 };

static void paint_text(struct painting *painting, const struct yaml_tree *tree,
                       const lcd_module *display)
{
    const yaml_trees lines = tree_items(tree);
    lcd_module text_layer = *display, *module = &text_layer;
    strings rows = {0};
    struct buffer codes = {0};

    text_layer.columns = display->text_columns;
    text_layer.rows = display->text_rows;
    if (lines.count == 0)
        add_text_rows(&rows, tree->location, "", module);
    EACH (line, lines)
        add_text_rows(&rows, line->location, tree_text(line, "text"), module);
    pad_text_rows(&rows, module);
    append_character_codes(&codes, tree->location, joined(rows, ""), module);
    for (size_t i = 0; i < codes.length; i++)
        PUSH(painting->bytes, (uint8_t)codes.bytes[i]);
}

/* A bit that shows no dot stays as it is in blank RAM. */
static uint8_t image_byte(const struct picture *image, size_t address, const lcd_module *module)
{
    const lcd_dot one = module->one_is_light ? LCD_DOT_LIGHT : LCD_DOT_DARK;
    unsigned byte = 0;

    for (int bit = 0, x, y; bit < CHAR_BIT; bit++)
        if (lcd_ram_dot(module, address, bit, &x, &y))
            byte |= (unsigned)(*picture_dot(*image, x, y) == one) << bit;
        else
            byte |= module->ram_blank & 1U << bit;
    return (uint8_t)byte;
}

static void paint_colours(struct painting *painting, struct picture image)
{
    painting->colours = image.rgb;
    for (size_t dot = 0; dot < picture_dot_count(image); dot++) {
        PUSH(painting->bytes, (uint8_t)(rgb565_of(image.rgb[dot]) >> 8));
        PUSH(painting->bytes, (uint8_t)rgb565_of(image.rgb[dot]));
    }
}

static void paint_image(struct painting *painting, const char *location, const char *path,
                        const lcd_module *module)
{
    if (module->ram_layout == LCD_RAM_TEXT)
        refuse_at(location, "%s is a character module, which cannot hold an image\n  paint text",
                  module->name);

    const struct picture image = screen_read(location, path, module).dots;
    const size_t dots = (size_t)image.width * (size_t)image.height;

    if (image.rgb) {
        paint_colours(painting, image);
        return;
    }
    if (memchr(image.dots, LCD_DOT_UNKNOWN, dots))
        refuse_at(location,
                  "%s has unknown dots, which cannot be painted\n  make each dark or light", path);
    painting->first_address = (size_t)module->text_columns * (size_t)module->text_rows;
    for (size_t address = painting->first_address; address < module->ram_size; address++)
        PUSH(painting->bytes, image_byte(&image, address, module));
}

struct painting painting_read(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;
    const struct yaml_tree *text = step_key(tree, "text"), *image = step_key(tree, "image"),
                           *writes = step_key(tree, "random");
    struct painting painting = {0};

    if ((text != NULL) + (image != NULL) + (writes != NULL) != 1)
        refuse_at(tree->key_location, "paint needs exactly one of text, image and random\n"
                                      "  write 'text: [\"Hi\"]', 'image: FILE' or 'random: COUNT'");
    if (text)
        paint_text(&painting, text, source->module);
    if (image)
        paint_image(&painting, image->location,
                    setting_path(source->setting, tree_text(image, "image")), source->module);
    if (writes)
        painting.random_writes = (uint64_t)parse_integer(
            writes->location, tree_text(writes, "random"), 1, MAX_RANDOM_WRITES);
    return painting;
}
