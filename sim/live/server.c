#include "live/server.h"

#include "base/json_values.h"
#include "base/unicode.h"

static const char *const status_names[] = {[STATUS_BUILDING] = "building",
                                           [STATUS_RUNNING] = "running",
                                           [STATUS_FAILED] = "failed",
                                           [STATUS_ENDING] = "ending"};

void replace_json(json_t **owned, json_t *value)
{
    json_decref(*owned);
    *owned = value;
}

static void set_status(struct live_server *server, server_status status)
{
    server->status = status;
    server->has_news = true;
}

void server_publish(struct live_server *server)
{
    const struct journal *journal = &server->journal;

    if (!server->has_news)
        return;
    server->has_news = false;

    const char *error =
        server->status == STATUS_FAILED ? error_text(load_error(&server->error)) : NULL;

    state_set(&server->state, "server",
              json_pack("{ss si sO? so sb sI sb so sO? sO?}", "status",
                        status_names[server->status], "build", server->build_count, "changed",
                        server->changed, "error", json_printable(error), "replay", server->replays,
                        "presses", (json_int_t)journal->move_count, "journal_full",
                        journal->is_full, "pins", journal_pins(journal), "notice", server->notice,
                        "saved", server->saved));
}

static void begin_running(struct live_server *server)
{
    journal_clear(&server->journal);
    replace_json(&server->basis, NULL);
    replace_json(&server->notice, NULL);
    state_clear_except(&server->state, "server");
    set_status(server, STATUS_RUNNING);
}

static void add_entry(struct live_server *server, json_t *entry)
{
    const char *refusal = journal_add(&server->journal, entry);

    if (refusal)
        replace_json(&server->notice, json_printable(refusal));
    server->has_news = true;
}

static bool is_past_replay(const struct live_server *server, const json_t *board_state)
{
    const size_t count = json_array_size(server->replay);

    return count == 0 || json_integer_value(json_object_get(board_state, "now_ps")) >
                             journal_entry_of(json_array_get(server->replay, count - 1)).at;
}

static void take_message(struct live_server *server, json_t *message)
{
    const char *type = json_text_or_null(message, "type");

    if (!type)
        return;
    if (same(type, "board"))
        begin_running(server);
    if (!server->has_caught_up && (same(type, "board") || same(type, "state")))
        server->has_caught_up = is_past_replay(server, message);
    if (same(type, "basis"))
        replace_json(&server->basis, json_incref(json_object_get(message, "basis")));
    else if (same(type, "entry"))
        add_entry(server, json_object_get(message, "entry"));
    else
        state_set(&server->state, type, json_incref(message));
}

/* Returns whether there may be more. */
static bool take_messages(struct live_server *server)
{
    const bool has_read = channel_exchange(&server->link.channel, 0);

    for (json_t *message; (message = channel_receive(&server->link.channel)); json_decref(message))
        take_message(server, message);
    return has_read;
}

static void take_file_reports(struct live_server *server)
{
    struct file_report report;

    while (receive_file_report(&server->link.file_socket, &report))
        if (report.use == USE_TEMPORARY || report.use == USE_CACHED || report.use == USE_REUSED)
            litter_add(&server->litter, &report);
        else
            watch_add(&server->watch, &report);
}

static struct worker_end stop_board(struct live_server *server)
{
    const struct worker_end end = worker_stop(&server->link.worker);

    while (take_messages(server))
        continue;
    take_file_reports(server);
    link_close(&server->link);
    litter_sweep(&server->litter);
    return end;
}

static void fail(struct live_server *server, const struct error *error)
{
    server->is_finished |= server->status == STATUS_ENDING;
    store_error(&server->error, error);
    set_status(server, STATUS_FAILED);
    if (!server->is_finished)
        fprintf(stderr, "%s\n", printable(error_text(error)));
}

void server_send_all(struct live_server *server, json_t *commands)
{
    json_t *command;
    size_t i;

    if (link_is_open(&server->link))
        json_array_foreach (commands, i, command)
            channel_forward(&server->link.channel, json_incref(command));
    json_decref(commands);
}

static void open_link(void *context)
{
    struct live_server *server = context;

    link_start(&server->link, &server->link_setup);
}

/* The new board keeps the last one's speed. */
static void start_board(struct live_server *server, const char *changed_path, bool is_paused)
{
    const json_t *last_state = state_get(&server->state, "state");

    server->build_count++;
    server->has_caught_up = false;
    replace_json(&server->changed, json_printable(changed_path));
    set_status(server, STATUS_BUILDING);

    const struct error *error = attempt(open_link, server);

    watch_clear(&server->watch);
    if (error) {
        fail(server, error);
        return;
    }
    channel_send(&server->link.channel, "start",
                 json_pack("{sO* sO* sb}", "replay", server->replay, "speed",
                           json_object_get(last_state, "speed"), "paused", is_paused));
    /* A replay may end with a button down, whose tab has let go of it since. */
    server_send_all(server, holds_release_all(&server->holds));
}

static void forget_presses(struct live_server *server)
{
    replace_json(&server->replay, NULL);
    holds_clear(&server->holds);
}

void server_rebuild(struct live_server *server, const char *changed_path)
{
    if (link_is_open(&server->link))
        stop_board(server);
    if (!server->replays)
        forget_presses(server);
    else if (server->has_caught_up)
        replace_json(&server->replay, journal_replay(&server->journal));
    if (changed_path) {
        printf("%s has changed: building again\n", printable(changed_path));
        fflush(stdout);
    }
    start_board(server, changed_path, false);
}

/* A board that is paused stays so, for stepping through its start-up. */
void server_reset(struct live_server *server)
{
    const char *pace = json_text_or_null(state_get(&server->state, "state"), "status");
    const bool is_paused = server->status == STATUS_RUNNING && pace && same(pace, "paused");

    if (link_is_open(&server->link))
        stop_board(server);
    forget_presses(server);
    journal_clear(&server->journal);
    start_board(server, NULL, is_paused);
}

void server_tend_board(struct live_server *server, double seconds)
{
    if (!link_is_open(&server->link))
        return;
    take_file_reports(server);
    take_messages(server);

    const char *hang = worker_hang(&server->link.worker, seconds);

    if (!hang && !worker_has_ended(&server->link.worker))
        return;

    const struct worker_end end = stop_board(server);

    if (hang || end.error) {
        fail(server, hang ? &(struct error){.message = hang} : end.error);
    } else {
        server->exit_status = end.status;
        server->is_finished = true;
    }
}

void server_end(struct live_server *server, bool at_once)
{
    const bool is_building = server->status == STATUS_BUILDING;

    if (!link_is_open(&server->link)) {
        server->is_finished = true;
    } else if (is_building || at_once) {
        stop_board(server);
        server->is_finished = true;
        fail(server, &(struct error){
                         .message = is_building ? "interrupted before the design was built"
                                                : "interrupted before the reports were written"});
    } else if (server->status == STATUS_RUNNING) {
        channel_send(&server->link.channel, "stop", json_object());
        set_status(server, STATUS_ENDING);
    }
}

void server_free(struct live_server *server)
{
    if (link_is_open(&server->link))
        stop_board(server);
    watch_clear(&server->watch);
    litter_free(&server->litter);
    state_free(&server->state);
    journal_clear(&server->journal);
    forget_presses(server);
    replace_json(&server->basis, NULL);
    replace_json(&server->link_setup.rest_levels, NULL);
    replace_json(&server->changed, NULL);
    replace_json(&server->notice, NULL);
    replace_json(&server->saved, NULL);
}
