/* What a scratch checker makes of some traffic, and how much sense that is to its chip. */
#include "core/replay.h"
#include "core/charset.h"

#include <string.h>

/* Longer than any module's start-up, and than its slowest instruction. */
static const lcd_ps UNHURRIED_START = 200 * LCD_MS, UNHURRIED_STEP = 5 * LCD_MS;

/* From the traffic's pins to the scratch checker's. */
typedef struct {
    lcd_pin_set inverted, reversed;
    size_t move_count; /* 0 if every pin keeps its number */
    struct {
        const lcd_port *from, *to;
    } moves[LCD_MAX_PORTS];
} rewiring;

/* `lines` are neighbours. */
static lcd_pin_set reverse_among(lcd_pin_set pins, lcd_pin_set lines)
{
    lcd_pin_set reversed = 0;

    if (!lines)
        return pins;
    for (lcd_pin_set rest = lines; rest;)
        reversed = reversed << 1 | (pins >> lcd_take_lowest_bit(&rest) & 1);
    return (pins & ~lines) | reversed << lcd_lowest_bit(lines);
}

static lcd_pin_set moved(const rewiring *rewiring, lcd_pin_set pins)
{
    lcd_pin_set result = rewiring->move_count ? 0 : reverse_among(pins, rewiring->reversed);

    for (size_t i = 0; i < rewiring->move_count; i++) {
        const lcd_port *from = rewiring->moves[i].from;

        result |= (pins & from->pins) >> from->first << rewiring->moves[i].to->first;
    }
    return result;
}

static lcd_pins rewired(const rewiring *rewiring, lcd_pins pins)
{
    const lcd_pin_set level = pins.level ^ (rewiring->inverted & pins.driven & ~pins.unknown);

    return (lcd_pins){moved(rewiring, level), moved(rewiring, pins.driven),
                      moved(rewiring, pins.unknown)};
}

/* ---- The score ---- */

static unsigned commands_in(const lcd_replay_result *result, unsigned first, unsigned last)
{
    unsigned count = 0;

    for (unsigned command = first; command <= last; command++)
        count += result->commands[command];
    return count;
}

static const lcd_signature *signature_of(const lcd_module *module)
{
    return &lcd_record_of(module)->board->chip->signature;
}

bool lcd_is_key_command(const lcd_module *module, uint32_t word)
{
    const lcd_command_range key = signature_of(module)->landmarks[0];

    return key.last && lcd_is_between(word, key.first, key.last);
}

bool lcd_has_key_command(const lcd_module *module, const lcd_replay_result *result)
{
    const lcd_command_range key = signature_of(module)->landmarks[0];

    return key.last && commands_in(result, key.first, key.last);
}

bool lcd_landmark_at(const lcd_module *module, size_t index, uint32_t *first, uint32_t *last)
{
    if (index >= LCD_SIGNATURE_RANGES)
        return false;
    *first = signature_of(module)->landmarks[index].first;
    *last = signature_of(module)->landmarks[index].last;
    return *last != 0;
}

typedef struct {
    lcd_replay_result result;
    uint8_t last_command;
    bool follows_command; /* no data has come since that command */
    bool has_landed;      /* the transfer in progress wrote to display RAM */
    /* The data bytes that went to display RAM, so not a glyph's rows; those of them that are plain
     * text; and those that are usual in words and numbers. */
    unsigned landed, plain, wordlike;
    uint32_t last_landed;
    size_t text_size; /* of a character module, whose RAM may go on with a bitmap */
    const lcd_signature *signature;
    unsigned opening_landmarks; /* before the first data */
} transfer_counter;

/* `ranges` is one of a signature's lists. */
static bool is_in_ranges(const lcd_command_range *ranges, uint32_t command)
{
    LCD_EACH (range, ranges, LCD_SIGNATURE_RANGES)
        if (range->last && lcd_is_between(command, range->first, range->last))
            return true;
    return false;
}

bool lcd_is_usual_command(const lcd_module *module, uint32_t command)
{
    return is_in_ranges(signature_of(module)->usual, command);
}

/* What each landmark adds to a score. The other three are the most that can be added by the shares
 * of usual commands, of expected transfers, and of text that reads as words. */
enum { LANDMARK_WORTH = 400, USUAL_WORTH = 800, EXPECTED_WORTH = 6000, WORDLIKE_WORTH = 3000 };
/* A start-up on a narrow bus has an odd command or two: the lone halves that set the width. */
enum { MAX_ODD_COMMANDS = 2 };

static bool starts_a_row(const lcd_module *module, unsigned address)
{
    LCD_EACH (start, module->row_addresses, module->row_address_count)
        if ((unsigned)*start == address)
            return true;
    return false;
}

