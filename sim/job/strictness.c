#include "job/strictness.h"

#include "base/refuse.h"
#include "base/units.h"
#include "job/apply.h"

/* Every rule of release 0.1. This list never changes. */
static const char released_rules[] =
    "timing.tCYC timing.tcycE timing.PWEH timing.PWEL timing.tAS timing.tAH timing.tDSW "
    "timing.tDHW timing.tH timing.tDDR timing.tDHR timing.tRST timing.tAW8 timing.tAH8 "
    "timing.tCC timing.tCYC8 timing.tDS8 timing.tDH8 timing.tACC8 timing.tOH8 timing.tAW6 "
    "timing.tAH6 timing.tRDW timing.tCYC6 timing.tDS6 timing.tDH6 timing.tACC6 timing.tOH6 "
    "timing.tcycle timing.tCLKH timing.tCLKL timing.tCSS timing.tCSH timing.tSCL timing.tLOW "
    "timing.tHIGH timing.tSU_DAT timing.tHD_DAT timing.tHD_STA timing.tSU_STA timing.tSU_STO "
    "timing.tBUF timing.race timing.inconclusive busy.write busy.read bus.contention bus.unknown "
    "bus.multi_read bus.nibble_phase bus.width init.power_on init.floating init.no_reset "
    "init.sequence init.warm_start init.function_set reset.transfer cmd.unknown config.line_mode "
    "read.stale read.mismatch ram.address_unset ram.bad_address ram.column ram.cgram_overrun "
    "ram.undefined ram.mismatch bus.both_strobes i2c.no_ack serial.partial_byte "
    "serial.cs_per_byte init.system_set init.incomplete init.inh cmd.stray_data cmd.stray_read "
    "cmd.half_address cmd.reserved_bits cmd.asleep cmd.param_as_data cmd.range cmd.locked "
    "config.geometry config.line_length config.unmodelled ram.alias update.no_pump update.power "
    "update.repeat_pair update.unset update.scheme update.cut_short update.missing display.off "
    "display.off_glass display.blank expect.text expect.screen run.no_transfers "
    "run.stuck_polling run.stimulus_unspent run.unsettled run.design_failed trace.truncated";

bool job_fails_on_warning(const struct job *job, const lcd_rule *rule)
{
    const bool counts_all = job->strictness == STRICT_ALL ||
                            (job->strictness == STRICT_BY_VERSION && job->bench_version > 1);

    return job->strict && (counts_all || is_one_of(rule->id, released_rules));
}

int parse_bench_version(const char *location, const char *text)
{
    if (!is_one_of(text, "1 1.0 2 2.0"))
        refuse_at(location,
                  "this lcdcosim cannot read version %s of the bench format\n"
                  "  write 'version: 2', or use a newer lcdcosim",
                  text);
    return *text - '0';
}

void apply_version(struct job *job, const struct setting *setting)
{
    job->bench_version = parse_bench_version(setting->location, setting->text);
}

void apply_strict(struct job *job, const struct setting *setting)
{
    const bool is_as_released = same(setting->text, STRICT_AS_RELEASED);

    job->strict = is_as_released || parse_boolean(setting->location, setting->text);
    job->strictness = is_as_released    ? STRICT_RELEASED
                      : setting->folder ? STRICT_BY_VERSION
                                        : STRICT_ALL;
}
