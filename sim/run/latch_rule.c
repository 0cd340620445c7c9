#include "run/latch_rule.h"

/* GHDL makes a loop of gates out of a latch. */
static bool is_loop(const struct design_check *check, const struct latch *latch)
{
    const char *file = users_source(check, latch->signal).file;

    return latch->is_loop && !(file && is_vhdl_path(file));
}

struct latch_report describe_latches(struct design_check *check)
{
    struct latch_report report = {0};
    strings names = {0}, pins = {0};

    for (int pin = 0; pin < LCD_MAX_PINS; pin++) {
        if (check->logic[pin].latch_doubt)
            add_unchecked(check, "latches", check->logic[pin].latch_doubt);
        EACH (latch, check->logic[pin].latches) {
            const char *port = module_port(check, pin)->label;

            if (!contains(pins, port))
                PUSH(pins, port);
            if (!contains(names, users_name(latch->signal.name))) {
                PUSH(names, users_name(latch->signal.name));
                PUSH(report.latches, *latch);
            }
        }
    }
    if (report.latches.count == 0)
        return report;

    const bool loops = is_loop(check, report.latches.at);
    const char *at_location = at_location_text(check, report.latches.at->signal);
    const strings others = {names.at + 1, names.count - 1};
    const char *what =
        loops
            ? format("%s feeds back on itself with no register between%s", names.at[0], at_location)
            : format("%s is a latch: the code%s leaves it unassigned in some cases", names.at[0],
                     at_location);
    const char *more = others.count ? format(" (so too %s)", first_few(others, ", ")) : "";

    report.message = format("%s%s; this can affect %s", what, more, joined(pins, ", "));
    report.fix =
        loops ? format("break the loop: keep %s in a register", names.at[0])
              : format("if %s must keep its value, assign it in a clocked block; if not, give it "
                       "a value in every case, as with a default before the first test",
                       names.at[0]);
    return report;
}

void check_latches(struct design_check *check)
{
    const struct latch_report report = describe_latches(check);

    if (report.message)
        lcd_add_finding(check->session->checker, LATCH_RULE, 0, report.message, NULL, report.fix);
    EACH (latch, report.latches)
        add_rule_source(check, LATCH_RULE, latch->signal);
}
