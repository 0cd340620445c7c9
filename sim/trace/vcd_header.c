/* The declarations of a Value Change Dump (IEEE 1364, clause 18). */
#include <stdlib.h>

#include "base/refuse.h"
#include "base/units.h"
#include "trace/samples.h"
#include "trace/signal_names.h"
#include "trace/vcd_tools.h"

enum { FS_DIGITS = 15 };

struct header {
    struct trace *file;
    struct vcd_reader *reader;
    const char *scopes[TRACE_MAX_DEPTH + 1]; /* whole paths */
    const char *version;
    size_t depth, variables;
    char text[TRACE_LONGEST_NAME + 1];
};

static struct vcd_word need_word(struct header *header)
{
    const struct vcd_word word = vcd_next_word(header->reader);

    if (word.length == 0 || (vcd_word_may_be_cut(header->reader) && !word_is(word, "$end")))
        refuse_at(vcd_location(header->reader),
                  "the file ends in its header, before $enddefinitions\n"
                  "  let the simulator close the file, and copy it whole");
    return word;
}

/* Returns the words up to "$end", joined by spaces. Prose that is too long is cut short, but a
 * name that is too long is refused. */
static char *section_text(struct header *header, bool is_prose)
{
    size_t length = 0;

    for (struct vcd_word word; !word_is(word = need_word(header), "$end");) {
        if (!is_prose && (word_is(word, "$var") || word_is(word, "$scope") ||
                          word_is(word, "$upscope") || word_is(word, "$enddefinitions")))
            refuse_at(vcd_location(header->reader), "$end is missing before %s",
                      vcd_printable(word));
        if (length + (length > 0) + word.length <= TRACE_LONGEST_NAME) {
            header->text[length] = ' ';
            length += length > 0;
            memcpy(header->text + length, word.at, word.length);
            length += word.length;
        } else if (!is_prose) {
            refuse_at(vcd_location(header->reader), "a name is longer than the limit of %d bytes",
                      TRACE_LONGEST_NAME);
        }
    }
    header->text[length] = '\0';
    return header->text;
}

/* Parses text such as "10 ns" or "24MHz". The first of `units` scales the number by
 * 10^first_scale, and each next one by a further 10^step. Returns 0 if the text does not parse. */
static int64_t parse_quantity(const char *text, const char *units, int first_scale, int step)
{
    const char *unit = text + strspn(text, "0123456789. ");
    int64_t value = 0;

    for (int scale = first_scale; *units; scale += step) {
        const size_t length = strcspn(units, " ");

        if (strcspn(unit, " ") == length && strncasecmp(unit, units, length) == 0)
            return scan_decimal(&text, '.', scale, &value) ? value : 0;
        units += length + (units[length] == ' ');
    }
    return 0;
}

static void read_timescale(struct header *header)
{
    const char *text = section_text(header, false);

    header->reader->tick_fs = parse_quantity(text, "s ms us ns ps fs", FS_DIGITS, -3);
    if (header->reader->tick_fs <= 0)
        refuse_at(vcd_location(header->reader), "'%s' is no timescale\n  write one such as 1 ns",
                  vcd_printable((struct vcd_word){text, strlen(text)}));
}

/* sigrok writes "Acquisition with 8/16 channels at 24 MHz". */
static void read_comment(struct header *header)
{
    static const char before_rate[] = " channels at ";
    const char *text = section_text(header, true), *found = strstr(text, before_rate);
    const int64_t hz = found && starts_with(text, "Acquisition with ")
                           ? parse_quantity(found + strlen(before_rate), "Hz kHz MHz GHz", 0, 3)
                           : 0;

    if (hz > 0)
        header->file->sample_period = sample_period_of(hz);
}

static void enter_scope(struct header *header)
{
    const char *text = section_text(header, false), *space = strchr(text, ' ');
    const char *name = space ? space + 1 + (space[1] == '\\') : "",
               *outer = header->scopes[header->depth];

    if (header->depth == TRACE_MAX_DEPTH)
        refuse_at(vcd_location(header->reader), "scopes nest deeper than the limit of %d",
                  TRACE_MAX_DEPTH);

    char *path = format("%s%s%s", outer, *outer && *name ? "." : "", name);

    header->scopes[++header->depth] = vcd_copy_name(header->reader, path, strlen(path));
    pool_free(path);
}

/* Moves "[7:0]" or "[3]" from the name to the net. One that does not fit the width is the index of
 * a word in a memory, and stays. */
static void take_range(char *name, struct net *signal)
{
    int left, right;
    const size_t length = find_range(name, &left, &right);

    if (!length || abs(left - right) + 1 != net_width(signal))
        return;
    signal->left = left;
    signal->right = right;
    name[length] = '\0';
}

