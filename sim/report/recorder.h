/* Writes transfers.txt and the waveform while the run goes on, so that memory does not grow with
 * the length of the run. */
#ifndef REPORT_RECORDER_H
#define REPORT_RECORDER_H

#include "job/job.h"

/* With --trace-design, the simulator must have left this VCD in the folder by recorder_close. */
#define DESIGN_DUMP_NAME "design.vcd"

struct recorder;

/* Whether transfers.txt and the waveform may leave out stretches of the run. They do for the
 * modules that are sent whole pictures over and over, and in a run without end. */
bool folds_records(const struct job *job, const lcd_config *config);

/* `config` has the wiring. The files go into `folder`. */
struct recorder *recorder_open(const struct job *job, const lcd_config *config,
                               const lcd_checker *checker, const char *folder);

/* Call these two from the checker's observer. They then come before the recorder_step of the
 * same instant, which the waveform relies on. With no waveform, a finding's first violation is
 * enough. */
void recorder_transfer(struct recorder *recorder, const lcd_transfer *transfer);
void recorder_finding(struct recorder *recorder, const lcd_finding *finding);

/* Call after each lcd_step, with the pins that it was given and the pins that it gave back. */
void recorder_step(struct recorder *recorder, lcd_ps now, lcd_pins master, lcd_pins module);

/* After lcd_finish and the last finding. Refuses if a write failed. */
void recorder_close(struct recorder *recorder, lcd_ps end);
/* After that: what the waveform has left out, or NULL if nothing. */
const char *recorder_remark(const struct recorder *recorder);

#endif
