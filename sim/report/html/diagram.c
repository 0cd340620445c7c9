#include "report/html/diagram.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "base/units.h"
#include "report/html/page.h"
#include "report/html/time_axis.h"

enum { WIDTH = 880, LEFT = 190, RIGHT = WIDTH - 10, TOP = 26, LANE = 36, SWING = 20, ROW = 24 };
enum { LETTER = 8, LONGEST_NAME = 17 };

typedef struct {
    buffer *page;
    const lcd_config *config;
    const lcd_finding *finding;
    time_axis axis;
    LIST(const lcd_port *) ports;
    int bottom; /* of the lanes */
} diagram;

/* What a probe on a port would show. */
typedef struct {
    char text[12]; /* a hex digit, X or Z for every four pins */
    bool by_module;
} reading;

static uint32_t pins_of(const diagram *on, const lcd_port *port)
{
    return ((LCD_BIT(port->width) - 1) << port->first) & ~on->config->absent;
}

static lcd_pins probe(const lcd_config *config, const lcd_port *port, const pin_spell *spell)
{
    const lcd_pins master = spell->master;
    const lcd_pins module = config->recorded ? (lcd_pins){0} : spell->module;
    const uint32_t own =
        port->direction == LCD_FROM_MODULE && !config->recorded ? 0 : master.driven;
    const uint32_t low = (own & ~master.level) | (module.driven & ~module.level);
    lcd_pins seen = {~low, own | module.driven,
                     (own & master.unknown) | (module.driven & module.unknown)};

    if (port->direction == LCD_OPEN_DRAIN)
        seen.driven = UINT32_MAX;
    else
        seen.unknown |= own & module.driven;
    return (lcd_pins){(seen.level & ~config->tied) | config->tied_high, seen.driven | config->tied,
                      seen.unknown & ~config->tied};
}

static reading read_port(const diagram *on, const lcd_port *port, const pin_spell *spell)
{
    const lcd_pins seen = probe(on->config, port, spell);
    const uint32_t pins = pins_of(on, port);
    reading got = {.by_module = !on->config->recorded && (spell->module.driven & pins) != 0};
    char *digit = got.text;

    for (int shift = (int)port->first + (port->width - 1) / 4 * 4; shift >= (int)port->first;
         shift -= 4) {
        const uint32_t four = pins & UINT32_C(0xF) << shift;

        if (four)
            *digit++ = (char)(!(seen.driven & four) ? 'Z'
                              : (seen.unknown | ~seen.driven) & four
                                  ? 'X'
                                  : "0123456789ABCDEF"[(seen.level & four) >> shift]);
    }
    return got;
}

static void add_label(const diagram *on, double x, int y, const char *anchor, const char *ink,
                      const char *markup)
{
    append_format(on->page, "<text x='%.1f' y='%d' text-anchor='%s' fill='%s'>%s</text>", x, y,
                  anchor, ink, markup);
}

static bool fits(const char *text, double width)
{
    return (double)(count_code_points(text) * LETTER) <= width;
}

/* A bus value, or X or Z on any port. */
static void add_value(const diagram *on, reading value, double left, double right, int top)
{
    const double slope = right - left < 8 ? (right - left) / 2 : 4;
    const bool floats = strspn(value.text, "Z") == strlen(value.text);
    const bool is_bad = strpbrk(value.text, "XZ") != NULL;
    const char *text = is_bad ? value.text : format("0x%s", value.text);
    const int middle = top + SWING / 2;

    if (floats)
        append_format(on->page, "<path stroke='" WARN_INK "' d='M%.1f %dH%.1f'/>", left, middle,
                      right);
    else
        append_format(on->page,
                      "<path stroke='" INK "' fill='%s' d='M%.1f %dL%.1f %dH%.1fL%.1f %dL%.1f "
                      "%dH%.1fz'/>",
                      is_bad            ? "#f6bcbc"
                      : value.by_module ? "#d8e7fd"
                                        : "#f4f6f8",
                      left, middle, left + slope, top, right - slope, right, middle, right - slope,
                      top + SWING, left + slope);
    if (!fits(text, right - left - slope))
        text = value.text;
    if (fits(text, right - left - slope))
        add_label(on, (left + right) / 2, floats ? middle - 3 : middle + 4, "middle",
                  floats ? WARN_INK : INK, text);
}

