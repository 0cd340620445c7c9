/* A headless Chromium, and the pipe over which it speaks the DevTools protocol
 * (https://chromedevtools.github.io/devtools-protocol/). Tests use it through browser.h. */
#ifndef TB_DEVTOOLS_H
#define TB_DEVTOOLS_H

#include <jansson.h>

/* No wait for the browser is longer. It is generous, since only a failing test waits it out. */
enum { DEVTOOLS_PATIENCE_SECONDS = 300 };

struct devtools;

typedef void devtools_listener(void *context, const char *event, const json_t *parameters);

/* The browser and all its processes end when the pool is released, or when the test dies. */
struct devtools *devtools_start(void);

/* Gives the listener each event of a session, which is one tab. */
void devtools_listen(struct devtools *devtools, const char *session, devtools_listener *listener,
                     void *context);

/* Returns the whole reply, which has a "result" or an "error" and belongs to the pool. It takes
 * over `parameters`, which may be NULL. `session` is NULL for the browser itself. */
const json_t *devtools_call(struct devtools *devtools, const char *session, const char *method,
                            json_t *parameters);

/* Handles the next event, if one comes within a moment. */
void devtools_idle(struct devtools *devtools);

#endif
