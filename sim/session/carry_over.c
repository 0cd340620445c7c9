#include "session/carry_over.h"

#include "base/pins.h"
#include "base/text.h"

enum { BYTE = 8 };

/* Whether a pin of one of a module's buses doubles as this port of another. */
static bool doubles_as(const lcd_port *port, const lcd_port *other)
{
    return port->other_bus_name && same(port->other_bus_name, other->name);
}

static bool has_same_job(const lcd_port *from, const lcd_port *to)
{
    if (from->role != to->role || (from->width > 1) != (to->width > 1) ||
        (from->direction == LCD_FROM_MODULE) != (to->direction == LCD_FROM_MODULE))
        return false;
    /* These roles say too little: one supply is not another, nor one colour. */
    if (to->role & (LCD_ROLE_POWER | LCD_ROLE_SYNC) || (to->role == LCD_ROLE_DATA && to->width > 1))
        return same(from->name, to->name);
    return from->rank == to->rank;
}

static const lcd_port *source_of(const lcd_config *from, const lcd_port *to, bool changes_kind)
{
    EACH_PORT (port, from)
        if (changes_kind && (doubles_as(port, to) || doubles_as(to, port)))
            return port;
    EACH_PORT (port, from)
        if (has_same_job(port, to))
            return port;
    return NULL;
}

static lcd_pin_set moved_by(const struct pin_move *move, lcd_pin_set pins)
{
    return (pins & move->pins) >> move->from << move->to;
}

static lcd_pin_set moved(const struct carry_over *carry_over, lcd_pin_set pins)
{
    lcd_pin_set result = 0;

    EACH (move, carry_over->moves)
        result |= moved_by(move, pins);
    return result;
}

/* Pins that go the same distance share a move, since every step of a replay pays for each. */
static void add_move(struct carry_over *carry_over, struct pin_move move)
{
    EACH (other, carry_over->moves)
        if (other->to - other->from == move.to - move.from) {
            const lcd_pin_set pins = move.pins | other->pins;

            if (move.from < other->from)
                *other = move;
            other->pins = pins;
            return;
        }
    PUSH(carry_over->moves, move);
}

/* Between buses of two widths, the byte that has the commands keeps its place: the lowest one that
 * is wired. */
static struct pin_move move_between(const lcd_config *config, const lcd_port *from,
                                    const lcd_port *to)
{
    const lcd_pin_set wired = from->pins & ~config->absent;

    if (from->width == to->width || !wired)
        return (struct pin_move){from->pins, from->first, to->first};

    const int first = from->first + (lowest_pin(wired) - from->first) / BYTE * BYTE;
    const int count = from->first + from->width - first;
    const int width = count < to->width ? count : to->width;
    const bool is_narrow = width == to->narrow_width;

    return (struct pin_move){(LCD_BIT(width) - 1) << first, first,
                             to->first + (is_narrow ? to->width - width : 0)};
}

bool plan_carry_over(const lcd_config *from, const lcd_module *module, const char *bus,
                     struct carry_over *carry_over)
{
    lcd_config *config = &carry_over->config;
    lcd_pin_set from_open_drain = 0;

    *carry_over = (struct carry_over){.config = LCD_CONFIG(.module = module, .bus = bus,
                                                           .recorded = from->recorded,
                                                           .sample_period = from->sample_period,
                                                           .powered_for = from->powered_for)};

    const bool changes_kind = bus_of(from)->kind != bus_of(config)->kind;

    if (changes_kind && (bus_of(from)->kind == LCD_VIDEO || bus_of(config)->kind == LCD_VIDEO))
        return false;
    EACH_PORT (port, config) {
        const lcd_port *source = source_of(from, port, changes_kind);

        carry_over->open_drain |= port->direction == LCD_OPEN_DRAIN ? port->pins : 0;
        if (!source)
            continue;

        const struct pin_move move = move_between(from, source, port);

        add_move(carry_over, move);
        carry_over->used |= move.pins & ~from->absent & ~from->tied;
        from_open_drain |= source->direction == LCD_OPEN_DRAIN ? source->pins : 0;
    }
    carry_over->pulled_up = moved(carry_over, from_open_drain);
    config->absent = bus_of(config)->pins & ~moved(carry_over, ~from->absent);
    config->tied = moved(carry_over, from->tied);
    config->tied_high = moved(carry_over, from->tied_high);
    return lcd_check_config(config, NULL) == LCD_OK;
}

lcd_pins carried_over(const struct carry_over *carry_over, lcd_pins pins)
{
    lcd_pins result = {0};

    EACH (move, carry_over->moves) {
        result.level |= moved_by(move, pins.level);
        result.driven |= moved_by(move, pins.driven);
        result.unknown |= moved_by(move, pins.unknown);
    }

    const lcd_pin_set pulled = carry_over->pulled_up & ~result.driven;

    result.level |= pulled;
    result.driven = (result.driven | pulled) & ~(result.level & carry_over->open_drain);
    result.level &= result.driven;
    return result;
}
