/* Writes a VCD of legal HD44780 writes, on ten one-bit signals, to standard output, and the
 * counts of its strobes and changes to standard error. Usage: make_trace MEGABYTES [design]
 *
 * With "design", it is a simulator's dump of a whole design, whose other signals make 99 changes
 * for each of the pins'. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RS = 1 << 8, E = 1 << 9, PINS = 10, COLUMNS = 16 };
enum { POWER_ON_US = 50000, LONG_US = 5000, SHORT_US = 54 };

/* The design has a clock of 1 MHz. Its signals are numbered: the clock, the others, the pins. */
enum { OTHERS = 20000, FIRST_PIN = 1 + OTHERS, SIGNALS_PER_SCOPE = 50, CHANGES_PER_PIN = 100 };
enum { PS_IN_US = 1000000, MOST_CHANGES_PER_CLOCK = 24 };

typedef struct {
    bool is_design;
    int64_t now_us, bytes, strobes, changes, pin_changes;
    unsigned pins;
    uint64_t random; /* for the other signals */
} trace;

/* ---- Records ---- */

static void write_byte(trace *out, int byte)
{
    putchar_unlocked(byte);
    out->bytes++;
}

/* In base 94, with the lowest digit first, as Icarus and Verilator write it. */
static void write_code(trace *out, int signal)
{
    do
        write_byte(out, '!' + signal % 94);
    while (signal /= 94);
}

/* As in Icarus, a vector has no leading zeros. */
static void write_change(trace *out, int signal, int width, uint64_t value)
{
    int bit = width - 1;

    if (width > 1)
        write_byte(out, 'b');
    while (bit > 0 && !(value >> bit & 1))
        bit--;
    for (; bit >= 0; bit--)
        write_byte(out, value >> bit & 1 ? '1' : '0');
    if (width > 1)
        write_byte(out, ' ');
    write_code(out, signal);
    write_byte(out, '\n');
    out->changes++;
}

static void declare(trace *out, int signal, int width, const char *name, int number)
{
    const int64_t bytes = out->bytes;

    printf("$var wire %d ", width);
    write_code(out, signal);
    printf(" %s", name);
    if (number >= 0)
        printf("%d", number);
    if (width > 1)
        printf(" [%d:0]", width - 1);
    puts(" $end");
    out->bytes = bytes; /* the size is that of the changes */
}

/* ---- The rest of the design ---- */

static uint64_t next_random(trace *out)
{
    out->random ^= out->random << 13;
    out->random ^= out->random >> 7;
    return out->random ^= out->random << 17;
}

static int width_of(int signal)
{
    static const int widths[] = {1, 1, 1, 1, 1, 1, 1, 1, 2, 4, 8, 8, 16, 32, 32, 64};

    return widths[signal % 16];
}

static void declare_design(trace *out)
{
    puts("$scope module top $end");
    declare(out, 0, 1, "clk", -1);
    for (int signal = 1; signal <= OTHERS; signal++) {
        if (signal % SIGNALS_PER_SCOPE == 1)
            printf("$scope module unit%d $end\n", signal / SIGNALS_PER_SCOPE);
        declare(out, signal, width_of(signal), "net", signal);
        if (signal % SIGNALS_PER_SCOPE == 0)
            puts("$upscope $end");
    }
    puts("$upscope $end");
}

/* The rest of one clock, after its rise. Signals change in no order that a processor can foresee.
 */
static void finish_clock(trace *out)
{
    write_change(out, 0, 1, 1);
    for (uint64_t count = next_random(out) % (MOST_CHANGES_PER_CLOCK + 1);
         count > 0 && out->changes < CHANGES_PER_PIN * out->pin_changes; count--) {
        const int signal = 1 + (int)(next_random(out) % OTHERS);

        write_change(out, signal, width_of(signal), next_random(out));
    }
    out->bytes += printf("#%" PRId64 "\n", out->now_us * PS_IN_US + PS_IN_US / 2);
    write_change(out, 0, 1, 0);
}

/* ---- The pins ---- */

static int signal_of_pin(const trace *out, int bit)
{
    return (out->is_design ? FIRST_PIN : 'a' - '!') + bit;
}

static void write_time(trace *out)
{
    out->bytes += printf("#%" PRId64 "\n", out->now_us * (out->is_design ? PS_IN_US : 1));
}

static void write_pins(trace *out, unsigned pins, unsigned which)
{
    write_time(out);
    for (int bit = 0; bit < PINS; bit++)
        if (which >> bit & 1) {
            write_change(out, signal_of_pin(out, bit), 1, pins >> bit & 1);
            out->pin_changes++;
        }
    out->pins = pins;
}

static void drive(trace *out, unsigned pins, int hold_us)
{
    if (!out->is_design) {
        if (pins != out->pins)
            write_pins(out, pins, pins ^ out->pins);
        out->now_us += hold_us;
        return;
    }
    for (; hold_us > 0; hold_us--, out->now_us++) {
        write_pins(out, pins, pins ^ out->pins);
        finish_clock(out);
    }
}

/* RS is set up before E rises; the data only before it falls. */
static void strobe(trace *out, unsigned word, int wait_us)
{
    drive(out, (out->pins & 0xFF) | (word & RS), 1);
    drive(out, word | E, 1);
    drive(out, word, wait_us);
    out->strobes++;
}

static void power_on(trace *out)
{
    static const unsigned start_up[] = {0x38, 0x38, 0x38, 0x38, 0x0C, 0x01, 0x06};

    printf("$timescale 1%s $end\n", out->is_design ? "ps" : "us");
    if (out->is_design)
        declare_design(out);
    puts("$scope module lcd $end");
    for (int bit = 0; bit < 8; bit++)
        declare(out, signal_of_pin(out, bit), 1, "db", bit);
    declare(out, signal_of_pin(out, 8), 1, "rs", -1);
    declare(out, signal_of_pin(out, 9), 1, "e", -1);
    puts("$upscope $end\n$enddefinitions $end");
    write_pins(out, 0, ~0U);
    out->now_us = POWER_ON_US;
    for (size_t i = 0; i < sizeof start_up / sizeof *start_up; i++)
        strobe(out, start_up[i], LONG_US);
}

/* Flips about five bits, so that changes and time stamps each fill half of the file. */
static unsigned next_character(unsigned last, uint32_t *random)
{
    *random = *random * 1664525U + 1013904223U;
    const unsigned code = (last ^ (*random >> 24 | *random >> 16)) & 0x7F;

    return code < ' ' ? code + ' ' : code;
}

int main(int argc, char **argv)
{
    if (argc != 2 && !(argc == 3 && strcmp(argv[2], "design") == 0)) {
        fputs("usage: make_trace MEGABYTES [design]\n", stderr);
        return 2;
    }
    const int64_t size = strtoll(argv[1], NULL, 10) * 1000000;
    trace out = {.is_design = argc == 3, .random = 1};
    uint32_t random = 1;

    power_on(&out);
    while (out.bytes < size) {
        strobe(&out, 0x80, SHORT_US);
        for (int column = 0; column < COLUMNS; column++)
            strobe(&out, RS | next_character(out.pins, &random), SHORT_US);
    }
    write_time(&out);
    fprintf(stderr, "strobes %" PRId64 "\nchanges %" PRId64 "\npin_changes %" PRId64 "\n",
            out.strobes, out.changes, out.pin_changes);
    return fflush(stdout) != 0 || ferror(stdout);
}
