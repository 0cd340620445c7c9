/* bus.reversed: the traffic makes sense to the chip only with the data lines in the opposite order.
 * No single byte shows that, so the opening of the run is replayed both ways. */
#include "core/checker.h"
#include "core/replay.h"

static void report_reversed(lcd_checker *checker, const lcd_port *data, lcd_pin_set lines,
                            lcd_ps when)
{
    const int lowest = lcd_lowest_bit(lines) - data->first, highest = data->width - 1;
    lcd_words message, fix;

    lcd_write(message.text,
              "the data bus is reversed: the start-up and the data make sense only with %s%d..%s%d "
              "in the opposite order",
              data->label, highest, data->label, lowest);
    lcd_write(fix.text,
              "reverse the data bits, so that what is now on %s%d goes to %s%d; if the board "
              "already does that, list the lines of --pin %s the other way round",
              data->label, lowest, data->label, highest, data->name);
    lcd_add_finding(checker, "bus.reversed", when, message.text, NULL, fix.text);
}

static bool is_better_reversed(const lcd_config *config, const lcd_traffic *traffic,
                               lcd_pin_set lines, int own_likeness)
{
    if (lines & (config->absent | config->tied))
        return false;

    const lcd_replay_result other = lcd_replay_reversed(config, traffic, lines);
    return other.is_convincing && other.likeness > own_likeness;
}

void lcd_judge_bit_order(lcd_checker *checker, const lcd_config *caller_config,
                         const lcd_traffic *traffic, lcd_ps when)
{
    lcd_config config;

    if (!lcd_take_valid_config(&config, caller_config))
        return;

    const lcd_port *data = lcd_port_with_role(config.module, config.bus, LCD_ROLE_DATA);
    if (!data || data->width == 1 || config.mid_stream)
        return;

    /* With the data lines reversed, a master polls the wrong line and does not wait for the chip.
     * So both replays are slowed down, and lose no write to a busy chip. */
    const lcd_traffic unhurried = {
        .samples = traffic->samples, .count = traffic->count, .unhurried = true};
    const lcd_replay_result own = lcd_replay(&config, &unhurried);
    /* A few commands can look usual by chance, so plain text on the glass outweighs them. */
    if (own.is_convincing || (config.module->rows && own.shows && own.printable == own.data_count))
        return;

    /* The whole bus, and then the lines of a narrow one. */
    const lcd_pin_set narrow = data->pins & ~lcd_spare_pins(data);

    if (is_better_reversed(&config, &unhurried, data->pins, own.likeness))
        report_reversed(checker, data, data->pins, when);
    else if (data->narrow_width && is_better_reversed(&config, &unhurried, narrow, own.likeness))
        report_reversed(checker, data, narrow, when);
}
