#include "live/http.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <errno.h>
#include <microhttpd.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/json_values.h"
#include "base/process.h"
#include "base/refuse.h"
#include "live/access.h"
#include "live/timeouts.h"

enum {
    MAX_CONNECTIONS = 64,
    /* With more than this, the stalest is dropped, so that idle ones cannot lock a tab out. */
    CONNECTIONS_BEFORE_DROPPING = 48,
    MAX_HEADER_BYTES = 32768,
    MAX_BODY_BYTES = 8192,
    /* For a whole request and its answer. The library's own time-out restarts with each byte. */
    REQUEST_SECONDS = 5,
    POLL_SECONDS = 1
};

struct client {
    struct MHD_Connection *connection; /* NULL if this place is free */
    double deadline;
    bool is_dropped;
    bool is_waiting; /* for the state to pass `since`, until `wait_end` */
    double wait_end; /* 0 until this request has begun to wait */
    json_int_t since;
    size_t body_length;
    char body[MAX_BODY_BYTES];
};

struct http_server {
    struct http_setup setup;
    struct MHD_Daemon *daemon;
    int port;
    const char *token, *page, *policy;
    struct client clients[MAX_CONNECTIONS];
};

/* The library sees the end of the stream, and closes the connection itself. */
static void drop(struct client *client)
{
    shutdown(
        MHD_get_connection_info(client->connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd,
        SHUT_RDWR);
    client->is_dropped = true;
}

static void drop_stalest_if_crowded(struct http_server *server)
{
    struct client *stalest = NULL;
    int count = 0;

    for (struct client *each = server->clients; each < server->clients + MAX_CONNECTIONS; each++) {
        if (!each->connection || each->is_dropped)
            continue;
        count++;
        if (!each->is_waiting && (!stalest || each->deadline < stalest->deadline))
            stalest = each;
    }
    if (count >= CONNECTIONS_BEFORE_DROPPING && stalest)
        drop(stalest);
}

static void on_connection(void *context, struct MHD_Connection *connection, void **own,
                          enum MHD_ConnectionNotificationCode event)
{
    struct http_server *server = context;
    struct client *client = *own;

    if (event == MHD_CONNECTION_NOTIFY_CLOSED) {
        if (client)
            client->connection = NULL;
        return;
    }
    drop_stalest_if_crowded(server);
    for (size_t i = 0; i < MAX_CONNECTIONS && !*own; i++)
        if (!server->clients[i].connection) {
            server->clients[i] =
                (struct client){.connection = connection,
                                .deadline = wall_seconds() + scaled_timeout(REQUEST_SECONDS)};
            *own = &server->clients[i];
        }
}

static void on_request_end(void *context, struct MHD_Connection *connection, void **own,
                           enum MHD_RequestTerminationCode reason)
{
    struct client *client = *own;

    (void)context, (void)connection, (void)reason;
    if (client) {
        client->deadline = wall_seconds() + scaled_timeout(REQUEST_SECONDS);
        client->wait_end = 0;
        client->body_length = 0;
    }
}

struct answer {
    unsigned status;
    const char *content_type, *text;
};

static struct answer plain_answer(unsigned status, const char *text)
{
    return (struct answer){status, "text/plain; charset=utf-8", text};
}

/* It takes over the reference. */
static struct answer json_answer(unsigned status, json_t *json)
{
    char *text = json_dumps(json, JSON_COMPACT);

    json_decref(json);
    pool_defer(free, text);
    return text ? (struct answer){status, "application/json", text}
                : plain_answer(MHD_HTTP_INTERNAL_SERVER_ERROR, "There is no answer.\n");
}

static enum MHD_Result send_answer(const struct http_server *server,
                                   struct MHD_Connection *connection, struct answer answer)
{
    const char *const headers[][2] = {{"Content-Type", answer.content_type},
                                      {"Content-Security-Policy", answer.text == server->page
                                                                      ? server->policy
                                                                      : "default-src 'none'"},
                                      {"Referrer-Policy", "no-referrer"},
                                      {"X-Content-Type-Options", "nosniff"},
                                      {"Cross-Origin-Resource-Policy", "same-origin"},
                                      {"Cache-Control", "no-store"}};
    struct MHD_Response *response = MHD_create_response_from_buffer(
        strlen(answer.text), (void *)answer.text, MHD_RESPMEM_MUST_COPY);

    if (!response)
        return MHD_NO;
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        MHD_add_response_header(response, headers[i][0], headers[i][1]);
    if (answer.status == MHD_HTTP_FOUND)
        MHD_add_response_header(response, "Location", format("/%s/", server->token));

    const enum MHD_Result result = MHD_queue_response(connection, answer.status, response);

    MHD_destroy_response(response);
    return result;
}

static const char *header(struct MHD_Connection *connection, const char *name)
{
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

static const char *query(struct MHD_Connection *connection, const char *name)
{
    const char *value = MHD_lookup_connection_value(connection, MHD_GET_ARGUMENT_KIND, name);

    return value ? value : "";
}

static bool is_tab_id(const char *text)
{
    for (const char *at = text; *at; at++)
        if (!isalnum((unsigned char)*at))
            return false;
    return strlen(text) <= MAX_TAB_ID_LENGTH;
}

/* Judges a request by its headers alone. The status is 0 if nothing is wrong. */
static struct answer refusal_of_request(struct MHD_Connection *connection, const char *route,
                                        const char *method)
{
    const char *length = header(connection, "Content-Length");

    if (!route)
        return plain_answer(MHD_HTTP_FORBIDDEN,
                            "Open the whole address that 'lcdcosim live' printed. It is a new one "
                            "each time.\n");
    if (!*route)
        return plain_answer(MHD_HTTP_FOUND, "The address ends with a slash.\n");
    if (!same(route, "/") && !same(route, "/state") && !same(route, "/command"))
        return plain_answer(MHD_HTTP_NOT_FOUND, "There is no such page.\n");
    if (!same(method, same(route, "/command") ? "POST" : "GET"))
        return plain_answer(MHD_HTTP_METHOD_NOT_ALLOWED, "POST a command, and GET the rest.\n");
    if (length && strtoull(length, NULL, 10) > MAX_BODY_BYTES)
        return plain_answer(MHD_HTTP_CONTENT_TOO_LARGE,
                            format("A command has at most %d bytes.\n", MAX_BODY_BYTES));
    if (!is_tab_id(query(connection, "tab")))
        return plain_answer(MHD_HTTP_BAD_REQUEST, "A tab's id is a few letters and digits.\n");
    return (struct answer){0};
}

struct command_call {
    const struct http_setup *setup;
    const char *tab;
    json_t *command, *answer;
};

static void call_command(void *context)
{
    struct command_call *call = context;

    if (!json_is_string(json_object_get(call->command, "type")))
        refuse("a command is a JSON object with a \"type\"");
    call->answer = call->setup->on_command(call->setup->context, call->tab, call->command);
}

static struct answer command_answer(const struct http_server *server, const struct client *client)
{
    struct command_call call = {&server->setup, query(client->connection, "tab"),
                                json_loadb(client->body, client->body_length, 0, NULL), NULL};
    const struct error *error = attempt(call_command, &call);

    json_decref(call.command);
    if (error)
        return json_answer(MHD_HTTP_BAD_REQUEST,
                           json_pack("{so}", "error", json_printable(error->message)));
    return json_answer(MHD_HTTP_OK, call.answer ? call.answer : json_object());
}

static enum MHD_Result answer_state(const struct http_server *server, struct client *client)
{
    const struct http_setup *setup = &server->setup;

    if (client->wait_end == 0) {
        setup->on_poll(setup->context, query(client->connection, "tab"));
        client->since = strtoll(query(client->connection, "since"), NULL, 10);
        client->wait_end = wall_seconds() + POLL_SECONDS;
        if (client->since == setup->state->version) {
            client->is_waiting = true;
            MHD_suspend_connection(client->connection);
            return MHD_YES;
        }
    }
    return send_answer(server, client->connection,
                       json_answer(MHD_HTTP_OK, state_since(setup->state, client->since)));
}

/* The library calls it once for the headers, once for each piece of a body, and once at the end. */
static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *piece, size_t *piece_size, void **own)
{
    const struct http_server *server = context;
    struct client *client =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    const char *route = allowed_route(
        (struct request_credentials){path, header(connection, "Host"), header(connection, "Origin"),
                                     header(connection, "Sec-Fetch-Site")},
        server->token, server->port);

    (void)version;
    if (!client)
        return MHD_NO;
    if (!*own) {
        const struct answer answer = refusal_of_request(connection, route, method);

        *own = client;
        client->deadline = wall_seconds() + scaled_timeout(REQUEST_SECONDS);
        return answer.status ? send_answer(server, connection, answer) : MHD_YES;
    }
    /* A body in chunks has no length to be refused by. */
    if (!route || *piece_size > MAX_BODY_BYTES - client->body_length)
        return MHD_NO;
    if (*piece_size > 0) {
        memcpy(client->body + client->body_length, piece, *piece_size);
        client->body_length += *piece_size;
        *piece_size = 0;
        return MHD_YES;
    }
    if (same(route, "/state"))
        return answer_state(server, client);
    if (same(route, "/command"))
        return send_answer(server, connection, command_answer(server, client));
    return send_answer(server, connection,
                       (struct answer){MHD_HTTP_OK, "text/html; charset=utf-8", server->page});
}

/* Sets *port to the one that it got. */
static int listen_on_loopback(int *port)
{
    const int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)*port),
                                  .sin_addr = {htonl(INADDR_LOOPBACK)}};

    /* So that the port is free again as soon as the last `live` on it has ended. */
    if (listener < 0 || setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) ||
        bind(listener, (struct sockaddr *)&address, sizeof address) ||
        listen(listener, SOMAXCONN) ||
        getsockname(listener, (struct sockaddr *)&address, &(socklen_t){sizeof address})) {
        if (errno == EADDRINUSE && *port)
            refuse("port %d is taken by another program\n  choose another with --port, or leave "
                   "that out to get a free one",
                   *port);
        refuse("cannot listen on 127.0.0.1: %s", strerror(errno));
    }
    *port = ntohs(address.sin_port);
    return listener;
}

