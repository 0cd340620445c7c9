#include "cli/live.h"
#include "base/json_values.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define ADDRESS_START "http://127.0.0.1:"

/* Only so that a failure shows what was awaited, before the suite's own time-out hides it. */
enum { SECONDS_TO_GIVE_UP = TEST_TIMEOUT_SECONDS / 3 };
enum { SHORTEST_REQUEST_TIMEOUT_SECONDS = 5 };

static json_t *parsed(const char *text)
{
    json_t *json = json_loads(text, 0, NULL);

    cr_assert(json, "not JSON: %s", text);
    return json;
}

static _Noreturn void become_live(strings arguments, int console)
{
    strings command = ARGUMENTS(cli_program(), "live");

    add_all(&command, arguments);
    PUSH(command, NULL);
    /* A test, its browser or the server may have to wait long for the processor. */
    setenv("LCDCOSIM_TIMEOUT_SCALE", "20", 0);
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(console, STDOUT_FILENO);
    dup2(console, STDERR_FILENO);
    execv(command.at[0], (char *const *)command.at);
    _exit(127);
}

struct live *live_start(strings arguments)
{
    static int started;
    struct live *live = NEW(struct live);
    const char *address;
    char *after_port;

    live->console_path = absolute(format(".live-console-%d", ++started));

    const int console = open(live->console_path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);

    live->pid = fork();
    if (live->pid == 0)
        become_live(arguments, console);
    close(console);
    while (!(address = strstr(file_text(live->console_path), ADDRESS_START)) ||
           !strchr(address, '\n')) {
        cr_assert_eq(waitpid(live->pid, NULL, WNOHANG), 0, "live ended: %s",
                     file_text(live->console_path));
        usleep(5000);
    }
    live->address = copy_part(address, strcspn(address, " \n"));
    live->port = (int)strtol(address + strlen(ADDRESS_START), &after_port, 10);
    live->token = copy_part(after_port + 1, strcspn(after_port + 1, "/"));
    live->parts = json_object();
    json_release_with_pool(live->parts);
    return live;
}

outcome live_stop(struct live *live, int signal_number)
{
    cr_assert_eq(kill(-live->pid, signal_number), 0);

    const int status = wait_for_program(live->pid);

    return outcome_of(status, file_text(live->console_path));
}

int live_connect(const struct live *live)
{
    const int client = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    const struct sockaddr_in address = {.sin_family = AF_INET,
                                        .sin_port = htons((uint16_t)live->port),
                                        .sin_addr = {htonl(INADDR_LOOPBACK)}};

    cr_assert_eq(connect(client, (const struct sockaddr *)&address, sizeof address), 0,
                 "live does not listen: %s", file_text(live->console_path));
    return client;
}

struct http_answer live_exchange(const struct live *live, const char *request)
{
    const int client = live_connect(live);
    struct buffer all = {0};
    char chunk[65536];
    ssize_t got;

    /* This may fail, since the server need not read all of a request that it refuses. */
    send(client, request, strlen(request), MSG_NOSIGNAL);
    while ((got = read(client, chunk, sizeof chunk)) > 0)
        append_part(&all, chunk, (size_t)got);
    close(client);

    const char *text = text_of(&all), *gap = strstr(text, "\r\n\r\n");

    if (!gap)
        return (struct http_answer){0, "", ""};
    return (struct http_answer){(int)strtol(text + strlen("HTTP/1.1"), NULL, 10),
                                copy_part(text, (size_t)(gap - text)), gap + 4};
}

struct http_answer live_request(const struct live *live, const char *route, const char *body)
{
    const char *request = format("%s /%s/%s HTTP/1.1\r\nHost: 127.0.0.1:%d\r\n"
                                 "Connection: close\r\nContent-Length: %zu\r\n\r\n%s",
                                 body ? "POST" : "GET", live->token, route, live->port,
                                 body ? strlen(body) : 0, body ? body : "");

    for (;;) {
        const double start = wall_seconds();
        const struct http_answer answer = live_exchange(live, request);

        /* The server is right to drop a client that was too slow to send its request. */
        if (answer.status != 0 || wall_seconds() - start < SHORTEST_REQUEST_TIMEOUT_SECONDS)
            return answer;
    }
}

json_t *live_command(const struct live *live, const char *pattern, ...)
{
    char body[4096];
    va_list arguments;

    va_start(arguments, pattern);
    vsnprintf(body, sizeof body, pattern, arguments);
    va_end(arguments);
    for (char *quote = body; (quote = strchr(quote, '\''));)
        *quote = '"';

    const struct http_answer answer = live_request(live, "command?tab=test", body);

    cr_assert_eq(answer.status, 200, "%s: %s", body, answer.body);

    json_t *json = parsed(answer.body);

    json_release_with_pool(json);
    return json;
}

void live_poll(struct live *live)
{
    const struct pool_mark before = pool_here();
    const struct http_answer answer =
        live_request(live, format("state?tab=test&since=%lld", live->version), NULL);

    cr_assert_eq(answer.status, 200, "%s", file_text(live->console_path));

    json_t *state = parsed(answer.body);

    live->version = json_integer_value(json_object_get(state, "version"));
    json_object_update(live->parts, json_object_get(state, "parts"));
    json_decref(state);
    pool_rewind(before);
}

const char *live_value(const struct live *live, const char *path)
{
    const json_t *value = value_or_null_at(live->parts, path);

    if (!value || json_is_string(value))
        return value ? copy_of(json_string_value(value)) : "";

    char *text = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY);

    pool_defer(free, text);
    return text;
}

void live_await(struct live *live, const char *path, const char *words)
{
    const double start = wall_seconds();

    for (live_poll(live); !strstr(live_value(live, path), words); live_poll(live))
        cr_assert_lt(wall_seconds() - start, SECONDS_TO_GIVE_UP, "%s is '%s', and not '%s'\n%s",
                     path, live_value(live, path), words, live_value(live, "server"));
}

void live_set(const struct live *live, const char *port, const char *value)
{
    live_command(live, "{'type':'set','port':'%s','value':'%s'}", port, value);
}

const char *live_control_list(const struct live *live)
{
    const json_t *inputs = value_or_null_at(live->parts, "board.inputs");
    strings found = {0};

    for (size_t i = 0; i < json_array_size(inputs); i++) {
        const json_t *input = json_array_get(inputs, i);

        PUSH(found, format("%s %s %s", text_at(input, "name"), text_at(input, "kind"),
                           text_at(input, "rest")));
    }
    return joined(found, ", ");
}