static int level_y(reading value, int top)
{
    return top + (same(value.text, "1") ? 0 : same(value.text, "0") ? SWING : SWING / 2);
}

static void add_line(const diagram *on, double left, double right, int from_y, int to_y)
{
    append_format(on->page, "<path stroke='" INK "' stroke-width='2' d='M%.1f %dL%.1f %d'/>", left,
                  from_y, right, to_y);
}

static void add_trace(const diagram *on, const lcd_port *port, int top)
{
    const knot *const last = on->axis.at + on->axis.count - 1;

    for (const knot *from = on->axis.at, *to; from < last; from = to) {
        to = from + 1;
        if (!from->pins)
            continue;

        const reading value = read_port(on, port, from->pins);
        reading next = value;

        for (; to->pins; to++) {
            next = read_port(on, port, to->pins);
            if (!same(next.text, value.text) || next.by_module != value.by_module)
                break;
        }
        if (port->width > 1 || strpbrk(value.text, "XZ"))
            add_value(on, value, from->x, to->x, top);
        else
            add_line(on, from->x, to->x, level_y(value, top), level_y(value, top));
        if (port->width == 1 && !same(next.text, value.text))
            add_line(on, to->x, to->x, level_y(value, top), level_y(next, top));
    }
}

/* A long name keeps its end, which tells one pin from another. */
static const char *short_name(const char *name)
{
    const char *tail = printable(name);

    if (count_code_points(tail) <= LONGEST_NAME)
        return tail;
    while (count_code_points(tail) >= LONGEST_NAME)
        next_code_point(&tail);
    return format("…%s", tail);
}

static void add_lane(const diagram *on, const lcd_port *port, int top)
{
    const uint32_t pins = pins_of(on, port);
    const char *name = on->config->pin_names[(int)port->first + port->width - 1];
    const bool is_involved =
        on->finding->has_interval && ((on->finding->from_pins | on->finding->to_pins) & pins);

    if (!name)
        name = pins & on->config->tied ? "(tied)" : port->name;
    add_label(on, 0, top + 14, "start", FAINT_INK,
              page_text(port->width > 1 ? "data" : port->label));
    add_label(on, LEFT - 10, top + 14, "end", is_involved ? FAIL_INK : INK,
              page_text(short_name(name)));
    add_trace(on, port, top);
}

/* The length of each stretch, and a mark on those that are not to scale or not known. */
static void add_stretches(const diagram *on)
{
    for (const knot *at = on->axis.at; at + 1 < on->axis.at + on->axis.count; at++) {
        const double width = at[1].x - at->x, middle = at->x + width / 2;
        const char *length = time_text(at[1].time - at->time);
        const bool is_margin = at == on->axis.at || at + 2 == on->axis.at + on->axis.count;

        if (at > on->axis.at)
            append_format(on->page, "<path stroke='" RULE_INK "' d='M%.1f 4V%d'/>", at->x,
                          on->bottom);
        if (!at->pins)
            append_format(on->page,
                          "<rect class='unkept' x='%.1f' y='%d' width='%.1f' height='%d' "
                          "fill='" FAINT_INK "' opacity='.18'/>",
                          at->x, TOP - 4, width, on->bottom - TOP + 4);
        if (at->broken) {
            append_format(on->page, "<path class='break' fill='none' stroke='#aab2bf' d='M%.1f %d",
                          middle, TOP - 6);
            for (int y = TOP; y < on->bottom; y += 12)
                append(on->page, "l3 3l-6 6l3 3");
            append(on->page, "'/>");
        }
        if ((at->broken || !is_margin) && fits(length, width * 1.3))
            append_format(on->page,
                          "<text x='%.1f' y='14' text-anchor='middle' font-size='10' "
                          "fill='" FAINT_INK "'>%s</text>",
                          middle, length);
    }
}

static void add_guide(const diagram *on, double x, int bottom, const char *ink)
{
    append_format(on->page, "<path stroke='%s' stroke-dasharray='4 3' d='M%.1f %dV%d'/>", ink, x,
                  TOP - 6, bottom);
}

/* Beside the span from `left` to `right`, wherever there is room. */
static void add_note(const diagram *on, double left, double right, int y, const char *ink,
                     const char *text)
{
    if (fits(text, WIDTH - right - 8))
        add_label(on, right + 8, y + 4, "start", ink, text);
    else
        add_label(on, left - 8, y + 4, "end", ink, text);
}

