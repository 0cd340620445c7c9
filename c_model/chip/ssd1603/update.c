/* A driving update, from command 0x31 to the fall of BUSY. */
#include "chip/ssd1603/ssd1603.h"

#include <string.h>

/* How long a master may take to go on after an update: one that watches BUSY, and one that can
 * only wait a round figure. */
static const lcd_ps WATCHING_MARGIN = 50 * LCD_MS, WAITING_MARGIN = 400 * LCD_MS;

/* Kent Displays' sample code gives these codes. The others are inferred. */
enum { FIRST_KNOWN_CODE = 0x05, LAST_KNOWN_CODE = 0x1A };

static lcd_ps duration_of(uint8_t code)
{
    /* clang-format off */
    static const int32_t microseconds[DURATION_CODE + 1] = {
            80,    200,    400,    800,    1000,    2000,    4000,     6000,
          8000,  10000,  12000,  14000,   18000,   20000,   25000,    30000,
         35000,  40000,  50000,  60000,   80000,  100000,  150000,   200000,
        250000, 350000, 500000, 700000, 1000000, 2000000, 4000000, 10000000,
    };
    /* clang-format on */

    return microseconds[code] * LCD_US;
}

static lcd_ps typical_length(const ssd1603_registers *registers)
{
    const uint8_t *repeats = &registers->setting[SET_REPEATS];
    const bool has_delay = repeats[DRIVE] && registers->was_sent[SET_DELAY];
    lcd_ps length = has_delay ? duration_of(registers->setting[SET_DELAY]) : 0;

    for (int phase = 0; phase < PHASES; phase++)
        length += duration_of(registers->scheme[DURATIONS + phase]) * repeats[phase] *
                  (phase == DRIVE ? registers->setting[SET_ROWS] : 1);
    return length;
}

static lcd_ps certain_length(const ssd1603_registers *registers)
{
    lcd_ps length = 0;

    for (int phase = 0; phase < PHASES && registers->was_sent[SET_SCHEME]; phase++) {
        const uint8_t code = registers->scheme[DURATIONS + phase];

        if (code >= FIRST_KNOWN_CODE && code <= LAST_KNOWN_CODE &&
            (!registers->missed_start_up || registers->was_sent[SET_REPEATS + phase]))
            length += duration_of(code) * registers->setting[SET_REPEATS + phase];
    }
    return length;
}

/* A recorded pin says nothing until it has risen: its probe may be loose. */
static bool pin_shows_busy(const lcd_chip *chip)
{
    const lcd_host *host = chip->host;

    return host->recorded ? chip->busy.until == LCD_NEVER : lcd_is_wired(host, LCD_ROLE_STATUS);
}

static void schedule(lcd_chip *chip, lcd_ps until, lcd_ps slow_until)
{
    chip->busy.until = until;
    chip->busy.slow_until = slow_until;
    lcd_set_busy_until(chip->host, until);
    lcd_wake_at(chip->host, chip->busy.is_running ? until : LCD_NEVER);
}

static void begin(ssd1603 *self)
{
    self->chip.busy.is_running = true;
    self->chip.busy.since = self->chip.host->now;
    self->update.earlier = self->chip.host->state->update_time;
}

/* An update clears the glass before it draws, so one that changes nothing only makes it flash. */
static void judge_repeat(ssd1603 *self)
{
    const lcd_busy *last = &self->chip.busy;
    const uint8_t *repeats = &self->registers.setting[SET_REPEATS];
    lcd_host *host = self->chip.host;
    ssd1603_update *update = &self->update;
    const lcd_ps shown = host->now - last->until;
    const bool is_repeat = update->reaches_glass && !update->is_guess &&
                           (repeats[VIEW_CLEAR] || repeats[ACTIVE_CLEAR]) &&
                           shown < last->until - last->since &&
                           memcmp(&self->glass, &update->result, sizeof self->glass) == 0;

    update->repeats = is_repeat ? update->repeats + 1 : 0;
    if (is_repeat)
        lcd_judge_redraw(host, (lcd_redraw){.erasers = LCD_ERASED_BY_UPDATE,
                                            .repeats = update->repeats,
                                            .shown = shown,
                                            .period = host->now - last->since,
                                            .drawn_at = host->now});
}

void lcd_ssd1603_start_update(lcd_chip *chip, uint8_t byte)
{
    ssd1603 *self = (ssd1603 *)chip;
    lcd_host *host = chip->host;
    const ssd1603_registers *registers = &self->registers;
    const uint8_t *repeats = &registers->setting[SET_REPEATS];
    const lcd_ps typical = typical_length(registers);
    const lcd_ps slow = typical / 10 * 14;
    const lcd_ps until = host->now + (host->corner == LCD_CORNER_SLOW ? slow : typical);

    (void)byte;
    if (typical == 0)
        return;
    self->update.reaches_glass = lcd_ssd1603_judge_update(self) &&
                                 (repeats[VIEW_CLEAR] || repeats[ACTIVE_CLEAR] || repeats[DRIVE]);
    self->update.certain = certain_length(registers);
    self->update.is_guess = registers->missed_start_up && !registers->was_sent[SET_SCHEME];
    lcd_ssd1603_draw(self, &self->update.result);
    judge_repeat(self);
    begin(self);
    schedule(chip, until, host->now + slow);
    if (pin_shows_busy(chip))
        chip->busy.slow_until = until;
    lcd_set_unsettled_until(host, chip->busy.slow_until +
                                      (pin_shows_busy(chip) ? WATCHING_MARGIN : WAITING_MARGIN));
}

