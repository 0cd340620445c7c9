#include "engine/bridge/bridge.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/embed.h"
#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "engine/bridge/protocol.h"

EMBED_BUILT(vpi_module, "bridge.vpi");

enum { EVENTS_BUFFERED = 1024, LONGEST_LINE = 4096 };

typedef struct {
    simulation common;
    bridge_setup how;
    design_log *log;
    pid_t child;
    int channel, output; /* -1 once closed */
    bool child_waits;
    bridge_request request;
    uint32_t *inputs;
    size_t input_size;
    uint8_t *memory;

    bridge_event events[EVENTS_BUFFERED];
    size_t next_event, bytes_buffered;
    char line[LONGEST_LINE], last_line[LONGEST_LINE];
    size_t line_length;
} bridged;

const char *bridge_module(const char *folder)
{
    const char *path = path_in(folder, "bridge.vpi");

    write_file(path, vpi_module, (size_t)(vpi_module_end - vpi_module));
    return path;
}

static void read_output(bridged *sim)
{
    char chunk[16384];
    const ssize_t got = read(sim->output, chunk, sizeof chunk);

    if (got == 0 || (got < 0 && errno != EINTR)) {
        close(sim->output);
        sim->output = -1;
    }
    for (ssize_t i = 0; i < got; i++) {
        sim->line[sim->line_length++] = chunk[i];
        if (chunk[i] != '\n' && sim->line_length < LONGEST_LINE - 1)
            continue;
        sim->line[sim->line_length] = '\0';
        memcpy(sim->last_line, sim->line, sim->line_length + 1);
        sim->line_length = 0;
        sim->how.read_line(sim->how.context, sim->log, sim->line);
    }
}

static int reap(bridged *sim)
{
    close(sim->channel);
    while (sim->output >= 0)
        read_output(sim);
    return wait_for_program(sim->child);
}

static _Noreturn void refuse_death(bridged *sim)
{
    const int status = reap(sim);

    refuse("%s stopped without a reason, with exit status %d%s%s", sim->how.title, status,
           *sim->last_line ? "; its last words:\n  " : "",
           trimmed(with_true_names(sim->log->files, sim->last_line)));
}

static void send_bytes(bridged *sim, const void *bytes, size_t size)
{
    for (ssize_t sent; size > 0; size -= (size_t)sent, bytes = (const char *)bytes + sent)
        if ((sent = send(sim->channel, bytes, size, MSG_NOSIGNAL)) < 0)
            refuse_death(sim);
}

/* The simulator's output is always read first, since it was written first. */
static const bridge_event *peek_event(bridged *sim)
{
    char *const bytes = (char *)sim->events;

    while (sim->bytes_buffered < (sim->next_event + 1) * sizeof(bridge_event)) {
        struct pollfd waiting[] = {{sim->output, POLLIN, 0}, {sim->channel, POLLIN, 0}};

        sim->bytes_buffered -= sim->next_event * sizeof(bridge_event);
        memmove(bytes, &sim->events[sim->next_event], sim->bytes_buffered);
        sim->next_event = 0;
        if (poll(waiting, COUNT_OF(waiting), -1) < 0)
            continue;
        if (waiting[0].revents) {
            read_output(sim);
            continue;
        }

        const ssize_t got = read(sim->channel, bytes + sim->bytes_buffered,
                                 sizeof sim->events - sim->bytes_buffered);

        if (got <= 0)
            refuse_death(sim);
        sim->bytes_buffered += (size_t)got;
    }
    return &sim->events[sim->next_event];
}

/* Takes the event that was peeked at, and returns whether it is an instant. */
static bool take_event(bridged *sim)
{
    const bridge_event *event = &sim->events[sim->next_event++];

    switch (event->kind) {
    case BRIDGE_MEMORY_SIZE:
        sim->common.memory = sim->memory = pool_alloc(sim->common.memory_size = event->number);
        return false;
    case BRIDGE_MEMORY_BYTE:
        sim->memory[event->number] = event->byte;
        return false;
    case BRIDGE_NO_SUCH_NET:
        refuse("%s does not show the signal %s\n  bring it out to a port with a plain name",
               sim->how.title,
               event->number < TAP_COUNT ? sim->how.tap_nets[event->number] : sim->how.inputs);
    default:
        sim->child_waits = event->kind == BRIDGE_LAST_MOMENT;
        sim->common.at = event->at;
        return true;
    }
}

