/* The time after which Criterion ends a test that hangs. */
#ifndef TB_SUPPORT_TIMEOUT_H
#define TB_SUPPORT_TIMEOUT_H

/* The longest test takes about 20 s, so no usual load comes near it. Every suite that has a
 * time-out must have this one. If a test starts with an earlier deadline than one that is running,
 * Criterion 2.4 loses the later deadline, and LeakSanitizer then fails the whole program. */
enum { TEST_TIMEOUT_SECONDS = 900 };

#endif
