/* The page's commands as the board takes them, with no socket and no simulation behind it. */
#include "live/board/board.h"
#include "base/unicode.h"
#include "fuzz/readers/readers.h"

static struct net ports[] = {{"key", "", 0, 0}, {"rx", "", 0, 0}, {"count", "", 7, 0}};
static const struct design design = {.top = "top", .ports = {ports, COUNT_OF(ports)}};

lcd_ps time_at_rest(const struct cosimulation *cosim) IN_PLACE_OF(cosimulation_now);

lcd_ps time_at_rest(const struct cosimulation *cosim)
{
    (void)cosim;
    return 0;
}

static void add_control_for_each_port(struct board *board, struct plan *plan)
{
    EACH (port, design.ports) {
        struct control control = {.name = port->name};

        for (int offset = 0; offset < net_width(port); offset++)
            PUSH(control.bits, harness_input(&plan->harness, (struct net_bit){port, offset}));
        PUSH(board->controls.all, control);
    }
}

/* Each line is a command. */
void fuzz_board_commands(void *path)
{
    struct board *board = NEW(struct board);
    struct plan *plan = NEW(struct plan);

    plan->harness.design = &design;
    add_control_for_each_port(board, plan);
    board->mode = BOARD_RUNNING;
    board->leds = NEW(struct leds);
    board->leds->terminal.baud = MIN_BAUD;
    board->result = NEW(struct trial_result);
    board->result->session = &(struct session){.state = &(lcd_state){0}};
    board->channel = channel_open(-1);
    board->queue = (struct input_queue){
        .plan = plan, .controls = &board->controls, .channel = &board->channel};
    input_queue_open(&board->queue);
    append(&board->channel.received, read_text_file(NULL, path, MIB));
    obey_commands(board);
}
