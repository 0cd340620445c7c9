#include "run/probe_search.h"

#include "base/text.h"
#include "judge/replay.h"
#include "wiring/names.h"

/* E, RS and the data are found on the first strobes; the selects need a whole frame. */
enum { FIRST_STROBES = 200, MOST_STROBES = MOST_CHANGES / 2, LEAST_LANDMARKS = 3 };

typedef struct {
    uint8_t first, last;
} byte_range;

/* Landmarks are instructions that most start-ups have, and all have the first. Two of them can turn
 * up by chance. */
typedef struct {
    const char *chip;
    byte_range landmarks[6];
    byte_range usual[6]; /* all that a sane design sends */
} dialect;

/* clang-format off */
static const dialect dialects[] = {
    {"hd44780", {{0x0C, 0x0F}, {0x38, 0x38}, {0x28, 0x28}, {0x01, 0x01}, {0x06, 0x06}, {0x80, 0x80}},
                {{0x01, 0x1F}, {0x28, 0x3F}, {0x40, 0x40}, {0x80, 0xA7}, {0xC0, 0xE7}}},
    {"ks0108",  {{0x3F, 0x3F}, {0xB8, 0xB8}, {0x40, 0x40}, {0xC0, 0xC0}},
                {{0x3E, 0x7F}, {0xB8, 0xFF}}},
    {"sed1335", {{0x40, 0x40}, {0x44, 0x44}, {0x59, 0x59}, {0x46, 0x46}, {0x42, 0x42}},
                {{0x40, 0x60}}},
};
/* clang-format on */

typedef struct {
    lcd_config config;
    const dialect *speaks;
    const probe_record *record;
    const lcd_port *ports[LCD_PIN_COUNT]; /* by first pin; NULL where the module has none */
    lcd_pin strobe;                       /* E, or WR */
    uint64_t words[MOST_STROBES];         /* every bit, as each strobe ends */
    size_t word_count;
    uint64_t varying; /* among the words */
    replay_step steps[3 * MOST_STROBES + 1];
    probe_wiring best;
} search;

static probe_wiring no_wiring(void)
{
    probe_wiring wires = {0};

    for (int pin = 0; pin < LCD_PIN_COUNT; pin++)
        wires.bit_of[pin] = NO_BIT;
    return wires;
}

static bool is_used(const probe_wiring *wires, int bit)
{
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++)
        if (wires->bit_of[pin] == bit)
            return true;
    return false;
}

static lcd_pins pins_at(const probe_wiring *wires, uint64_t levels)
{
    lcd_pins pins = {0};

    for (int pin = 0; pin < LCD_PIN_COUNT; pin++)
        if (wires->bit_of[pin] != NO_BIT) {
            pins.driven |= LCD_BIT(pin);
            pins.level |= (uint32_t)(levels >> wires->bit_of[pin] & 1) << pin;
        }
    pins.level ^= wires->inverted;
    if (pins.level & LCD_BIT(LCD_RW))
        pins.driven &= ~LCD_DB_MASK;
    if (pins.driven & LCD_BIT(LCD_SD))
        pins.driven &= ~pins.level;
    pins.level &= pins.driven;
    return pins;
}

/* A pin that has not been found yet is tied to the level that lets writes through. */
static lcd_config config_for(const search *it, const probe_wiring *wires)
{
    lcd_config config = it->config;

    config.absent = config.tied = config.tied_high = 0;
    for (int pin = 0; pin < LCD_PIN_COUNT; pin++) {
        const lcd_port *port = it->ports[pin];
        const bool is_select = pin >= LCD_CS1 && pin <= LCD_CS3;

        if (wires->bit_of[pin] != NO_BIT)
            continue;
        if (!port || port->optional || pin <= LCD_DB7) {
            config.absent |= LCD_BIT(pin);
            continue;
        }
        config.tied |= LCD_BIT(pin);
        config.tied_high |= is_select != port->active_low ? LCD_BIT(pin) : 0;
    }
    return config;
}

static reading read_as_recorded(search *it, const probe_wiring *wires)
{
    const lcd_config config = config_for(it, wires);

    for (size_t i = 0; i < it->record->count; i++)
        it->steps[i] = (replay_step){it->record->changes[i].now,
                                     pins_at(wires, it->record->changes[i].levels)};
    return replay(&config, (traffic){.steps = it->steps, .count = it->record->count});
}

