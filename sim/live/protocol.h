/* The board is the process that simulates the design for `lcdcosim live`. It and the server send
 * each other JSON objects over a socket, one to a line, each with a "type". The board never waits
 * for the server to read.
 *
 * A port's value is always a string, as --set takes it: "1", "42", "0x2A", or text in double quotes
 * for a port that holds characters. Times are simulated, in whole picoseconds.
 *
 * ---- To the board ----
 *
 * start   {"replay": [ENTRY, ...], "speed": 1, "paused": false}; each field may be left out.
 *         It comes first and once, and may be sent before the board is built. The entries are those
 *         of journal_replay(). The board runs flat out until it has played them.
 * set     {"port": NAME, "value": "1"}, for any of the inputs that "board" lists. One bit keeps
 *         each level for at least 60 ms, so that a quick click passes a debouncer at any speed.
 *         With "hold": true and "rest": "0", the server sends that value if the tab goes away.
 * type    {"port": NAME, "baud": 9600, "text": "Hi"}, or "bytes": [72, 105]; up to 1024 bytes. Any
 *         input of one bit takes it. The baud rate may be left out, for the terminal's.
 * baud    {"baud": 115200}: the terminal's rate, at which the design's own UART is read too.
 * pin     {"name": TEXT}: makes an ENTRY_PIN of the glass as it is now.
 * pause   {}
 * run     {}
 * step    {}: runs to the end of the next transfer, and pauses.
 * speed   {"speed": 0.01}: simulated time for each unit of real time, from 1e-9 to 1.
 * stop    {}: writes the usual reports, and ends. So do SIGINT, and the closing of the socket.
 *
 * ---- From the board, for the server ----
 *
 * basis   {"basis": ...}, once: see live/bench_basis.h.
 * entry   {"entry": ENTRY}, for journal_add(). Each counts, and they come in order.
 *
 * ---- From the board, for the page: each is whole, and replaces the last of its type ----
 *
 * board   Once, and first of all, when the design has been built.
 *         {"design": "top", "module": NAME, "engine": "Verilator", "clock": "clk 50 MHz",
 *          "guesses": [{"what": , "text": , "flags": "--reset rst:high"}], "remarks": [TEXT],
 *          "glass": {"width": 80, "height": 16, "is_colour": false, "dark": "#101010",
 *                    "light": "#9fc131", "housing": SVG of the blank module,
 *                    "portrait": {"width": , "height": , "left": , "top": , "pitch": ,
 *                                 "dot_size": , "cell_width": , "cell_height": }},
 *          "inputs": [{"name": "KEY[1]", "width": 1, "rest": "1", "is_reset": false,
 *                      "kind": "button" | "switch" | "number" | "text" | "uart"}],
 *          "outputs": [{"name": "led", "bits": ["led[0]", "led[1]"]}],
 *          "uart_output": "tx"}                                         or null
 *         "rest" is the value at power-on, so a button is pressed by the other level. The portrait
 *         is as in image/portrait.h.
 * state   Up to 30 times a second.
 *         {"now_ps": , "time": "1.204 s", "ratio": 0.98, "speed": 1, "transfers": 120,
 *          "status": "running" | "paused" | "stepping" | "replaying" | "ended",
 *          "ended": TEXT,             why the design can go no further; or null
 *          "has_steps": false,        the reset or the bench's steps are not over, so no pin yet
 *          "transfer": "write data 0x48 'H'",       the last one; or null
 *          "waiting": 0,              presses that have not taken effect yet
 *          "baud": 9600,
 *          "inputs": {"KEY[1]": "1"},               with those presses counted as made
 *          "outputs": {"led": [1, 0.25]}}           how bright each bit is, from 0 to 1
 * glass   When the picture changes, as it does with each blink of a cursor.
 *         {"now_ps": , "png": BASE64, "rows": [TEXT]}
 *         The PNG has a pixel for each dot. On a module of two colours, light dots are transparent.
 *         "rows" is empty on a graphic module.
 * findings {"findings": [{"rule": "timing.tAS", "severity": "error", "count": 3, "message": TEXT,
 *                         "html": the <article> of report.html,
 *                         "is_provisional": false,  a run that ended now would have it; it may go
 *                         "is_tracing": true}],     its source lines are still being looked for
 *          "hint": TEXT,              why nothing may have shown yet; or null
 *          "remarks": [TEXT],         why a finding has no source line
 *          "failing_rules": [RULE], "failed_by_ps": N}          as in live/saved_bench.h
 * terminal {"text": TEXT, "count": N}: the last 4096 bytes from "uart_output", as Latin-1, and how
 *         many have come in all.
 * notice  {"text": TEXT, "count": N}: why the latest of N refused commands was refused. */
#ifndef LIVE_PROTOCOL_H
#define LIVE_PROTOCOL_H

#include "job/job.h"

/* Plans and builds as run_job does, and refuses where that would. Then it simulates until it is
 * told to stop, prints the report and returns the exit status. That is EXIT_REFUSED, with the
 * reports written all the same, if nothing had been shown that could be judged. */
int board_run(const struct job *job, const char *scratch, int socket);

#endif
