/* This file only turns YAML into an lcd_description. The library judges whether the chip can drive
 * such a module, and names the field at fault, which is then traced back to its line. */
#include "job/module_file.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "job/assignment.h"
#include "job/bench.h"
#include "job/lookup.h"

enum { MODULE_FILE_VERSION = 1, MAX_NUMBER = 65535 };

typedef LIST(int) numbers;

struct module_key {
    const char *name;
    void (*read)(lcd_description *description, const struct yaml_tree *entry);
};

static const char *text_in(const struct yaml_tree *entry)
{
    const char *text = trimmed(tree_text(entry, entry->key));

    if (!*text)
        refuse_at(entry->key_location, "%s has no value\n  give it one, or leave the key out",
                  entry->key);
    return text;
}

static int size_in(const struct yaml_tree *entry)
{
    return (int)parse_integer(entry->location, text_in(entry), 1, MAX_NUMBER);
}

static numbers numbers_in(const struct yaml_tree *entry)
{
    const yaml_trees items = tree_items(entry);
    numbers list = {0};

    if (items.count == 0)
        text_in(entry);
    EACH (item, items)
        PUSH(list, (int)parse_integer(item->location, tree_text(item, entry->key), 0, MAX_NUMBER));
    return list;
}

static void read_version(lcd_description *description, const struct yaml_tree *entry)
{
    (void)description;
    if (parse_integer(entry->location, text_in(entry), 1, INT_MAX) != MODULE_FILE_VERSION)
        refuse_at(entry->location,
                  "this lcdcosim reads module files of version %d\n  use a newer lcdcosim",
                  MODULE_FILE_VERSION);
}

static void read_name(lcd_description *description, const struct yaml_tree *entry)
{
    description->name = text_in(entry);
}

static void read_like(lcd_description *description, const struct yaml_tree *entry)
{
    description->like = module_named(entry->location, text_in(entry))->name;
}

static void read_part(lcd_description *description, const struct yaml_tree *entry)
{
    description->part = printable(text_in(entry));
}

static void read_summary(lcd_description *description, const struct yaml_tree *entry)
{
    description->summary = printable(text_in(entry));
}

static void read_columns(lcd_description *description, const struct yaml_tree *entry)
{
    description->columns = size_in(entry);
}

static void read_rows(lcd_description *description, const struct yaml_tree *entry)
{
    description->rows = size_in(entry);
}

/* Datasheets print addresses in hexadecimal with no prefix, as "00" and "40". Read as decimal,
 * those would be other addresses, which may well exist too. */
static void refuse_bare_hexadecimal(const struct yaml_tree *entry)
{
    const yaml_trees items = tree_items(entry);

    EACH (item, items) {
        const char *text = trimmed(tree_text(item, entry->key));

        if (strlen(text) == 2 && isxdigit((unsigned char)text[0]) &&
            isxdigit((unsigned char)text[1]) &&
            (text[0] == '0' || same(text, "40") || strpbrk(text, "abcdefABCDEF")))
            refuse_at(item->location,
                      "%s looks like hexadecimal\n  write every address with 0x: 0x%s", text, text);
    }
}

static void read_row_addresses(lcd_description *description, const struct yaml_tree *entry)
{
    refuse_bare_hexadecimal(entry);

    const numbers addresses = numbers_in(entry);

    description->row_addresses = addresses.at;
    description->row_address_count = addresses.count;
}

static void read_width(lcd_description *description, const struct yaml_tree *entry)
{
    description->width = size_in(entry);
}

static void read_height(lcd_description *description, const struct yaml_tree *entry)
{
    description->height = size_in(entry);
}

static void read_offset(lcd_description *description, const struct yaml_tree *entry)
{
    const numbers offset = numbers_in(entry);

    if (offset.count != 2)
        refuse_at(entry->location, "offset takes two numbers\n  write it like 'offset: [2, 0]'");
    description->has_offset = true;
    description->offset_x = offset.at[0];
    description->offset_y = offset.at[1];
}

static void read_bgr(lcd_description *description, const struct yaml_tree *entry)
{
    description->has_bgr = true;
    description->is_bgr = parse_boolean(entry->location, text_in(entry));
}

static void read_inverted(lcd_description *description, const struct yaml_tree *entry)
{
    description->has_inverted = true;
    description->is_inverted = parse_boolean(entry->location, text_in(entry));
}

static void read_rotate(lcd_description *description, const struct yaml_tree *entry)
{
    description->rotation =
        (int)parse_integer(entry->location, text_in(entry), -MAX_NUMBER, MAX_NUMBER);
}

static void read_limits(lcd_description *description, const struct yaml_tree *entry)
{
    const yaml_trees items = tree_assignments(entry, entry->key);
    LIST(lcd_limit) limits = {0};

    EACH (item, items) {
        const struct assignment assignment =
            need_assignment(item->location, tree_text(item, entry->key), "{NAME: 450ns}");
        const lcd_limit limit = {limit_name(assignment.name),
                                 parse_time(item->location, assignment.value)};

        EACH (earlier, limits)
            if (same_ignoring_case(earlier->symbol, limit.symbol))
                refuse_at(item->location, "'%s' is given twice\n  keep one of them", limit.symbol);
        if (limits.count == YAML_MAX_KEYS)
            refuse_at(item->location, "there are more limits than the limit of %d", YAML_MAX_KEYS);
        PUSH(limits, limit);
    }
    description->limits = limits.at;
    description->limit_count = limits.count;
}

