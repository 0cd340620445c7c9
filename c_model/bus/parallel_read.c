/* The module's side of a parallel read: what it drives and when, and contention. */
#include "bus/parallel_state.h"

static lcd_ps limit_of(const parallel_bus *bus, int interval)
{
    return bus->decoder.checks[interval].timing.limit;
}

static int access_interval(const parallel_bus *bus)
{
    return bus->read.is_slow ? PARALLEL_SLOW_READ_ACCESS : PARALLEL_READ_ACCESS;
}

static lcd_host *host_of(const parallel_bus *bus)
{
    return &bus->decoder.checker->host;
}

static lcd_reply reply_of(const parallel_bus *bus, int chip, lcd_ps when)
{
    const lcd_target *target = bus->decoder.target;
    lcd_reply reply = target->reply(target, chip, bus->read.rs, when);

    reply.driven &= ~parallel_bits_of(bus, bus->decoder.absent);
    return reply;
}

/* The answers of all the chips being read, and in `differing` the bits on which they disagree. */
static lcd_reply joint_reply(const parallel_bus *bus, lcd_ps when, uint32_t *differing)
{
    lcd_reply joint = {.changes_at = LCD_NEVER};

    *differing = 0;
    for (unsigned rest = bus->read.chips; rest; rest &= rest - 1) {
        const lcd_reply reply = reply_of(bus, lcd_lowest_bit(rest), when);

        *differing |= (joint.value ^ reply.value) & joint.driven & reply.driven;
        joint.value |= reply.value & reply.driven;
        joint.driven |= reply.driven;
        joint.live |= reply.live;
        joint.unsure |= reply.unsure;
        joint.changes_at = lcd_sooner(joint.changes_at, reply.changes_at);
    }
    return joint;
}

static lcd_pins drive_for(const parallel_bus *bus, const lcd_reply *reply, uint32_t differing,
                          bool is_valid)
{
    const uint32_t level = is_valid ? reply->value : ~reply->value;

    return (lcd_pins){parallel_pins_of(bus, level & reply->driven & ~differing),
                      parallel_pins_of(bus, reply->driven), parallel_pins_of(bus, differing)};
}

lcd_pins lcd_parallel_read_drive(const parallel_bus *bus, lcd_ps when, lcd_ps *next_change)
{
    const read_cycle *read = &bus->read;
    uint32_t differing;

    if (!read->chips && when < read->held_until) {
        *next_change = read->held_until;
        return read->held;
    }
    if (!read->chips) {
        *next_change = when < read->release_at ? read->release_at : LCD_NEVER;
        return when < read->release_at ? read->fading : (lcd_pins){0};
    }

    const lcd_reply reply = joint_reply(bus, when, &differing);
    *next_change = lcd_sooner(reply.changes_at, when < read->valid_at ? read->valid_at : LCD_NEVER);
    return drive_for(bus, &reply, differing, when >= read->valid_at);
}

void lcd_parallel_begin_read(parallel_bus *bus, unsigned chips, bool rs, lcd_pin_set strobes)
{
    const lcd_host *host = host_of(bus);
    read_cycle *read = &bus->read;

    read->is_contended &= read->chips != 0;
    read->chips = chips;
    read->rs = rs;
    read->began = (lcd_change){host->now, strobes};
    read->is_slow = reply_of(bus, lcd_lowest_bit(chips), host->now).is_slow;
    read->valid_at = host->now + limit_of(bus, access_interval(bus));
    read->release_at = LCD_NEVER;
    read->settled = LCD_NO_CHANGE;
    if (host->recorded) {
        uint32_t differing;
        const lcd_reply reply = joint_reply(bus, host->now, &differing);

        read->data_pins = parallel_pins_of(bus, reply.driven);
        read->live = parallel_pins_of(bus, reply.live);
    }
}

/* How long the module drives the bus after a read ends. */
static lcd_ps turn_off(const parallel_bus *bus)
{
    return lcd_later(limit_of(bus, PARALLEL_READ_HOLD), bus->decoder.target->turn_off);
}

void lcd_parallel_end_read(parallel_bus *bus)
{
    const lcd_ps now = host_of(bus)->now;
    read_cycle *read = &bus->read;
    uint32_t differing;
    const lcd_reply reply = joint_reply(bus, now - 1, &differing);

    read->held = drive_for(bus, &reply, differing, now >= read->valid_at);
    read->fading = drive_for(bus, &reply, differing, false);
    read->held_until = now + limit_of(bus, PARALLEL_READ_HOLD);
    read->release_at = now + turn_off(bus);
    read->chips = 0;
}

/* As lcd_begin_finding, but counts contention once for each read. */
static lcd_finding *begin_contention(parallel_bus *bus)
{
    lcd_host *host = host_of(bus);

    if (bus->read.is_contended || host->recorded)
        return NULL;
    bus->read.is_contended = true;
    return lcd_begin_finding(host, "bus.contention", host->now);
}