/* How expected a command is, from 0 to 2. A landmark, or the address of a row's start, scores 2,
 * and any other address 1. */
static unsigned expectedness(const lcd_module *module, unsigned command)
{
    const lcd_signature *signature = signature_of(module);
    const lcd_command_range addresses = signature->addresses;

    if (is_in_ranges(signature->landmarks, command))
        return 2;
    if (!lcd_is_between(command, addresses.first, addresses.last))
        return 0;
    return 1 + starts_a_row(module, command - addresses.first);
}

/* What a character module adds to a score. Under a wrong wiring, letters can pass for commands. So
 * most of this is for the share of all transfers that are either expected commands or plain text.
 * The rest is for text that reads as words. That tells apart two data lines which always have equal
 * levels in the start-up. */
static unsigned text_score(const lcd_module *module, const transfer_counter *counter)
{
    const lcd_replay_result *result = &counter->result;
    unsigned halves = 2 * counter->plain;

    if (counter->landed == 0)
        return 0;
    for (unsigned command = 0; command < LCD_COUNT(result->commands); command++)
        if (result->commands[command])
            halves += expectedness(module, command) * result->commands[command];
    return (unsigned)((uint64_t)EXPECTED_WORTH * halves / 2 /
                          (result->command_count + counter->landed) +
                      (uint64_t)WORDLIKE_WORTH * counter->wordlike / counter->landed);
}

static unsigned count_landmarks(const lcd_signature *signature, const lcd_replay_result *result)
{
    unsigned count = 0;

    LCD_EACH (range, signature->landmarks, LCD_SIGNATURE_RANGES)
        count += range->last && commands_in(result, range->first, range->last) > 0;
    return count;
}

/* The landmarks count, and the share of commands that are usual. On a character module only the
 * landmarks before the first data do, since a wrong wiring finds more among the text. */
static void give_score(const lcd_module *module, transfer_counter *counter)
{
    const lcd_signature *signature = signature_of(module);
    lcd_replay_result *result = &counter->result;
    unsigned usual = 0, odd_commands = 0;

    result->landmarks = count_landmarks(signature, result);
    for (unsigned command = 0; command < LCD_COUNT(result->commands); command++)
        if (lcd_is_usual_command(module, command))
            usual += result->commands[command];
        else
            odd_commands += result->commands[command] && !result->leads_to_data[command];
    result->odd_count = result->command_count - usual;
    /* Until R/W is found, a status read looks like the command 0x00. */
    if (2 * usual < result->command_count - result->commands[0x00] ||
        result->landmarks < LCD_MIN_LANDMARKS || result->data_count == 0)
        return;

    const unsigned text = module->rows ? text_score(module, counter) : 0;
    const unsigned landmarks = module->rows ? counter->opening_landmarks : result->landmarks;

    result->likeness =
        (int)(LANDMARK_WORTH * landmarks + USUAL_WORTH * usual / result->command_count + text);
    /* Text must show, but a graphic frame may well start blank. */
    result->score = module->rows && !result->shows ? 0 : result->likeness;
    result->is_convincing = result->score && odd_commands <= MAX_ODD_COMMANDS &&
                            3 * usual >= 2 * result->command_count &&
                            (!module->rows || 4 * counter->plain >= 3 * counter->landed);
}

/* ---- The replay ---- */

static void count_text(transfer_counter *counter, uint32_t word)
{
    const bool follows_small_letter = lcd_is_between(counter->last_landed, 'a', 'z');

    counter->landed++;
    counter->plain += lcd_is_printable(word);
    counter->wordlike += (lcd_is_between(word, ' ', '?') && !strchr("\"#$&*;", (int)word)) ||
                         lcd_is_between(word, 'a', 'z') ||
                         (lcd_is_between(word, 'A', 'Z') && !follows_small_letter);
    counter->last_landed = word;
}

static void note_landing(void *context, size_t address, uint8_t byte)
{
    transfer_counter *counter = context;

    (void)byte;
    counter->has_landed = !counter->text_size || address < counter->text_size;
}

static void count_transfer(void *context, const lcd_transfer *transfer)
{
    transfer_counter *counter = context;
    lcd_replay_result *result = &counter->result;

    if (counter->has_landed && transfer->access == LCD_WRITE_DATA)
        count_text(counter, transfer->word);
    counter->has_landed = false;
    if (transfer->access == LCD_WRITE_COMMAND) {
        counter->last_command = (uint8_t)transfer->word;
        counter->follows_command = true;
        result->commands[counter->last_command]++;
        result->command_count++;
    }
    if (transfer->access != LCD_WRITE_DATA)
        return;
    result->leads_to_data[counter->last_command] |= counter->follows_command;
    counter->follows_command = false;
    if (result->data_count++ == 0)
        counter->opening_landmarks = count_landmarks(counter->signature, result);
    result->printable += lcd_is_printable(transfer->word);
    if (transfer->chips && !lcd_has_several(transfer->chips))
        result->for_chip[lcd_lowest_bit(transfer->chips)]++;
}

