#include <criterion/criterion.h>
#include <string.h>

#include "base/refuse.h"
#include "support/texts.h"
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
        {format("%s%s", FOUR_BITS "b", repeated("0", TRACE_LONGEST_TOKEN)),
         "memory:5: error: a word is longer"},
        {format("%s%s", NS, repeated("$scope module a $end\n", 257)),
         "memory:258: error: scopes nest"},
        {format("%s%s", NS, repeated("$var real 1 ! r $end\n", 2000001)),
         "memory:2000002: error: there are more"},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++)
        cr_expect(starts_with(steps_of(rows[i][0]), rows[i][1]), "%s", steps_of(rows[i][0]));
}

static const char *steps_read_ahead(const char *text)
{
    struct buffer steps = {0};
    struct trace_in_memory trace = {
        text, strlen(text), ".", .take = note_step, .context = &steps, .reads_ahead = true};
    const struct error *refusal = attempt(trace_read_memory, &trace);

    return format("%s%s", text_of(&steps),
                  refusal          ? error_text(refusal)
                  : trace.feed.cut ? trace.feed.cut
                                   : "");
}

/* Codes of one to four characters, and one that is not ASCII. Only the first 64 bits are pins. */
#define WHOLE_DESIGN                                                                       \
    NS "$var wire 1 ! e $end $var wire 1 !! rs $end $var wire 2 !!!! d $end\n"             \
       "$var wire 60 !!! spare $end $var wire 1 a x $end $var wire 40 ab y $end\n"         \
       "$var wire 1 abc z $end $var wire 9 abcd w $end $var wire 1 \xC3\xA9 v $end\n" BODY \
       "#0\n0!\n0!!\nb0 !!!!\n#1\n1!\n#2\n0!\n"
#define FIRST_STEPS "0:0000 1000:0001 "

Test(trace_vcd, other_signals_are_passed_over_but_their_damage_is_found_with_its_line)
{
    static const char *const rows[][2] = {
        {"1a\nb1010101010101010101xz0 ab\nxabc\nb1 abcd\n1\xC3\xA9\n#3\n1a\n#4\n1!!\n",
         "2000:0000 4000:0010 "},
        {"#3\nb10 !!!!\nb01 !\n#4\nz!\n#5\n1!!\n#6\n1!\n#7\n0!\n#7\n1!\n",
         "2000:0000 3000:1001 4000:100z 5000:101z 6000:1011 "},
        {"1a\n1b\n", "memory:15: error: no $var declares the identifier code 'b'"},
        {"1abd\n", "memory:14: error: no $var declares the identifier code 'abd'"},
        {"b1 abce\n", "memory:14: error: no $var declares the identifier code 'abce'"},
        {"1a\x01\n", "memory:14: error: no $var declares"},
        {"b1 ab\r\nb1010101012 ab\n", "memory:15: error: 'b1010101012' is no binary value"},
        {"#3\n#2\n", "2000:0000 memory:15: error: time runs backwards"},
        {"#3\n1!\nb101 a", "2000:0000 ends in the middle of a record, at line 16"},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *steps = steps_read_ahead(format(WHOLE_DESIGN "%s", rows[i][0]));

        cr_expect(starts_with(steps, format(FIRST_STEPS "%s", rows[i][1])), "%zu: %s", i, steps);
    }
}

/* More steps than the queue between the threads can hold, and then a damaged record. */
enum { LONG_STEPS = 100000 };

static const char *long_trace(void)
{
    struct buffer text = {0};

    append(&text, FOUR_BITS);
    for (int step = 0; step <= LONG_STEPS; step++)
        append_format(&text, "#%d\n%d!\n", step, step % 2);
    append(&text, "damage\n");
    return text_of(&text);
}

struct step_counter {
    int count, refused_at;
};

static void count_step(void *context, lcd_ps now, lcd_pins pins)
{
    struct step_counter *counter = context;

    if (now != counter->count * LCD_NS || pins.level != (lcd_pin_set)counter->count % 2)
        refuse("step %d is out of order", counter->count);
    if (counter->count++ == counter->refused_at)
        refuse("the step was refused");
}

Test(trace_vcd, on_two_threads_the_steps_keep_their_order_and_the_earlier_error_wins)
{
    const char *text = long_trace();
    const int refused_at[] = {-1, 0, LONG_STEPS - 1};

    for (size_t i = 0; i < COUNT_OF(refused_at); i++) {
        struct step_counter counter = {0, refused_at[i]};
        struct trace_in_memory trace = {
            text, strlen(text), ".", .take = count_step, .context = &counter, .reads_ahead = true};
        const struct error *error = attempt(trace_read_memory, &trace);

        cr_assert(error);
        if (refused_at[i] < 0) {
            cr_expect_eq(counter.count, LONG_STEPS);
            cr_expect_str_eq(error->location, format("memory:%d", 4 + 2 * (LONG_STEPS + 1) + 1));
        } else {
            cr_expect_eq(counter.count, refused_at[i] + 1);
            cr_expect_str_eq(error->message, "the step was refused");
        }
    }
}
