#include "bus/read.h"

static lcd_reply reply_of(const lcd_chip *chip, bool rs, lcd_ps when)
{
    lcd_reply reply = chip->checker->model->chip->reply(chip, rs, when);

    reply.driven &= (uint8_t)~chip->checker->config.absent;
    return reply;
}

/* The answers of all the chips being read, and in `differing` the bits on which they disagree. */
static lcd_reply joint_reply(const lcd_checker *checker, const lcd_read *read, lcd_ps when,
                             uint8_t *differing)
{
    lcd_reply joint = {.changes_at = LCD_NEVER};

    *differing = 0;
    for (int i = 0; i < checker->model->chip_count; i++) {
        if (!(read->chips & LCD_BIT(i)))
            continue;

        const lcd_reply reply = reply_of(checker->chips[i], read->rs, when);
        *differing |= (joint.value ^ reply.value) & joint.driven & reply.driven;
        joint.value |= reply.value & reply.driven;
        joint.driven |= reply.driven;
        joint.live |= reply.live;
        joint.unsure |= reply.unsure;
        joint.changes_at = lcd_sooner(joint.changes_at, reply.changes_at);
    }
    return joint;
}

static lcd_pins pins_of(const lcd_reply *reply, uint8_t differing, bool is_valid)
{
    const uint32_t level = is_valid ? reply->value : ~(uint32_t)reply->value;

    return (lcd_pins){level & reply->driven & ~(uint32_t)differing, reply->driven, differing};
}

lcd_pins lcd_read_drive(const lcd_checker *checker, const lcd_read *read, lcd_ps when,
                        lcd_ps *next_change)
{
    uint8_t differing;

    if (!read->chips && when < read->held_until) {
        *next_change = read->held_until;
        return read->held;
    }
    if (!read->chips) {
        *next_change = when < read->release_at ? read->release_at : LCD_NEVER;
        return when < read->release_at ? read->fading : (lcd_pins){0};
    }

    const lcd_reply reply = joint_reply(checker, read, when, &differing);
    *next_change = lcd_sooner(reply.changes_at, when < read->valid_at ? read->valid_at : LCD_NEVER);
    return pins_of(&reply, differing, when >= read->valid_at);
}

void lcd_read_begin(lcd_checker *checker, lcd_read *read, unsigned chips, bool rs, uint32_t strobes)
{
    uint8_t differing;

    read->is_contended &= read->chips != 0;
    read->chips = chips;
    read->rs = rs;
    read->began = (lcd_change){checker->now, strobes};
    read->valid_at = checker->now + checker->tallies[INTERVAL_READ_ACCESS].timing.limit;
    read->release_at = LCD_NEVER;
    read->settled.at = LCD_NO_EDGE;
    if (checker->config.recorded) {
        const lcd_reply reply = joint_reply(checker, read, checker->now, &differing);
        read->data_pins = reply.driven;
        read->live = reply.live;
    }
}

/* How long the module drives the bus after a read ends. */
static lcd_ps turn_off(const lcd_checker *checker)
{
    return lcd_later(checker->tallies[INTERVAL_READ_HOLD].timing.limit,
                     checker->model->chip->turn_off);
}

void lcd_read_end(const lcd_checker *checker, lcd_read *read)
{
    uint8_t differing;
    const lcd_reply reply = joint_reply(checker, read, checker->now - 1, &differing);

    read->held = pins_of(&reply, differing, checker->now >= read->valid_at);
    read->fading = pins_of(&reply, differing, false);
    read->held_until = checker->now + checker->tallies[INTERVAL_READ_HOLD].timing.limit;
    read->release_at = checker->now + turn_off(checker);
    read->chips = 0;
}

/* Counts contention once for each read. */
static lcd_finding *contend(lcd_checker *checker, lcd_read *read)
{
    if (read->is_contended || checker->config.recorded)
        return NULL;
    read->is_contended = true;
    return lcd_breach_once(checker, RULE_CONTENTION, checker->now);
}

