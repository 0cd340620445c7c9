#include "live/live.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/process.h"
#include "live/http.h"
#include "live/page/live_page.h"
#include "live/page_commands.h"
#include "live/timeouts.h"
#include "report/report.h"
#include "session/out_folder.h"

/* The longest that the loop sleeps, which is how late a change of a file can be noticed. */
enum { TICK_MS = 20 };
/* A longer turn means that we were suspended, or starved, and that is no hang of the design. */
static const double LONGEST_TURN_SECONDS = 0.2;
/* One request to end may arrive twice: `timeout` signals both its child and its group. */
static const double SECONDS_TO_INSIST = 1;

struct live_loop {
    struct live_server server;
    struct http_server *http;
    int signals;     /* a descriptor */
    double asked_at; /* when the first signal to end came; or 0 */
};

static json_t *on_command(void *context, const char *tab, json_t *command)
{
    return perform_page_command(context, tab, command);
}

static void on_poll(void *context, const char *tab)
{
    struct live_server *server = context;

    holds_renew(&server->holds, tab, wall_seconds());
}

/* The browser is the user's and not ours, so Ctrl-C must not reach it, and nothing waits for it. It
 * is started in a new session by a child that ends at once. */
static void open_in_browser(const char *address)
{
    const char *opener = find_program("xdg-open");

    if (!opener) {
        puts("There is no xdg-open here, so open that address yourself.");
        return;
    }
    prctl(PR_SET_CHILD_SUBREAPER, 0);
    fflush(NULL);

    const pid_t child = fork();

    if (child == 0) {
        setsid();
        start_program(ARGUMENTS(opener, address), (struct launch_options){0});
        _exit(0);
    }
    if (child > 0)
        wait_for_program(child);
}

/* We inherit what a killed board had only just forked, and that ends by itself. */
static void reap_orphans(pid_t board)
{
    siginfo_t ended = {0};

    while (waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 && ended.si_pid != 0 &&
           ended.si_pid != board)
        wait_for_program(ended.si_pid);
}

static void take_signals(struct live_loop *loop, double now)
{
    struct signalfd_siginfo caught;

    while (read(loop->signals, &caught, sizeof caught) == sizeof caught) {
        if (caught.ssi_signo == SIGCHLD || loop->server.is_finished)
            continue;
        if (loop->asked_at == 0)
            loop->asked_at = now;
        server_end(&loop->server, now - loop->asked_at > SECONDS_TO_INSIST);
    }
}

static void wait_for_work(const struct live_loop *loop)
{
    const struct worker_link *link = &loop->server.link;
    struct pollfd descriptors[] = {
        {.fd = loop->signals, .events = POLLIN},
        {.fd = http_descriptor(loop->http), .events = POLLIN},
        {.fd = link_is_open(link) ? link->file_socket : -1, .events = POLLIN},
        link_is_open(link) ? channel_pollfd(&link->channel) : (struct pollfd){.fd = -1}};

    if (!loop->server.has_news && !http_has_work(loop->http))
        poll(descriptors, COUNT_OF(descriptors), TICK_MS);
}

static void take_turn(struct live_loop *loop, double now, double seconds_since_last)
{
    struct live_server *server = &loop->server;

    server_tend_board(server, fmin(seconds_since_last, LONGEST_TURN_SECONDS));
    reap_orphans(server->link.worker.pid);
    take_signals(loop, now);

    const char *changed =
        loop->asked_at > 0 || server->is_finished ? NULL : watch_look(&server->watch, now);

    if (changed)
        server_rebuild(server, changed);
    server_publish(server);
    http_serve(loop->http);
    server_send_all(server, holds_release_expired(&server->holds, now));
}

static void serve(void *context)
{
    struct live_loop *loop = context;

    server_rebuild(&loop->server, NULL);
    for (double last = wall_seconds(); !loop->server.is_finished;) {
        wait_for_work(loop);

        const struct pool_mark before = pool_here();
        const double now = wall_seconds();

        take_turn(loop, now, now - last);
        last = now;
        pool_rewind(before);
    }
}

/* The report of an earlier run must not pass for this one's. */
static _Noreturn void refuse_without_verdict(const char *out, const struct error *error)
{
    remove(path_in(out, JSON_NAME));
    remove(path_in(out, HTML_NAME));
    if (is_folder(out))
        report_refusal(out, error_text(error));
    refuse_with(error);
}

int serve_live(const struct live_request *request)
{
    struct live_loop *loop = NEW(struct live_loop);
    struct live_server *server = &loop->server;
    struct link_setup *setup = &server->link_setup;

    read_timeout_scale();
    loop->http = http_start((struct http_setup){request->port, live_page(), &server->state,
                                                on_command, on_poll, server});
    *setup = (struct link_setup){.work = request->work,
                                 .context = request->context,
                                 .out = request->out,
                                 .scratch = out_folder_scratch(request->out)};
    server->replays = true;

    /* They stay blocked to the end, so that a second Ctrl-C cannot change the exit status. */
    const sigset_t signals = block_ending_signals(&setup->signal_mask);

    loop->signals = signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
    if (loop->signals < 0)
        refuse("cannot wait for Ctrl-C: %s", strerror(errno));
    printf("The design is live at %s\nCtrl-C ends it, and writes the reports.\n",
           http_address(loop->http));
    if (request->opens_browser)
        open_in_browser(http_address(loop->http));
    fflush(stdout);

    const struct error *error = attempt(serve, loop);

    http_stop(loop->http);
    server_free(server);
    close(loop->signals);
    remove_tree(setup->scratch);
    if (error || server->status == STATUS_FAILED)
        refuse_without_verdict(request->out, error ? error : load_error(&server->error));
    return server->exit_status;
}
