#include "infer/data_lines.h"

#include "base/pins.h"

/* A set of commands is a mask. A start-up is over long before that many different ones. */
enum { MAX_COMMANDS = 64, MAX_LANDMARK_WORDS = 32 };

struct placement {
    const struct line_search *search;
    /* Each word that is a landmark, and which landmark it is. */
    uint32_t words[MAX_LANDMARK_WORDS];
    size_t landmark_of[MAX_LANDMARK_WORDS], word_count;
    /* The commands in which an output is high at their first strobe, and at their last. */
    uint64_t high_first[MAX_OUTPUTS], high_last[MAX_OUTPUTS];
    uint64_t commands; /* the set of them all */
    struct output_wiring wiring;
};

static void list_landmarks(struct placement *placement)
{
    uint32_t first, last;

    for (size_t i = 0; lcd_landmark_at(placement->search->module, i, &first, &last); i++)
        for (uint32_t word = first; word <= last && placement->word_count < MAX_LANDMARK_WORDS;
             word++) {
            placement->words[placement->word_count] = word;
            placement->landmark_of[placement->word_count++] = i;
        }
}

/* Returns the set of all the different commands. */
static uint64_t list_commands(struct placement *placement)
{
    const struct line_search *search = placement->search;
    const size_t span = search->width < search->data->width;
    uint64_t firsts[MAX_COMMANDS], lasts[MAX_COMMANDS], all = 0;
    size_t count = 0;

    for (size_t i = 0; i + span < search->command_count && count < MAX_COMMANDS; i++) {
        size_t equal = 0;

        firsts[count] = search->commands[i] & search->usable;
        lasts[count] = search->commands[i + span] & search->usable;
        while (equal < count && (firsts[equal] != firsts[count] || lasts[equal] != lasts[count]))
            equal++;
        if (equal < count)
            continue;
        for (int output = 0; output < MAX_OUTPUTS; output++) {
            placement->high_first[output] |= (firsts[count] >> output & 1) << count;
            placement->high_last[output] |= (lasts[count] >> output & 1) << count;
        }
        all |= LCD_BIT(count++);
    }
    return all;
}

static uint64_t agreeing(uint64_t high, uint32_t word, int bit)
{
    return word >> bit & 1 ? high : ~high;
}

/* Commands that differ only on outputs which are not data lines count as one. `output` is on the
 * line after the `placed` ones. */
static int count_different(const struct placement *placement, uint64_t commands, int placed,
                           int output)
{
    const lcd_port *data = placement->search->data;
    const int *top = &placement->wiring.output_of[data->first + data->width - 1];
    int count = 0;

    for (; commands && count <= placement->search->most_strays; count++) {
        const int command = lowest_pin(commands);
        uint64_t equal = commands;

        for (int line = 0; line <= placed; line++) {
            const uint64_t high = placement->high_first[line < placed ? top[-line] : output];

            equal &= high >> command & 1 ? high : ~high;
        }
        commands &= ~equal;
    }
    return count;
}

/* `possible` has, for each landmark word, the commands that agree with it on the lines so far. */
static void place_line(struct placement *placement, int placed, uint64_t usable,
                       const uint64_t *possible)
{
    const struct line_search *search = placement->search;
    const int first_bit = search->data->width - 1 - placed, last_bit = search->width - 1 - placed;

    for (uint64_t left = placed ? usable : usable & ~search->not_on_top;
         left && --*search->steps_left > 0;) {
        const int output = lowest_pin(left);
        uint64_t still_possible[MAX_LANDMARK_WORDS] = {0}, landmarks = 0,
                 strays = placement->commands;

        left &= ~search->twins[output];
        for (size_t i = 0; i < placement->word_count; i++) {
            const uint32_t word = placement->words[i];

            still_possible[i] = possible[i] &
                                agreeing(placement->high_first[output], word, first_bit) &
                                agreeing(placement->high_last[output], word, last_bit);
            landmarks |= still_possible[i] ? LCD_BIT(placement->landmark_of[i]) : 0;
            strays &= ~still_possible[i];
        }

        const int count = __builtin_popcountll(landmarks);

        if (count < search->least_landmarks)
            continue;

        const bool limits_strays = search->least_strays || search->most_strays < MAX_COMMANDS;
        const int stray_count =
            limits_strays ? count_different(placement, strays, placed, output) : 0;

        if (stray_count > search->most_strays)
            continue;
        placement->wiring.output_of[search->data->first + first_bit] = output;
        if (last_bit > 0)
            place_line(placement, placed + 1, usable & ~LCD_BIT(output), still_possible);
        else if (count <= search->most_landmarks && stray_count >= search->least_strays)
            search->found(search->context, &placement->wiring);
    }
}

void place_data_lines(const struct line_search *search, const struct output_wiring *wiring)
{
    struct placement placement = {.search = search, .wiring = *wiring};
    uint64_t possible[MAX_LANDMARK_WORDS];

    placement.commands = list_commands(&placement);
    list_landmarks(&placement);
    for (size_t i = 0; i < MAX_LANDMARK_WORDS; i++)
        possible[i] = placement.commands;
    for (int line = 0; line < search->width; line++)
        placement.wiring.wired |= LCD_BIT(search->data->first + search->data->width - 1 - line);
    place_line(&placement, 0, search->usable, possible);
}
