/* Stands in for the CPU: each load or store of the firmware is an AXI4-Lite transaction on soc.v,
 * and the model of the module watches the pins on every clock. */
#include "host.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <lcdcosim/model.h>

#include "shim.h"

#define PERIOD (1000 * LCD_NS) /* CLK_HZ in soc.v */
#define WINDOW_BYTES 4096
#define LONGEST_TRANSACTION LCD_MS
/* Long enough for the module's start-up and a whole frame. */
#define SETTLING_TIME (100 * LCD_MS)

static const char *const expected_rows[] = {"Hello from C    ", " over AXI4      "};

static lcd_checker *checker;
static const lcd_port *e, *rs, *rw, *db;
static lcd_ps now;

static soc_outputs tick(const soc_inputs *inputs)
{
    const soc_outputs outputs = soc_clock(inputs);
    const lcd_pins master = {
        .level = (lcd_pin_set)outputs.db_level << db->first | (outputs.e ? e->pins : 0) |
                 (outputs.rs ? rs->pins : 0) | (outputs.rw ? rw->pins : 0),
        .driven = e->pins | rs->pins | rw->pins | (outputs.db_floats ? 0 : db->pins),
    };
    lcd_pins module;

    lcd_step(checker, now, master, &module);
    now += PERIOD;
    return outputs;
}

/* A real CPU would take an exception here. */
static void bus_error(uintptr_t address, const char *reason)
{
    printf("bus error at 0x%08" PRIXPTR ": %s\nFAIL\n", address, reason);
    exit(1);
}

static uint32_t transact(uintptr_t address, soc_inputs inputs)
{
    if (address - DISPLAY_BASE >= WINDOW_BYTES)
        bus_error(address, "no slave is there");
    inputs.address = (uint16_t)(address - DISPLAY_BASE);
    for (const lcd_ps deadline = now + LONGEST_TRANSACTION; now < deadline;) {
        const soc_outputs outputs = tick(&inputs);

        if ((outputs.bvalid && outputs.bresp != 0) || (outputs.rvalid && outputs.rresp != 0))
            bus_error(address, "the slave answered SLVERR");
        if (outputs.bvalid || outputs.rvalid)
            return outputs.rdata;
        inputs.awvalid = inputs.awvalid && !outputs.awready;
        inputs.wvalid = inputs.wvalid && !outputs.wready;
        inputs.arvalid = inputs.arvalid && !outputs.arready;
    }
    bus_error(address, "the slave did not answer");
    return 0;
}

uint32_t bus_read(uintptr_t address)
{
    return transact(address, (soc_inputs){.arvalid = true});
}

void bus_write(uintptr_t address, uint32_t data, unsigned strobes)
{
    transact(
        address,
        (soc_inputs){.awvalid = true, .wvalid = true, .wdata = data, .wstrb = (uint8_t)strobes});
}

/* Returns whether the run passed. */
static bool report(void)
{
    const lcd_finding *finding;
    bool passed = true;

    for (int row = 0; row < 2; row++) {
        char text[LCD_TEXT_SIZE];

        lcd_text_row(checker, row, text);
        printf("|%s|\n", text);
        if (strcmp(text, expected_rows[row]) != 0)
            lcd_add_finding(checker, "expect.text", now, "a row is not the greeting", NULL, NULL);
    }
    for (size_t i = 0; (finding = lcd_finding_at(checker, i)); i++) {
        printf("%s %s  %s\n", lcd_severity_name(finding->severity), finding->rule->id,
               finding->message);
        passed = passed && finding->severity != LCD_ERROR;
    }
    return passed;
}

int main(int count, char **arguments)
{
    lcd_module *module = NULL;
    lcd_status status = lcd_module_open("hd44780-16x2", &module);
    const lcd_config config = {.size = sizeof config, .module = module, .clock_hz = LCD_S / PERIOD};

    if (status == LCD_OK)
        status = lcd_create(&config, &checker);
    if (status != LCD_OK) {
        fprintf(stderr, "%s\n", lcd_status_text(status));
        return 2;
    }
    e = lcd_port_find(module, NULL, "e");
    rs = lcd_port_find(module, NULL, "rs");
    rw = lcd_port_find(module, NULL, "rw");
    db = lcd_port_find(module, NULL, "db");
    tick(&(soc_inputs){.rst = true});
    tick(&(soc_inputs){0});

    const bool finished = firmware_main(count > 1 && strcmp(arguments[1], "--fault") == 0);

    if (!finished)
        puts("the firmware gave up");
    for (const lcd_ps end = now + SETTLING_TIME; now < end;)
        tick(&(soc_inputs){0});
    lcd_finish(checker, now);

    const bool passed = report() && finished;

    puts(passed ? "PASS" : "FAIL");
    lcd_destroy(checker);
    lcd_module_destroy(module);
    return passed ? 0 : 1;
}
