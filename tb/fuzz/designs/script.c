#include "fuzz/designs/script.h"

#include "base/process.h"

#define FLAG(bit) (UINT64_C(1) << (bit))
#define BOTH_CHIPS (FLAG(WORD_FOR_FIRST_CHIP) | FLAG(WORD_FOR_SECOND_CHIP))

/* The most clocks that one wait of the start-up may take. */
enum { AFFORDABLE_CLOCKS = 2500 };

static bool is_affordable(const struct builder *builder, lcd_ps wait)
{
    return wait <= time_of_clocks(builder, AFFORDABLE_CLOCKS);
}

static void add_command(struct script *script, uint64_t word)
{
    PUSH(script->words, word | BOTH_CHIPS);
}

static void add_text(struct builder *builder, struct script *script)
{
    for (int left = draw_int(builder, 2, 7); left > 0; left--) {
        const int chip = script->wiring == ONE_CHIP ? 0 : draw_int(builder, 0, 1);

        PUSH(script->words,
             draw(builder, 'A', 'Z') | FLAG(WORD_IS_DATA) | FLAG(WORD_FOR_FIRST_CHIP + chip));
    }
}

static void draw_hd44780(struct builder *builder, struct script *script, lcd_ps *times)
{
    const uint64_t early = FLAG(WORD_IS_EARLY);
    const bool has_long_waits = is_affordable(builder, 4200 * LCD_US);

    script->wiring = chance(builder, 25) ? TWO_ENABLES : ONE_CHIP;
    script->has_four_bits = chance(builder, 50);
    ADD(builder->controller->flags, "--module",
        script->wiring == ONE_CHIP ? "hd44780-16x2" : "hd44780-40x4");
    times[POWER_ON] = 15 * LCD_MS;
    times[SET_UP] = 40 * LCD_NS;
    times[STROBE] = 500 * LCD_NS;
    times[PAUSE] = 53 * LCD_US;
    times[LONG_PAUSE] = has_long_waits ? 4200 * LCD_US : 101 * LCD_US;
    if (has_long_waits && chance(builder, 60)) {
        add_command(script, 0x30 | early | FLAG(WORD_IS_SLOW));
        add_command(script, 0x30 | early | FLAG(WORD_IS_SLOW));
        add_command(script, 0x30 | early);
    }
    if (script->has_four_bits)
        add_command(script, 0x20 | early);
    add_command(script, script->has_four_bits ? 0x28 : 0x38); /* function set */
    add_command(script, 0x0C);                                /* display on */
    if (has_long_waits && chance(builder, 50))
        add_command(script, 0x01 | FLAG(WORD_IS_SLOW)); /* clear */
    script->first_repeated = script->words.count;
    add_command(script, 0x80 | draw(builder, 0, 8)); /* address */
}

static void draw_ks0108(struct builder *builder, struct script *script, lcd_ps *times)
{
    script->wiring = TWO_SELECTS;
    script->select_level = chance(builder, 50);
    ADD(builder->controller->flags, "--module", script->select_level ? "ks0108-128x64" : "g1216");
    times[POWER_ON] = 20 * LCD_US;
    times[SET_UP] = 140 * LCD_NS;
    times[STROBE] = 900 * LCD_NS;
    times[PAUSE] = times[LONG_PAUSE] = 20 * LCD_US;
    add_command(script, 0x3F); /* display on */
    add_command(script, 0xC0); /* start line */
    script->first_repeated = script->words.count;
    add_command(script, 0xB8 | draw(builder, 0, 7));  /* page */
    add_command(script, 0x40 | draw(builder, 0, 63)); /* column */
}

/* Shortens one wait, by a little or by a lot. */
static void draw_fault(struct builder *builder, struct script *script)
{
    const phase phase = draw(builder, POWER_ON, LONG_PAUSE);
    uint64_t *ticks = &script->ticks[phase];

    *ticks = chance(builder, 30) ? *ticks - 1 : *ticks / draw(builder, 2, 8);
    if (*ticks == 0 && phase != SET_UP && phase != HOLD)
        *ticks = 1;
}

struct script draw_script(struct builder *builder)
{
    struct script script = {.polls = chance(builder, 30)};
    lcd_ps times[PHASE_COUNT] = {[HOLD] = 10 * LCD_NS};

    if (chance(builder, builder->hz > 12000000 ? 70 : 25))
        draw_ks0108(builder, &script, times);
    else
        draw_hd44780(builder, &script, times);
    add_text(builder, &script);
    if (!is_affordable(builder, times[POWER_ON] / 2)) {
        ADD(builder->controller->flags, "--powered-for", "100ms");
        times[POWER_ON] = 20 * LCD_US;
    }
    times[REST] = time_of_clocks(builder, 1 << draw_int(builder, 13, 17));
    times[REST] += (lcd_ps)draw(builder, 0, (uint64_t)times[REST]);
    for (phase each = 0; each < PHASE_COUNT; each++)
        script.ticks[each] = ticks_in(builder, times[each]) + draw(builder, 0, 2);
    while (chance(builder, 40))
        draw_fault(builder, &script);
    return script;
}

uint64_t script_ticks(const struct script *script)
{
    const uint64_t *ticks = script->ticks;
    const unsigned strobes = (script->has_four_bits ? 2U : 1U) * (script->polls ? 3U : 1U);
    uint64_t sum = ticks[POWER_ON];

    EACH (word, script->words)
        sum += strobes * (ticks[SET_UP] + ticks[STROBE] + ticks[HOLD]) +
               ticks[*word & FLAG(WORD_IS_SLOW) ? LONG_PAUSE : PAUSE];
    return sum;
}

static statement rom_as_case(const struct script *script, expression index, expression word)
{
    struct statement *selection = new_case(index);

    for (size_t i = 0; i < script->words.count; i++)
        add_branch(selection, i + 1 < script->words.count ? constant(index->type, i) : NULL,
                   assign_number(word, script->words.at[i]));
    return selection;
}

static expression rom_as_choices(const struct script *script, expression index)
{
    expression rest = constant(VECTOR(WORD_WIDTH), script->words.at[script->words.count - 1]);

    for (size_t i = script->words.count - 1; i-- > 0;)
        rest = choice(with_number(index, OP_EQUAL, i), constant(rest->type, script->words.at[i]),
                      rest);
    return rest;
}

static expression rom_as_array(struct builder *builder, const struct script *script,
                               expression index)
{
    const expression rom = add_signal(builder->rtl, "rom", VECTOR(WORD_WIDTH));

    rom->signal->depth = all_ones(index->type.width) + 1;
    for (size_t i = 0; i < rom->signal->depth; i++)
        PUSH(rom->signal->table, constant(rom->type, script->words.at[i % script->words.count]));
    return element_of(rom, index);
}

void add_rom(struct builder *builder, const struct script *script, expression index,
             expression word)
{
    begin_part(builder);
    if (chance(builder, 40))
        add_process(builder,
                    (struct process){COMBINATIONAL, .body = rom_as_case(script, index, word)});
    else
        drive(builder, word,
              chance(builder, 70) ? rom_as_array(builder, script, index)
                                  : rom_as_choices(script, index));
}
