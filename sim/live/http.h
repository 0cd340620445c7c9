/* The HTTP side of `lcdcosim live`: what the page may ask for, and what it gets.
 *
 * The server listens on 127.0.0.1 only. The printed address is http://127.0.0.1:PORT/TOKEN/, and
 * every route lies under it, so the page uses relative URLs and never handles the token.
 *
 *   GET  ./  and  NAME   The page and its other files, from page_file() in live/page/page.h. The
 *                        Content-Security-Policy allows no inline script and no inline style
 *                        (element.style is fine), and images only from the page or data: URLs.
 *
 *   GET  state?tab=ID&since=VERSION
 *                        {"version": 17, "parts": {"server": {...}, ...}}
 *                        The parts that changed after VERSION; all of them for 0. If none did, the
 *                        answer waits for a change, or for a second and then has no parts. The page
 *                        asks again with the new version once it has drawn, so a slow tab just gets
 *                        fewer frames. Each part is whole, and replaces the one before. A part that
 *                        is null is gone, as the old board's are when a new one is ready.
 *
 *   POST command?tab=ID  One JSON object with a "type". The answer is a JSON object: 200, or 400
 *                        with {"error": TEXT}. Commands for the board are those of live/protocol.h,
 *                        and are passed on. These are the server's own:
 *       {"type": "reset"}                 starts the design again, and forgets presses and pins
 *       {"type": "replay", "on": BOOL}    whether a rebuild replays the presses so far (at first
 * on)
 *       {"type": "pin", "name": TEXT}     pins the screen as it is now; the name may be left out
 *       {"type": "unpin", "index": N}
 *       {"type": "save"}                  writes the test, and answers {"path": , "command": }
 *       {"type": "leave"}                 lets go of the tab's buttons; send it on pagehide
 *
 * ID is up to 32 letters and digits that the tab makes up. A command that holds a button down adds
 * "hold": true. If that tab then leaves, or asks for no state for three seconds, the server lets
 * go.
 *
 * The parts are the board's latest message of each type, under that type's name, and "server":
 *   {"status": "building" | "running" | "failed" | "ending",
 *    "build": 3,                 counts the starts of the board, from 1
 *    "changed": "lcd.v",         the file whose change caused this start; or null
 *    "error": TEXT,              why it failed, as `run` would print it; or null
 *    "replay": true,
 *    "presses": 12,              in the journal
 *    "journal_full": false,      if so, later presses are neither replayed nor saved
 *    "pins": [{"name": TEXT, "at_ns": N}],
 *    "saved": {"path": TEXT, "command": TEXT}}      the last saved test; or null
 *
 * Other answers: 403 for a wrong token, Host or Origin, 404, 405, and 413 for too long a body. */
#ifndef LIVE_HTTP_H
#define LIVE_HTTP_H

#endif
