#include "chip/kit/page_ram.h"

#include <string.h>

void lcd_page_ram_define(lcd_page_ram *ram)
{
    memset(ram->defined, 0xFF, sizeof ram->defined);
}

void lcd_page_ram_undefine(lcd_page_ram *ram)
{
    memset(ram->defined, 0, sizeof ram->defined);
}

void lcd_page_ram_forget(lcd_page_ram *ram)
{
    memset(ram->unknown, 0xFF, sizeof ram->unknown);
}

bool lcd_page_ram_store(lcd_page_ram *ram, int page, int column, uint8_t byte)
{
    const int top = page * LCD_PAGE_ROWS;
    const uint64_t rows = (uint64_t)UINT8_MAX << top;
    const uint64_t ones = (ram->ones[column] & ~rows) | (uint64_t)byte << top;
    const bool is_new = ones != ram->ones[column] || ram->unknown[column] & rows;

    ram->ones[column] = ones;
    ram->defined[column] |= rows;
    ram->unknown[column] &= ~rows;
    return is_new;
}

bool lcd_page_ram_has_ones(const lcd_page_ram *ram)
{
    LCD_EACH (ones, ram->ones, LCD_MAX_PAGE_COLUMNS)
        if (*ones)
            return true;
    return false;
}

int lcd_page_ram_undefined_bytes(const lcd_page_ram *ram, int column, uint64_t rows)
{
    int count = 0;

    for (int page = 0; page < LCD_RAM_PAGE_COUNT; page++)
        count += lcd_page_of(rows & ~ram->defined[column], page) != 0;
    return count;
}

static int first_page(const lcd_module *module)
{
    return module->offset_y / LCD_PAGE_ROWS;
}

void lcd_lay_out_pages(lcd_module *module)
{
    const int last_page = (module->offset_y + module->height - 1) / LCD_PAGE_ROWS;

    module->ram_layout = LCD_RAM_PAGES;
    module->ram_size = (size_t)module->width * (size_t)(last_page - first_page(module) + 1);
}

void lcd_page_written(const lcd_chip *chip, int page, int x, uint8_t byte)
{
    const lcd_module *module = chip->host->module;
    const int column = x - module->offset_x;
    const int address = (page - first_page(module)) * module->width + column;

    if (column >= 0 && column < module->width && address >= 0 && (size_t)address < module->ram_size)
        lcd_ram_written(chip, (size_t)address, byte);
}

void lcd_locate_page_byte(const lcd_module *module, size_t address, int *page, int *x)
{
    *page = (int)address / module->width + first_page(module);
    *x = (int)address % module->width + module->offset_x;
}

uint64_t lcd_glass_rows(const lcd_module *module)
{
    return lcd_low_bits(module->height) << module->offset_y;
}
