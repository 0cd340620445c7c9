/* What is read out of a port's name, a choice of its bits, and a drop-in module's OPTIONS. */
#include "infer/names.h"
#include "base/unicode.h"
#include "dropin/request.h"
#include "fuzz/readers/readers.h"
#include "infer/clock_rate.h"
#include "infer/video_names.h"

static struct net signals[] = {{"db", "tb.dut", 7, 0, NET_INNER, 0},
                               {"db", "tb", 0, 3, NET_INNER, 1},
                               {"gpio", "tb", 1, 1, NET_INNER, 2},
                               {"gpio", "tb", 0, 0, NET_INNER, 3}};

static void read_selection(void *text)
{
    bits_text(select_bits((nets){signals, COUNT_OF(signals)}, text, "top", "--pin"), true);
}

void fuzz_names(void *path)
{
    char *name = trimmed(read_text_file(NULL, path, MIB));
    const struct dropin_request request = {"tb.lcd", "hd44780", "hd44780-16x2", .bus_bits = 8};

    take_apart(name);
    take_video_name_apart(name);
    is_named_as_button(name);
    is_named_as_clock(name);
    rate_in_name(name);
    attempt(read_selection, name);
    request_read(&request, option_words(text_in_file("options")));
}