static void stop(ssd1603 *self)
{
    lcd_chip *chip = &self->chip;

    chip->busy.is_running = false;
    lcd_wake_at(chip->host, LCD_NEVER);
    lcd_set_update_time(chip->host, self->update.earlier + chip->busy.until - chip->busy.since);
}

static void complete(ssd1603 *self)
{
    stop(self);
    if (!self->update.reaches_glass)
        return;
    self->owes_update = false;
    if (memcmp(&self->glass, &self->update.result, sizeof self->glass) != 0) {
        self->glass = self->update.result;
        lcd_picture_changed(&self->chip);
    }
}

void lcd_ssd1603_wake(lcd_chip *chip)
{
    ssd1603 *self = (ssd1603 *)chip;
    const lcd_busy *busy = &chip->busy;

    /* Count the update's whole length from the first step inside it, since there may be no other
     * step until it ends. */
    lcd_set_update_time(chip->host, self->update.earlier + busy->until - busy->since);
    if (chip->host->now >= busy->until)
        complete(self);
}

/* An update whose command came before the recording leaves a picture that nobody knows. */
static void join_update(ssd1603 *self)
{
    self->update = (ssd1603_update){.reaches_glass = true};
    memset(self->update.result.unknown, 0xFF, sizeof self->update.result.unknown);
    begin(self);
}

void lcd_ssd1603_status_moved(lcd_chip *chip, bool is_high)
{
    ssd1603 *self = (ssd1603 *)chip;
    lcd_host *host = chip->host;

    if (is_high && self->registers.missed_start_up && host->state->transfers == 0)
        join_update(self);
    if (is_high && chip->busy.is_running) {
        schedule(chip, LCD_NEVER, LCD_NEVER);
    } else if (pin_shows_busy(chip)) {
        schedule(chip, host->now, host->now);
        lcd_set_unsettled_until(host, host->now + WATCHING_MARGIN);
        complete(self);
    }
}

void lcd_ssd1603_cut_short(ssd1603 *self, const char *cause)
{
    lcd_chip *chip = &self->chip;
    lcd_host *host = chip->host;

    if (chip->busy.is_running) {
        lcd_report(host, "update.cut_short",
                   "%s %s into an update, so the glass keeps its old picture", cause,
                   lcd_duration(host->now - chip->busy.since).text);
        schedule(chip, host->now, host->now);
        lcd_set_unsettled_until(host, host->now + WATCHING_MARGIN);
        stop(self);
    }
    chip->busy.slow_until = chip->busy.until;
}

/* ---- A byte that comes too early ---- */

static void write_early_byte_finding(const ssd1603 *self, lcd_finding *finding, bool is_lost)
{
    const lcd_busy *busy = &self->chip.busy;
    const lcd_host *host = self->chip.host;
    const lcd_words label = lcd_role_label(host, LCD_ROLE_STATUS);

    lcd_write(finding->message, "a byte came %s after the start of an update",
              lcd_duration(host->now - busy->since).text);
    if (busy->until != LCD_NEVER) {
        finding->has_interval = true;
        finding->from = busy->since;
        finding->to = host->now;
        finding->limit = (is_lost ? busy->until : busy->slow_until) - busy->since;
        finding->from_pins = finding->to_pins = lcd_strobe_pins(&self->chip);
    }
    if (pin_shows_busy(&self->chip)) {
        lcd_append(finding->message, ", while %s was high, so it was lost", label.text);
        lcd_write(finding->fix, "after 0x31, send nothing until %s is low again",
                  lcd_role_name(host, LCD_ROLE_STATUS).text);
        return;
    }
    lcd_append(finding->message,
               is_lost ? "; it takes about %s, so the byte was lost"
                       : "; a slow chip may take %s, and would lose the byte",
               lcd_duration(finding->limit).text);
    lcd_write(finding->fix, "after 0x31, wait until %s is low again, or for %s", label.text,
              lcd_wait_words(host, busy->slow_until - busy->since).text);
}

bool lcd_ssd1603_admits(ssd1603 *self)
{
    lcd_chip *chip = &self->chip;
    lcd_host *host = chip->host;
    const lcd_ps short_by = chip->busy.since + self->update.certain - host->now;

    if (host->now >= chip->busy.slow_until)
        return true;

    const bool is_error = pin_shows_busy(chip) || lcd_judge(host, -short_by) == LCD_VIOLATED;
    /* The recording missed the update's durations, so its length here is a guess. The master does
     * know them, so take its byte as a sign that the update has ended. */
    if (chip->busy.is_running && self->update.is_guess && !is_error) {
        schedule(chip, host->now, chip->busy.slow_until);
        complete(self);
    }

    const bool is_lost = chip->busy.is_running;
    lcd_finding *first =
        lcd_begin_finding_as(host, "busy.write", is_error ? LCD_ERROR : LCD_WARNING, host->now);
    if (first) {
        write_early_byte_finding(self, first, is_lost);
        lcd_announce(host, first);
    }
    return !is_lost;
}
