/* What a design prints, and the failures that it reports. */
#ifndef ENGINE_DESIGN_LOG_H
#define ENGINE_DESIGN_LOG_H

#include <lcdcosim/model.h>
#include <stdio.h>

#include "base/pool.h"

struct design_log {
    const char *path; /* design.log, made when the first text comes */
    strings files;    /* for with_true_names */
    /* If set, it gets each text in place of the file. */
    void (*divert)(void *context, const char *text);
    void *context;
    FILE *file;
    size_t written;
    uint64_t failures;
    lcd_ps first_failure_at;
    char first_failure[LCD_TEXT_SIZE];
};

void design_log_write(struct design_log *log, const char *text);
/* `when` is -1 for now, or WHEN_HALTED for the time at which the simulator stops. */
#define WHEN_HALTED LCD_NEVER
void design_log_failure(struct design_log *log, const char *message, lcd_ps when);
/* Whether anything was printed. */
bool design_log_close(struct design_log *log);

#endif
