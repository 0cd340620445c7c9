#include "report/html/diagram.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/pins.h"
#include "base/unicode.h"
#include "base/units.h"
#include "report/html/page.h"
#include "report/html/time_axis.h"

enum { TOP = 26, SIGNAL_HEIGHT = 20, LINE_HEIGHT = 17, LETTER_WIDTH = 8 };

/* Everything is drawn in `currentColor`. The class lets a style sheet suit that to the colour
 * scheme, and the attribute serves where a viewer blocks style sheets. */
#define PLAIN_INK "class='plain' color='" TEXT_COLOUR "'"
#define FAINT_INK "class='faint' color='" FAINT_COLOUR "'"
#define FAIL_INK "class='error' color='" FAIL_COLOUR "'"
#define WARNING_INK "class='warning' color='" WARNING_COLOUR "'"
#define LIMIT_INK "class='note' color='" LIMIT_COLOUR "'"

struct shape {
    const char *attributes;
    int width, left, right; /* the last two are the ends of the axis */
    int lane_height;
    int row_height; /* of a dimension line */
    size_t longest_name;
    bool is_stacked; /* a name is above its lane, and a note below its dimension line */
};

static const struct shape shapes[] = {
    {"class='diagram'", 880, 190, 870, 36, 24, 17, false},
    {"class='diagram narrow' display='none'", 340, 4, 336, 52, 36, 30, true},
};

struct diagram {
    struct buffer *page;
    const lcd_config *config;
    const lcd_finding *finding;
    const struct shape *shape;
    time_axis axis;
    int bottom; /* of the lanes */
};

/* What a probe on a port would show. */
struct port_value {
    char text[12]; /* a hex digit, X or Z for every four pins */
    bool by_module;
};

static lcd_pin_set pins_of(const lcd_config *config, const lcd_port *port)
{
    return port->pins & ~config->absent;
}

static lcd_pins resolved_pins(const lcd_config *config, const lcd_port *port,
                              const struct pin_segment *segment)
{
    const lcd_pins master = segment->master;
    const lcd_pins module = config->recorded ? (lcd_pins){0} : segment->module;
    const lcd_pin_set master_driven =
        port->direction == LCD_FROM_MODULE && !config->recorded ? 0 : master.driven;
    const lcd_pin_set low = (master_driven & ~master.level) | (module.driven & ~module.level);
    lcd_pins resolved = {~low, master_driven | module.driven,
                         (master_driven & master.unknown) | (module.driven & module.unknown)};

    if (port->direction == LCD_OPEN_DRAIN)
        resolved.driven = ALL_PINS;
    else
        resolved.unknown |= master_driven & module.driven;
    return (lcd_pins){(resolved.level & ~config->tied) | config->tied_high,
                      resolved.driven | config->tied, resolved.unknown & ~config->tied};
}

static struct port_value read_port(const lcd_config *config, const lcd_port *port,
                                   const struct pin_segment *segment)
{
    const lcd_pins resolved = resolved_pins(config, port, segment);
    const lcd_pin_set pins = pins_of(config, port);
    struct port_value value = {.by_module =
                                   !config->recorded && (segment->module.driven & pins) != 0};
    char *digit = value.text;

    for (int shift = port->first + (port->width - 1) / 4 * 4; shift >= port->first; shift -= 4) {
        const lcd_pin_set nibble = pins & UINT64_C(0xF) << shift;

        if (nibble)
            *digit++ = (char)(!(resolved.driven & nibble) ? 'Z'
                              : (resolved.unknown | ~resolved.driven) & nibble
                                  ? 'X'
                                  : "0123456789ABCDEF"[(resolved.level & nibble) >> shift]);
    }
    return value;
}

static void add_label(const struct diagram *diagram, double x, int y, const char *anchor,
                      const char *ink, const char *markup)
{
    append_format(diagram->page, "<text x='%.1f' y='%d' text-anchor='%s' %s>%s</text>", x, y,
                  anchor, ink, markup);
}

static bool fits(const char *text, double width)
{
    return (double)(count_code_points(text) * LETTER_WIDTH) <= width;
}

