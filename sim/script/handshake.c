#include "script/handshake.h"

#include <inttypes.h>

#include "base/units.h"

struct handshake_ports handshake_read(const struct yaml_tree *tree)
{
    struct handshake_ports ports = {0};

    ports.valid = step_port(tree, "valid");
    ports.data = step_port(tree, "data");
    if (step_key(tree, "ready"))
        ports.ready = step_port(tree, "ready");
    return ports;
}

struct handshake handshake_bind(const struct step *step, const struct handshake_ports *ports,
                                uint64_t word_count, struct binding *binding)
{
    const struct polar_port valid = polar_port_of(ports->valid),
                            ready = polar_port_of(ports->ready);
    struct handshake handshake = {.step = step,
                                  .is_valid_inverted = valid.is_inverted,
                                  .is_ready_inverted = ready.is_inverted,
                                  .word_count = word_count};

    handshake.valid = bind_polar_input(binding, valid);
    handshake.data = bind_input(binding, ports->data);
    if (ports->ready.text)
        handshake.ready_probe = bind_output(binding, ready.name, "ready");
    return handshake;
}

struct step_outcome handshake_offer(const struct handshake *handshake, struct driver *driver,
                                    lcd_ps now)
{
    const bool is_done = driver->step_acts == handshake->word_count;

    driver_put_number(driver, handshake->valid, is_done == handshake->is_valid_inverted);
    return (struct step_outcome){is_done, is_done ? now : LCD_NEVER};
}

lcd_ps handshake_watch(const void *bound, struct driver *driver, lcd_ps now)
{
    const struct probe_levels *levels = &driver->levels;
    const struct handshake *handshake = bound;
    const uint64_t ready = handshake->ready_probe;
    const uint64_t active =
        handshake->is_ready_inverted ? ~levels->level & ~levels->floating : levels->level;
    const bool is_ready = (active & ~levels->unknown & ready) == ready;

    return is_ready ? driver_next_rise(driver, now) : LCD_NEVER;
}

const char *handshake_progress_text(const void *bound, const struct driver *driver)
{
    const struct handshake *handshake = bound;

    return format("the design had taken %" PRIu64 " of the %" PRIu64 " words at %s, the last at %s",
                  driver->step_acts - 1, handshake->word_count, handshake->step->location,
                  instant_text(driver->last_act));
}
