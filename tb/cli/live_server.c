/* The server of `lcdcosim live`: whom it answers, what it watches, and how it ends. */
#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "cli/live.h"

CLI_SUITE(live_server);

#define KEYED "keyed.v", "writer.v", ON_16X2, "--clock", "10MHz"

/* It shows its text once the button has been pressed. */
static const char keyed[] =
    "`include \"text.vh\"\n"
    "module keyed(input clk, input btn, " WRITER_PORTS ");\n"
    "    reg started = 0;\n"
    "    always @(posedge clk) if (btn) started <= 1;\n"
    "    writer #(.TEXT(`TEXT)) writer(.clk(clk), .rst_n(started), " WRITER_PINS ");\n"
    "endmodule\n";

static void put_text(const char *text)
{
    put_file("text.vh", format("`define TEXT \"%s\"\n", text));
}

static struct live *running(struct live *live)
{
    live_await(live, "server.status", "running");
    return live;
}

static void click(const struct live *live)
{
    live_command(live, "{'type':'set','port':'btn','value':'1','hold':true,'rest':'0'}");
    live_command(live, "{'type':'set','port':'btn','value':'0'}");
}

static void await_build(struct live *live, int build, const char *status)
{
    live_await(live, "server", format("\"status\":\"%s\",\"build\":%d,", status, build));
}

/* As an editor does that keeps the file, where put_file saves by renaming. */
static void write_in_place(const char *path, const char *text)
{
    FILE *file = create_file(path);

    fputs(text, file);
    close_file(file, path);
}

static size_t count_scratch_folders(const char *pattern)
{
    return split(run_program(ARGUMENTS("find", "lcdcosim-out", "-name", pattern), NULL).output,
                 '\n')
        .count;
}

/* Their ids, each with a space after it. Those that have ended and are not reaped count too. */
static const char *children_of(const struct live *live)
{
    return file_text(format("/proc/%d/task/%d/children", live->pid, live->pid));
}

static void assert_nothing_left(void)
{
    cr_assert_eq(processes_in_this_folder(), 0);
    cr_assert_eq(count_scratch_folders(".lcdcosim-*"), 0);
}

static int status_for(const struct live *live, const char *head)
{
    return live_exchange(live, format("%s\r\nConnection: close\r\n\r\n", head)).status;
}

static void check_who_is_answered(const struct live *live)
{
    const char *get = format("GET /%s/state HTTP/1.1\r\n", live->token);
    const char *host = format("Host: 127.0.0.1:%d", live->port);
    char *near_token = copy_of(live->token);

    cr_expect_eq(strspn(live->token, "0123456789abcdef"), 32);
    near_token[31] = near_token[31] == '0' ? '1' : '0';

    const struct {
        const char *head;
        int status;
    } cases[] = {{format("%s%s", get, host), 200},
                 {format("%sHost: localhost:%d", get, live->port), 200},
                 {format("%s%s\r\nOrigin: http://127.0.0.1:%d", get, host, live->port), 200},
                 {format("%s%s\r\nOrigin: null\r\nSec-Fetch-Site: same-origin", get, host), 200},
                 {format("GET /%s HTTP/1.1\r\n%s", live->token, host), 302},
                 {format("GET / HTTP/1.1\r\n%s", host), 403},
                 {format("GET /state HTTP/1.1\r\n%s", host), 403},
                 {format("GET /%s/ HTTP/1.1\r\n%s", near_token, host), 403},
                 {format("GET /%.31s HTTP/1.1\r\n%s", live->token, host), 403},
                 {format("GET /%s0/ HTTP/1.1\r\n%s", live->token, host), 403},
                 {format("GET /%s/ HTTP/1.0", live->token), 403},
                 {format("%sHost: rebound.invalid:%d", get, live->port), 403},
                 {format("%s%s.invalid", get, host), 403},
                 {format("%s%s\r\nOrigin: http://site.invalid", get, host), 403},
                 {format("%s%s\r\nOrigin: http://127.0.0.1:%d", get, host, live->port ^ 1), 403},
                 {format("%s%s\r\nOrigin: null", get, host), 403},
                 {format("%s%s\r\nOrigin: null\r\nSec-Fetch-Site: cross-site", get, host), 403},
                 {format("GET /%s/command HTTP/1.1\r\n%s", live->token, host), 405},
                 {format("%s%s\r\nCookie: %040000d", get, host, 0), 431}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const int status = status_for(live, cases[i].head);

        /* A connection that is closed with bytes unread may lose its answer. */
        cr_expect(status == cases[i].status || (cases[i].status == 431 && status == 0),
                  "%d for %.200s", status, cases[i].head);
    }
}