/* Only the page's own scripts get the nonce, so no text of a design's can ever run as one. */
static void prepare_page(struct http_server *server)
{
    const char *nonce = new_secret(), *rest = server->setup.page;
    struct buffer page = {0};

    for (const char *tag; (tag = strstr(rest, "<script>")); rest = tag + strlen("<script>")) {
        append_part(&page, rest, (size_t)(tag - rest));
        append_format(&page, "<script nonce=\"%s\">", nonce);
    }
    append(&page, rest);
    server->page = text_of(&page);
    server->policy = format("default-src 'none'; script-src 'nonce-%s'; style-src 'unsafe-inline'; "
                            "img-src data:; connect-src 'self'; base-uri 'none'; "
                            "form-action 'none'; frame-ancestors 'none'",
                            nonce);
}

struct http_server *http_start(struct http_setup setup)
{
    struct http_server *server = NEW(struct http_server);

    server->setup = setup;
    server->port = setup.port;
    server->token = new_secret();
    prepare_page(server);
    server->daemon = MHD_start_daemon(
        MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, on_request, server,
        MHD_OPTION_LISTEN_SOCKET, listen_on_loopback(&server->port), MHD_OPTION_CONNECTION_LIMIT,
        (unsigned)MAX_CONNECTIONS, MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)MAX_HEADER_BYTES,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, server, MHD_OPTION_NOTIFY_COMPLETED,
        on_request_end, server, MHD_OPTION_END);
    if (!server->daemon)
        refuse("cannot start the page's server: %s", strerror(errno));
    return server;
}

