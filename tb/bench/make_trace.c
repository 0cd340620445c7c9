/* Writes a VCD of legal HD44780 writes, on ten one-bit signals, to standard output, and the
 * counts of its strobes and changes to standard error. Usage: make_trace MEGABYTES */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { RS = 1 << 8, E = 1 << 9, SIGNALS = 10, COLUMNS = 16 };
enum { POWER_ON_US = 50000, LONG_US = 5000, SHORT_US = 54 };

typedef struct {
    int64_t now_us, bytes, strobes, changes;
    unsigned pins;
} trace;

static void write_pins(trace *out, unsigned pins, unsigned which)
{
    out->bytes += printf("#%" PRId64 "\n", out->now_us);
    for (int bit = 0; bit < SIGNALS; bit++) {
        if (!(which >> bit & 1))
            continue;
        putchar_unlocked(pins >> bit & 1 ? '1' : '0');
        putchar_unlocked('a' + bit);
        putchar_unlocked('\n');
        out->bytes += 3;
        out->changes++;
    }
    out->pins = pins;
}

static void drive(trace *out, unsigned pins, int hold_us)
{
    if (pins != out->pins)
        write_pins(out, pins, pins ^ out->pins);
    out->now_us += hold_us;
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

    puts("$timescale 1us $end\n$scope module lcd $end");
    for (int bit = 0; bit < 8; bit++)
        printf("$var wire 1 %c db%d $end\n", 'a' + bit, bit);
    puts("$var wire 1 i rs $end\n$var wire 1 j e $end\n$upscope $end\n$enddefinitions $end");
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
    if (argc != 2) {
        fputs("usage: make_trace MEGABYTES\n", stderr);
        return 2;
    }
    const int64_t size = strtoll(argv[1], NULL, 10) * 1000000;
    trace out = {0};
    uint32_t random = 1;

    power_on(&out);
    while (out.bytes < size) {
        strobe(&out, 0x80, SHORT_US);
        for (int column = 0; column < COLUMNS; column++)
            strobe(&out, RS | next_character(out.pins, &random), SHORT_US);
    }
    printf("#%" PRId64 "\n", out.now_us);
    fprintf(stderr, "strobes %" PRId64 "\nchanges %" PRId64 "\n", out.strobes, out.changes);
    return fflush(stdout) != 0 || ferror(stdout);
}