static void check_what_is_served(const struct live *live)
{
    const struct http_answer page = live_request(live, "", NULL);
    const strings paths = ARGUMENTS("writer.v", "../writer.v", "%2e%2e/writer.v", "state/",
                                    absolute("writer.v"), "lcdcosim-out/report.json");

    cr_assert_eq(page.status, 200);
    cr_expect(strstr(page.headers, "Referrer-Policy: no-referrer"));
    cr_expect(strstr(page.headers, "default-src 'none'; script-src 'nonce-"));
    cr_expect(strstr(page.headers, "frame-ancestors 'none'"));
    cr_expect(strstr(page.body, format("<script nonce=\"%.32s\">",
                                       strstr(page.headers, "nonce-") + strlen("nonce-"))));
    EACH (path, paths)
        cr_expect_eq(live_request(live, *path, NULL).status, 404, "%s", *path);
}

static void check_what_is_taken(const struct live *live)
{
    const strings bad =
        ARGUMENTS("", "{", "[]", "{\"type\":1}", "{\"type\":\"stop\"}", "{\"type\":\"start\"}",
                  "{\"type\":\"set type\"}", "{\"type\":\"\"}", "{\"type\":\"replay\"}",
                  "{\"type\":\"unpin\",\"index\":-1}", "\xFF");
    const char *post =
        format("POST /%s/command HTTP/1.1\r\nHost: 127.0.0.1:%d\r\n", live->token, live->port);
    const char *leave = "{\"type\":\"leave\"}";

    EACH (body, bad)
        cr_expect_eq(live_request(live, "command", *body).status, 400, "%s", *body);
    cr_expect_eq(live_request(live, "command?tab=%ff", leave).status, 400);
    cr_expect_eq(live_request(live, "command", format("%8192s", leave)).status, 200);
    cr_expect_eq(status_for(live, format("%sContent-Length: 8193", post)), 413);
    cr_expect_eq(live_exchange(live, format("%sTransfer-Encoding: chunked\r\n\r\n2001\r\n%8193s\r\n"
                                            "0\r\n\r\n",
                                            post, leave))
                     .status,
                 0);
}

/* Linux lists each listening socket by its address and port, in hexadecimal. */
static void check_where_it_listens(const struct live *live)
{
    cr_expect(strstr(file_text("/proc/net/tcp"),
                     format("%08X:%04X 00000000:0000 0A", htonl(INADDR_LOOPBACK), live->port)));
}

Test(live_server, it_answers_only_its_own_page_and_serves_no_file)
{
    struct live *live = running(LIVE(WRITER));

    check_where_it_listens(live);
    check_who_is_answered(live);
    check_what_is_served(live);
    check_what_is_taken(live);

    const outcome second =
        LCDCOSIM("live", WRITER, "--no-browser", "--port", format("%d", live->port));

    cr_expect_eq(second.status, 2);
    assert_says(second, format("port %d is taken", live->port));
    live_await(live, "glass.rows.0", WRITER_ROW);
    assert_clean(live_stop(live, SIGINT));
    assert_nothing_left();

    struct live *again = LIVE(WRITER, "--port", format("%d", live->port));

    cr_expect_eq(again->port, live->port);
    cr_expect_str_neq(again->token, live->token);
    live_await(again, "glass.rows.0", WRITER_ROW);
    assert_row(live_stop(again, SIGHUP), 0, WRITER_ROW);
}

static void hold_button(const struct live *live, const char *tab)
{
    const char *hold = "{\"type\":\"set\",\"port\":\"btn\",\"value\":\"1\",\"hold\":true,"
                       "\"rest\":\"0\"}";

    cr_assert_eq(live_request(live, format("command?tab=%s", tab), hold).status, 200);
}

