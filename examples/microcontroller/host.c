/* The driver's hooks, wired to a model of the display. --fault plants a fault in the driver. */
#include <stdio.h>
#include <string.h>

#include <lcdcosim.h>

#include "board.h"
#include "driver.h"

/* What a port access takes on the real chip. Too long a figure would hide set-up faults. */
#define ACCESS_TIME (125 * LCD_NS)

static const lcd_pin wiring[] = {
    [PIN_D4] = LCD_DB4, [PIN_D5] = LCD_DB4 + 1, [PIN_D6] = LCD_DB4 + 2, [PIN_D7] = LCD_DB7,
    [PIN_E] = LCD_E,    [PIN_RS] = LCD_RS,      [PIN_RW] = LCD_RW};

static lcd_checker *lcd;
static lcd_ps now;
static lcd_pins port;

/* Returns what the display drives. */
static lcd_pins access_port(void)
{
    lcd_pins display = {0};

    now += ACCESS_TIME;
    lcd_step(lcd, now, port, &display);
    return display;
}

void pin_write(board_pin pin, bool high)
{
    const uint32_t bit = LCD_BIT(wiring[pin]);

    port.driven |= bit;
    port.level = high ? port.level | bit : port.level & ~bit;
    access_port();
}

void pin_release(board_pin pin)
{
    port.driven &= ~LCD_BIT(wiring[pin]);
    access_port();
}

bool pin_read(board_pin pin)
{
    const lcd_pins display = access_port();

    return ((display.level & display.driven) | (port.level & port.driven)) & LCD_BIT(wiring[pin]);
}

void delay_us(uint32_t microseconds)
{
    now += microseconds * LCD_US;
}

static void expect_row(int row, const char *expected)
{
    char shown[LCD_TEXT_SIZE];

    lcd_text_row(lcd, row, shown);
    printf("|%s|\n", shown);
    if (strcmp(shown, expected) != 0)
        lcd_add_finding(lcd, "expect.text", now, "a row is not what was printed", NULL, NULL);
}

/* Returns how many rules were broken. */
static int print_findings(void)
{
    int errors = 0;

    for (size_t i = 0; lcd_finding_at(lcd, i); i++) {
        const lcd_finding *found = lcd_finding_at(lcd, i);

        printf("%s %s  %s\n      fix: %s\n", lcd_severity_name(found->severity), found->rule->id,
               found->message, found->fix);
        errors += found->severity == LCD_ERROR;
    }
    return errors;
}

int main(int count, char **arguments)
{
    const lcd_config config = {.module = lcd_module_find("hd44780-16x2"),
                               .absent = LCD_BIT(LCD_DB4) - 1, /* DB3..DB0 */
                               .corner = LCD_CORNER_SLOW};
    const lcd_status status = lcd_create(&config, &lcd);

    if (status != LCD_OK) {
        fprintf(stderr, "no model of the display: %s\n", lcd_status_text(status));
        return 2;
    }
    display_start(count > 1 && strcmp(arguments[1], "--fault") == 0);
    display_print(0, "Hello from");
    display_print(1, "the firmware");
    lcd_finish(lcd, now);
    expect_row(0, "Hello from      ");
    expect_row(1, "the firmware    ");

    const int errors = print_findings();

    puts(errors ? "FAIL" : "PASS");
    lcd_destroy(lcd);
    return errors ? 1 : 0;
}
