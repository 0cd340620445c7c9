#include "model/serial_cycle.h"

#include <stdlib.h>
#include <string.h>

#define AMPLE US(2)

typedef struct {
    lcd_ps at;
    lcd_role role;
    bool is_active;
} edge;

static edge edges[128];
static size_t edge_count;

static void add_edge(lcd_ps at, lcd_role role, bool is_active)
{
    cr_assert(edge_count < COUNT(edges));
    edges[edge_count++] = (edge){at, role, is_active};
}

static int by_time(const void *a, const void *b)
{
    const lcd_ps first = ((const edge *)a)->at, second = ((const edge *)b)->at;

    return (first > second) - (first < second);
}

static void play_edges(void)
{
    const lcd_pin_set active_low = lcd_bus_find(driver.module, driver.config.bus)->active_low;

    qsort(edges, edge_count, sizeof *edges, by_time);
    for (size_t i = 0; i < edge_count; i++) {
        set_pins(lcd_role_pins(driver.module, driver.config.bus, edges[i].role),
                 edges[i].is_active ? ~active_low : active_low);
        if (i + 1 == edge_count || edges[i + 1].at != edges[i].at)
            step_after(edges[i].at - driver.now);
    }
    edge_count = 0;
}

static lcd_ps given_or(lcd_ps interval, lcd_ps usual)
{
    return interval == AT_THE_EDGE ? 0 : interval ? interval : usual;
}

void play_serial_cycle(serial_cycle cycle, uint32_t word, int bits)
{
    const lcd_ps high = given_or(cycle.high, cycle.period ? cycle.period / 2 : AMPLE);
    const lcd_ps period = given_or(cycle.period, high + given_or(cycle.low, AMPLE));
    const lcd_ps selected = driver.now + given_or(cycle.select_rest, 100 * AMPLE);
    const lcd_ps first = selected + given_or(cycle.select_setup, 2 * AMPLE);
    const lcd_ps last = first + (bits - 1) * period;
    const lcd_ps setup = given_or(cycle.data_setup, period - given_or(cycle.data_hold, period / 2));

    if (cycle.reset) {
        add_edge(driver.now + AMPLE, LCD_ROLE_RESET, true);
        add_edge(driver.now + AMPLE + cycle.reset, LCD_ROLE_RESET, false);
    }
    if (cycle.clock_to_select) {
        add_edge(selected - cycle.clock_to_select, LCD_ROLE_CLOCK, true);
        add_edge(selected + AMPLE, LCD_ROLE_CLOCK, false);
    }
    add_edge(selected, LCD_ROLE_SELECT, true);
    for (int bit = 0; bit < bits; bit++) {
        add_edge(first + bit * period - setup, LCD_ROLE_DATA, word >> (bits - 1 - bit) & 1);
        add_edge(first + bit * period, LCD_ROLE_CLOCK, true);
        add_edge(first + bit * period + high, LCD_ROLE_CLOCK, false);
    }
    add_edge(first, LCD_ROLE_REGISTER, true);
    add_edge(last - given_or(cycle.register_setup, period), LCD_ROLE_REGISTER, false);
    add_edge(last + given_or(cycle.register_hold, AMPLE), LCD_ROLE_REGISTER, true);
    add_edge(last + given_or(cycle.select_hold, 2 * AMPLE), LCD_ROLE_SELECT, false);
    play_edges();
}

serial_cycle serial_cycle_with(const serial_limit *limit, lcd_ps slack)
{
    const lcd_ps interval = limit->limit + slack;
    serial_cycle cycle = {0};

    memcpy((char *)&cycle + limit->field, &interval, sizeof interval);
    return cycle;
}
