#include "bus/serial_read.h"

#include "bus/serial.h"
#include "core/checker.h"

void lcd_serial_read_power_on(serial_read *read, const lcd_decoder *decoder)
{
    read->clock = lcd_decoder_pins(decoder, LCD_ROLE_CLOCK);
    read->data = lcd_decoder_pins(decoder, LCD_ROLE_DATA);
    read->output = lcd_decoder_pins(decoder, LCD_ROLE_READ_DATA) & decoder->checker->wired;
}

static void begin_word(serial_read *read, const lcd_decoder *decoder)
{
    const lcd_target *target = decoder->target;

    read->length = target->bits_to_read(target);
    read->taken = 0;
    read->seen = 0;
    if (read->length)
        read->reply = target->reply(target, 0, true, decoder->checker->host.now);
}

void lcd_serial_begin_read(serial_read *read, const lcd_decoder *decoder)
{
    read->rose = LCD_NO_EDGE;
    read->is_contended = false;
    begin_word(read, decoder);
}

void lcd_serial_end_read(serial_read *read, lcd_decoder *decoder)
{
    if (read->is_driving)
        decoder->drive = (lcd_pins){0};
    read->length = 0;
    read->is_driving = false;
}

/* Some boards answer on a pin of their own, which the master may have left unwired. So this is
 * less certain than on a parallel bus. */
static void report_contention(const serial_read *read, lcd_host *host)
{
    lcd_finding *first = lcd_begin_finding_as(host, "bus.contention", LCD_WARNING, host->now);

    if (!first)
        return;
    lcd_write(first->message,
              "the master drove %s during a read, when a module with one data pin drives it too",
              lcd_pin_labels(host, read->data).text);
    lcd_write(first->fix,
              "release %s (high impedance) after the command's last bit, or read the answer on %s",
              lcd_pin_names(host, read->data).text, lcd_role_name(host, LCD_ROLE_READ_DATA).text);
    lcd_announce(host, first);
}

static void end_word(serial_read *read, lcd_decoder *decoder)
{
    lcd_host *host = &decoder->checker->host;
    const bool is_recorded = host->recorded && read->output;
    const lcd_word word = {.start = read->start,
                           .end = host->now,
                           .value = is_recorded ? read->seen : read->reply.value,
                           .bits = (uint8_t)read->length,
                           .rs = true,
                           .is_read = true};

    if ((word.value ^ read->reply.value) & ~read->reply.unsure)
        lcd_report(host, "read.mismatch",
                   "the recording shows 0x%02X on %s, where the model drives 0x%02X",
                   (unsigned)word.value, lcd_pin_labels(host, read->output).text,
                   (unsigned)read->reply.value);
    decoder->target->take_words(decoder->target, LCD_ONLY_CHIP, &word);
    begin_word(read, decoder);
}

void lcd_serial_read_rise(serial_read *read, lcd_decoder *decoder, const lcd_pins *pins)
{
    lcd_checker *checker = decoder->checker;
    lcd_host *host = &checker->host;

    checker->state.last_strobe = host->now;
    checker->findings.during = LCD_DURING_NEXT;
    lcd_measure(checker, &decoder->checks[SERIAL_READ_CYCLE], (lcd_change){read->rose, read->clock},
                (lcd_change){host->now, read->clock});
    read->rose = host->now;
    /* A lone dummy clock is there for the master to let go in. */
    if (!read->output && !host->recorded && pins->driven & read->data && read->length > 1 &&
        !read->is_contended) {
        read->is_contended = true;
        report_contention(read, host);
    }
    if (read->taken++ == 0)
        read->start = host->now;
    read->seen = read->seen << 1 | ((pins->level & read->output) != 0);
    if (read->taken == read->length)
        end_word(read, decoder);
}

void lcd_serial_read_fall(serial_read *read, lcd_decoder *decoder)
{
    if (!read->length) {
        lcd_serial_end_read(read, decoder);
        return;
    }
    read->is_driving = !decoder->checker->host.recorded;
    read->level = read->reply.value >> (read->length - 1 - read->taken) & 1;
}

void lcd_serial_drive_read(const serial_read *read, lcd_decoder *decoder, const lcd_pins *pins)
{
    const lcd_pin_set driven = read->output | (read->data & ~pins->driven);

    decoder->drive = (lcd_pins){.level = read->level ? driven : 0, .driven = driven};
}