static const struct module_key keys[] = {
    {"version", read_version},   {"name", read_name},
    {"like", read_like},         {"part", read_part},
    {"summary", read_summary},   {"columns", read_columns},
    {"rows", read_rows},         {"row-addresses", read_row_addresses},
    {"width", read_width},       {"height", read_height},
    {"offset", read_offset},     {"bgr", read_bgr},
    {"inverted", read_inverted}, {"rotate", read_rotate},
    {"limits", read_limits},
};

strings module_file_keys(void)
{
    strings names = {0};

    for (size_t i = 0; i < COUNT_OF(keys); i++)
        PUSH(names, keys[i].name);
    return names;
}

/* As in a bench file, a key may be in any letter case, and have _ for -. */
static const char *plain_key(const struct yaml_tree *entry)
{
    return joined(split(lower_case(entry->key), '_'), "-");
}

/* NULL if the file does not have it. */
static const struct yaml_tree *entry_called(const struct yaml_tree *root, const char *key)
{
    EACH (entry, root->items)
        if (same(plain_key(entry), key))
            return entry;
    return NULL;
}

bool is_module_document(const struct yaml_tree *root)
{
    return root->kind == TREE_MAPPING && entry_called(root, "like");
}

/* The file's name, with _ for each byte that a module's name cannot have. */
static const char *default_name(const char *path)
{
    const char *file = name_of(path);
    const size_t length = strlen(file) - strlen(suffix_of(file));
    char *name = copy_part(file, length < LCD_NAME_SIZE ? length : LCD_NAME_SIZE - 1);

    for (char *letter = name; *letter; letter++)
        if (!isalnum((unsigned char)*letter) && !strchr("-_.+", *letter))
            *letter = '_';
    return name;
}

static lcd_description description_in(const struct yaml_tree *root, const char *path)
{
    const struct yaml_tree *version =
        root->kind == TREE_MAPPING ? entry_called(root, "version") : NULL;
    lcd_description description = LCD_DESCRIPTION(.name = default_name(path));

    if (root->kind != TREE_MAPPING)
        refuse_at(root->location,
                  "a module file is a mapping of keys to values\n"
                  "  write lines such as 'like: %s', with a space after the colon",
                  lcd_usual_module());
    /* Read the version first. Otherwise a key from a later version would be reported as
     * misspelt. */
    if (version)
        read_version(&description, version);
    EACH (entry, root->items) {
        const size_t key = choose(entry->key_location, "key", plain_key(entry), module_file_keys());

        if (entry_called(root, keys[key].name) != entry)
            refuse_at(entry->key_location, "'%s' is given twice\n  keep one of them", entry->key);
        keys[key].read(&description, entry);
    }
    if (!description.like)
        refuse_at(root->location,
                  "the module does not say which one it is like\n"
                  "  add a line such as 'like: %s'; 'lcdcosim modules' lists them",
                  lcd_usual_module());
    return description;
}

static const char *location_of_fault(const struct yaml_tree *root, const lcd_error *error)
{
    const struct yaml_tree *entry = error->field ? entry_called(root, error->field) : NULL;

    if (!entry)
        return root->location;
    if (error->index >= 0 && (size_t)error->index < entry->items.count) {
        const struct yaml_tree *item = &entry->items.at[error->index];

        return item->key_location ? item->key_location : item->location;
    }
    return entry->location;
}

static struct yaml_tree read_tree(const char *location, const char *path)
{
    return tree_parse(path, read_text_file(location, path, YAML_MAX_BYTES));
}

static const lcd_module *read_module_file(const char *location, const char *path)
{
    const struct yaml_tree root = read_tree(location, path);
    const lcd_description description = description_in(&root, path);
    lcd_module *module;
    lcd_error error;

    if (lcd_module_define(&description, &module, &error) != LCD_OK)
        refuse_for_model(location_of_fault(&root, &error), &error);
    return module_in_pool(module);
}

bool is_module_path(const char *text)
{
    return is_bench_path(text);
}

const lcd_module *module_given(const char *location, const char *text)
{
    if (is_module_path(text))
        return read_module_file(location, text);
    if (lcd_builtin_find(text))
        return module_named(location, text);
    if (is_file(text))
        refuse_at(location, "%s is a file, but a module file's name ends in .yaml\n  rename it",
                  text);

    const char *file = format("%s.yaml", text);

    refuse_at(location,
              "unknown module '%s'\n  the choices: %s\n"
              "  for another size, describe it in a file that starts 'like: %s'%s",
              text, listed(module_names()), lcd_usual_module(),
              is_file(file) ? format("\n  did you mean '%s'?", file)
                            : did_you_mean(text, module_names()));
}

struct file_check {
    const char *path;
    bool is_module;
};

static void check_file(void *context)
{
    struct file_check *check = context;
    const struct yaml_tree root = read_tree(NULL, check->path);

    check->is_module = is_module_document(&root);
}

bool is_module_file(const char *path)
{
    const struct pool_mark mark = pool_here();
    struct file_check check = {path, false};

    attempt(check_file, &check);
    pool_rewind(mark);
    return check.is_module;
}
