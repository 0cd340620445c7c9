#include "cli/devtools.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/json_values.h"
#include "cli/cli.h"

#define LOG_NAME "chromium.log"

/* Chromium reads commands from descriptor 3, and answers on 4. */
enum { COMMANDS = 3, ANSWERS = 4, LIFELINE = 5, FIRST_SPARE = 6 };

struct subscription {
    const char *session;
    devtools_listener *listener;
    void *context;
};

struct devtools {
    const char *folder;
    pid_t keeper;
    int socket, lifeline, last_id;
    struct buffer received; /* messages, each ended by a NUL */
    LIST(struct subscription) subscriptions;
};

static strings chromium_command(void)
{
    strings command =
        ARGUMENTS(need_program("chromium", "chromium"), "--headless", "--remote-debugging-pipe",
                  "--user-data-dir=profile", "--disable-gpu", "--disable-quic", "--no-first-run",
                  "--disable-background-networking", "--disable-component-update", "--disable-sync",
                  "--disable-extensions", "--hide-scrollbars", "--disable-smooth-scrolling",
                  /* The first window, which no test uses, is a third of the start-up. */
                  "--no-startup-window",
                  /* Whatever a page asks for, nothing leaves this machine. */
                  "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

    if (geteuid() == 0)
        ADD(command, "--no-sandbox");
    PUSH(command, NULL);
    return command;
}

static _Noreturn void become_chromium(strings command, const char *folder)
{
    const int log = open(LOG_NAME, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);

    setpgid(0, 0);
    close(LIFELINE);
    dup2(log, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    setenv("TMPDIR", folder, 1);
    setenv("XDG_CONFIG_HOME", folder, 1);
    execv(command.at[0], (char *const *)command.at);
    _exit(127);
}

/* A test that crashes or runs out of time cannot clean up. So Chromium's parent is a keeper, which
 * waits for the test's end of the lifeline to close, as it does however the test ends. */
static _Noreturn void keep_chromium(strings command, const char *folder, int socket, int lifeline)
{
    const int spare_socket = fcntl(socket, F_DUPFD, FIRST_SPARE);
    const int spare_lifeline = fcntl(lifeline, F_DUPFD, FIRST_SPARE);
    char byte;

    /* Ctrl-C must not reach the keeper, and Chromium's orphans must become its children. */
    setpgid(0, 0);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    dup2(spare_socket, COMMANDS);
    dup2(spare_socket, ANSWERS);
    dup2(spare_lifeline, LIFELINE);
    closefrom(FIRST_SPARE);

    const pid_t chromium = chdir(folder) == 0 ? fork() : -1;

    if (chromium == 0)
        become_chromium(command, folder);
    close(COMMANDS);
    close(ANSWERS);
    if (chromium > 0) {
        setpgid(chromium, chromium);
        while (read(LIFELINE, &byte, 1) < 0 && errno == EINTR)
            continue;
        kill(-chromium, SIGKILL);
    }
    while (wait(NULL) > 0 || errno == EINTR)
        continue;
    remove_tree(folder);
    _exit(0);
}

static void stop_chromium(void *context)
{
    const struct devtools *devtools = context;

    close(devtools->socket);
    close(devtools->lifeline);
    wait_for_program(devtools->keeper);
}

struct devtools *devtools_start(void)
{
    struct devtools *devtools = NEW(struct devtools);
    const strings command = chromium_command();
    int sockets[2], lifeline[2];

    /* It is apart from the test's folder, in which some tests count the processes. */
    devtools->folder = make_private_folder("/tmp", "lcdcosim-browser-");
    cr_assert_eq(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets), 0);
    cr_assert_eq(pipe2(lifeline, O_CLOEXEC), 0);
    devtools->keeper = fork();
    if (devtools->keeper == 0)
        keep_chromium(command, devtools->folder, sockets[1], lifeline[0]);
    cr_assert_gt(devtools->keeper, 0);
    close(sockets[1]);
    close(lifeline[0]);
    devtools->socket = sockets[0];
    devtools->lifeline = lifeline[1];
    pool_defer(stop_chromium, devtools);
    return devtools;
}

void devtools_listen(struct devtools *devtools, const char *session, devtools_listener *listener,
                     void *context)
{
    PUSH(devtools->subscriptions, (struct subscription){session, listener, context});
}

static void fail_with_log(const struct devtools *devtools, const char *what)
{
    cr_assert_fail("Chromium %s. Its log:\n%s", what,
                   file_text(path_in(devtools->folder, LOG_NAME)));
}

/* NULL if the browser stays silent for that long. */
static const json_t *next_message(struct devtools *devtools, int milliseconds)
{
    struct buffer *received = &devtools->received;
    char chunk[65536];

    while (strlen(text_of(received)) == received->length) {
        if (poll(&(struct pollfd){.fd = devtools->socket, .events = POLLIN}, 1, milliseconds) <= 0)
            return NULL;

        const ssize_t length = read(devtools->socket, chunk, sizeof chunk);

        if (length <= 0)
            fail_with_log(devtools, "ended");
        append_part(received, chunk, length > 0 ? (size_t)length : 0);
    }

    const size_t size = strlen(received->bytes) + 1;
    json_t *message = json_loads(received->bytes, JSON_ALLOW_NUL, NULL);

    json_release_with_pool(message);
    received->length -= size;
    memmove(received->bytes, received->bytes + size, received->length);
    received->bytes[received->length] = '\0';
    return message;
}

static void tell_listeners(const struct devtools *devtools, const json_t *message)
{
    const char *session = json_string_value(json_object_get(message, "sessionId"));
    const char *event = json_string_value(json_object_get(message, "method"));

    EACH (subscription, devtools->subscriptions)
        if (session && event && same(session, subscription->session))
            subscription->listener(subscription->context, event,
                                   json_object_get(message, "params"));
}

void devtools_idle(struct devtools *devtools)
{
    tell_listeners(devtools, next_message(devtools, 20));
}

const json_t *devtools_call(struct devtools *devtools, const char *session, const char *method,
                            json_t *parameters)
{
    const double deadline = wall_seconds() + DEVTOOLS_PATIENCE_SECONDS;
    const int id = ++devtools->last_id;
    json_t *command = json_pack("{si ss ss* so*}", "id", id, "method", method, "sessionId", session,
                                "params", parameters);
    char *text = json_dumps(command, JSON_COMPACT);
    const size_t size = strlen(text) + 1;

    json_decref(command);
    pool_defer(free, text);
    if (send(devtools->socket, text, size, MSG_NOSIGNAL) != (ssize_t)size)
        fail_with_log(devtools, "ended");
    while (wall_seconds() < deadline) {
        const json_t *message = next_message(devtools, 1000);

        if (json_integer_value(json_object_get(message, "id")) == id)
            return message;
        tell_listeners(devtools, message);
    }
    fail_with_log(devtools, format("did not answer %s", text));
    return NULL;
}
