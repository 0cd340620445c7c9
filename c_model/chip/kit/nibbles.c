/* Which state a recording that began mid-stream found the chip in: 8 bits, 4 bits, or half way
 * through a byte. Each is tried on a scratch checker, and is charged a cost for all that is odd in
 * what it decodes. The cheapest wins. */
#include "chip/kit/nibbles.h"

#include <string.h>

#include "chip/kit/commands.h"

const char *const lcd_nibble_start_texts[] = {"already in 4-bit mode",
                                              "in 4-bit mode and half way through a byte", NULL};

/* A design may really wait too little, so finding the chip busy is weaker evidence of a wrong state
 * than halves that disagree. */
#define COST_OF_BUS_FAULT 6.0
#define COST_OF_ERROR 2.0
#define COST_OF_ODDITY 1.0
#define COST_OF_RARITY 0.25
#define COST_OF_RHYTHM 3.0

/* After this many strobes, evidence counts a quarter. */
#define FADING_STROBES 8.0

typedef struct {
    /* Of the pins that are wired. Behind a backpack, all are empty. */
    lcd_pin_set enables, direction, low_lines;
    bool has_four_wires;

    double cost;
    unsigned strobes;
    lcd_ps ends[3];           /* of the latest strobes, newest first */
    lcd_pin_set low_levels;   /* of DB3..DB0, at the last write */
    unsigned writes;          /* strobes of any write so far */
    int low_moves, low_rests; /* write strobes of this transfer that changed DB3..DB0, or not */
} scorer;

/* Early evidence counts most: a nibble that is lost later turns the phase over from there on. */
static void charge(scorer *scorer, double cost)
{
    const double age = 1 + scorer->strobes / FADING_STROBES;

    scorer->cost += cost / (age * age);
}

static bool is_in_group(const lcd_finding *finding, const char *prefix)
{
    return strncmp(finding->rule->id, prefix, strlen(prefix)) == 0;
}

static void weigh_finding(void *context, const lcd_finding *finding)
{
    if (is_in_group(finding, "timing.") || is_in_group(finding, "display.") ||
        finding->severity == LCD_NOTE)
        return;
    if (is_in_group(finding, "bus."))
        charge(context, COST_OF_BUS_FAULT);
    else if (finding->severity == LCD_ERROR)
        charge(context, COST_OF_ERROR);
    else
        charge(context, is_in_group(finding, "busy.") ? COST_OF_RARITY : COST_OF_ODDITY);
}

static double oddity_of(const lcd_transfer *transfer)
{
    const uint8_t byte = lcd_byte_of(transfer);

    if (transfer->access == LCD_WRITE_COMMAND) {
        const bool shifts_or_sets_glyph = (byte & 0xF0) == 0x10 || (byte & 0xC0) == 0x40;

        return byte == 0 ? COST_OF_ODDITY : shifts_or_sets_glyph ? COST_OF_RARITY : 0;
    }
    if (!transfer->is_character)
        return 0;
    return byte < ' ' ? COST_OF_RARITY : byte > '~' ? COST_OF_ODDITY : 0;
}

/* Compares the gap between a byte's halves with the gap before the byte. It is near -1 if the
 * halves are much closer together, as they should be, and near 1 if they are much further apart. */
static double rhythm_of(const scorer *scorer)
{
    const double within = (double)(scorer->ends[0] - scorer->ends[1]);
    const double before = (double)(scorer->ends[1] - scorer->ends[2]);

    return scorer->strobes < LCD_COUNT(scorer->ends) ? 0 : (within - before) / (within + before);
}

/* DB3..DB0 should rest in 4-bit mode, and move in 8-bit mode. */
static void weigh_transfer(void *context, const lcd_transfer *transfer)
{
    scorer *scorer = context;
    const bool has_halves = transfer->start < scorer->ends[1];

    charge(scorer, oddity_of(transfer));
    if (has_halves)
        charge(scorer, COST_OF_RHYTHM * rhythm_of(scorer) + COST_OF_ODDITY * scorer->low_moves);
    else if (!scorer->has_four_wires)
        charge(scorer, COST_OF_ODDITY * scorer->low_rests);
    scorer->low_moves = scorer->low_rests = 0;
}

static void note_strobe(scorer *scorer, lcd_ps end, lcd_pin_set levels)
{
    const lcd_pin_set low_levels = levels & scorer->low_lines;

    scorer->strobes++;
    scorer->ends[2] = scorer->ends[1];
    scorer->ends[1] = scorer->ends[0];
    scorer->ends[0] = end;
    if (levels & scorer->direction)
        return;
    if (scorer->writes++ > 0) {
        scorer->low_moves += low_levels != scorer->low_levels;
        scorer->low_rests += low_levels == scorer->low_levels;
    }
    scorer->low_levels = low_levels;
}

static scorer scorer_for(const lcd_config *config)
{
    const lcd_port *data = lcd_port_with_role(config->module, config->bus, LCD_ROLE_DATA);
    const lcd_pin_set low_lines = data->narrow_width ? (lcd_pin_set)LOW_NIBBLE << data->first : 0;
    const lcd_pin_set wired = ~(config->absent | config->tied);

    return (scorer){
        .enables = lcd_role_pins(config->module, config->bus, LCD_ROLE_ENABLE) & wired,
        .direction = lcd_role_pins(config->module, config->bus, LCD_ROLE_DIRECTION) & wired,
        .low_lines = low_lines & wired,
        .has_four_wires = !low_lines || config->absent & low_lines,
    };
}

double lcd_nibble_start_cost(int start, const lcd_config *config, const lcd_traffic *traffic)
{
    scorer scorer = scorer_for(config);
    lcd_config scratch = *config;
    lcd_checker *checker;
    lcd_pin_set levels = 0;

    scratch.mid_stream = true;
    scratch.start = start;
    scratch.waiver_count = 0;
    scratch.observer =
        (lcd_observer){.context = &scorer, .transfer = weigh_transfer, .finding = weigh_finding};
    if (lcd_create(&scratch, &checker) != LCD_OK)
        return 0;
    for (size_t i = 0; i < traffic->count; i++) {
        const lcd_sample *sample = &traffic->samples[i];
        const lcd_pin_set next = sample->pins.level & sample->pins.driven & ~sample->pins.unknown;

        if (levels & ~next & scorer.enables)
            note_strobe(&scorer, sample->now, levels);
        levels = next;
        lcd_step(checker, sample->now, sample->pins, NULL);
    }
    lcd_destroy(checker);
    return scorer.cost;
}

int lcd_guess_nibble_start(const lcd_config *config, const lcd_traffic *traffic)
{
    /* The first in a list wins a tie. On four wires, 8-bit mode comes last, since the chip is in it
     * only during a start-up. */
    static const int on_eight[] = {LCD_START_WARM, START_4BIT, START_MID_BYTE};
    static const int on_four[] = {START_4BIT, START_MID_BYTE, LCD_START_WARM};
    const int *starts = scorer_for(config).has_four_wires ? on_four : on_eight;
    int best = starts[0];
    double least = lcd_nibble_start_cost(best, config, traffic);

    for (size_t i = 1; i < LCD_COUNT(on_four); i++) {
        const double cost = lcd_nibble_start_cost(starts[i], config, traffic);

        if (cost < least) {
            best = starts[i];
            least = cost;
        }
    }
    return best;
}
