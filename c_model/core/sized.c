/* Structs that start with their size, from a caller that may be of another release. */
#include "core/module.h"
#include "core/words.h"

#include <string.h>

/* The size that a struct had when `field` was its last. */
#define SIZE_UP_TO(type, field) (offsetof(type, field) + sizeof(((type *)0)->field))

/* `first_size` is the size that the struct had in the release that brought it. */
static bool take_sized(void *copy, size_t size, size_t first_size, const void *original)
{
    const unsigned char *bytes = original;
    size_t original_size;

    memcpy(&original_size, original, sizeof original_size);
    if (original_size < first_size)
        return false;
    for (size_t i = size; i < original_size; i++)
        if (bytes[i])
            return false;
    memset(copy, 0, size);
    memcpy(copy, original, lcd_min_size(original_size, size));
    memcpy(copy, &size, sizeof size);
    return true;
}

bool lcd_take_config(lcd_config *copy, const lcd_config *original)
{
    return original && take_sized(copy, sizeof *copy, SIZE_UP_TO(lcd_config, observer), original);
}

bool lcd_take_valid_config(lcd_config *copy, const lcd_config *original)
{
    return lcd_check_config(original, NULL) == LCD_OK && lcd_take_config(copy, original);
}

bool lcd_take_description(lcd_description *copy, const lcd_description *original)
{
    return take_sized(copy, sizeof *copy, SIZE_UP_TO(lcd_description, board), original);
}
