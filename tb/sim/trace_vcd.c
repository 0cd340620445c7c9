#include <criterion/criterion.h>
#include <string.h>

#include "base/refuse.h"
#include "trace/trace.h"

#define NS "$timescale 1 ns $end\n"
#define BODY "$enddefinitions $end\n"
#define FOUR_BITS NS "$var wire 1 ! e $end\n$var wire 3 ab# d[2:0] $end\n" BODY

TestSuite(trace_vcd, .fini = pool_release);

static void note_step(void *steps, lcd_ps now, lcd_pins pins)
{
    append_format(steps, "%jd:", (intmax_t)now);
    for (int pin = 3; pin >= 0; pin--)
        append_part(steps,
                    &"zz01xxxx"[(pins.level >> pin & 1) + 2 * (pins.driven >> pin & 1) +
                                4 * (pins.unknown >> pin & 1)],
                    1);
    append(steps, " ");
}

/* The steps of the first four bits, or the refusal. */
static const char *steps_of(const char *text)
{
    struct buffer steps = {0};
    struct trace_in_memory trace = {text, strlen(text), ".", .take = note_step, .context = &steps};
    const struct error *refusal = attempt(trace_read_memory, &trace);

    return refusal ? error_text(refusal)
                   : format("%s%s", text_of(&steps), trace.feed.cut ? "cut" : "");
}

Test(trace_vcd, each_dialect_and_cut_gives_its_steps)
{
    static const char *const rows[][2] = {
        {FOUR_BITS "#0 b1 ab# 0! #1 bz ab# #2 bx1 ab#\n", "0:0010 1000:zzz0 2000:xx10 "},
        {FOUR_BITS "#7 bUWH ab# L! #8 -!\n", "7000:xx10 8000:xx1x "},
        {FOUR_BITS "#0 0! #1 1! 0! #2 1! #2 b0 ab#\n", "0:zzz0 2000:0001 "},
        {"\xEF\xBB\xBF" FOUR_BITS "#0\r\n0!\r\n#1\r\n1!", "0:zzz0 1000:zzz1 "},
        {"$timescale\n 1 fs\n$end $var reg 1 # \\e $end " BODY "#0 0# #1234567890600 1#\n",
         "0:zzz0 1234567891:zzz1 "},
        {FOUR_BITS "#0 0! #1 $dumpoff x! $end #2 $dumpon 1! $end\n", "0:zzz0 2000:zzz1 "},
        {FOUR_BITS "b0b000 ab# b0b0 ! #1 b0b101 ab# #2 b0b1 !\n", "0:0000 1000:1010 2000:1011 "},
        {NS "$var wire 1 ! e $end $dumpvars 0! $end #0 #3.0 1!\n", "0:zzz0 3000:zzz1 "},
        {FOUR_BITS "#0 0! #10 1! b101 a", "0:zzz0 cut"},
        {FOUR_BITS "#0 0! #10 1! #2", "0:zzz0 10000:zzz1 cut"},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++)
        cr_expect_str_eq(steps_of(rows[i][0]), rows[i][1]);
}

static const char *repeated(const char *start, const char *part, size_t count)
{
    struct buffer text = {0};

    append(&text, start);
    while (count--)
        append(&text, part);
    return text_of(&text);
}

/* Migen's run_simulation gives its clock a period of 10. */
Test(trace_vcd, migens_headerless_file_is_told_which_timescale_to_add)
{
    static const char migen[] = "$var wire 1 ! e $end\n$dumpvars\n0!\n$end\n#0\n#5\n1!\n";
    const char *refusal = steps_of(migen);

    cr_assert(strstr(refusal, "such as: $timescale 1 ns $end"), "%s", refusal);
    cr_assert(strstr(refusal, "Migen gives a clock 10 ticks"), "%s", refusal);
    cr_assert(!strstr(steps_of(format(NS "%s", migen)), "error"));
    cr_assert(!strstr(steps_of("$var wire 1 ! e $end\n" BODY), "Migen"));
}

Test(trace_vcd, a_malformed_file_or_one_past_a_limit_is_refused_at_its_line)
{
    const char *const rows[][2] = {
        {FOUR_BITS "#5\n#4\n", "memory:6: error: time runs backwards"},
        {FOUR_BITS "1?\n", "memory:5: error: no $var"},
        {FOUR_BITS "b12 ab#\n", "memory:5: error: 'b12'"},
        {FOUR_BITS "#99999999999999999999999\n", "memory:5: error: the time"},
        {"$var wire 1 ! e $end\n" BODY, "memory:2: error: the header has no $timescale"},
        {"$var wire 1 ! e $end\n$dumpvars\n0!\n$end\n#0\n",
         "memory:2: error: the header has no $timescale"},
        {FOUR_BITS "#3.5\n", "memory:5: error: '#3.5' is no time"},
        {NS "$var wire 1", "memory:2: error: the file ends in its header"},
        {repeated(FOUR_BITS "b", "0", TRACE_LONGEST_TOKEN), "memory:5: error: a word is longer"},
        {repeated(NS, "$scope module a $end\n", 257), "memory:258: error: scopes nest"},
        {repeated(NS, "$var real 1 ! r $end\n", 2000001), "memory:2000002: error: there are more"},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++)
        cr_expect(starts_with(steps_of(rows[i][0]), rows[i][1]), "%s", steps_of(rows[i][0]));
}