/* A bus value, or X or Z on any port. */
static void add_value(const struct diagram *diagram, struct port_value value, double left,
                      double right, int top)
{
    const double slope = right - left < 8 ? (right - left) / 2 : 4;
    const bool floats = strspn(value.text, "Z") == strlen(value.text);
    const bool is_bad = strpbrk(value.text, "XZ") != NULL;
    const char *text = is_bad ? value.text : format("0x%s", value.text);
    const int middle = top + SIGNAL_HEIGHT / 2;

    if (floats)
        append_format(diagram->page,
                      "<path " WARNING_INK " stroke='currentColor' d='M%.1f %dH%.1f'/>", left,
                      middle, right);
    else
        append_format(diagram->page,
                      "<path %s stroke='currentColor' fill-opacity='%s' "
                      "d='M%.1f %dL%.1f %dH%.1fL%.1f %dL%.1f %dH%.1fz'/>",
                      is_bad            ? FAIL_INK
                      : value.by_module ? LIMIT_INK
                                        : PLAIN_INK,
                      is_bad || value.by_module ? ".2" : ".05", left, middle, left + slope, top,
                      right - slope, right, middle, right - slope, top + SIGNAL_HEIGHT,
                      left + slope);
    if (!fits(text, right - left - slope))
        text = value.text;
    if (fits(text, right - left - slope))
        add_label(diagram, (left + right) / 2, floats ? middle - 3 : middle + 4, "middle",
                  floats ? WARNING_INK : PLAIN_INK, text);
}

static int level_y(struct port_value value, int top)
{
    return top + (same(value.text, "1")   ? 0
                  : same(value.text, "0") ? SIGNAL_HEIGHT
                                          : SIGNAL_HEIGHT / 2);
}

static void add_line(const struct diagram *diagram, double left, double right, int from_y, int to_y)
{
    append_format(diagram->page,
                  "<path stroke='currentColor' stroke-width='2' d='M%.1f %dL%.1f %d'/>", left,
                  from_y, right, to_y);
}

static void add_trace(const struct diagram *diagram, const lcd_port *port, int top)
{
    const struct axis_point *const last = diagram->axis.at + diagram->axis.count - 1;

    for (const struct axis_point *from = diagram->axis.at, *to; from < last; from = to) {
        to = from + 1;
        if (!from->pins)
            continue;

        const struct port_value value = read_port(diagram->config, port, from->pins);
        struct port_value next = value;

        for (; to->pins; to++) {
            next = read_port(diagram->config, port, to->pins);
            if (!same(next.text, value.text) || next.by_module != value.by_module)
                break;
        }
        if (port->width > 1 || strpbrk(value.text, "XZ"))
            add_value(diagram, value, from->x, to->x, top);
        else
            add_line(diagram, from->x, to->x, level_y(value, top), level_y(value, top));
        if (port->width == 1 && !same(next.text, value.text))
            add_line(diagram, to->x, to->x, level_y(value, top), level_y(next, top));
    }
}

/* A long name keeps its end, which tells one pin from another. */
static const char *short_name(const char *name, size_t longest)
{
    const char *tail = printable(name);

    if (count_code_points(tail) <= longest)
        return tail;
    while (count_code_points(tail) >= longest)
        next_code_point(&tail);
    return format("…%s", tail);
}

static const char *label_of(const lcd_port *port)
{
    return port->width > 1 ? "data" : port->label;
}

static const char *name_of(const lcd_config *config, const lcd_port *port)
{
    const char *name = config->pin_names[port->first + port->width - 1];

    return name ? name : pins_of(config, port) & config->tied ? "(tied)" : port->name;
}

/* The datasheet's name for the port, and the user's. */
static void add_names(const struct diagram *diagram, const lcd_port *port, int top)
{
    const lcd_finding *finding = diagram->finding;
    const struct shape *shape = diagram->shape;
    const bool is_involved = finding->has_interval && ((finding->from_pins | finding->to_pins) &
                                                       pins_of(diagram->config, port));
    const char *ink = is_involved ? FAIL_INK : PLAIN_INK;
    const char *name = page_text(short_name(name_of(diagram->config, port), shape->longest_name));
    const int y = shape->is_stacked ? top - 5 : top + 14;

    add_label(diagram, 0, y, "start", FAINT_INK, page_text(label_of(port)));
    if (shape->is_stacked)
        add_label(diagram, (double)((count_code_points(label_of(port)) + 1) * LETTER_WIDTH), y,
                  "start", ink, name);
    else
        add_label(diagram, shape->left - 10, y, "end", ink, name);
}

