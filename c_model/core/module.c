/* From a description to a module. Built-in modules and users' own take this one path. */
#include "core/module.h"

#include "adapter/adapter.h"

#include <stdlib.h>
#include <string.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.+"

enum { WHITE = 0xFFFFFF };

static void point_at_own_text(lcd_module_record *record)
{
    record->module.name = record->name;
    record->module.part = record->part[0] ? record->part : NULL;
    record->module.summary = record->summary;
}

void lcd_copy_record(lcd_module_record *copy, const lcd_module_record *record)
{
    *copy = *record;
    point_at_own_text(copy);
}

/* ---- Names ---- */

static bool take_names(lcd_module_record *record, const lcd_description *description,
                       lcd_error *error)
{
    const char *name = description->name;

    if (!name || !*name || name[strspn(name, NAME_CHARACTERS)] || strlen(name) >= LCD_NAME_SIZE) {
        lcd_write(error->fix, "give it a name such as acme-24x2");
        return lcd_refuse(error, "name",
                          "a module needs a name of 1 to %d letters, digits and - _ . +",
                          LCD_NAME_SIZE - 1);
    }
    if (description->part && strlen(description->part) >= LCD_NAME_SIZE) {
        lcd_write(error->fix, "shorten it");
        return lcd_refuse(error, "part", "a part number has at most %d bytes", LCD_NAME_SIZE - 1);
    }
    if (description->summary)
        lcd_copy(record->summary, sizeof record->summary, description->summary);
    else
        lcd_write(record->summary, "like %s", description->like ? record->name : "no other");
    lcd_copy(record->name, sizeof record->name, name);
    lcd_copy(record->part, sizeof record->part, description->part ? description->part : "");
    point_at_own_text(record);
    return true;
}

/* ---- The glass ---- */

static bool take_size(int *size, int described, const char *field, lcd_error *error)
{
    if (described < 0) {
        lcd_write(error->fix, "give a number from 1 up");
        return lcd_refuse(error, field, "%s cannot be %d", field, described);
    }
    *size = described ? described : *size;
    return true;
}

static bool take_row_addresses(lcd_module *module, const lcd_description *description,
                               lcd_error *error)
{
    const size_t count = description->row_address_count;

    if (count > LCD_MAX_ROW_ADDRESSES || (count && !description->row_addresses)) {
        lcd_write(error->fix, "give one for each row");
        return lcd_refuse(error, "row-addresses", "a module has 1 to %d row addresses",
                          LCD_MAX_ROW_ADDRESSES);
    }
    if (count) {
        memcpy(module->row_addresses, description->row_addresses, count * sizeof(int));
        module->row_address_count = (int)count;
    }
    return true;
}

static bool take_offset(lcd_module *module, const lcd_description *description, lcd_error *error)
{
    if (!description->has_offset)
        return true;
    if (description->offset_x < 0 || description->offset_y < 0) {
        error->index = description->offset_x < 0 ? 0 : 1;
        lcd_write(error->fix, "count the dots that lie left of the glass, and above it");
        return lcd_refuse(error, "offset", "an offset cannot be negative");
    }
    module->offset_x = description->offset_x;
    module->offset_y = description->offset_y;
    return true;
}

static bool take_colours(lcd_module *module, const lcd_description *description, lcd_error *error)
{
    const uint32_t dark = description->dark_rgb, light = description->light_rgb;

    if (!dark && !light)
        return true;
    if (dark > WHITE || light > WHITE || dark == light) {
        lcd_write(error->fix, "give both, each as 0xRRGGBB");
        return lcd_refuse(error, "colours", "the glass needs two different colours of 24 bits");
    }
    module->dark_rgb = dark;
    module->light_rgb = light;
    return true;
}

static bool take_variations(lcd_module_record *record, const lcd_description *description,
                            lcd_error *error)
{
    lcd_module *module = &record->module;
    const int rotation = description->rotation;
    const char *field = description->has_bgr        ? "bgr"
                        : description->has_inverted ? "inverted"
                        : rotation                  ? "rotate"
                                                    : NULL;

    if (field && !record->board->chip->has_glass_variations) {
        lcd_write(error->fix, "leave it out");
        return lcd_refuse(error, field, "%s does not apply to a module whose chip is the %s", field,
                          module->chip);
    }
    if (rotation < 0 || rotation >= 4 * LCD_QUARTER_TURN || rotation % LCD_QUARTER_TURN) {
        lcd_write(error->fix, "give 0, 90, 180 or 270");
        return lcd_refuse(error, "rotate", "a glass cannot be turned by %d degrees", rotation);
    }
    module->is_bgr = description->has_bgr ? description->is_bgr : module->is_bgr;
    module->is_inverted =
        description->has_inverted ? description->is_inverted : module->is_inverted;
    module->rotation = rotation;
    return true;
}

static bool take_glass(lcd_module_record *record, const lcd_description *description,
                       lcd_error *error)
{
    lcd_module *module = &record->module;

    return take_size(&module->columns, description->columns, "columns", error) &&
           take_size(&module->rows, description->rows, "rows", error) &&
           take_size(&module->width, description->width, "width", error) &&
           take_size(&module->height, description->height, "height", error) &&
           take_row_addresses(module, description, error) &&
           take_offset(module, description, error) && take_colours(module, description, error) &&
           take_variations(record, description, error) &&
           record->board->chip->fit_glass(module, record->board, description, error);
}

/* ---- Limits and waits ---- */

