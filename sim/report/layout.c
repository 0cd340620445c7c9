#include "report/layout.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/pins.h"
#include "base/process.h"
#include "base/text.h"
#include "base/units.h"
#include "job/lookup.h"

#define WINDOW_SETTINGS "[size] 1280 720\n[sst_expanded] 0\n[signals_width] 300\n"

/* A line of flags says how to show the signals after it. */
#define AS_TEXT "@20"
#define AS_HEX "@22"
#define AS_BIT "@28"
#define GROUP_OPENS "@800200"
#define GROUP_CLOSES "@1000200"

enum { NAMED_MARKERS = 26, MAX_DESIGN_SIGNALS = 64 };

/* The window shows about this many times 2^-zoom picoseconds. */
static const double SPAN_AT_ZOOM_0 = 4.5;
/* Enough for the whole strobe round a fault of a few nanoseconds. */
static const lcd_ps MIN_SPAN = 3 * LCD_US;

struct window {
    lcd_ps start, span, marker;
};

/* The stretch of time that GTKWave opens on: around the first finding, or else all the traffic. */
static struct window initial_window(const lcd_checker *checker, lcd_ps end)
{
    const lcd_finding *first = lcd_finding_at(checker, 0);
    const lcd_ps last_strobe = lcd_state_of(checker)->last_strobe;

    /* A finding on the final state has no edge to show. */
    if (!first || first->first >= end)
        return (struct window){
            0, later(last_strobe > 0 ? last_strobe + last_strobe / 20 : end, MIN_SPAN), -1};

    const lcd_ps from = first->has_interval ? first->from : first->first;
    const lcd_ps to = first->has_interval ? first->to : first->first;
    const lcd_ps span =
        later(3 * (lcd_ps)llabs(to - from), first->has_interval ? MIN_SPAN : 2 * MIN_SPAN);

    return (struct window){later(0, from / 2 + to / 2 - span / 2), span, first->first};
}

static void append_zoom_and_markers(struct buffer *buffer, const lcd_checker *checker, lcd_ps end)
{
    const struct window window = initial_window(checker, end);
    const lcd_finding *finding;

    append_format(buffer, "[timestart] %" PRId64 "\n*%f %" PRId64, window.start,
                  -log2((double)window.span / SPAN_AT_ZOOM_0), window.marker);
    for (size_t i = 0; i < NAMED_MARKERS; i++)
        append_format(buffer, " %" PRId64,
                      (finding = lcd_finding_at(checker, i)) ? finding->first : -1);
    append(buffer, "\n");
    for (size_t i = 0; i < NAMED_MARKERS && (finding = lcd_finding_at(checker, i)); i++)
        append_format(buffer, "[markername] %c%s\n", (int)('A' + i), finding->rule->id);
}

/* The colours that GTKWave numbers from 1. */
enum { RED = 1, ORANGE, YELLOW, GREEN, BLUE, INDIGO, VIOLET };

/* In the order in which they are shown. */
static const struct {
    unsigned roles;
    int colour;
} pin_styles[] = {
    {LCD_ROLE_STROBE | LCD_ROLE_CLOCK, YELLOW},
    {LCD_ROLE_REGISTER | LCD_ROLE_SYNC, ORANGE},
    {LCD_ROLE_DIRECTION, ORANGE},
    {LCD_ROLE_SELECT, VIOLET},
    {LCD_ROLE_DATA | LCD_ROLE_READ_DATA, GREEN},
    {LCD_ROLE_RESET, BLUE},
    {LCD_ROLE_POWER | LCD_ROLE_MODE | LCD_ROLE_STATUS, BLUE},
};

struct layout {
    struct buffer text;
    LIST(const lcd_port *) ports;
    strings signals;     /* that the dump has */
    struct buffer group; /* the signals of the group that is being written */
};

/* A bus may be in the dump with a narrower range than its port's, or in several parts. */
static void add_signal(struct layout *layout, const char *name, const char *flags, int colour)
{
    EACH (signal, layout->signals)
        if (same(copy_part(*signal, strcspn(*signal, "[")), name))
            append_format(&layout->group, "%s\n[color] %d\n%s\n", flags, colour, *signal);
}

