/* Transfers, instruction tables, and commands that are followed by parameters. */
#ifndef LCD_KIT_COMMANDS_H
#define LCD_KIT_COMMANDS_H

#include "chip/chip.h"

enum { LOW_NIBBLE = 0x0F, HIGH_NIBBLE = 0xF0 };

/* The transfer that one word makes, on a chip whose register pin is high for data. */
static inline lcd_transfer lcd_transfer_of(const lcd_word *word)
{
    const lcd_access write = word->rs ? LCD_WRITE_DATA : LCD_WRITE_COMMAND;
    const lcd_access read = word->rs ? LCD_READ_DATA : LCD_READ_STATUS;
    lcd_transfer transfer;

    /* With an initialiser, GCC builds it on the stack and copies it, which stalls every word. */
    transfer.start = word->start;
    transfer.end = word->end;
    transfer.access = word->is_read ? read : write;
    transfer.word = word->value;
    transfer.bits = word->bits;
    transfer.chips = 0;
    transfer.lost = transfer.is_character = transfer.is_pixel = false;
    transfer.argument = -1;
    transfer.meaning = NULL;
    return transfer;
}

/* The low eight bits of its word: all of it, on most chips. */
static inline uint8_t lcd_byte_of(const lcd_transfer *transfer)
{
    return (uint8_t)transfer->word;
}

/* Finds the transfer's instruction, and names the transfer after it. */
const lcd_instruction *lcd_decode(const lcd_instruction *table, lcd_transfer *transfer);

/* The last command, and how far its parameters have got. All zero if there has been none. */
typedef struct {
    uint8_t code;
    uint8_t parameters; /* that it takes */
    uint8_t taken;      /* so far, which is also the index of the next */
} lcd_command;

/* Counts an instruction as covered, runs it, and makes it the command whose parameters are due. */
void lcd_run_command(lcd_chip *chip, lcd_command *command, const lcd_instruction *instruction,
                     uint8_t code);

static inline bool lcd_parameter_is_due(const lcd_command *command)
{
    return command->taken < command->parameters;
}

/* Counts one parameter, and returns whether it was the command's last. */
static inline bool lcd_count_parameter(lcd_command *command)
{
    return ++command->taken == command->parameters;
}

/* Applies reset.transfer. */
void lcd_report_in_reset(lcd_host *host);
/* Applies cmd.param_as_data, on a chip whose parameters go with D/C low. */
void lcd_report_parameter_as_data(lcd_host *host, const lcd_command *command);

#endif