/* Each word gets a faultless strobe, so that bad timing cannot hide the right wiring. */
static reading read_words(search *it, const probe_wiring *wires, size_t most)
{
    const lcd_config config = config_for(it, wires);
    const uint32_t strobe = LCD_BIT(it->strobe);
    size_t count = 0;

    for (size_t i = 0; i < it->word_count && i < most; i++) {
        const lcd_pins active = pins_at(wires, it->words[i]);
        const lcd_pins idle = {active.level ^ strobe, active.driven, 0};

        it->steps[count++] = (replay_step){.pins = idle};
        it->steps[count++] = (replay_step){.pins = active};
        it->steps[count++] = (replay_step){.pins = idle};
    }
    return replay(&config, (traffic){.steps = it->steps, .count = count, .unhurried = true});
}

static int sense_of(const search *it, const reading *read)
{
    unsigned landmarks = 0, usual = 0;

    for (size_t i = 0; i < COUNT_OF(it->speaks->landmarks); i++) {
        const byte_range mark = it->speaks->landmarks[i], range = it->speaks->usual[i];

        landmarks += mark.first && commands_in(read, mark.first, mark.last);
        usual += range.first ? commands_in(read, range.first, range.last) : 0;
    }
    /* Until R/W is found, a status read looks like the command 0x00. */
    if (2 * usual < read->command_count - read->commands[0x00])
        return 0;
    /* A graphic frame may well start blank. */
    if (landmarks < LEAST_LANDMARKS || read->data_count == 0 ||
        (it->config.module->rows && !read->shows))
        return 0;

    const unsigned text = it->config.module->rows ? 4 * read->printable / read->data_count : 0;

    return (int)(4 * landmarks + 4 * usual / read->command_count + text);
}

static int name_merit(const search *it, const probe_wiring *wires)
{
    int merit = 0;

    for (int pin = LCD_E; pin < LCD_PIN_COUNT; pin++)
        if (wires->bit_of[pin] != NO_BIT) {
            const name_parts name = take_apart(it->record->bits.at[wires->bit_of[pin]].of->name);

            merit += name_fit(&name, it->ports[pin]);
        }
    return merit;
}

/* Between wirings of equal sense, names decide, and then the real timing. */
static void offer(search *it, const probe_wiring *wires)
{
    if (wires->sense == 0 || wires->sense < it->best.sense)
        return;
    if (wires->sense == it->best.sense) {
        const int by_name = name_merit(it, wires) - name_merit(it, &it->best);

        if (by_name < 0 || (by_name == 0 && read_as_recorded(it, wires).errors >=
                                                read_as_recorded(it, &it->best).errors))
            return;
    }
    it->best = *wires;
}

static void take_words(search *it, const probe_wiring *wires)
{
    const int bit = wires->bit_of[it->strobe];
    const uint64_t active = (it->strobe == LCD_E) != (wires->inverted != 0);

    it->word_count = it->varying = 0;
    for (size_t i = 1; i < it->record->count; i++) {
        const uint64_t before = it->record->changes[i - 1].levels;

        if ((before >> bit & 1) == active && (it->record->changes[i].levels >> bit & 1) != active) {
            it->words[it->word_count++] = before;
            it->varying |= before ^ it->words[0];
        }
    }
}

/* A quick test that spares most replays. */
static bool has_first_landmark(const search *it, const probe_wiring *wires)
{
    const byte_range mark = it->speaks->landmarks[0];
    uint8_t byte = 0;

    for (size_t i = 0; i < it->word_count && i < FIRST_STROBES; i++) {
        const uint8_t lines = (uint8_t)pins_at(wires, it->words[i]).level;

        byte = (uint8_t)(wires->bit_of[LCD_DB0] == NO_BIT ? byte << 4 | lines >> 4 : lines);
        if (byte >= mark.first && byte <= mark.last)
            return true;
    }
    return false;
}

static bool is_spare(const search *it, const probe_wiring *wires, int bit)
{
    return it->varying >> bit & 1 && !is_used(wires, bit);
}

/* Offers `wires` with `pin` on each bit that is left. */
static void try_pin(search *it, const probe_wiring *wires, lcd_pin pin, int sense_to_beat)
{
    for (int bit = 0; bit < (int)it->record->bits.count; bit++) {
        probe_wiring with = *wires;

        if (!is_spare(it, wires, bit))
            continue;
        with.bit_of[pin] = bit;

        const reading read = read_words(it, &with, FIRST_STROBES);

        with.sense = sense_of(it, &read);
        if (with.sense > sense_to_beat)
            offer(it, &with);
    }
}

