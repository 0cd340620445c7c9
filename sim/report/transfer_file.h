/* Writes transfers.txt: a line for each transfer, or for each stretch that is left out. */
#ifndef REPORT_TRANSFER_FILE_H
#define REPORT_TRANSFER_FILE_H

#include <lcdcosim/model.h>

struct transfer_file;

typedef enum {
    WRITE_AT_ONCE, /* every transfer, by the calling thread */
    WRITE_BEHIND,  /* the same text, by a second thread if the run is long enough to gain by one */
    WRITE_FOLDED
} transfer_writing;

struct transfer_file *transfer_file_open(const char *path, transfer_writing writing);
void transfer_file_add(struct transfer_file *file, const lcd_transfer *transfer);
/* Keeps the transfers just before and just after this moment. */
void transfer_file_mark(struct transfer_file *file);
/* Refuses if a write failed. */
void transfer_file_close(struct transfer_file *file);

#endif