/* The length of each stretch, and a mark on those that are not to scale or not known. */
static void add_stretches(const struct diagram *diagram)
{
    append(diagram->page, "<g " FAINT_INK ">");
    for (const struct axis_point *point = diagram->axis.at;
         point + 1 < diagram->axis.at + diagram->axis.count; point++) {
        const double width = point[1].x - point->x, middle = point->x + width / 2;
        const char *length = time_text(point[1].time - point->time);
        const bool is_margin =
            point == diagram->axis.at || point + 2 == diagram->axis.at + diagram->axis.count;

        if (point > diagram->axis.at)
            append_format(diagram->page,
                          "<path stroke='currentColor' opacity='.3' d='M%.1f 4V%d'/>", point->x,
                          diagram->bottom);
        if (!point->pins)
            append_format(diagram->page,
                          "<rect class='unkept' x='%.1f' y='%d' width='%.1f' height='%d' "
                          "opacity='.18'/>",
                          point->x, TOP - 4, width, diagram->bottom - TOP + 4);
        if (point->compressed) {
            append_format(
                diagram->page,
                "<path class='break' fill='none' stroke='currentColor' opacity='.6' d='M%.1f %d",
                middle, TOP - 6);
            for (int y = TOP; y < diagram->bottom; y += 12)
                append(diagram->page, "l3 3l-6 6l3 3");
            append(diagram->page, "'/>");
        }
        if ((point->compressed || !is_margin) && fits(length, width * 1.3))
            add_label(diagram, middle, 14, "middle", "font-size='10'", length);
    }
    append(diagram->page, "</g>");
}

static void add_guide(const struct diagram *diagram, double x, int bottom, const char *ink)
{
    append_format(diagram->page,
                  "<path %s stroke='currentColor' stroke-dasharray='4 3' d='M%.1f %dV%d'/>", ink, x,
                  TOP - 6, bottom);
}

/* Beside the span from `left` to `right`, wherever there is room; or else on it, or below it. */
static void add_note(const struct diagram *diagram, double left, double right, int y,
                     const char *ink, const char *text)
{
    const struct shape *shape = diagram->shape;
    const double half = (double)(count_code_points(text) * LETTER_WIDTH) / 2;
    const double middle = fmax(half, fmin((left + right) / 2, shape->width - half));

    if (2 * half > shape->width)
        append_format(diagram->page,
                      "<text y='%d' textLength='%d' lengthAdjust='spacingAndGlyphs' %s>%s</text>",
                      y + LINE_HEIGHT + 2, shape->width, ink, text);
    else if (shape->is_stacked)
        add_label(diagram, middle, y + LINE_HEIGHT + 2, "middle", ink, text);
    else if (fits(text, shape->width - right - 8))
        add_label(diagram, right + 8, y + 4, "start", ink, text);
    else if (fits(text, left - 8))
        add_label(diagram, left - 8, y + 4, "end", ink, text);
    else
        add_label(diagram, middle, y - 4, "middle", ink, text);
}

/* A dimension line, as on a drawing: a double arrow from `from` to `to`, with `text` beside it. */
static void add_dimension(const struct diagram *diagram, lcd_ps from, lcd_ps to, int y,
                          const char *ink, const char *text)
{
    const double left = axis_x(diagram->axis, earlier(from, to)),
                 right = axis_x(diagram->axis, later(from, to));

    append_format(
        diagram->page,
        "<path %s stroke='currentColor' stroke-width='1.6' d='M%.1f %dH%.1fm0-6v12M%.1f %dv12'/>",
        ink, left, y, right, left, y - 6);
    if (right - left >= 18)
        append_format(diagram->page, "<path %s d='M%.1f %dl8-4v8zM%.1f %dl-8-4v8z'/>", ink, left, y,
                      right, y);
    add_note(diagram, left, right, y, ink, text);
}

/* The height of a dimension line: 0 for the first. */
static int row_y(const struct diagram *diagram, int row)
{
    return diagram->bottom + 12 + row * diagram->shape->row_height;
}

/* The band between the edge and its limit, and a guide down from each. */
static void add_interval_guides(const struct diagram *diagram)
{
    const lcd_finding *finding = diagram->finding;
    const double due = axis_x(diagram->axis, finding->from + finding->limit);
    const double to = axis_x(diagram->axis, finding->to);

    append_format(diagram->page,
                  "<g " FAIL_INK "><rect class='fault' x='%.1f' y='%d' width='%.1f' height='%d' "
                  "opacity='.14'/></g>",
                  fmin(due, to), TOP - 6, fabs(due - to), diagram->bottom - TOP + 6);
    add_guide(diagram, axis_x(diagram->axis, finding->from), row_y(diagram, 1), FAIL_INK);
    add_guide(diagram, due, row_y(diagram, 0), LIMIT_INK);
    add_guide(diagram, to, row_y(diagram, 1), FAIL_INK);
}

static void add_interval(const struct diagram *diagram)
{
    const lcd_finding *finding = diagram->finding;
    const lcd_ps due = finding->from + finding->limit;

    add_interval_guides(diagram);
    add_dimension(diagram, finding->from, due, row_y(diagram, 0), LIMIT_INK,
                  format("limit %s", time_text(finding->limit)));
    add_dimension(diagram, finding->from, finding->to, row_y(diagram, 1), FAIL_INK,
                  format("measured %s, %s %s", time_text(finding->to - finding->from),
                         time_text(llabs(due - finding->to)),
                         finding->to < due ? "under" : "over"));
}