Test(live_server, stalled_connections_are_dropped_and_a_silent_tab_lets_go_of_its_button)
{
    int stalled[100];

    setenv("LCDCOSIM_TIMEOUT_SCALE", "1", 1);
    put_file("keyed.v", keyed);
    put_text("Test text");

    struct live *live = running(LIVE(KEYED));

    for (size_t i = 0; i < COUNT_OF(stalled); i++) {
        stalled[i] = live_connect(live);
        send(stalled[i], "GET /", 5, MSG_NOSIGNAL);
    }
    hold_button(live, "silent");
    live_await(live, "glass.rows.0", WRITER_ROW);
    live_await(live, "server.presses", "2");
    live_await(live, "state.inputs.btn", "0");

    /* Even one that keeps sending is closed in the end. */
    while (send(stalled[COUNT_OF(stalled) - 1], "a", 1, MSG_NOSIGNAL) == 1)
        live_poll(live);
    for (size_t i = 0; i < COUNT_OF(stalled); i++)
        cr_expect_leq(read(stalled[i], &(char){0}, 1), 0);
    assert_clean(live_stop(live, SIGTERM));
}

Test(live_server, longer_time_outs_keep_a_silent_tabs_button_down_until_the_tab_leaves)
{
    setenv("LCDCOSIM_TIMEOUT_SCALE", "1000", 1);
    put_file("keyed.v", keyed);
    put_text("Test text");

    struct live *live = running(LIVE(KEYED));
    const int stalled = live_connect(live);

    hold_button(live, "silent");
    live_await(live, "glass.rows.0", WRITER_ROW);
    live_command(live, "{'type':'pause'}");

    /* Past both of the usual time-outs. A longer wait changes nothing. */
    for (const double start = wall_seconds(); wall_seconds() < start + 5.5;)
        live_poll(live);
    cr_expect_str_eq(live_value(live, "server.presses"), "1");
    cr_expect_eq(recv(stalled, &(char){0}, 1, MSG_DONTWAIT), -1, "it was dropped");

    live_command(live, "{'type':'run'}");
    cr_assert_eq(live_request(live, "command?tab=silent", "{\"type\":\"leave\"}").status, 200);
    live_await(live, "server.presses", "2");
    assert_clean(live_stop(live, SIGTERM));

    setenv("LCDCOSIM_TIMEOUT_SCALE", "0", 1);

    const outcome refused = LCDCOSIM("live", KEYED, "--no-browser");

    cr_expect_eq(refused.status, 2);
    assert_says(refused, "LCDCOSIM_TIMEOUT_SCALE");
}

Test(live_server, an_edit_rebuilds_and_replays_and_an_error_ends_nothing)
{
    put_file("keyed.v", keyed);

    struct live *live = LIVE(KEYED);

    await_build(live, 1, "failed");
    cr_expect(strstr(live_value(live, "server.error"), "text.vh"));
    put_text("Test text");
    await_build(live, 2, "running");
    click(live);
    live_await(live, "glass.rows.0", "Test text");
    live_await(live, "server.presses", "2");

    put_file("keyed.v", with_edit(keyed, "reg started", "reg reg"));
    await_build(live, 3, "failed");
    cr_expect(strstr(live_value(live, "server.error"), "keyed.v:3"));
    cr_expect_str_eq(live_value(live, "server.changed"), "keyed.v");
    cr_expect_eq(live_request(live, "command", "{\"type\":\"pause\"}").status, 400);

    put_text("Next text");
    write_in_place("keyed.v", keyed);
    live_await(live, "glass.rows.0", "Next text");
    live_await(live, "server.presses", "2");

    live_command(live, "{'type':'replay','on':false}");
    put_text("Test text");
    live_await(live, "server.presses", "0");
    click(live);
    live_await(live, "glass.rows.0", "Test text");
    assert_row(live_stop(live, SIGINT), 0, WRITER_ROW);
    assert_nothing_left();
}

Test(live_server, a_bench_may_be_broken_at_first_and_resets_leave_nothing_behind)
{
    const char *bench = "sources: [writer.v]\nmodule: hd44780-16x2\nclock: 10MHz\ntime: 1ms\n"
                        "param: {SETUP: 0}\n";

    put_file("bench.yaml", with_edit(bench, "module", "modle"));

    struct live *live = LIVE("bench.yaml");
    const char *descriptors = format("/proc/%d/fd", live->pid);

    await_build(live, 1, "failed");
    cr_expect(strstr(live_value(live, "server.error"), "bench.yaml:2:1"));
    put_file("bench.yaml", bench);
    await_build(live, 2, "running");

    const size_t open_at_first = names_in(descriptors).count;

    /* Each board is stopped while a fork of it may be looking for the finding's source lines. */
    for (int build = 3; build <= 8; build++) {
        live_await(live, "findings", "timing.tAS");
        live_command(live, "{'type':'reset'}");
        await_build(live, build, "running");
    }
    while (split(children_of(live), ' ').count > 1)
        live_poll(live);
    live_await(live, "glass.rows.0", WRITER_ROW);
    /* The last request's connection may be open still, but a leaked descriptor never closes. */
    while (names_in(descriptors).count > open_at_first + 1)
        usleep(5000);
    cr_expect_eq(count_scratch_folders("board-*"), 1);

    const outcome got = live_stop(live, SIGINT);

    assert_errors(got, "timing.tAS");
    assert_says(got, "make no sense live, and are left out: time");
    cr_expect(is_file("lcdcosim-out/report.html") && is_file("lcdcosim-out/junit.xml"));
    assert_nothing_left();
}

