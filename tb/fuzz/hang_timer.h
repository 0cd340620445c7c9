/* libFuzzer's own limit for one input is in wall time, which a busy machine can use up. This one
 * counts the CPU time of the process. */
#ifndef FUZZ_HANG_TIMER_H
#define FUZZ_HANG_TIMER_H

/* Call it before each input. After FUZZ_HANG_SECONDS the process aborts, and so libFuzzer saves the
 * input. Without that variable it does nothing. */
void restart_hang_timer(void);

#endif
