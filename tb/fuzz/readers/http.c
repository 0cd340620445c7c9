/* The live server's routes. libmicrohttpd parses the HTTP, so that library and the listening socket
 * have stand-ins here, and the server's handler is called with the parts of a request. */
#include "live/http.h"

#include <microhttpd.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/readers/readers.h"

#define TOKEN "0123456789abcdef0123456789abcdef"

enum { PORT = 8080, CHUNKED_COPIES = 4 };

/* What the server gave the library when it started. */
static struct {
    MHD_AccessHandlerCallback on_request;
    MHD_NotifyConnectionCallback on_connection;
    MHD_RequestCompletedCallback on_request_end;
    void *context;
} handlers;

struct MHD_Connection {
    const char *method, *path;
    strings fields; /* "Host: localhost" for a header, and "tab=1" for a part of the query */
    union MHD_ConnectionInfo info;
    unsigned status; /* 0 until it is answered */
};

/* ---- The socket ---- */

int open_no_socket(void) IN_PLACE_OF(socket);
int set_no_option(void) IN_PLACE_OF(setsockopt);
int bind_nothing(void) IN_PLACE_OF(bind);
int listen_to_nothing(void) IN_PLACE_OF(listen);
int keep_address(void) IN_PLACE_OF(getsockname);
const char *known_secret(void) IN_PLACE_OF(new_secret);

/* No open file has this number. */
int open_no_socket(void)
{
    return INT32_MAX;
}

int set_no_option(void)
{
    return 0;
}

int bind_nothing(void)
{
    return 0;
}

int listen_to_nothing(void)
{
    return 0;
}

int keep_address(void)
{
    return 0;
}

const char *known_secret(void)
{
    return TOKEN;
}

/* ---- The library ---- */

void *keep_handlers(unsigned flags, uint16_t port, MHD_AcceptPolicyCallback policy,
                    void *policy_context, MHD_AccessHandlerCallback on_request, void *context, ...)
    IN_PLACE_OF(MHD_start_daemon);
const union MHD_ConnectionInfo *info_of(struct MHD_Connection *connection, int kind, ...)
    IN_PLACE_OF(MHD_get_connection_info);
const char *field_of(struct MHD_Connection *connection, enum MHD_ValueKind kind, const char *name)
    IN_PLACE_OF(MHD_lookup_connection_value);
enum MHD_Result keep_status(struct MHD_Connection *connection, unsigned status, void *response)
    IN_PLACE_OF(MHD_queue_response);
void never_wait(struct MHD_Connection *connection) IN_PLACE_OF(MHD_suspend_connection);

void *keep_handlers(unsigned flags, uint16_t port, MHD_AcceptPolicyCallback policy,
                    void *policy_context, MHD_AccessHandlerCallback on_request, void *context, ...)
{
    va_list options;

    (void)flags, (void)port, (void)policy, (void)policy_context;
    handlers.on_request = on_request;
    handlers.context = context;
    va_start(options, context);
    for (int option; (option = va_arg(options, int)) != MHD_OPTION_END;) {
        if (option == MHD_OPTION_NOTIFY_CONNECTION)
            handlers.on_connection = va_arg(options, MHD_NotifyConnectionCallback);
        if (option == MHD_OPTION_NOTIFY_COMPLETED)
            handlers.on_request_end = va_arg(options, MHD_RequestCompletedCallback);
        /* Each option ends with one more value: a number, or its handler's context. */
        (void)va_arg(options, uintptr_t);
    }
    va_end(options);
    return &handlers;
}

const union MHD_ConnectionInfo *info_of(struct MHD_Connection *connection, int kind, ...)
{
    (void)kind;
    return &connection->info;
}

const char *field_of(struct MHD_Connection *connection, enum MHD_ValueKind kind, const char *name)
{
    const char *label = format("%s%s", name, kind == MHD_HEADER_KIND ? ": " : "=");

    EACH (field, connection->fields)
        if (starts_with(*field, label))
            return *field + strlen(label);
    return NULL;
}

enum MHD_Result keep_status(struct MHD_Connection *connection, unsigned status, void *response)
{
    (void)response;
    connection->status = status;
    return MHD_YES;
}

void never_wait(struct MHD_Connection *connection)
{
    (void)connection;
}

/* ---- A request ---- */

static void abort_unless_allowed(const struct MHD_Connection *connection, const char *method,
                                 const char *route, const char *tab)
{
    if (!same(connection->method, method) || strlen(tab) > MAX_TAB_ID_LENGTH ||
        !same(connection->path, format("/" TOKEN "/%s", route)))
        abort();
}

static json_t *echo_command(void *connection, const char *tab, json_t *command)
{
    abort_unless_allowed(connection, "POST", "command", tab);
    return json_incref(command);
}

static void check_poll(void *connection, const char *tab)
{
    abort_unless_allowed(connection, "GET", "state", tab);
}

/* Returns whether the library would go on with the request. */
static bool pass_on(struct MHD_Connection *connection, const char *piece, void **own)
{
    size_t size = strlen(piece);

    return handlers.on_request(handlers.context, connection, connection->path, connection->method,
                               "HTTP/1.1", piece, &size, own) == MHD_YES &&
           !connection->status;
}

/* A body in chunks is sent several times over, so that a short input can pass the limit. */
static void send_request(struct MHD_Connection *connection, const char *body)
{
    const bool is_chunked = field_of(connection, MHD_HEADER_KIND, "Transfer-Encoding") != NULL;
    void *own = NULL;
    bool goes_on = pass_on(connection, "", &own);

    for (int i = 0; goes_on && *body && i < (is_chunked ? CHUNKED_COPIES : 1); i++)
        goes_on = pass_on(connection, body, &own);
    /* A poll that waits is passed on once more when its time is up. */
    if (goes_on && pass_on(connection, "", &own))
        pass_on(connection, "", &own);
    handlers.on_request_end(handlers.context, connection, &own,
                            MHD_REQUEST_TERMINATED_COMPLETED_OK);
}

/* The first two lines are the method and the path, and the others are its fields. */
void fuzz_http(void *path)
{
    const strings lines = lines_in_file(path);

    if (lines.count < 2)
        return;

    struct MHD_Connection connection = {
        .method = lines.at[0], .path = lines.at[1], .fields = {lines.at + 2, lines.count - 2}};
    struct live_state state = {0};

    state_set(&state, "server", json_object());
    http_start((struct http_setup){PORT, "<script></script>", &state, echo_command, check_poll,
                                   &connection});
    handlers.on_connection(handlers.context, &connection, &connection.info.socket_context,
                           MHD_CONNECTION_NOTIFY_STARTED);
    send_request(&connection, text_in_file("body"));
    state_free(&state);
    if (connection.status != MHD_HTTP_OK)
        refuse("the answer has the status %u", connection.status);
}
