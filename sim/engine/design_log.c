#include "engine/design_log.h"

#include <string.h>

#include "base/files.h"
#include "source/sources.h"

/* A $display on every clock would otherwise fill the disk. */
static const size_t MAX_LOGGED = 4 * MIB;

void design_log_write(struct design_log *log, const char *text)
{
    if (log->divert)
        log->divert(log->context, text);
    if (log->divert || log->written > MAX_LOGGED)
        return;
    if (!log->file)
        log->file = create_file(log->path);

    const struct pool_mark before = pool_here();

    fputs(with_true_names(log->files, text), log->file);
    pool_rewind(before);
    log->written += strlen(text);
    if (log->written > MAX_LOGGED)
        fprintf(log->file, "\n[cut at %zu MiB]\n", MAX_LOGGED / MIB);
}

void design_log_failure(struct design_log *log, const char *message, lcd_ps when)
{
    if (log->failures++ > 0)
        return;
    log->first_failure_at = when;
    snprintf(log->first_failure, sizeof log->first_failure, "%s",
             trimmed(with_true_names(log->files, message)));
}

bool design_log_close(struct design_log *log)
{
    FILE *file = log->file;

    log->file = NULL;
    if (file)
        close_file(file, log->path);
    return file != NULL;
}
