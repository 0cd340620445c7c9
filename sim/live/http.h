/* The HTTP side of `lcdcosim live`: what the page may ask for, and what it gets.
 *
 * The server listens on 127.0.0.1 only. The printed address is http://127.0.0.1:PORT/TOKEN/, and
 * every route lies under it, so the page uses relative URLs and never handles the token.
 *
 * GET ./
 *     The page. Only its own <script> elements may run, and it can load nothing from elsewhere.
 *
 * GET state?tab=ID&since=VERSION
 *     {"version": 17, "parts": {"server": {...}, ...}}
 *     The parts that changed after VERSION; all of them for 0. If none did, the answer waits for a
 *     change, or for a second and then has no parts. The page asks again with the new version once
 *     it has drawn, so a slow tab just gets fewer frames. Each part is whole, and replaces the one
 *     before. A part that is null is gone, as the old board's are when a new one is ready.
 *
 * POST command?tab=ID
 *     One JSON object with a "type". The answer is a JSON object: 200, or 400 with {"error": TEXT}.
 *     The board's commands in live/protocol.h are passed on, except for start and stop. These are
 *     the server's own:
 *     reset   {}                starts the design again, and forgets the presses and pins
 *     rest    {"levels": {"key": "1"}}    the same, with those bits resting so from now on
 *     replay  {"on": BOOL}      whether a rebuild replays the presses so far, as at first
 *     unpin   {"index": N}
 *     save    {"name": TEXT}    writes the test, and answers as "saved" below; the name is optional
 *     leave   {}                lets go of the buttons that this tab holds
 *
 * ID is a few letters and digits that the tab makes up. If a tab that holds a button asks for no
 * state for three seconds (see live/timeouts.h), it is taken to have left.
 *
 * The parts are the board's latest message of each type, under that type's name, and "server":
 *     {"status": "building" | "running" | "failed" | "ending",
 *      "build": 3,               counts the starts of the board, from 1
 *      "changed": "lcd.v",       the file whose change caused this start; or null
 *      "error": TEXT,            why it failed, as `run` would print it; or null
 *      "replay": true,
 *      "presses": 12,            the moves in the journal
 *      "journal_full": false,    if so, later presses are neither replayed nor saved
 *      "notice": TEXT,           why the journal last left something out; or null
 *      "pins": [{"name": TEXT, "at_ns": N}],
 *      "saved": {"path": TEXT, "command": TEXT, "notes": [TEXT]}}      the last test; or null
 *
 * Other answers: 403 for a wrong token, Host or Origin, 404, 405, and 413 for too long a body. */
#ifndef LIVE_HTTP_H
#define LIVE_HTTP_H

#include <stdbool.h>

#include "live/state.h"

enum { MAX_TAB_ID_LENGTH = 32 };

struct http_setup {
    int port; /* 0 for any that is free */
    const char *page;
    const struct live_state *state;
    /* Gives up its answer, or returns NULL for an empty one. If it refuses, the answer is 400. */
    json_t *(*on_command)(void *context, const char *tab, json_t *command);
    void (*on_poll)(void *context, const char *tab);
    void *context;
};

/* Refuses if the port is taken. There are no threads: requests are served only by http_serve. */
struct http_server *http_start(struct http_setup setup);
const char *http_address(const struct http_server *server);

/* Call http_serve when this can be read, when http_has_work, when the state has changed, and
 * otherwise several times a second. It never blocks. */
int http_descriptor(const struct http_server *server);
bool http_has_work(const struct http_server *server);
void http_serve(struct http_server *server);

void http_stop(struct http_server *server);

#endif
