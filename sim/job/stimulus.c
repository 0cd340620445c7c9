/* The steps under a bench file's `stimulus`. */
#include <string.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "job/apply.h"
#include "job/assignment.h"
#include "job/lookup.h"
#include "job/text_rows.h"
#include "screen/screen.h"

enum { MOST_RANDOM_WRITES = 1000000000, DOTS_PER_BYTE = 8 };

static const yaml_tree *field(const yaml_tree *step, const char *name)
{
    EACH (entry, step->items)
        if (same_ignoring_case(entry->key, name))
            return entry;
    return NULL;
}

static void check_fields(const yaml_tree *step, const char *names)
{
    const strings known = split(names, ' ');

    if (step->kind != TREE_MAPPING)
        refuse_at(step->key_place, "%s needs a mapping\n  indent its keys under it: %s", step->key,
                  listed(known));
    EACH (entry, step->items) {
        choose(entry->key_place, format("%s key", step->key), entry->key, known);
        if (field(step, entry->key) != entry)
            refuse_at(entry->key_place, "'%s' is given twice\n  keep one of them", entry->key);
    }
}

static given port_field(const yaml_tree *step, const char *name)
{
    const yaml_tree *entry = field(step, name);
    const char *port = entry ? trimmed(tree_text(entry, name)) : "";

    if (!*port)
        refuse_at(step->key_place, "%s does not name its %s port\n  add '%s: PORT'", step->key,
                  name, name);
    return (given){port, entry->place};
}

static void read_handshake(stimulus_step *step, const yaml_tree *tree)
{
    step->valid = port_field(tree, "valid");
    step->data = port_field(tree, "data");
    if (field(tree, "ready"))
        step->ready = port_field(tree, "ready");
}

static void read_set(stimulus_step *step, const yaml_tree *tree)
{
    const yaml_trees items = tree_assignments(tree, "set");

    if (items.count == 0)
        refuse_at(step->place, "set names no port\n  write it like 'set: {start: 1}'");
    EACH (item, items) {
        const assignment one = need_assignment(item->place, tree_text(item, "set"), "{start: 1}");

        PUSH(step->sets, (set_request){one.name, port_value(one.place, one.value), 0, one.place});
    }
}

static void read_send(stimulus_step *step, const yaml_tree *tree)
{
    check_fields(tree, "valid ready data words");
    read_handshake(step, tree);

    const yaml_tree *list = field(tree, "words");
    const yaml_trees words = list ? tree_items(list) : (yaml_trees){0};

    if (words.count == 0)
        refuse_at(step->place, "send has no words\n  add 'words: [0x038, 0x148]'");
    EACH (word, words)
        PUSH(step->words, port_value(word->place, tree_text(word, "words")));
}

static void paint_text(stimulus_step *step, const yaml_tree *tree, const lcd_module *display)
{
    const yaml_trees lines = tree_items(tree);
    lcd_module text_layer = *display, *module = &text_layer;
    strings rows = {0};

    text_layer.columns = display->text_columns;
    text_layer.rows = display->text_rows;
    if (lines.count == 0)
        add_text_rows(&rows, tree->place, "", module);
    EACH (line, lines)
        add_text_rows(&rows, line->place, tree_text(line, "text"), module);
    pad_text_rows(&rows, module);
    for (const char *at = joined(rows, ""); *at;)
        PUSH(step->bytes, character_code(tree->place, next_code_point(&at)));
}

static uint8_t image_byte(const picture *image, size_t index, const lcd_module *module)
{
    const size_t width = (size_t)image->width;
    const lcd_dot one = module->one_is_light ? LCD_DOT_LIGHT : LCD_DOT_DARK;
    unsigned byte = 0;

    for (size_t bit = 0; bit < DOTS_PER_BYTE; bit++) {
        const size_t dot = module->ram_layout == LCD_RAM_PAGES
                               ? (index / width * DOTS_PER_BYTE + bit) * width + index % width
                               : (index + 1) * DOTS_PER_BYTE - 1 - bit;

        byte |= (unsigned)(image->dots[dot] == one) << bit;
    }
    return (uint8_t)byte;
}

static void paint_image(stimulus_step *step, const char *place, const char *path,
                        const lcd_module *module)
{
    if (module->rows > 0)
        refuse_at(place, "%s is a character module, which cannot hold an image\n  paint text",
                  module->name);

    const picture image = screen_read(place, path, module).dots;
    const size_t dots = (size_t)image.width * (size_t)image.height;

    if (memchr(image.dots, LCD_DOT_UNKNOWN, dots))
        refuse_at(place, "%s has unknown dots, which cannot be painted\n  make each dark or light",
                  path);
    step->first_address = (size_t)module->text_columns * (size_t)module->text_rows;
    for (size_t index = 0; index < dots / DOTS_PER_BYTE; index++)
        PUSH(step->bytes, image_byte(&image, index, module));
}

static void read_paint(stimulus_step *step, const yaml_tree *tree, const setting *from,
                       const lcd_module *module)
{
    check_fields(tree, "valid ready address data text image random");
    read_handshake(step, tree);
    step->address = port_field(tree, "address");

    const yaml_tree *text = field(tree, "text"), *image = field(tree, "image"),
                    *writes = field(tree, "random");

    if ((text != NULL) + (image != NULL) + (writes != NULL) != 1)
        refuse_at(step->place, "paint needs exactly one of text, image and random\n"
                               "  write 'text: [\"Hi\"]', 'image: FILE' or 'random: COUNT'");
    if (text)
        paint_text(step, text, module);
    if (image)
        paint_image(step, image->place, setting_path(from, tree_text(image, "image")), module);
    if (writes)
        step->random_writes = (uint64_t)parse_integer(writes->place, tree_text(writes, "random"), 1,
                                                      MOST_RANDOM_WRITES);
}

static stimulus_step read_step(const yaml_tree *tree, const setting *from, const lcd_module *module)
{
    static const char *names[] = {
        [STEP_SET] = "set", [STEP_WAIT] = "wait", [STEP_SEND] = "send", [STEP_PAINT] = "paint"};
    const size_t kind =
        choose(tree->key_place, "step", tree->key, (strings){names, COUNT_OF(names)});
    stimulus_step step = {.kind = (step_kind)kind, .place = tree->key_place};

    switch (step.kind) {
    case STEP_SET:
        read_set(&step, tree);
        break;
    case STEP_WAIT:
        step.duration = parse_time(tree->place, tree_text(tree, "wait"));
        break;
    case STEP_SEND:
        read_send(&step, tree);
        break;
    case STEP_PAINT:
        read_paint(&step, tree, from, module);
        break;
    }
    return step;
}

void apply_stimulus(job *to, const setting *from)
{
    const yaml_trees items = tree_items(from->tree);

    EACH (item, items) {
        if (item->kind != TREE_MAPPING)
            refuse_at(item->place, "a step is set, wait, send or paint, with its value\n"
                                   "  write it like '- wait: 2ms', with a space after the colon");
        EACH (entry, item->items)
            PUSH(to->stimulus, read_step(entry, from, to->config.module));
    }
}