static void await_file(const char *path)
{
    while (!is_file(path))
        usleep(5000);
}

Test(live_server, ctrl_c_during_a_build_gives_no_verdict_and_leaves_no_tool_running)
{
    put_file("lcdcosim-out/report.json", "{}");
    put_script("iverilog", format(": >'%s'; sleep 1000", absolute("building")));

    struct live *live = LIVE(WRITER, "--sim", "icarus");

    await_file("building");
    live_await(live, "server.status", "building");
    assert_refused(live_stop(live, SIGINT), "interrupted before the design was built");
    assert_nothing_left();

    /* With no module named, the design is first built to find one, before anything is served. */
    remove("building");

    const pid_t searcher = start_program(ARGUMENTS(cli_program(), "live", "writer.v", "--clock",
                                                   "10MHz", "--sim", "icarus", "--no-browser"),
                                         (struct launch_options){0});

    await_file("building");
    kill(searcher, SIGINT);
    cr_expect_eq(wait_for_program(searcher), 2);
    assert_nothing_left();
}

Test(live_server, a_crash_shows_on_the_page_and_a_killed_server_leaves_no_child)
{
    struct live *live = running(LIVE(WRITER, "--sim", "icarus"));
    const pid_t board = (pid_t)strtol(children_of(live), NULL, 10);

    cr_assert_gt(board, 0);
    kill(board, SIGKILL);
    await_build(live, 1, "failed");
    cr_expect(strstr(live_value(live, "server.error"), "died while"));
    live_command(live, "{'type':'reset'}");
    await_build(live, 2, "running");
    cr_expect_eq(live_stop(live, SIGKILL).status, 128 + SIGKILL);
    while (processes_in_this_folder() > 0)
        usleep(5000);
}

Test(live_server, the_address_is_opened_and_ctrl_c_after_a_failed_build_exits_2)
{
    put_file("broken.v", "module broken(;\n");
    put_script("xdg-open", "printf '%s' \"$*\" >draft && mv draft opened");

    struct live *live = live_start(ARGUMENTS("broken.v", ON_16X2));

    await_file("opened");
    cr_expect_str_eq(file_text("opened"), live->address);
    await_build(live, 1, "failed");
    assert_refused(live_stop(live, SIGINT), "broken.v:1");
}

Test(live_server, bad_usage_exits_2_before_anything_is_served)
{
    const struct {
        strings arguments;
        const char *words;
    } cases[] = {{ARGUMENTS("live", "--no-browser"), "no design files"},
                 {ARGUMENTS("live", "writr.v", ON_16X2), "did you mean 'writer.v'"},
                 {ARGUMENTS("live", "writer.v", "--module", "hd44780-16x3"), "hd44780-16x3"},
                 {ARGUMENTS("live", "writer.v", "--clock", "10MHz"), "lcdcosim live writer.v"},
                 {ARGUMENTS("live", WRITER, "--warm-start"), "--warm-start makes no sense live"},
                 {ARGUMENTS("live", WRITER, "--route", "ice40-hx1k"), "makes no sense live"},
                 {ARGUMENTS("live", WRITER, "--port", "65536"), "65535"},
                 {ARGUMENTS("run", WRITER, "--port", "8080"), "only for 'lcdcosim live'"}};

    put_script("xdg-open", ": >opened");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const outcome got = cli_run(cli_program(), cases[i].arguments);

        cr_expect_eq(got.status, 2, "%s", got.console);
        assert_says(got, cases[i].words);
        cr_expect_not(strstr(got.console, "http://") || is_file("opened"));
    }
}