static bool shows_picture(const lcd_checker *checker, const lcd_module *module, const uint8_t *dots)
{
    for (int y = 0; y < module->height; y++)
        for (int x = 0; x < module->width; x++)
            if (lcd_dot_at(checker, x, y) != *dots++)
                return false;
    return true;
}

static lcd_ps time_of(const lcd_traffic *traffic, size_t index)
{
    if (!traffic->unhurried)
        return traffic->samples[index].now;
    return index ? UNHURRIED_START + (lcd_ps)index * UNHURRIED_STEP : 0;
}

static lcd_replay_result replay(const lcd_config *config, const lcd_traffic *traffic,
                                const rewiring *rewiring)
{
    transfer_counter counter = {0};
    lcd_replay_result *result = &counter.result;
    lcd_config scratch;
    lcd_checker *checker;

    if (!lcd_take_config(&scratch, config))
        return *result;
    scratch.observer =
        (lcd_observer){.context = &counter, .transfer = count_transfer, .ram = note_landing};
    if (lcd_create(&scratch, &checker) != LCD_OK)
        return *result;

    counter.signature = signature_of(scratch.module);
    counter.text_size = (size_t)scratch.module->rows * (size_t)scratch.module->columns;

    const bool is_i2c = lcd_bus_find(scratch.module, scratch.bus)->kind == LCD_I2C;
    lcd_pins module = {0};
    for (size_t i = 0; i < traffic->count; i++) {
        const lcd_pin_set was_driven = module.driven;

        lcd_step(checker, time_of(traffic, i), rewired(rewiring, traffic->samples[i].pins),
                 &module);
        result->acknowledges += is_i2c && module.driven & ~was_driven;
    }

    const lcd_finding *finding;
    for (size_t i = 0; (finding = lcd_finding_at(checker, i)); i++)
        result->errors += finding->severity == LCD_ERROR;
    result->shows = lcd_glass_has_changed(checker);
    result->as_expected =
        traffic->expected && shows_picture(checker, scratch.module, traffic->expected);
    give_score(scratch.module, &counter);
    lcd_destroy(checker);
    return *result;
}

lcd_replay_result lcd_replay_inverted(const lcd_config *config, const lcd_traffic *traffic,
                                      lcd_pin_set inverted)
{
    return replay(config, traffic, &(rewiring){.inverted = inverted});
}

lcd_replay_result lcd_replay_reversed(const lcd_config *config, const lcd_traffic *traffic,
                                      lcd_pin_set reversed)
{
    return replay(config, traffic, &(rewiring){.reversed = reversed});
}

lcd_replay_result lcd_replay(const lcd_config *config, const lcd_traffic *traffic)
{
    return lcd_replay_inverted(config, traffic, 0);
}

/* ---- On another bus ---- */

static bool is_same_pin(const lcd_port *from, const lcd_port *to)
{
    return lcd_same_name(from->other_bus_name ? from->other_bus_name : from->name, to->name);
}

/* `other` has its module and bus, and gets its wiring here. A port with no match is absent. */
static lcd_replay_result replay_moved(const lcd_config *config, const lcd_traffic *traffic,
                                      lcd_config other)
{
    rewiring rewiring = {0};
    const lcd_port *from, *to;

    for (size_t i = 0; (to = lcd_port_at(other.module, other.bus, i)); i++)
        for (size_t k = 0; (from = lcd_port_at(config->module, config->bus, k)); k++)
            if (is_same_pin(from, to)) {
                rewiring.moves[rewiring.move_count].from = from;
                rewiring.moves[rewiring.move_count++].to = to;
                break;
            }
    other.absent = ~moved(&rewiring, ~config->absent);
    other.tied = moved(&rewiring, config->tied);
    other.tied_high = moved(&rewiring, config->tied_high);
    return replay(&other, traffic, &rewiring);
}

lcd_replay_result lcd_replay_on_bus(const lcd_config *config, const lcd_traffic *traffic,
                                    const char *bus)
{
    lcd_config other = *config;

    other.bus = bus;
    /* Their names are those of the first bus. */
    other.limit_count = other.option_count = 0;
    return replay_moved(config, traffic, other);
}

int lcd_guess_start(const lcd_config *caller_config, const lcd_traffic *traffic)
{
    lcd_config config;

    if (!lcd_take_valid_config(&config, caller_config))
        return LCD_START_WARM;

    const lcd_chip_type *chip = lcd_record_of(config.module)->board->chip;
    return chip->guess_start ? chip->guess_start(&config, traffic) : LCD_START_WARM;
}