static bool holds_logic(struct vcd_word type)
{
    static const char *const others[] = {"real",      "realtime", "shortreal", "real_parameter",
                                         "parameter", "string",   "event",     "port"};

    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (word_is(type, others[i]))
            return false;
    return true;
}

static int read_width(struct header *header)
{
    const struct vcd_word word = need_word(header);
    char *end;
    const long width = strtol(word.at, &end, 10);

    if (end != word.at + word.length || width < 0 || width > SIGNAL_MAX_WIDTH)
        refuse_at(vcd_location(header->reader),
                  "'%s' is no width\n  a signal is declared as: $var wire 8 ! db [7:0] $end",
                  vcd_printable(word));
    return (int)width;
}

static void read_variable(struct header *header)
{
    const bool is_logic = holds_logic(need_word(header));
    const int width = read_width(header);
    const uint32_t identity = vcd_declare_code(header->reader, need_word(header));
    char *name = section_text(header, false);
    struct net signal = {NULL, header->scopes[header->depth], width - 1, 0, NET_INNER, identity};

    if (++header->variables > TRACE_MAX_SIGNALS)
        refuse_at(vcd_location(header->reader),
                  "there are more signals than the limit of %d\n  dump fewer scopes",
                  TRACE_MAX_SIGNALS);
    if (!*name)
        refuse_at(vcd_location(header->reader), "a $var has no name");
    header->file->is_ours |= !is_logic && same(name, "finding") && same(signal.scope, "lcd.model");
    if (!is_logic || width == 0)
        return;
    name += name[0] == '\\' && name[1];
    take_range(name, &signal);
    signal.name = vcd_copy_name(header->reader, name, strlen(name));
    PUSH(header->file->signals, signal);
}

static void read_section(struct header *header, struct vcd_word keyword)
{
    if (word_is(keyword, "$var")) {
        read_variable(header);
    } else if (word_is(keyword, "$scope")) {
        enter_scope(header);
    } else if (word_is(keyword, "$upscope")) {
        section_text(header, false);
        header->depth -= header->depth > 0;
    } else if (word_is(keyword, "$timescale")) {
        read_timescale(header);
    } else if (word_is(keyword, "$version")) {
        header->version = copy_of(section_text(header, true));
    } else if (*keyword.at == '$' && !word_is(keyword, "$end")) {
        read_comment(header);
    } else {
        refuse_at(vcd_location(header->reader),
                  "'%s' does not belong in the header\n"
                  "  a header holds sections such as $var ... $end, up to $enddefinitions",
                  vcd_printable(keyword));
    }
}

/* Migen writes no $enddefinitions, and goes straight on to $dumpvars. */
static void read_sections(struct header *header)
{
    for (struct vcd_word keyword; !word_is(keyword = need_word(header), "$enddefinitions");) {
        if (word_is(keyword, "$dumpvars")) {
            header->reader->starts_in_block = true;
            return;
        }
        read_section(header, keyword);
    }
    section_text(header, false);
}

/* sigrok-cli may print "META samplerate: 1000000" before the dump. */
static size_t preamble_length(const char *bytes)
{
    return starts_with(bytes, "META ") ? strcspn(bytes, "\n") : 0;
}

void vcd_read_header(struct trace *file)
{
    struct header *header = NEW(struct header);

    header->file = file;
    header->reader = file->reader = NEW(struct vcd_reader);
    header->reader->source = file->source;
    header->reader->line = 1;
    header->scopes[0] = header->version = "";
    file->source->at += preamble_length(file->source->at);
    read_sections(header);
    if (header->reader->tick_fs == 0)
        refuse_at(
            vcd_location(header->reader),
            "the header has no $timescale, so its times mean nothing\n"
            "  add a first line that gives the length of a tick, such as: $timescale 1 ns $end%s",
            header->reader->starts_in_block ? "\n  Migen gives a clock 10 ticks unless it is told "
                                              "otherwise: at 50 MHz, a tick is 2 ns"
                                            : "");
    vcd_adapt_to_tool(file, header->version);
}

static bool recognise(const char *bytes, size_t size)
{
    const char *at = bytes + preamble_length(bytes);

    (void)size;
    at += strspn(at, " \t\r\n");
    return is_one_of(copy_part(at, strcspn(at, " \t\r\n")),
                     "$date $version $timescale $comment $scope $var $attrbegin $timezero "
                     "$enddefinitions");
}

const struct trace_format vcd_format = {"VCD", recognise, vcd_read_header, vcd_read_changes,
                                        .can_read_ahead = true};