static bool shows_cause(const lcd_finding *finding)
{
    return diagram_instant(finding) != finding->first;
}

static void add_instant(const struct diagram *diagram)
{
    const lcd_finding *finding = diagram->finding;
    const double x = axis_x(diagram->axis, diagram_instant(finding));

    add_guide(diagram, x, row_y(diagram, 0) + 6, FAIL_INK);
    add_note(diagram, x, x, row_y(diagram, 0), FAIL_INK,
             format("%s at %s", shows_cause(finding) ? "its cause" : finding->rule->id,
                    instant_text(diagram_instant(finding))));
}

static void add_caption(struct buffer *page, const lcd_config *config, const lcd_finding *finding,
                        time_axis axis)
{
    bool compressed = false, has_gap = false;

    for (size_t i = 0; i + 1 < axis.count; i++) {
        compressed |= axis.at[i].compressed;
        has_gap |= !axis.at[i].pins;
    }
    append_format(page, "<figcaption>The pins around %s%s.%s%s",
                  instant_text(diagram_instant(finding)),
                  shows_cause(finding) ? ", in the transfer that led to this" : "",
                  compressed ? " A zigzag marks a stretch that is not to scale." : "",
                  has_gap ? " Edges in a grey band are not shown." : "");
    if (finding->has_interval && config->skew)
        append_format(page, " The edges are drawn before %s of skew is taken off.",
                      time_text(config->skew));
    append(page, "</figcaption>");
}

static int lane_top(const struct shape *shape, int lane)
{
    return TOP + (shape->is_stacked ? LINE_HEIGHT : 0) + lane * shape->lane_height;
}

static void add_svg(struct diagram *diagram)
{
    const struct shape *shape = diagram->shape;
    const bool has_interval = diagram->finding->has_interval;
    LIST(const lcd_port *) ports = {0};

    EACH_PORT (port, diagram->config)
        if (pins_of(diagram->config, port))
            PUSH(ports, port);
    diagram->bottom = lane_top(shape, (int)ports.count - 1) + SIGNAL_HEIGHT + 8;
    append_format(diagram->page,
                  "<svg %s role='img' aria-label='Timing diagram' viewBox='0 0 %d %d' "
                  "color='" TEXT_COLOUR "' fill='currentColor' font-size='13' "
                  "font-family='ui-monospace, Menlo, Consolas, monospace'>",
                  shape->attributes, shape->width,
                  diagram->bottom + (has_interval ? 2 : 1) * shape->row_height + 2);
    add_stretches(diagram);
    for (int i = 0; i < (int)ports.count; i++)
        add_trace(diagram, ports.at[i], lane_top(shape, i));
    if (has_interval)
        add_interval(diagram);
    else
        add_instant(diagram);
    /* Last, so that no guide runs through a name. */
    for (int i = 0; i < (int)ports.count; i++)
        add_names(diagram, ports.at[i], lane_top(shape, i));
    append(diagram->page, "</svg>");
}

static bool has_edge(time_axis axis)
{
    for (size_t i = 1; i + 1 < axis.count; i++)
        if (axis.at[i].pins != axis.at[i - 1].pins)
            return true;
    return false;
}

void add_diagram(struct buffer *page, const lcd_config *config, const lcd_finding *finding,
                 pin_segments segments)
{
    const time_axis axis = axis_for(finding, segments, shapes->left, shapes->right);

    if (!finding->has_interval && !has_edge(axis))
        return;
    append(page, "<figure class='edges'>");
    for (const struct shape *shape = shapes; shape < shapes + COUNT_OF(shapes); shape++)
        add_svg(&(struct diagram){.page = page,
                                  .config = config,
                                  .finding = finding,
                                  .shape = shape,
                                  .axis = axis_for(finding, segments, shape->left, shape->right)});
    add_caption(page, config, finding, axis);
    append(page, "</figure>\n");
}

void add_last_levels(struct buffer *page, const lcd_config *config,
                     const struct pin_segment *segment)
{
    append(page, "<p class='levels'><small>The pins at the end:</small>");
    EACH_PORT (port, config) {
        const struct port_value value = read_port(config, port, segment);

        if (pins_of(config, port))
            append_format(page, " <code>%s <small>%s</small> <b>%s%s</b></code>",
                          page_text(label_of(port)), page_text(name_of(config, port)),
                          port->width > 1 && !strpbrk(value.text, "XZ") ? "0x" : "", value.text);
    }
    append(page, "</p>\n");
}
