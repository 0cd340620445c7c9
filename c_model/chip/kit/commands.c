#include "chip/kit/commands.h"

const lcd_instruction *lcd_decode(const lcd_instruction *table, lcd_transfer *transfer)
{
    const uint8_t byte = lcd_byte_of(transfer);
    const lcd_instruction *row = table;

    while ((byte & row->mask) != row->pattern)
        row++;
    transfer->meaning = row->name;
    if (row->argument)
        transfer->argument = byte & row->argument;
    return row;
}

void lcd_run_command(lcd_chip *chip, lcd_command *command, const lcd_instruction *instruction,
                     uint8_t code)
{
    lcd_cover_instruction(chip->host, instruction);
    *command = (lcd_command){.code = code, .parameters = instruction->parameters};
    if (instruction->execute)
        instruction->execute(chip, code);
}

void lcd_report_in_reset(lcd_host *host)
{
    lcd_finding *first = lcd_begin_finding(host, "reset.transfer", host->now);

    if (!first)
        return;
    lcd_write(first->message, "a transfer came while %s was low, and was lost",
              lcd_role_label(host, LCD_ROLE_RESET).text);
    lcd_write(first->fix, "raise %s before the first transfer; the module's reset is active low",
              lcd_role_name(host, LCD_ROLE_RESET).text);
    lcd_announce(host, first);
}

void lcd_report_parameter_as_data(lcd_host *host, const lcd_command *command)
{
    lcd_finding *first = lcd_begin_finding(host, "cmd.param_as_data", host->now);
    const lcd_pin_set pin = lcd_pins_with(host, LCD_ROLE_REGISTER);
    const lcd_words bit = {"the D/C bit"};

    if (!first)
        return;
    lcd_write(first->message,
              "%s was high while a parameter of command 0x%02X was due, so the byte went to RAM "
              "and the next command will be taken for the parameter",
              (pin ? lcd_pin_labels(host, pin) : bit).text, command->code);
    lcd_write(first->fix, "keep %s low for a command and for its parameters",
              (pin ? lcd_pin_names(host, pin) : bit).text);
    lcd_announce(host, first);
}
