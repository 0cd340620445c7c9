#include "cli/catalog.h"

#include <lcdcosim/video.h>
#include <string.h>

#include "base/pins.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "job/flags.h"
#include "job/lookup.h"
#include "job/module_file.h"

enum { PAGE_WIDTH = 100 };

/* Prints `text` after `label`, folded to the page and indented to stay clear of the label. */
static void print_beside(const char *label, const char *text)
{
    const strings words = split(text, ' ');
    const size_t indent = count_code_points(label);
    size_t column = indent;

    fputs(label, stdout);
    EACH (word, words) {
        const size_t width = 1 + count_code_points(*word);

        if (column > indent && column + width > PAGE_WIDTH) {
            printf("\n%*s", (int)indent, "");
            column = indent;
        }
        printf(" %s", *word);
        column += width;
    }
    putchar('\n');
}

static void list_modules(void)
{
    const strings names = module_names();

    printf("%-16s %-8s %-10s %s\n", "module", "chip", "bus", "what it is");
    EACH (name, names) {
        const lcd_module *module = module_named(NULL, *name);

        print_beside(
            format("%-16s %-8s %-10s", module->name, module->chip, joined(bus_names(module), ",")),
            module->summary);
    }
    puts("\n'lcdcosim modules NAME' shows a module's pins and limits.");
}

static void print_pins(const lcd_config *config)
{
    static const char *const directions[] = {[LCD_TO_MODULE] = "in",
                                             [LCD_FROM_MODULE] = "out",
                                             [LCD_TWO_WAY] = "two-way",
                                             [LCD_OPEN_DRAIN] = "open drain"};

    printf("\nPins on the %s bus:\n", bus_of(config)->name);
    EACH_PORT (port, config)
        print_beside(
            format("  %-5s %-9s %-10s", port->name, port->label, directions[port->direction]),
            format("%s%s", port->meaning, port->optional ? "; may be absent" : ""));
}

/* The number under which a source is listed, from 1. */
static size_t source_number(strings *sources, const char *source)
{
    for (size_t i = 0; i < sources->count; i++)
        if (same(sources->at[i], source))
            return i + 1;
    PUSH(*sources, source);
    return sources->count;
}

static void print_waits(const lcd_config *config, strings *sources)
{
    const wait_rows waits = wait_table(config);

    if (waits.count > 0)
        puts("\nWaits, on a typical and on a slow chip:");
    EACH (wait, waits)
        print_beside(format("  %-14s %-9s %-9s", wait->name, time_text(wait->typical),
                            time_text(wait->slow)),
                     format("after %s [%zu]", wait->after, source_number(sources, wait->source)));
}

static void print_frame_limits(const lcd_module *module)
{
    const lcd_video_limits limits = lcd_video_limits_of(module);

    if (!limits.clock_hz.most)
        return;
    printf("\nFrames, with their blanking:\n  fCLK    %s to %s\n", rate_text(limits.clock_hz.least),
           rate_text(limits.clock_hz.most));
    printf("  Th      %d to %d clocks in a line\n", (int)limits.line_clocks.least,
           (int)limits.line_clocks.most);
    printf("  Tv      %d to %d lines in a frame\n", (int)limits.frame_lines.least,
           (int)limits.frame_lines.most);
}

static void print_limits(const lcd_config *config)
{
    const timing_rows table = timing_table(config);
    strings sources = {0};

    printf("\nLimits%s:\n", config->vdd_mv ? format(" at %g V", config->vdd_mv / 1000.0) : "");
    EACH (row, table)
        print_beside(format("  %-7s %s %-9s", row->symbol,
                            row->is_maximum ? "<=" : ">=", time_text(row->limit)),
                     format("%s%s [%zu]", row->meaning,
                            row->by_module ? ", promised by the module" : "",
                            source_number(&sources, row->source)));
    print_waits(config, &sources);
    puts("\nSources:");
    for (size_t i = 0; i < sources.count; i++)
        print_beside(format("  [%zu]", i + 1), sources.at[i]);
}

const char *glass_size(const lcd_module *module)
{
    const char *cells = format("%dx%d characters", module->columns, module->rows);
    const char *dots = format("%dx%d dots", module->width, module->height);

    if (module->ram_layout == LCD_RAM_TEXT)
        return cells;
    return module->rows > 0 ? format("%s over %s", cells, dots) : dots;
}

/* Where the glass lies in the chip's RAM. */
static void print_placement(const lcd_module *module)
{
    strings addresses = {0};

    for (int i = 0; i < module->row_address_count; i++)
        PUSH(addresses, format("0x%02X", (unsigned)module->row_addresses[i]));
    if (addresses.count > 0)
        printf("  rows   start at %s\n", joined(addresses, ", "));
    if (module->offset_x || module->offset_y)
        printf("  offset x %d, y %d\n", module->offset_x, module->offset_y);
    if (module->rotation)
        printf("  rotate %d degrees clockwise\n", module->rotation);
    if (module->is_bgr || module->is_inverted)
        printf("  needs  %s%s%s, for true colours\n", module->is_bgr ? "the order BGR" : "",
               module->is_bgr && module->is_inverted ? " and " : "",
               module->is_inverted ? "inversion on" : "");
}

static void describe_module(const lcd_config *config)
{
    const lcd_module *module = config->module;

    print_beside(format("%s:", module->name), module->summary);
    if (module->part)
        printf("  part   %s\n", module->part);
    printf("  chip   %s\n", module->chip);
    printf("  glass  %s\n", glass_size(module));
    print_placement(module);
    printf("  bus    %s\n", listed(bus_names(module)));
    print_pins(config);
    print_frame_limits(module);
    print_limits(config);
}

int modules_command(strings arguments)
{
    const struct command_line line = flags_read(COMMAND_MODULES, arguments);
    struct job job = {.config = LCD_CONFIG()};

    if (line.error)
        refuse_with(line.error);
    if (line.operands.count == 0 && line.flags.count == 0) {
        list_modules();
        return EXIT_PASS;
    }
    if (line.operands.count != 1)
        refuse("name one module\n  the modules: %s", joined(module_names(), ", "));
    job.config.module = module_given(NULL, line.operands.at[0]);
    apply_settings(&job, line.flags);
    describe_module(&job.config);
    return EXIT_PASS;
}

static void list_rules(void)
{
    const lcd_rule *rule;
    int widest = 0;

    for (size_t i = 0; (rule = lcd_rule_at(i)); i++)
        if ((int)strlen(rule->id) > widest)
            widest = (int)strlen(rule->id);
    for (size_t i = 0; (rule = lcd_rule_at(i)); i++)
        print_beside(format("%-*s %-8s", widest, rule->id, lcd_severity_name(rule->severity)),
                     rule->meaning);
    puts("\n'lcdcosim rules RULE' shows a rule's symptom and fix.");
}

int rules_command(strings arguments)
{
    if (arguments.count > 1)
        refuse("name one rule, or none to list them all");
    if (arguments.count == 0) {
        list_rules();
        return EXIT_PASS;
    }

    const lcd_rule *rule = rule_named(NULL, arguments.at[0]);

    printf("%s (%s)\n", rule->id, lcd_severity_name(rule->severity));
    print_beside("  meaning:", rule->meaning);
    print_beside("  symptom:", rule->symptom);
    print_beside("  fix:    ", rule->fix);
    return EXIT_PASS;
}