/* No change to the design can release a select that the board ties. */
static void advise_one_chip(const parallel_bus *bus, lcd_pin_set pins, lcd_finding *finding)
{
    const lcd_host *host = host_of(bus);
    const lcd_pin_set tied = pins & bus->active & ~bus->decoder.checker->wired & bus->role.selects;

    lcd_write(finding->fix, "read one chip at a time: ");
    if (tied)
        lcd_append(finding->fix, "%s is tied %s, so let the design drive it, with --pin %s=PORT",
                   lcd_pin_labels(host, tied).text, lcd_active_level(host, tied),
                   lcd_port_of(bus->decoder.checker, tied)->name);
    else
        lcd_append(finding->fix, "make only one of %s active", lcd_pin_names(host, pins).text);
}

static void report_chip_contention(parallel_bus *bus)
{
    const lcd_host *host = host_of(bus);
    const lcd_pin_set selects = bus->role.selects;
    lcd_finding *first = begin_contention(bus);

    if (!first)
        return;
    lcd_write(first->message, "%s were read at once, and drove %s against each other",
              lcd_chip_names(host, bus->read.chips).text,
              lcd_pin_labels(host, bus->role.data).text);
    advise_one_chip(bus, selects ? selects : bus->read.began.pins, first);
    lcd_announce(host, first);
}

static void report_master_contention(parallel_bus *bus)
{
    const lcd_host *host = host_of(bus);
    const read_cycle *read = &bus->read;
    /* A master that is leaving its reset may lower R/W inside the very first strobe. That is
     * reported as init.floating, and not as contention too. */
    lcd_finding *first = read->chips || bus->has_strobed ? begin_contention(bus) : NULL;

    if (!first)
        return;

    const lcd_ps hold = turn_off(bus);
    const lcd_words data = lcd_pin_labels(host, bus->role.data);
    if (read->chips)
        lcd_write(first->message,
                  "the master drove %s during a read, while the module drove it too", data.text);
    else
        lcd_write(first->message,
                  "the master drove %s %s after a read ended; the module drives it for %s",
                  data.text, lcd_duration(host->now - (read->release_at - hold)).text,
                  lcd_duration(hold).text);
    lcd_write(first->fix,
              "release %s (high impedance) before a read's pulse on %s, and until %s after it",
              lcd_pin_names(host, bus->role.data).text, lcd_pin_names(host, read->began.pins).text,
              lcd_at_least(host, hold).text);
    if (read->chips && bus->role.direction)
        lcd_append(first->fix, "; if this was meant as a write, lower %s for it",
                   lcd_pin_names(host, bus->role.direction).text);
    lcd_announce(host, first);
}

void lcd_parallel_follow_read(parallel_bus *bus, lcd_pin_set changed)
{
    lcd_decoder *decoder = &bus->decoder;
    const lcd_ps now = host_of(bus)->now;
    read_cycle *read = &bus->read;

    decoder->drive = lcd_parallel_read_drive(bus, now, &decoder->next_change);
    if (bus->pins.driven & decoder->checker->wired & decoder->drive.driven)
        report_master_contention(bus);
    if (read->chips && (decoder->drive.unknown || lcd_has_several(read->began.pins)))
        report_chip_contention(bus);

    if (now > read->valid_at)
        changed &= ~read->live;
    if (read->chips && changed & read->data_pins)
        read->settled = (lcd_change){now, changed & read->data_pins};
}

/* The bits that a recording shows of the answer: none, if the strobe ended before it was due. */
static uint32_t recorded_bits(const parallel_bus *bus)
{
    const lcd_host *host = host_of(bus);

    if (!host->recorded || lcd_judge(host, host->now - bus->read.valid_at) == LCD_VIOLATED)
        return 0;
    return parallel_bits_of(bus, lcd_known(&bus->pins) & bus->decoder.checker->wired &
                                     bus->read.data_pins);
}

static void report_multi_read(const parallel_bus *bus)
{
    lcd_host *host = host_of(bus);
    lcd_finding *first = lcd_begin_finding(host, "bus.multi_read", host->now);

    if (!first)
        return;
    lcd_write(first->message, "%s were selected together in a read",
              lcd_chip_names(host, bus->read.chips).text);
    advise_one_chip(bus, lcd_chip_pins(host, bus->read.chips), first);
    lcd_announce(host, first);
}

void lcd_parallel_judge_read(parallel_bus *bus)
{
    lcd_host *host = host_of(bus);
    const read_cycle *read = &bus->read;
    uint32_t differing;
    const lcd_reply reply = joint_reply(bus, host->now - 1, &differing);
    const uint32_t shown = recorded_bits(bus);
    const uint32_t recorded = parallel_bits_of(bus, bus->pins.level) & shown;

    if (lcd_has_several(read->chips) && bus->role.selects)
        report_multi_read(bus);
    if (differing)
        report_chip_contention(bus);
    if (shown && read->settled.at != LCD_NO_EDGE)
        lcd_measure(bus->decoder.checker, &bus->decoder.checks[access_interval(bus)], read->began,
                    read->settled);
    if ((recorded ^ reply.value) & shown & ~(reply.unsure | differing))
        lcd_report(host, "read.mismatch",
                   "the recording shows 0x%02X on the data bus, where the model drives 0x%02X",
                   (unsigned)recorded, (unsigned)(reply.value & shown));
}

uint32_t lcd_parallel_word_read(const parallel_bus *bus, int chip)
{
    const uint32_t shown = recorded_bits(bus);

    return (parallel_bits_of(bus, bus->pins.level) & shown) |
           (reply_of(bus, chip, host_of(bus)->now).value & ~shown);
}
