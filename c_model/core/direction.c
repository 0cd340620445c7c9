/* R/W left high: the master goes on writing, and the module takes every write for a read. One read
 * cannot be told from such a write, so this is judged by the whole run. */
#include "core/causes.h"
#include "core/checker.h"

/* What a chip finds wrong with reads that were never meant. */
#define UNMEANT_READS "busy.read read.* cmd.stray_read bus.multi_read bus.nibble_phase bus.width"

/* The master drove the bus in those reads, which bus.contention has reported already. */
static void reword_contention(const lcd_host *host, lcd_finding *finding)
{
    lcd_write(finding->message,
              "%s was left high, so the module took writes for reads, and drove %s against the "
              "master",
              lcd_role_label(host, LCD_ROLE_DIRECTION).text,
              lcd_role_label(host, LCD_ROLE_DATA).text);
    lcd_write(finding->fix,
              "lower %s before each write; in a read that is meant, release %s (high impedance)",
              lcd_role_name(host, LCD_ROLE_DIRECTION).text,
              lcd_role_name(host, LCD_ROLE_DATA).text);
}

static lcd_finding *report_only_reads(lcd_checker *checker)
{
    lcd_host *host = &checker->host;
    const lcd_reads *reads = &checker->reads;
    lcd_finding *finding = lcd_begin_finding(host, "bus.direction", reads->first_data.start);

    if (!finding)
        return NULL;
    lcd_write(finding->message,
              "%s was high whenever data was transferred, so the module saw %s and no data write",
              lcd_role_label(host, LCD_ROLE_DIRECTION).text,
              lcd_counted(reads->data_count, "data read").text);
    lcd_describe(&reads->first_data, finding->during);
    lcd_write(finding->fix, "lower %s before each write",
              lcd_role_name(host, LCD_ROLE_DIRECTION).text);
    lcd_announce(host, finding);
    return finding;
}

void lcd_note_direction(lcd_reads *reads, const lcd_transfer *transfer)
{
    if (transfer->access == LCD_WRITE_COMMAND || transfer->access == LCD_WRITE_DATA) {
        reads->last_write = transfer->end;
        reads->has_data_since_write = false;
    }
    if (transfer->access != LCD_READ_DATA)
        return;
    if (reads->data_count++ == 0)
        reads->first_data = *transfer;
    reads->has_data_since_write = true;
}

void lcd_judge_direction(lcd_checker *checker)
{
    lcd_host *host = &checker->host;
    const lcd_reads *reads = &checker->reads;
    const bool wrote_no_data = checker->state.data_writes == 0 && !host->mid_stream;
    lcd_group *contention = lcd_group_of(&checker->findings, "bus.contention");
    lcd_finding *finding = contention ? &contention->finding : NULL;

    if (!lcd_pins_with(host, LCD_ROLE_DIRECTION) || reads->data_count == 0)
        return;
    if (finding &&
        (wrote_no_data || (finding->first > reads->last_write && reads->has_data_since_write)))
        reword_contention(host, finding);
    else if (!finding && wrote_no_data)
        finding = report_only_reads(checker);
    else
        return;
    if (!finding)
        return;
    lcd_explain_since(host, finding->rule->id, finding->first, UNMEANT_READS);
    lcd_note_missed_writes(finding);
}
