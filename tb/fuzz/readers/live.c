/* What a browser sends to the live server. No socket is opened, and no board is started. */
#include <stdlib.h>
#include <string.h>

#include "fuzz/readers/readers.h"
#include "live/access.h"
#include "live/page_commands.h"

#define TOKEN "0123456789abcdef0123456789abcdef"
#define SAVED_FOLDER "saved"

enum { PORT = 8080 };

/* The lines are the path, Host, Origin and Sec-Fetch-Site. An empty one is a missing header. */
void fuzz_access(void *path)
{
    const strings lines = lines_in_file(path);
    const char *fields[4] = {""};

    for (size_t i = 0; i < lines.count && i < COUNT_OF(fields); i++)
        if (*lines.at[i])
            fields[i] = lines.at[i];

    const struct request_credentials request = {fields[0], fields[1], fields[2], fields[3]};

    if (!allowed_route(request, TOKEN, PORT))
        return;
    if (!starts_with(request.path, "/" TOKEN) || !request.host ||
        !is_one_of(lower_case(request.host), "127.0.0.1:8080 localhost:8080"))
        abort();
    if (request.origin &&
        !is_one_of(lower_case(request.origin), "http://127.0.0.1:8080 http://localhost:8080 null"))
        abort();
}

/* The real one would start a board. */
void reset_with_no_board(struct live_server *server) IN_PLACE_OF(server_reset);

void reset_with_no_board(struct live_server *server)
{
    holds_clear(&server->holds);
}

static void add_entry(struct live_server *server, struct journal_entry entry)
{
    json_t *json = journal_entry_json(&entry);

    journal_add(&server->journal, json);
    json_decref(json);
}

/* As it is once a board has run the design for a while. */
static struct live_server *running_server(void)
{
    struct live_server *server = NEW(struct live_server);

    server->status = STATUS_RUNNING;
    server->has_caught_up = true;
    server->link.arena = arena_create();
    server->basis = json_pack("{ss ss}", "folder", SAVED_FOLDER, "entries", "top: top\n");
    state_set(&server->state, "board",
              json_pack("{s[{ss si}]}", "inputs", "name", "key", "width", 1));
    add_entry(server, (struct journal_entry){.kind = ENTRY_STEPS_END});
    return server;
}

struct command_call {
    struct live_server *server;
    json_t *command;
    lcd_ps now;
};

static void perform(void *context)
{
    const struct command_call *call = context;
    const char *type = json_string_value(json_object_get(call->command, "type"));
    const char *name = json_string_value(json_object_get(call->command, "name"));

    /* The HTTP layer turns these away. */
    if (!type)
        return;
    json_decref(perform_page_command(call->server, "tab", call->command));
    /* A board would answer so, and the name then goes into a saved test. */
    if (same(type, "pin"))
        add_entry(call->server,
                  (struct journal_entry){.kind = ENTRY_PIN,
                                         .at = call->now,
                                         .name = name ? name : "",
                                         .picture = {.bytes = copy_of("PNG"), .length = 3}});
}

/* Each line is a command. */
void fuzz_page_commands(void *path)
{
    const strings lines = lines_in_file(path);
    struct command_call call = {.server = running_server()};

    remove_tree(SAVED_FOLDER);
    make_folder(SAVED_FOLDER);
    EACH (line, lines) {
        call.command = json_loads(*line, 0, NULL);
        call.now += LCD_MS;
        attempt(perform, &call);
        json_decref(call.command);
        server_publish(call.server);
    }
    server_send_all(call.server, holds_release_all(&call.server->holds));
    /* With no arena the link counts as closed, so there is no board to stop. */
    call.server->link.arena = NULL;
    server_free(call.server);
}
