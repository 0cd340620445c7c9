#include "checker.h"

void lcd_strobe_chips(lcd_checker *checker, unsigned chips, const lcd_strobe strobes[])
{
    const lcd_model *model = checker->model;
    lcd_transfer transfers[LCD_MAX_CHIPS];
    int count = 0;

    if (checker->is_inside_byte) {
        checker->is_inside_byte = false;
        lcd_attach_transfer(&checker->findings, NULL);
        return;
    }
    for (int i = 0; i < model->chip_count; i++) {
        lcd_transfer *transfer = &transfers[count];

        if (!(chips & LCD_BIT(i)))
            continue;
        checker->chips[i]->was_addressed = true;
        if (!model->chip->strobe(checker->chips[i], &strobes[i], transfer))
            continue;
        transfer->chips = (uint8_t)(model->chip_count > 1 ? LCD_BIT(i) : 0);

        /* Chips share a transfer, unless their modes make different bytes of the strobe. */
        lcd_transfer *shared = &transfers[0];
        if (count > 0 && (strobes[i].is_read || shared->byte == transfer->byte)) {
            shared->chips |= transfer->chips;
            shared->lost |= transfer->lost;
        } else {
            count++;
        }
    }
    for (int i = 0; i < count; i++)
        lcd_deliver(checker, &transfers[i]);
}

void lcd_judge_reset(lcd_checker *checker, bool was_reset)
{
    const uint32_t pin = checker->wired & LCD_BIT(LCD_RST);

    if (was_reset || !pin || checker->config.powered_for || checker->config.start != LCD_START_COLD)
        return;

    lcd_finding *first = lcd_breach_once(checker, RULE_NO_RESET, checker->now);
    if (!first)
        return;
    lcd_write(first->message, "%s was never low before the first transfer",
              lcd_pin_labels(checker, pin).text);
    lcd_write(first->fix, "hold %s low for %s at the start", lcd_pin_names(checker, pin).text,
              lcd_wait(checker, checker->tallies[INTERVAL_RESET].timing.limit).text);
    lcd_announce(checker, first);
}

lcd_finding *lcd_breach_as(lcd_checker *checker, lcd_rule_id rule, lcd_severity severity)
{
    lcd_finding *finding = &lcd_breach(checker, rule, severity, checker->now)->finding;

    if (finding->count == 1)
        return finding;
    lcd_announce(checker, finding);
    return NULL;
}

void lcd_report_in_reset(lcd_checker *checker)
{
    lcd_finding *first = checker->model->chip->reset_is_inferred
                             ? lcd_breach_as(checker, RULE_RESET_TRANSFER, LCD_WARNING)
                             : lcd_breach_once(checker, RULE_RESET_TRANSFER, checker->now);

    if (!first)
        return;
    lcd_write(first->message, "a transfer came while %s was low, and was lost",
              lcd_pin_labels(checker, LCD_BIT(LCD_RST)).text);
    lcd_write(first->fix, "raise %s before the first transfer; the module's reset is active low",
              lcd_pin_names(checker, LCD_BIT(LCD_RST)).text);
    lcd_announce(checker, first);
}

lcd_transfer lcd_transfer_of(const lcd_strobe *strobe)
{
    static const lcd_access accesses[2][2] = {{LCD_WRITE_COMMAND, LCD_WRITE_DATA},
                                              {LCD_READ_STATUS, LCD_READ_DATA}};

    return (lcd_transfer){
        .start = strobe->start,
        .end = strobe->end,
        .access = accesses[strobe->is_read][strobe->rs],
        .byte = strobe->data,
        .argument = -1,
    };
}

const lcd_instruction *lcd_decode(const lcd_instruction *table, lcd_transfer *transfer)
{
    const lcd_instruction *row = table;

    while ((transfer->byte & row->mask) != row->pattern)
        row++;
    transfer->meaning = row->name;
    if (row->argument)
        transfer->argument = transfer->byte & row->argument;
    return row;
}

void lcd_ram_changed(const lcd_chip *chip, size_t address, uint8_t byte)
{
    const lcd_observer *observer = &chip->checker->config.observer;

    if (observer->ram)
        observer->ram(observer->context, address, byte);
}

void lcd_ram_written(const lcd_chip *chip, size_t address, uint8_t byte)
{
    lcd_cover_ram(chip->checker, address);
    lcd_ram_changed(chip, address, byte);
}

unsigned lcd_chips_where(const lcd_checker *checker, bool (*test)(const lcd_chip *chip))
{
    unsigned chips = 0;

    for (int i = 0; i < checker->model->chip_count; i++)
        if (test(checker->chips[i]))
            chips |= LCD_BIT(i);
    return chips;
}

static bool was_never_addressed(const lcd_chip *chip)
{
    return !chip->was_addressed;
}

void lcd_explain_obstacle(const lcd_checker *checker, lcd_finding *finding)
{
    const unsigned unused = lcd_chips_where(checker, was_never_addressed);
    const uint32_t pins = unused << (checker->pins & LCD_SELECT_PINS ? LCD_CS1 : LCD_E);

    if (checker->chips[0]->in_reset) {
        lcd_append(finding->message, "; %s is low at the end",
                   lcd_pin_labels(checker, LCD_BIT(LCD_RST)).text);
        lcd_append(finding->fix, "; but first raise %s",
                   lcd_pin_names(checker, LCD_BIT(LCD_RST)).text);
    } else if (unused) {
        lcd_append(finding->message, "; %s never selected a chip",
                   lcd_pin_labels(checker, pins).text);
        lcd_append(finding->fix, "; use %s too (active %s)", lcd_pin_names(checker, pins).text,
                   checker->active_low & pins ? "low" : "high");
    }
}
