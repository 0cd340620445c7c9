#include "report/recorder.h"

#include "base/files.h"
#include "report/report.h"
#include "report/vcd.h"

/* Columns for whole nanoseconds: enough for 10 s, after which the lines grow. */
enum { TIME_COLUMNS = 10 };

struct recorder {
    sink *transfers;
    vcd_writer *waves; /* NULL for none */
};

recorder *recorder_open(const job *asked, const lcd_config *config, const lcd_checker *checker,
                        const char *folder)
{
    recorder *made = NEW(recorder);

    made->transfers = sink_to_file(path_in(folder, TRANSFERS_NAME));
    if (asked->waves != WAVES_NONE)
        made->waves = vcd_open(sink_to_file(path_in(folder, VCD_NAME)), config, checker);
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
    sink_close(to->transfers);
    if (to->waves)
        vcd_close(to->waves, end);
}
