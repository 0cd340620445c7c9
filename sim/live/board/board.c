/* Sets the board up, and runs its loop: simulate for a moment, then talk to the server. */
#include "live/board/board.h"

#include "base/process.h"
#include "base/units.h"
#include "live/bench_basis.h"
#include "live/protocol.h"
#include "run/idle_inputs.h"
#include "run/strategy.h"
#include "session/expectation.h"

/* How long the board simulates before it looks at its socket, and how long it then sleeps if it is
 * ahead of the wall clock, or paused. */
enum { TURN_MS = 4, PAUSED_TURN_MS = 20 };
/* The simulators in other processes may count femtoseconds, in 63 bits. */
static const lcd_ps BRIDGED_TIME_MAX = 9000 * LCD_S;
/* At this ratio to real time, to wait for a whole millisecond costs a press 10 ms. */
static const double SLOW_RATIO = 0.1;

static volatile sig_atomic_t is_interrupted;

/* ---- Setting up ---- */

static struct plan *fit_controls_and_leds(const struct plan *own, void *context)
{
    struct board *board = context;
    struct plan *plan = plan_with_buttons(own, &(struct buttons){0});

    plan->harness.pulled_up.at = NULL;
    plan->harness.pulled_up.count = 0;
    EACH (pull_up, own->harness.pulled_up)
        PUSH(plan->harness.pulled_up, *pull_up);
    plan->guesses = (guess_list){0};
    EACH (guess, own->guesses)
        PUSH(plan->guesses, *guess);
    board->controls = add_controls(plan);
    board->leds = add_leds(plan);
    return plan;
}

/* The screen that the job expects at its end is that of the job's own stimulus. Once a person has
 * moved an input, another may be right. */
static void withdraw_expected_screen(struct board *board)
{
    struct job *job = &board->job;

    board->has_withdrawn_screen |= expects_a_screen(job);
    job->expected_text = (strings){0};
    job->expected_screen = (struct picture){0};
    job->screen_file = (struct located_text){0};
}

static void on_transfer(void *context, const lcd_transfer *transfer)
{
    struct board *board = context;

    board->last_transfer = *transfer;
}

static void open_trial(struct board *board, struct trial trial)
{
    struct plan *plan = NEW(struct plan);

    board->job = *trial.plan->job;
    board->job.is_endless = true;
    *plan = *trial.plan;
    plan->job = &board->job;
    board->script = live_script_of(&plan->script);
    trial.plan = plan;
    trial.script = &board->script->script;
    trial.end = plan->engine == &verilator_engine ? LCD_TIME_MAX : BRIDGED_TIME_MAX;
    board->result = trial_open(trial);
    trial_describe(board->result);
}

static void start_simulation(struct board *board)
{
    struct trial_result *result = board->result;
    const struct plan *plan = result->trial.plan;
    strings awaited = {0};

    EACH (control, board->controls.all)
        if (!control->is_reset)
            add_unique(&awaited, plan->harness.inputs.at[control->bits.at[0]].net->name);
    session_listen(result->session, (struct listener){.context = board, .transfer = on_transfer});
    board->findings = finding_feed_open(result, board->script, awaited);
    /* The build keeps the harness that it was made from. */
    result->trial.plan = plan_without_leds(plan, board->leds);
    board->cosim = cosimulation_start(result, &board->leds->watch);
    board->queue = (struct input_queue){.plan = plan,
                                        .controls = &board->controls,
                                        .script = board->script,
                                        .session = result->session,
                                        .cosim = board->cosim,
                                        .channel = &board->channel};
    input_queue_open(&board->queue);
}

/* ---- The loop ---- */

const char *board_end_text(const struct board *board)
{
    if (cosimulation_has_halted(board->cosim))
        return "the design has ended the simulation";
    return cosimulation_now(board->cosim) >= board->result->trial.end
               ? "the simulator's clock can count no further"
               : NULL;
}

