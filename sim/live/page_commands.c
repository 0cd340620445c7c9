#include "live/page_commands.h"

#include "base/json_values.h"
#include "base/process.h"
#include "base/unicode.h"
#include "live/saved_bench.h"
#include "report/json.h"

#define BOARD_COMMANDS "set type baud pin pause run step speed"

/* Of commands that the board has not read yet, as during a build. */
enum { MAX_QUEUED_BYTES = 4 << 20 };

static json_int_t integer_in(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

static void pass_to_board(struct live_server *server, const char *tab, json_t *command)
{
    const char *type = json_text_or_null(command, "type");
    const char *no_pin = same(type, "pin") ? journal_pin_refusal(&server->journal) : NULL;

    if (!link_is_open(&server->link))
        refuse("the design is not running: mend the error, and save the file");
    if (server->link.channel.unsent.length > MAX_QUEUED_BYTES)
        refuse("the design has not taken the last commands yet");
    if (same(type, "pin") && server->status == STATUS_BUILDING)
        refuse("no screen can be pinned while the design is being built");
    if (no_pin)
        refuse("%s", no_pin);
    if (same(type, "set"))
        holds_note(&server->holds, tab, command, wall_seconds());
    channel_forward(&server->link.channel, json_incref(command));
}

static void set_replay(struct live_server *server, const json_t *on)
{
    if (!json_is_boolean(on))
        refuse("replay needs \"on\": true or false");
    server->replays = json_is_true(on);
}

static void unpin(struct live_server *server, const json_t *index)
{
    if (!json_is_integer(index) ||
        !journal_unpin(&server->journal, (size_t)json_integer_value(index)))
        refuse("there is no such pinned screen");
}

static bool is_one_bit_input(const struct live_server *server, const char *port)
{
    const json_t *input;
    size_t i;

    json_array_foreach (json_object_get(state_get(&server->state, "board"), "inputs"), i, input)
        if (same(json_text_or_null(input, "name"), port))
            return integer_in(input, "width") == 1;
    return false;
}

/* The presses so far were made against the old levels, so they cannot be played again. */
static void choose_rest_levels(struct live_server *server, json_t *levels)
{
    json_t **chosen = &server->link_setup.rest_levels, *level;
    const char *port;

    if (json_object_size(levels) == 0)
        refuse("rest needs \"levels\", with one for each port");
    json_object_foreach (levels, port, level) {
        if (!is_one_bit_input(server, port))
            refuse("the design has no input '%s' of one bit", port);
        if (!json_is_string(level) || !is_one_of(json_string_value(level), "0 1"))
            refuse("an input rests at \"0\" or \"1\"");
    }
    if (!*chosen)
        *chosen = json_object();
    json_object_update(*chosen, levels);
    server_reset(server);
}

static bool is_replaying(const struct live_server *server)
{
    return server->status == STATUS_RUNNING && !server->has_caught_up &&
           !json_text_or_null(state_get(&server->state, "state"), "ended");
}

static json_t *save(struct live_server *server, const char *name)
{
    const json_t *findings = state_get(&server->state, "findings");
    struct save_request request = {.basis = server->basis,
                                   .journal = &server->journal,
                                   .name = name,
                                   .now = integer_in(state_get(&server->state, "state"), "now_ps"),
                                   .failed_by = integer_in(findings, "failed_by_ps")};

    request.is_silent = integer_in(state_get(&server->state, "state"), "transfers") == 0;
    if (!server->basis)
        refuse("there is nothing to save until the design has run");
    if (server->status == STATUS_BUILDING || is_replaying(server))
        refuse("the design is starting again: save once the presses have been replayed");
    request.failing_rules = texts_of_json(json_object_get(findings, "failing_rules"));

    const struct saved_bench saved = save_bench(&request);

    printf("Saved a test. To run it: %s\n", printable(saved.command));
    fflush(stdout);
    replace_json(&server->saved,
                 json_pack("{so so so}", "path", json_printable(saved.path), "command",
                           json_printable(saved.command), "notes", json_texts(saved.notes)));
    return json_incref(server->saved);
}

json_t *perform_page_command(struct live_server *server, const char *tab, json_t *command)
{
    const char *type = json_text_or_null(command, "type");

    if (server->status == STATUS_ENDING || server->is_finished)
        refuse("lcdcosim live is ending");
    server->has_news = true;
    if (same(type, "save"))
        return save(server, json_text_or_null(command, "name"));
    if (is_one_of(type, BOARD_COMMANDS))
        pass_to_board(server, tab, command);
    else if (same(type, "reset"))
        server_reset(server);
    else if (same(type, "rest"))
        choose_rest_levels(server, json_object_get(command, "levels"));
    else if (same(type, "replay"))
        set_replay(server, json_object_get(command, "on"));
    else if (same(type, "unpin"))
        unpin(server, json_object_get(command, "index"));
    else if (same(type, "leave"))
        holds_leave(&server->holds, tab);
    else
        refuse("there is no command '%s'", type);
    return NULL;
}
