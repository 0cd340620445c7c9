/* Starts `lcdcosim live` in the test's folder, and talks to it as its page does (live/http.h). */
#ifndef TB_LIVE_H
#define TB_LIVE_H

#include "cli/cli.h"

struct live {
    pid_t pid; /* also its process group, as in a shell's job */
    int port;
    const char *token, *address; /* http://127.0.0.1:PORT/TOKEN/ */
    const char *console_path;
    json_t *parts; /* the state so far, which live_poll updates */
    json_int_t version;
};

struct http_answer {
    int status; /* 0 if the server closed the connection without an answer */
    const char *headers, *body;
};

/* Returns once the address is printed. It is killed if the test ends first. Its time-outs are long,
 * unless the test has set LCDCOSIM_TIMEOUT_SCALE. */
struct live *live_start(strings arguments);
#define LIVE(...) live_start(ARGUMENTS(__VA_ARGS__, "--no-browser"))

/* Sends the signal to its process group, as a terminal does, and waits for it to end. */
outcome live_stop(struct live *live, int signal_number);

/* A socket that is connected to it. */
int live_connect(const struct live *live);
/* Sends these bytes as they are, and reads until the server closes the connection. */
struct http_answer live_exchange(const struct live *live, const char *request);
/* A well-formed request for a route under the token: a POST if it has a body, or else a GET. */
struct http_answer live_request(const struct live *live, const char *route, const char *body);

/* Posts a command, in which ' stands for ". Asserts that it is taken, and returns the answer. */
json_t *live_command(const struct live *live, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* Waits for the next state, and merges it into `parts`. */
void live_poll(struct live *live);
/* The value at a path in `parts`, such as "server.status", as text: a string itself, and anything
 * else as JSON. "" if there is none. */
const char *live_value(const struct live *live, const char *path);
/* Polls until that value has `words` in it. */
void live_await(struct live *live, const char *path, const char *words);

void live_set(const struct live *live, const char *port, const char *value);
/* As "key button 1, sw switch 0": each input with its kind and its level at rest. */
const char *live_control_list(const struct live *live);

#endif