/* The simulation's own lists grow in the trial's arena, so other work has one that can go. */
static void in_scratch_arena(void (*work)(struct board *board), struct board *board)
{
    struct arena *scratch = arena_create(), *outer = arena_enter(scratch);

    work(board);
    arena_enter(outer);
    arena_destroy(scratch);
}

/* Whole milliseconds make a saved test easier to read. */
static void move_inputs(struct board *board)
{
    const bool is_quick = board->mode == BOARD_RUNNING && board->pace.speed >= SLOW_RATIO &&
                          (board->pace.ratio >= SLOW_RATIO || board->pace.ratio == 0);
    const bool was_replaying = board->queue.replay_left > 0;

    input_queue_act(&board->queue, is_quick ? LCD_MS : LCD_US);
    if (board->queue.moves_made > 0)
        withdraw_expected_screen(board);
    if (was_replaying && board->queue.replay_left == 0)
        pace_restart(&board->pace, cosimulation_now(board->cosim), wall_seconds());
}

static bool is_moving(const struct board *board)
{
    return (board->mode == BOARD_RUNNING || board->mode == BOARD_STEPPING) &&
           !board_end_text(board);
}

/* Returns for how many milliseconds the board may then sleep. */
static int simulate(struct board *board)
{
    struct cosimulation *cosim = board->cosim;
    const double start = wall_seconds();
    const lcd_ps paced = earlier(pace_target(&board->pace, cosimulation_now(cosim), start),
                                 board->result->trial.end);

    if (is_moving(board) && cosimulation_now(cosim) < paced)
        leds_open_gates(board->leds, cosim);
    while (is_moving(board)) {
        const bool is_replaying = board->queue.replay_left > 0;
        const lcd_ps until =
            earlier(is_replaying ? board->result->trial.end : paced, board->queue.due);

        if (cosimulation_now(cosim) >= until)
            return TURN_MS;
        cosimulation_advance(cosim, until, board->mode == BOARD_STEPPING);
        leds_shut_fast_gates(board->leds, cosim);
        if (input_queue_is_due(&board->queue))
            in_scratch_arena(move_inputs, board);
        if (board->mode == BOARD_STEPPING &&
            board->result->session->state->transfers >= board->step_until)
            board->mode = BOARD_PAUSED;
        if (wall_seconds() > start + TURN_MS / 1000.0)
            return 0;
    }
    return PAUSED_TURN_MS;
}

static void send_news(struct board *board)
{
    const lcd_ps now = cosimulation_now(board->cosim);

    if (channel_is_congested(&board->channel))
        return;
    /* A page that sees the time of a pause has the glass of that time already. */
    if (!is_moving(board))
        board->glass.next_at = 0;
    glass_feed_send(&board->glass, board->result->session, now, &board->channel);
    send_state(board);
    finding_feed_send(board->findings, now, &board->channel);
}

static void note_interruption(int signal_number)
{
    (void)signal_number;
    is_interrupted = true;
}

int board_run(const struct job *job, const char *scratch, int socket)
{
    struct board *board = NEW(struct board);

    board->channel = channel_open(socket);
    board->pace.speed = 1;

    const struct trial trial = choose_trial(job, scratch, fit_controls_and_leds, board);

    open_trial(board, trial);

    struct arena *outer = arena_enter(board->result->arena);

    start_simulation(board);
    signal(SIGINT, note_interruption);
    in_scratch_arena(send_description, board);
    channel_send(&board->channel, "basis",
                 json_pack("{so}", "basis", bench_basis(trial.plan, trial.reset_high)));
    while (!board->is_stopping && !board->channel.is_closed && !is_interrupted) {
        const int sleep_ms = simulate(board);

        in_scratch_arena(send_news, board);
        channel_exchange(&board->channel, sleep_ms);
        in_scratch_arena(obey_commands, board);
        in_scratch_arena(move_inputs, board);
    }

    const int status = close_board(board);

    json_decref(board->last_state);
    arena_enter(outer);
    return status;
}
