/* How long `live` waits for a tab, a request or a replay. A slow machine or link needs longer. */
#ifndef LIVE_TIMEOUTS_H
#define LIVE_TIMEOUTS_H

/* Reads LCDCOSIM_TIMEOUT_SCALE, and refuses a bad value. A process that is forked later has it. */
void read_timeout_scale(void);

/* `seconds` times that scale. */
unsigned scaled_timeout(unsigned seconds);

#endif
