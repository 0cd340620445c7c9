/* The commands of live/protocol.h. They come from a page, so each field is checked. */
#include "base/json_values.h"
#include "base/process.h"
#include "live/board/board.h"

static const double SLOWEST = 1e-9;

static const char *text_at(const json_t *command, const char *key)
{
    const char *text = json_text_or_null(command, key);

    if (!text)
        refuse("the command needs text for '%s'", key);
    return text;
}

static int64_t baud_of(const json_t *command)
{
    const int64_t baud = json_integer_value(json_object_get(command, "baud"));

    if (baud < MIN_BAUD || baud > MAX_BAUD)
        refuse("a baud rate is a whole number from %d to %d", MIN_BAUD, MAX_BAUD);
    return baud;
}

static serial_bytes bytes_of(const json_t *command)
{
    const json_t *list = json_object_get(command, "bytes");
    serial_bytes bytes = {0};

    if (!list)
        return bytes_of_text(text_at(command, "text"));
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *item = json_array_get(list, i);

        if (!json_is_integer(item) || (uint64_t)json_integer_value(item) > UINT8_MAX)
            refuse("a byte is a whole number from 0 to %d", UINT8_MAX);
        PUSH(bytes, (uint8_t)json_integer_value(item));
    }
    return bytes;
}

static void set_mode(struct board *board, board_mode mode)
{
    board->mode = mode;
    board->pace.ratio = 0;
    pace_restart(&board->pace, cosimulation_now(board->cosim), wall_seconds());
}

static void obey_speed(struct board *board, const json_t *command)
{
    const double speed = json_number_value(json_object_get(command, "speed"));

    if (speed < SLOWEST || speed > 1)
        refuse("a speed is a number from %g to 1", SLOWEST);
    board->pace.speed = speed;
    set_mode(board, board->mode);
}

static void obey_start(struct board *board, const json_t *command)
{
    if (board->mode != BOARD_UNSTARTED)
        refuse("the board has started already");
    input_queue_replay(&board->queue, json_object_get(command, "replay"));
    set_mode(board,
             json_is_true(json_object_get(command, "paused")) ? BOARD_PAUSED : BOARD_RUNNING);
    if (json_object_get(command, "speed"))
        obey_speed(board, command);
}

static void obey_set(struct board *board, const json_t *command)
{
    input_queue_add(&board->queue, (struct journal_entry){.kind = ENTRY_MOVE,
                                                          .port = text_at(command, "port"),
                                                          .value = text_at(command, "value")});
}

static void obey_type(struct board *board, const json_t *command)
{
    const int64_t baud =
        json_object_get(command, "baud") ? baud_of(command) : board->leds->terminal.baud;

    input_queue_add(&board->queue, (struct journal_entry){.kind = ENTRY_TYPED,
                                                          .port = text_at(command, "port"),
                                                          .baud = baud,
                                                          .bytes = bytes_of(command)});
}

static void obey_baud(struct board *board, const json_t *command)
{
    board->leds->terminal.baud = baud_of(command);
}

static void obey_pin(struct board *board, const json_t *command)
{
    input_queue_pin(&board->queue, json_text_or_null(command, "name"));
}

static void obey_pause(struct board *board, const json_t *command)
{
    (void)command;
    set_mode(board, BOARD_PAUSED);
}

static void obey_run(struct board *board, const json_t *command)
{
    (void)command;
    set_mode(board, BOARD_RUNNING);
}

/* Two quick clicks are two steps. */
static void obey_step(struct board *board, const json_t *command)
{
    (void)command;
    if (board->mode != BOARD_STEPPING)
        board->step_until = board->result->session->state->transfers;
    board->step_until++;
    set_mode(board, BOARD_STEPPING);
}

static void obey_stop(struct board *board, const json_t *command)
{
    (void)command;
    board->is_stopping = true;
}

static const struct {
    const char *type;
    void (*obey)(struct board *board, const json_t *command);
} commands[] = {{"start", obey_start}, {"set", obey_set},   {"type", obey_type},
                {"baud", obey_baud},   {"pin", obey_pin},   {"pause", obey_pause},
                {"run", obey_run},     {"step", obey_step}, {"speed", obey_speed},
                {"stop", obey_stop}};

struct command_call {
    struct board *board;
    json_t *command;
};

static void obey(void *context)
{
    const struct command_call *command_call = context;
    const char *type = text_at(command_call->command, "type");

    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (same(commands[i].type, type)) {
            commands[i].obey(command_call->board, command_call->command);
            return;
        }
    refuse("the board has no command '%s'", type);
}

void obey_commands(struct board *board)
{
    struct command_call command_call = {board, NULL};

    while ((command_call.command = channel_receive(&board->channel))) {
        const struct error *error = attempt(obey, &command_call);

        if (error)
            channel_send_notice(&board->channel, error->message);
        json_decref(command_call.command);
    }
}