const char *http_address(const struct http_server *server)
{
    return format("http://127.0.0.1:%d/%s/", server->port, server->token);
}

int http_descriptor(const struct http_server *server)
{
    return MHD_get_daemon_info(server->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
}

static bool has_news_for(const struct http_server *server, const struct client *client)
{
    return client->is_waiting && client->since != server->setup.state->version;
}

/* Lets each waiting request be answered that has news, or whose wait would be over at `now`. */
static void wake_clients(struct http_server *server, double now)
{
    for (struct client *each = server->clients; each < server->clients + MAX_CONNECTIONS; each++)
        if (has_news_for(server, each) || (each->is_waiting && now >= each->wait_end)) {
            each->is_waiting = false;
            MHD_resume_connection(each->connection);
        }
}

bool http_has_work(const struct http_server *server)
{
    MHD_UNSIGNED_LONG_LONG idle_ms;

    return MHD_get_timeout(server->daemon, &idle_ms) == MHD_YES && idle_ms == 0;
}

void http_serve(struct http_server *server)
{
    const double now = wall_seconds();

    wake_clients(server, now);
    MHD_run(server->daemon);
    for (struct client *each = server->clients; each < server->clients + MAX_CONNECTIONS; each++)
        if (each->connection && !each->is_waiting && now > each->deadline)
            drop(each);
}

void http_stop(struct http_server *server)
{
    /* The library must not be stopped while a request waits. */
    wake_clients(server, wall_seconds() + POLL_SECONDS);
    MHD_run(server->daemon);
    wake_clients(server, wall_seconds() + POLL_SECONDS);
    MHD_stop_daemon(server->daemon);
}