static void add_port(struct layout *layout, const char *scope, const lcd_port *port, int colour)
{
    add_signal(layout, format("%s.%s", scope, port->name), port->width > 1 ? AS_HEX : AS_BIT,
               colour);
}

/* An empty group is left out. */
static void end_group(struct layout *layout, const char *title)
{
    if (layout->group.length > 0)
        append_format(&layout->text, GROUP_OPENS "\n-%s\n%s" GROUP_CLOSES "\n-%s\n", title,
                      text_of(&layout->group), title);
    layout->group = (struct buffer){0};
}

/* On a line that both sides can drive, this shows one side's part. */
static void add_drivers(struct layout *layout, const char *scope, int colour, const char *title)
{
    EACH (port, layout->ports)
        if ((*port)->role == LCD_ROLE_DATA && (*port)->direction != LCD_TO_MODULE)
            add_port(layout, scope, *port, colour);
    end_group(layout, title);
}

static void add_groups(struct layout *layout)
{
    append(&layout->text, WINDOW_SETTINGS);
    add_signal(layout, "lcd.model.finding", AS_TEXT, RED);
    end_group(layout, "Findings");
    for (size_t i = 0; i < COUNT_OF(pin_styles); i++)
        EACH (port, layout->ports)
            if ((*port)->role & pin_styles[i].roles)
                add_port(layout, "lcd", *port, pin_styles[i].colour);
    end_group(layout, "Pins");
    add_signal(layout, "lcd.model.transfer", AS_TEXT, YELLOW);
    add_signal(layout, "lcd.model.busy", AS_BIT, ORANGE);
    add_signal(layout, "lcd.model.address", AS_HEX, BLUE);
    end_group(layout, "Model");
    add_drivers(layout, "lcd.master", GREEN, "Master drives");
    add_drivers(layout, "lcd.module", VIOLET, "Module drives");
}

/* Adds the ports whose names are new, as signals of every scope. */
static void add_new_ports(struct layout *layout, const lcd_config *config)
{
    EACH_PORT (port, config) {
        const char *name =
            port->width > 1 ? format("%s[%d:0]", port->name, port->width - 1) : port->name;

        if (contains(layout->signals, format("lcd.%s", name)))
            continue;
        PUSH(layout->ports, port);
        ADD(layout->signals, format("lcd.%s", name), format("lcd.master.%s", name),
            format("lcd.module.%s", name));
    }
}

const char *general_layout_text(void)
{
    const strings modules = module_names();
    struct layout layout = {.signals = ARGUMENTS("lcd.model.finding", "lcd.model.transfer",
                                                 "lcd.model.busy", "lcd.model.address")};

    EACH (name, modules) {
        const lcd_module *module = module_named(NULL, *name);
        const strings buses = bus_names(module);

        EACH (bus, buses)
            add_new_ports(&layout, &LCD_CONFIG(.module = module, .bus = *bus));
    }
    append(&layout.text,
           "[*] Opens any pins.vcd. `make generated` writes it from the modules' ports.\n");
    add_groups(&layout);
    return text_of(&layout.text);
}

const char *layout_text(const lcd_config *config, const lcd_checker *checker, lcd_ps end,
                        const char *dump, strings signals, strings design_signals)
{
    struct layout layout = {.signals = signals};

    EACH_PORT (port, config)
        PUSH(layout.ports, port);
    append_format(&layout.text, "[dumpfile] \"%s\"\n", dump);
    append_zoom_and_markers(&layout.text, checker, end);
    add_groups(&layout);
    if (design_signals.count > MAX_DESIGN_SIGNALS)
        design_signals.count = MAX_DESIGN_SIGNALS;
    if (design_signals.count > 0)
        append_format(&layout.group, AS_HEX "\n%s\n", joined(design_signals, "\n"));
    end_group(&layout, "Design");
    return text_of(&layout.text);
}
