#include "model/rig_sed1335.h"

static void idle(void)
{
    rig.cycle = (cycle){
        .gap = US(1),
        .width = NS(200),
        .address_setup = NS(50),
        .address_hold = NS(30),
        .data_setup = NS(150),
        .data_hold = NS(20),
        .read_delay = NS(20),
    };
    drive(0, PIN(E) | PIN(RS) | PIN(RW), LOW);
    drive(0, PIN(WR) | PIN(RD) | PIN(CS1) | PIN(RST), HIGH);
}

/* Moves the strobes of both buses; the model sees only those of its own. */
static uint8_t transfer(lcd_access access, uint8_t byte, lcd_ps end)
{
    const bool is_read = access == LCD_READ_STATUS || access == LCD_READ_DATA;
    const bool a0 = access == LCD_WRITE_COMMAND || access == LCD_READ_DATA;
    const uint32_t strobes = PIN(E) | (is_read ? PIN(RD) : PIN(WR));
    const lcd_ps start = end - rig.cycle.width;

    drive(start - rig.cycle.address_setup, PIN(RS) | PIN(RW) | PIN(CS1),
          (a0 ? PIN(RS) : 0) | (is_read ? PIN(RW) : 0) | (rig.chips ? 0 : PIN(CS1)));
    drive(start, strobes, PIN(E));
    drive(end, strobes, ~PIN(E));
    drive(end + rig.cycle.address_hold, PIN(CS1), HIGH);
    if (!is_read || rig.config.recorded) {
        drive(is_read ? start + rig.cycle.read_delay : end - rig.cycle.data_setup, LCD_DB_MASK,
              byte);
        release(end + rig.cycle.data_hold, LCD_DB_MASK);
    }

    const lcd_pins seen = run_until(end - 1);
    run_until(end);
    rig.last = end;
    return rig.config.recorded ? byte : (uint8_t)(seen.level & seen.driven);
}

const bus_master master_sed1335 = {idle, transfer};

void reset_sed1335(const char *module, lcd_config config)
{
    power_on(module, config);
    drive(0, PIN(RST), LOW);
    play("+1ms RST=1");
    rig.last += MS(4);
}

void follow_g121c_manual(lcd_config config)
{
    reset_sed1335("g121c", config);
    play(G121C_SYSTEM_SET "C 44, W 00 00 7F 00 01 7F, C 5A, W 00, C 5B, W 00, C 58, W 16");
    play("C 46, W 00 00, C 4C 42, W 20*256, C 46, W 00 01, C 42, W 00*2048");
    play("C 46, W 00 00, C 5D, W 04 86, C 59");
}

void start_g121c(lcd_config config)
{
    follow_g121c_manual(config);
    play("C 59, W 14");
}