static const char *symbol_in(const lcd_timing_row *rows, const char *symbol, lcd_error *error)
{
    for (const lcd_timing_row *row = rows; row && row->symbol; row++) {
        if (lcd_same_name(row->symbol, symbol))
            return row->symbol;
        lcd_name_known(error, row->symbol);
    }
    return NULL;
}

/* The board's own spelling of a limit's or a wait's name. If there is none, gives NULL and leaves
 * all that it has in the error's known names. */
static const char *find_symbol(const lcd_board *board, const char *symbol, lcd_error *error)
{
    const char *found = NULL;

    for (const lcd_interface *interface = board->interfaces; !found && interface->bus;
         interface++) {
        found = symbol_in(interface->timing, symbol, error);
        if (!found && interface->adapter)
            found = symbol_in(interface->adapter->timing, symbol, error);
    }
    for (const lcd_wait *wait = board->waits; !found && wait && wait->name; wait++) {
        found = lcd_same_name(wait->name, symbol) ? wait->name : NULL;
        lcd_name_known(error, wait->name);
    }
    if (found)
        error->known_names[0] = '\0';
    return found;
}

static lcd_status take_limit(lcd_module_record *record, const lcd_limit *limit, lcd_error *error)
{
    const char *symbol = find_symbol(record->board, limit->symbol, error);
    size_t slot = 0;

    if (!symbol) {
        lcd_name_unknown(error, "limit or wait", limit->symbol);
        lcd_write(error->fix, "this chip has: %s", error->known_names);
        return LCD_ERR_LIMIT;
    }
    if (!lcd_is_time(limit->value)) {
        lcd_write(error->message, "%s is out of range", symbol);
        lcd_write(error->fix, "give a time from 0 to %s", lcd_duration(LCD_TIME_MAX).text);
        return LCD_ERR_RANGE;
    }
    while (slot < record->limit_count && record->limits[slot].symbol != symbol)
        slot++;
    if (slot == LCD_MAX_MODULE_LIMITS) {
        lcd_write(error->message, "a module may change at most %d limits", LCD_MAX_MODULE_LIMITS);
        return LCD_ERR_RANGE;
    }
    record->limits[slot] = (lcd_limit){symbol, limit->value};
    record->limit_count += slot == record->limit_count;
    return LCD_OK;
}

static lcd_status take_limits(lcd_module_record *record, const lcd_description *description,
                              lcd_error *error)
{
    if (description->limit_count && !description->limits) {
        lcd_refuse(error, "limits", "there is a count of limits, but no list");
        return LCD_ERR_RANGE;
    }
    for (size_t i = 0; i < description->limit_count; i++) {
        const lcd_status status = take_limit(record, &description->limits[i], error);

        if (status != LCD_OK) {
            error->field = "limits";
            error->index = (int)i;
            return status;
        }
    }
    return LCD_OK;
}

/* ---- The whole ---- */

static void take_board(lcd_module_record *record, const lcd_board *board)
{
    record->board = board;
    record->module.chip = board->chip->name;
    record->module.chip_count = board->chip_count;
    record->module.is_colour = board->chip->colour_at != NULL;
}

static lcd_status refuse_like(const char *like, lcd_error *error)
{
    const lcd_description *builtin;

    if (like)
        lcd_name_unknown(error, "built-in module", like);
    else
        lcd_write(error->message, "a module must be like a built-in one");
    for (size_t i = 0; like && (builtin = lcd_builtin_at(i)); i++)
        lcd_name_known(error, builtin->name);
    lcd_write(error->fix, "name the built-in module that has the same chip and pins, such as %s",
              lcd_usual_module());
    error->field = "like";
    return LCD_ERR_MODULE;
}

/* Applies the module that the description is like, and then the description itself. */
static lcd_status apply(lcd_module_record *record, const lcd_description *description,
                        lcd_error *error)
{
    if (description->board) {
        take_board(record, description->board);
    } else {
        const lcd_description *like = lcd_builtin_find(description->like);
        const lcd_status status =
            like ? apply(record, like, error) : refuse_like(description->like, error);

        if (status != LCD_OK)
            return status;
    }
    if (!take_names(record, description, error) || !take_glass(record, description, error))
        return LCD_ERR_RANGE;
    return take_limits(record, description, error);
}

lcd_status lcd_module_define(const lcd_description *description, lcd_module **module,
                             lcd_error *error)
{
    lcd_description own;
    lcd_error spare;

    *module = NULL;
    error = lcd_fresh_error(error, &spare);
    if (!description) {
        lcd_refuse(error, "like", "no description was given");
        return LCD_ERR_MODULE;
    }
    if (!lcd_take_description(&own, description)) {
        lcd_refuse(error, "size", "the description is not of a size that this library knows");
        return LCD_ERR_RANGE;
    }

    lcd_module_record *record = calloc(1, sizeof *record);
    if (!record) {
        lcd_refuse(error, "", "%s", lcd_status_text(LCD_ERR_MEMORY));
        return LCD_ERR_MEMORY;
    }

    lcd_status status = apply(record, &own, error);
    if (status == LCD_OK && !lcd_wire_module(record, error))
        status = LCD_ERR_RANGE;
    if (status != LCD_OK) {
        free(record);
        return status;
    }
    record->is_builtin = own.board != NULL;
    *module = &record->module;
    return LCD_OK;
}

lcd_status lcd_module_open(const char *name, lcd_module **module)
{
    return lcd_module_define(lcd_builtin_find(name), module, NULL);
}

void lcd_module_destroy(lcd_module *module)
{
    free(module);
}
