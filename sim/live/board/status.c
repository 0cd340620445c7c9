/* Tells the page what the board has, and how it stands. */
#include "base/json_values.h"
#include "base/process.h"
#include "base/units.h"
#include "live/board/board.h"
#include "report/json.h"

static const double SECONDS_PER_STATE = 1.0 / 30;

static json_t *guesses_json(guess_list guesses)
{
    json_t *array = json_array();

    EACH (guess, guesses)
        json_array_append_new(array, json_pack("{ss so so}", "what", guess->what, "text",
                                               json_printable(guess_with_reason(guess)), "flags",
                                               json_printable(shell_words(guess->flags))));
    return array;
}

/* The driver is asserting the reset at this moment, for the power-on, so the reset's level at rest
 * cannot be read from it. */
static const char *rest_value(const struct board *board, const struct control *control)
{
    const struct driver *driver = cosimulation_driver(board->cosim);

    if (control->is_reset && driver->setup.reset_release)
        return driver->setup.reset_high ? "0" : "1";
    return control_value(control, driver);
}

static json_t *inputs_json(const struct board *board)
{
    json_t *array = json_array();

    EACH (control, board->controls.all)
        json_array_append_new(
            array, json_pack("{so sI so ss sb}", "name", json_printable(control->name), "width",
                             (json_int_t)control->bits.count, "rest",
                             json_printable(rest_value(board, control)), "kind",
                             control_kind_name(control->kind), "is_reset", control->is_reset));
    return array;
}

static strings remarks_of(const struct board *board)
{
    strings remarks = {0};

    add_all(&remarks, board->result->session->result.remarks);
    if (board->controls.left_out.count > 0)
        PUSH(remarks, format("there is no control for %s: too many inputs, or too wide; use --set",
                             listed(board->controls.left_out)));
    if (board->leds->left_out.count > 0)
        PUSH(remarks, format("there are no LEDs for %s: a clock, another chip's bus, or too many "
                             "outputs",
                             listed(board->leds->left_out)));
    return remarks;
}

void send_description(struct board *board)
{
    const struct result *result = &board->result->session->result;
    const lcd_module *module = result->config->module;
    const struct net *uart = board->leds->uart;

    channel_send(&board->channel, "board",
                 json_pack("{so ss ss so so so so so so so}", "design",
                           json_printable(result->design_name), "module", module->name, "engine",
                           result->engine, "clock", json_printable(result->clock_text), "guesses",
                           guesses_json(result->guesses), "remarks", json_texts(remarks_of(board)),
                           "glass", glass_description(module), "inputs", inputs_json(board),
                           "outputs", leds_description(board->leds), "uart_output",
                           json_printable(uart ? uart->name : NULL)));
}

static const char *status_of(const struct board *board)
{
    if (board_end_text(board))
        return "ended";
    if (board->mode == BOARD_RUNNING)
        return board->queue.replay_left > 0 ? "replaying" : "running";
    return board->mode == BOARD_STEPPING ? "stepping" : "paused";
}

static json_t *last_transfer_json(const struct board *board)
{
    char text[LCD_TEXT_SIZE];

    if (board->result->session->state->transfers == 0)
        return json_null();
    lcd_describe(&board->last_transfer, text);
    return json_printable(text);
}

static void send_terminal(struct board *board, lcd_ps now)
{
    struct terminal *terminal = &board->leds->terminal;

    terminal_catch_up(terminal, now);
    if (terminal->count == board->terminal_sent)
        return;
    board->terminal_sent = terminal->count;
    channel_send(&board->channel, "terminal",
                 json_pack("{ss sI}", "text", terminal_text(terminal), "count",
                           (json_int_t)terminal->count));
}

void send_state(struct board *board)
{
    const lcd_ps now = cosimulation_now(board->cosim);
    const double wall = wall_seconds();

    if (board->mode == BOARD_UNSTARTED || wall < board->state_sent_at + SECONDS_PER_STATE)
        return;
    board->state_sent_at = wall;
    pace_measure(&board->pace, now, wall);
    send_terminal(board, now);

    json_t *state =
        json_pack("{sI ss sf sf sI ss so sb so sI sI so so}", "now_ps", (json_int_t)now, "time",
                  instant_text(now), "ratio", board->pace.ratio, "speed", board->pace.speed,
                  "transfers", (json_int_t)board->result->session->state->transfers, "status",
                  status_of(board), "ended", json_printable(board_end_text(board)), "has_steps",
                  !board->queue.are_steps_over, "transfer", last_transfer_json(board), "waiting",
                  (json_int_t)json_array_size(board->queue.waiting), "baud",
                  (json_int_t)board->leds->terminal.baud, "inputs",
                  input_queue_values(&board->queue), "outputs", leds_take_picture(board->leds));

    if (!json_equal(state, board->last_state))
        channel_send(&board->channel, "state", json_copy(state));
    json_decref(board->last_state);
    board->last_state = state;
}
