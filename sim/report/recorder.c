#include "report/recorder.h"

#include "base/files.h"
#include "base/process.h"
#include "report/layout.h"
#include "report/merge.h"
#include "report/report.h"
#include "report/vcd.h"

#define UNMERGED_NAME "unmerged.vcd"

/* Columns for whole nanoseconds: enough for 10 s, after which the lines grow. */
enum { TIME_COLUMNS = 10 };

struct recorder {
    const job *asked;
    const lcd_checker *checker;
    const char *folder;
    sink *transfers;
    vcd_writer *waves; /* NULL for none */
};

static const char *dump_name(const recorder *of)
{
    return of->asked->waves == WAVES_FST ? FST_NAME : VCD_NAME;
}

static sink *open_dump(const recorder *of)
{
    const char *path = path_in(of->folder, dump_name(of));

    if (of->asked->waves == WAVES_FST)
        return sink_to_program(ARGUMENTS(need_program("vcd2fst", "gtkwave"), "-v", "-", "-f", path),
                               path);
    return sink_to_file(path);
}

recorder *recorder_open(const job *asked, const lcd_config *config, const lcd_checker *checker,
                        const char *folder)
{
    recorder *made = NEW(recorder);

    *made = (recorder){asked, checker, folder, sink_to_file(path_in(folder, TRANSFERS_NAME)), NULL};
    if (asked->waves != WAVES_NONE)
        made->waves = vcd_open(asked->trace_design ? sink_to_file(path_in(folder, UNMERGED_NAME))
                                                   : open_dump(made),
                               config, checker);
    return made;
}

static char *put_nanoseconds(char *at, lcd_ps time)
{
    const uint64_t whole = (uint64_t)time / LCD_NS;
    const int length = decimal_length(whole);

    memset(at, ' ', TIME_COLUMNS);
    at = put_decimal(at + (length < TIME_COLUMNS ? TIME_COLUMNS - length : 0), whole, length);
    *at++ = '.';
    return put_text(put_decimal(at, (uint64_t)time % LCD_NS, 3), " ns  ");
}

/* "  45200120.000 ns  48  write data 0x48 'H'", at the start of its first strobe. */
void recorder_transfer(recorder *to, const lcd_transfer *transfer)
{
    static const char hex[] = "0123456789ABCDEF";
    char *at = put_nanoseconds(to->transfers->at, transfer->start);

    *at++ = hex[transfer->byte >> 4];
    *at++ = hex[transfer->byte & 0xF];

    char *const text = put_text(at, "  ");
    const size_t length = lcd_describe(transfer, text);

    if (to->waves)
        vcd_transfer(to->waves, text, length);
    sink_commit(to->transfers, put_text(text + length, "\n"));
}

void recorder_finding(recorder *to, const lcd_finding *finding)
{
    if (to->waves)
        vcd_finding(to->waves, finding);
}

void recorder_step(recorder *to, lcd_ps now, lcd_pins master, lcd_pins module)
{
    if (to->waves)
        vcd_step(to->waves, now, master, module);
}

void recorder_close(recorder *to, lcd_ps end)
{
    strings design_signals = {0};

    sink_close(to->transfers);
    if (!to->waves)
        return;
    vcd_close(to->waves, end);
    if (to->asked->trace_design) {
        sink *merged = open_dump(to);

        design_signals = merge_dumps(path_in(to->folder, UNMERGED_NAME),
                                     path_in(to->folder, DESIGN_DUMP_NAME), end, merged);
        sink_close(merged);
    }
    write_text(
        path_in(to->folder, LAYOUT_NAME),
        layout_text(to->checker, end, dump_name(to), vcd_signals(to->waves), design_signals));
}