static void put_name(bridge_name to, const char *name)
{
    if (name && snprintf(to, BRIDGE_NAME_SIZE, "%s", name) >= BRIDGE_NAME_SIZE)
        refuse("the name %.60s... is longer than the limit of %d", name, BRIDGE_NAME_SIZE - 1);
}

static const bridge_greeting *greeting_for(const simulation_setup *setup, const bridge_setup *how)
{
    bridge_greeting *greeting = NEW(bridge_greeting);

    put_name(greeting->inputs, how->inputs);
    put_name(greeting->drive_enable, how->drive_enable);
    put_name(greeting->drive_level, how->drive_level);
    put_name(greeting->memory, how->memory);
    put_name(greeting->power_up_scope, how->power_up_scope);
    for (int tap = 0; tap < TAP_COUNT; tap++) {
        put_name(greeting->tap_nets[tap], how->tap_nets[tap]);
        greeting->tap_offsets[tap] = setup->rig->tapped[tap].offset;
        if (how->has_strengths && how->tap_nets[tap])
            greeting->strong_taps |= setup->rig->driven_taps & UINT64_C(1) << tap;
    }
    greeting->seed = setup->asked->seed;
    greeting->power_up_random = setup->asked->power_up == POWER_UP_RANDOM;
    greeting->input_words = (uint32_t)harness_input_words(setup->rig);
    return greeting;
}

simulation *bridge_start(const simulation_setup *setup, const bridge_setup *how)
{
    const bridge_greeting *greeting = greeting_for(setup, how);
    bridged *sim = NEW(bridged);
    int channel[2], output[2];

    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, channel) != 0 ||
        pipe2(output, O_CLOEXEC) != 0)
        refuse("cannot start %s: %s", how->title, strerror(errno));
    sim->how = *how;
    sim->log = setup->log;
    sim->channel = channel[0];
    sim->output = output[0];
    sim->input_size = greeting->input_words * sizeof(uint32_t);
    sim->inputs = pool_alloc(sim->input_size);
    /* If nothing that it does can change what we ask of it, it need not wait for us. */
    sim->request.runs_ahead =
        !setup->rig->driven_taps && !setup->rig->has_handshake && !how->memory;
    sim->child = start_program(how->command, (launch){.output = output[1],
                                                      .errors = output[1],
                                                      .channel = channel[1],
                                                      .folder = how->folder});
    close(channel[1]);
    close(output[1]);
    progress_begin("simulating", true);
    send_bytes(sim, greeting, sizeof *greeting);
    do
        peek_event(sim);
    while (!take_event(sim));
    return &sim->common;
}

void bridge_set_inputs(simulation *common, const uint32_t *inputs)
{
    bridged *sim = (bridged *)common;

    memcpy(sim->inputs, inputs, sim->input_size);
    sim->request.sets_inputs = true;
}

void bridge_drive(simulation *common, uint64_t enable, uint64_t level)
{
    bridged *sim = (bridged *)common;

    sim->request.enable = enable;
    sim->request.level = level;
    sim->request.sets_drive = true;
}

static void send_request(bridged *sim, lcd_ps until)
{
    sim->request.until = until;
    send_bytes(sim, &sim->request, sizeof sim->request);
    if (sim->request.sets_inputs)
        send_bytes(sim, sim->inputs, sim->input_size);
    sim->request.sets_inputs = sim->request.sets_drive = sim->child_waits = false;
}

void bridge_advance(simulation *common, lcd_ps until)
{
    bridged *sim = (bridged *)common;
    const lcd_ps from = common->at.now;

    common->at.memory_changed = false;
    while (!common->at.halted) {
        if (sim->child_waits)
            send_request(sim, until);

        const bridge_event *event = peek_event(sim);

        if (event->kind <= BRIDGE_LAST_MOMENT && event->at.now > until) {
            common->at.now = until;
            return;
        }
        if (take_event(sim) && common->at.now > from)
            return;
    }
}

void bridge_stop(simulation *common)
{
    bridged *sim = (bridged *)common;

    while (!sim->child_waits) {
        peek_event(sim);
        take_event(sim);
    }
    reap(sim);
}