static void try_buses(search *it, const probe_wiring *strobed, int width)
{
    for (int first = 0; first + width <= (int)it->record->bits.count; first++) {
        const int strobe = strobed->bit_of[it->strobe];

        for (int reversed = 0; reversed < 2 && (strobe < first || strobe >= first + width);
             reversed++) {
            probe_wiring wires = *strobed;

            for (int line = 0; line < width; line++)
                wires.bit_of[LCD_DB7 - line] = first + (reversed ? line : width - 1 - line);
            if (has_first_landmark(it, &wires))
                try_pin(it, &wires, LCD_RS, 0);
        }
    }
}

/* The right selects give every chip data of its own, and put a picture on the glass. */
static void try_selects(search *it, probe_wiring wires, int chip, unsigned *most)
{
    if (LCD_CS1 + chip <= LCD_CS3 && it->ports[LCD_CS1 + chip]) {
        for (int bit = chip ? wires.bit_of[LCD_CS1 + chip - 1] + 1 : 0;
             bit < (int)it->record->bits.count; bit++) {
            probe_wiring with = wires;

            with.bit_of[LCD_CS1 + chip] = bit;
            if (is_spare(it, &wires, bit))
                try_selects(it, with, chip + 1, most);
        }
        return;
    }

    const reading read = read_words(it, &wires, MOST_STROBES);
    unsigned own_data = 0;

    for (int each = 0; each < chip; each++) {
        if (read.for_chip[each] == 0)
            return;
        own_data += read.for_chip[each];
    }
    if (read.shows && own_data > *most) {
        *most = own_data;
        it->best = wires;
    }
}

static void search_parallel(search *it)
{
    for (uint32_t inverted = 0; inverted < 2; inverted++)
        for (int bit = 0; bit < (int)it->record->bits.count; bit++) {
            probe_wiring wires = no_wiring();

            wires.bit_of[it->strobe] = bit;
            wires.inverted = inverted << it->strobe;
            take_words(it, &wires);
            try_buses(it, &wires, 8);
            if (it->config.module->four_bit)
                try_buses(it, &wires, 4);
        }
    if (it->best.sense == 0)
        return;

    probe_wiring found = it->best;
    unsigned most = 0;

    take_words(it, &found);
    if (it->ports[LCD_RW])
        try_pin(it, &found, LCD_RW, found.sense);
    if (it->ports[LCD_CS2]) {
        found = it->best;
        it->best = no_wiring();
        try_selects(it, found, 0, &most);
    }
}

/* Nothing answers a probe, so a careful master gets no further than the backpack's address. */
static void search_i2c(search *it)
{
    uint64_t moving = 0;

    for (size_t i = 0; i < it->record->count; i++)
        moving |= it->record->changes[i].levels ^ it->record->changes[0].levels;
    for (int clock = 0; clock < (int)it->record->bits.count; clock++)
        for (int data = 0; data < (int)it->record->bits.count; data++) {
            probe_wiring wires = no_wiring();

            if (clock == data || !(moving >> clock & moving >> data & 1))
                continue;
            wires.bit_of[LCD_SCLK] = clock;
            wires.bit_of[LCD_SD] = data;

            const reading read = read_as_recorded(it, &wires);

            wires.sense = read.acknowledges ? 1 + sense_of(it, &read) : 0;
            offer(it, &wires);
        }
}

probe_wiring search_wirings(const lcd_config *config, const probe_record *record)
{
    const pool_mark before = pool_here();
    search *it = NEW(search);
    const lcd_port *port;

    it->config = *config;
    it->record = record;
    it->best = no_wiring();
    for (size_t i = 0; (port = lcd_port_at(config->module, config->bus, i)); i++)
        it->ports[port->first] = port;
    it->strobe = it->ports[LCD_E] ? LCD_E : LCD_WR;
    for (size_t i = 0; i < COUNT_OF(dialects); i++)
        if (same(dialects[i].chip, config->module->chip))
            it->speaks = &dialects[i];
    if (it->speaks && config->bus == LCD_BUS_I2C)
        search_i2c(it);
    else if (it->speaks)
        search_parallel(it);

    const probe_wiring best = it->best;

    pool_rewind(before);
    return best;
}