static void add_dimension(const diagram *on, lcd_ps from, lcd_ps to, int y, const char *ink,
                          const char *text)
{
    const double left = axis_x(on->axis, earlier(from, to)),
                 right = axis_x(on->axis, later(from, to));

    add_guide(on, axis_x(on->axis, to), y, ink);
    append_format(
        on->page,
        "<path class='span' stroke='%s' stroke-width='1.6' d='M%.1f %dH%.1fm0-6v12M%.1f %dv12'/>",
        ink, left, y, right, left, y - 6);
    if (right - left >= 18)
        append_format(on->page, "<path fill='%s' d='M%.1f %dl8-4v8zM%.1f %dl-8-4v8z'/>", ink, left,
                      y, right, y);
    add_note(on, left, right, y, ink, text);
}

static void add_interval(const diagram *on)
{
    const lcd_finding *finding = on->finding;
    const lcd_ps due = finding->from + finding->limit;
    const double left = axis_x(on->axis, earlier(due, finding->to));
    const int y = on->bottom + ROW / 2;

    append_format(on->page,
                  "<rect class='fault' x='%.1f' y='%d' width='%.1f' height='%d' fill='" FAIL_INK
                  "' opacity='.12'/>",
                  left, TOP - 6, axis_x(on->axis, later(due, finding->to)) - left,
                  on->bottom - TOP + 6);
    add_guide(on, axis_x(on->axis, finding->from), y + ROW, FAIL_INK);
    add_dimension(on, finding->from, due, y, LIMIT_INK,
                  format("limit %s", time_text(finding->limit)));
    add_dimension(on, finding->from, finding->to, y + ROW, FAIL_INK,
                  format("measured %s, %s %s", time_text(finding->to - finding->from),
                         time_text(llabs(due - finding->to)),
                         finding->to < due ? "under" : "over"));
}

static void add_moment(const diagram *on)
{
    const double x = axis_x(on->axis, on->finding->first);

    add_guide(on, x, on->bottom + ROW, FAIL_INK);
    add_note(on, x, x, on->bottom + ROW / 2, FAIL_INK,
             format("%s at %s", on->finding->rule->id, time_text(on->finding->first)));
}

static void add_caption(const diagram *on)
{
    bool broken = false, unkept = false;

    for (size_t i = 0; i + 1 < on->axis.count; i++) {
        broken |= on->axis.at[i].broken;
        unkept |= !on->axis.at[i].pins;
    }
    append_format(on->page, "<figcaption>The pins around %s.%s%s", time_text(on->finding->first),
                  broken ? " A zigzag marks a stretch that is not to scale." : "",
                  unkept ? " Edges in a grey band are not shown." : "");
    if (on->finding->has_interval && on->config->skew)
        append_format(on->page, " The edges are drawn before %s of skew is taken off.",
                      time_text(on->config->skew));
    append(on->page, "</figcaption>");
}

void add_diagram(buffer *page, const lcd_config *config, const lcd_finding *finding,
                 pin_spells spells)
{
    const lcd_bus bus = config->bus == LCD_BUS_DEFAULT ? config->module->default_bus : config->bus;
    diagram on = {.page = page,
                  .config = config,
                  .finding = finding,
                  .axis = axis_for(finding, spells, LEFT, RIGHT)};
    const lcd_port *port;

    for (size_t i = 0; (port = lcd_port_at(config->module, bus, i)); i++)
        if (pins_of(&on, port))
            PUSH(on.ports, port);
    on.bottom = TOP + (int)on.ports.count * LANE - (LANE - SWING) / 2;
    append_format(page,
                  "<figure><div class='scroll'><svg class='diagram' role='img' "
                  "aria-label='Timing diagram' viewBox='0 0 %d %d' font-size='13' "
                  "font-family='ui-monospace, Menlo, Consolas, monospace'>",
                  WIDTH, on.bottom + (finding->has_interval ? 2 : 1) * ROW + 2);
    add_stretches(&on);
    for (size_t i = 0; i < on.ports.count; i++)
        add_lane(&on, on.ports.at[i], TOP + (int)i * LANE);
    if (finding->has_interval)
        add_interval(&on);
    else
        add_moment(&on);
    append(page, "</svg></div>");
    add_caption(&on);
    append(page, "</figure>\n");
}
