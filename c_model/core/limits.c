/* A checker's limits and waits: the board's, then the module's description's, then the user's. */
#include "adapter/adapter.h"
#include "core/checker.h"

static lcd_status add_tables(lcd_checker *checker, const lcd_supply *supply, lcd_ps skew,
                             lcd_error *error)
{
    const lcd_interface *interface = checker->wiring->interface;
    const lcd_adapter_type *adapter = interface->adapter;
    const lcd_timing_row *without_rule =
        adapter ? lcd_add_timing(checker->decoder, adapter->timing, 0, adapter->source, skew)
                : NULL;

    if (!without_rule)
        without_rule = lcd_add_timing(checker->chip_side, interface->timing, supply->column,
                                      supply->source, skew);
    if (!without_rule)
        return LCD_OK;
    lcd_refuse(error, "module", "its timing table has %s, but no table has the rule timing.%s",
               without_rule->symbol, without_rule->symbol);
    lcd_write(error->fix, "add the rule to the chip's table");
    return LCD_ERR_RULE;
}

static void add_waits(lcd_checker *checker, const lcd_wait *waits)
{
    lcd_host *host = &checker->host;

    for (int i = 0; waits && i < LCD_MAX_WAITS && waits[i].name; i++) {
        host->waits[i] = waits[i];
        if (host->osc_hz && checker->chip->scale_wait)
            checker->chip->scale_wait(&host->waits[i], i, host->osc_hz);
    }
}

static lcd_wait *wait_named(lcd_checker *checker, const char *name)
{
    LCD_EACH (wait, checker->host.waits, LCD_MAX_WAITS)
        if (lcd_same_name(wait->name, name))
            return wait;
    return NULL;
}

/* A value that somebody chose is firm: it has no looser limit, and no slower corner. Returns false
 * if nothing on this bus has that name. */
static bool set_limit(lcd_checker *checker, const lcd_limit *limit, const char *source)
{
    for (size_t i = 0; i < checker->check_count; i++) {
        lcd_timing_check *check = checker->checks[i];

        if (lcd_same_name(check->timing.symbol, limit->symbol)) {
            check->timing.limit = limit->value;
            check->timing.source = source;
            check->looser = 0;
            check->is_guess = false;
            return true;
        }
    }

    lcd_wait *wait = wait_named(checker, limit->symbol);
    if (!wait)
        return false;
    wait->typical = wait->slow = limit->value;
    wait->source = source;
    return true;
}

/* A description gives its waits at the usual oscillator, as a datasheet does. So another oscillator
 * stretches them as much as it stretches the board's. */
static void set_modules_limit(lcd_checker *checker, const lcd_wait *usual, const lcd_limit *limit)
{
    lcd_wait *wait = wait_named(checker, limit->symbol);
    const double stretch =
        wait ? (double)wait->typical / (double)usual[wait - checker->host.waits].typical : 1;

    /* It may be for another of the module's buses, and then nothing has its name. */
    set_limit(checker, limit, "set by the module's description");
    if (wait && stretch != 1) {
        const double stretched = (double)limit->value * stretch;

        wait->typical = stretched < (double)LCD_TIME_MAX ? (lcd_ps)stretched : LCD_TIME_MAX;
        wait->slow = lcd_later(wait->slow, wait->typical);
    }
}

static lcd_status set_users_limit(lcd_checker *checker, const lcd_limit *limit, lcd_error *error)
{
    const lcd_wait *wait;

    if (!set_limit(checker, limit, "set by the user")) {
        lcd_name_unknown(error, "limit or wait", limit->symbol);
        for (size_t i = 0; i < checker->check_count; i++)
            lcd_name_known(error, checker->checks[i]->timing.symbol);
        for (size_t i = 0; (wait = lcd_wait_at(checker, i)); i++)
            lcd_name_known(error, wait->name);
        lcd_write(error->fix, "on this bus the module has: %s", error->known_names);
        return LCD_ERR_LIMIT;
    }
    if (lcd_is_time(limit->value))
        return LCD_OK;
    lcd_write(error->message, "%s is out of range", limit->symbol);
    return LCD_ERR_RANGE;
}

lcd_status lcd_take_limits(lcd_checker *checker, const lcd_config *config, const lcd_supply *supply,
                           lcd_error *error)
{
    const lcd_board *board = checker->module.board;
    const lcd_wait *waits =
        board->column_waits[supply->column] ? board->column_waits[supply->column] : board->waits;
    lcd_status status = add_tables(checker, supply, config->skew, error);

    if (status != LCD_OK)
        return status;
    add_waits(checker, waits);
    for (size_t i = 0; i < checker->module.limit_count; i++)
        set_modules_limit(checker, waits, &checker->module.limits[i]);
    for (size_t i = 0; i < config->limit_count; i++) {
        status = set_users_limit(checker, &config->limits[i], error);
        if (status != LCD_OK) {
            error->field = "limits";
            error->index = (int)i;
            break;
        }
    }
    return status;
}