static void report_chip_contention(lcd_checker *checker, lcd_read *read)
{
    lcd_finding *first = contend(checker, read);
    const uint32_t selects = checker->pins & LCD_SELECT_PINS;

    if (!first)
        return;
    lcd_write(first->message, "%s were read at once, and drove %s against each other",
              lcd_chip_names(checker, read->chips).text, lcd_pin_labels(checker, LCD_DB_MASK).text);
    lcd_write(first->fix, "in a read, make only one of %s active",
              lcd_pin_names(checker, selects ? selects : read->began.pins).text);
    lcd_announce(checker, first);
}

static void report_master_contention(lcd_checker *checker, lcd_read *read)
{
    lcd_finding *first = contend(checker, read);

    if (!first)
        return;

    const lcd_ps hold = turn_off(checker);
    const lcd_words data = lcd_pin_labels(checker, LCD_DB_MASK);
    if (read->chips)
        lcd_write(first->message,
                  "the master drove %s during a read, while the module drove it too", data.text);
    else
        lcd_write(first->message,
                  "the master drove %s %s after a read ended; the module drives it for %s",
                  data.text, lcd_duration(checker->now - (read->release_at - hold)).text,
                  lcd_duration(hold).text);
    lcd_write(first->fix,
              "release %s (high impedance) before a read's pulse on %s, and until %s after it",
              lcd_pin_names(checker, LCD_DB_MASK).text,
              lcd_pin_names(checker, read->began.pins).text, lcd_at_least(checker, hold).text);
    lcd_announce(checker, first);
}

void lcd_read_follow(lcd_checker *checker, lcd_read *read, const lcd_pins *master, uint32_t changed)
{
    const uint32_t strobes = read->began.pins;

    checker->drive = lcd_read_drive(checker, read, checker->now, &checker->next_change);
    if (master->driven & checker->wired & checker->drive.driven)
        report_master_contention(checker, read);
    if (read->chips && (checker->drive.unknown || strobes & (strobes - 1)))
        report_chip_contention(checker, read);

    if (checker->now > read->valid_at)
        changed &= ~(uint32_t)read->live;
    if (read->chips && changed & read->data_pins)
        read->settled = (lcd_change){checker->now, changed & read->data_pins};
}

/* The bits that a recording shows of the answer: none, if the strobe ended before it was due. */
static uint8_t recorded_bits(const lcd_checker *checker, const lcd_read *read,
                             const lcd_pins *master)
{
    if (!checker->config.recorded ||
        lcd_judge(checker, checker->now - read->valid_at) == LCD_VIOLATED)
        return 0;
    return (uint8_t)(master->driven & ~master->unknown & checker->wired & read->data_pins);
}

static void report_multi_read(lcd_checker *checker, const lcd_read *read)
{
    lcd_finding *first = lcd_breach_once(checker, RULE_MULTI_READ, checker->now);

    if (!first)
        return;
    lcd_write(first->message, "%s were selected together in a read",
              lcd_chip_names(checker, read->chips).text);
    lcd_write(first->fix, "read one chip at a time: make only one of %s active",
              lcd_pin_names(checker, read->chips << LCD_CS1).text);
    lcd_announce(checker, first);
}

void lcd_read_judge(lcd_checker *checker, lcd_read *read, const lcd_pins *master)
{
    uint8_t differing;
    const lcd_reply reply = joint_reply(checker, read, checker->now - 1, &differing);
    const uint8_t shown = recorded_bits(checker, read, master);

    if (read->chips & (read->chips - 1) && checker->pins & LCD_SELECT_PINS)
        report_multi_read(checker, read);
    if (differing)
        report_chip_contention(checker, read);
    if (shown && read->settled.at != LCD_NO_EDGE)
        lcd_measure(checker, INTERVAL_READ_ACCESS, read->began, read->settled);
    if ((master->level ^ reply.value) & shown & ~(uint32_t)(reply.unsure | differing))
        lcd_report(checker, RULE_READ_MISMATCH, checker->now,
                   "the recording shows 0x%02X on the data bus, where the model drives 0x%02X",
                   (unsigned)(master->level & shown), (unsigned)(reply.value & shown));
}

uint8_t lcd_read_byte(const lcd_chip *chip, const lcd_read *read, const lcd_pins *master)
{
    const lcd_checker *checker = chip->checker;
    const uint32_t shown = recorded_bits(checker, read, master);

    return (uint8_t)((master->level & shown) |
                     (reply_of(chip, read->rs, checker->now).value & ~shown));
}
