#include "engine/bridge/bridge.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/embed.h"
#include "base/files.h"
#include "base/machine.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "base/units.h"
#include "engine/bridge/protocol.h"

EMBED_BUILT(vpi_module, "bridge.vpi");

enum { EVENTS_BUFFERED = 1024, LONGEST_LINE = 4096 };

struct bridge {
    struct simulation common;
    struct bridge_setup bridge_setup;
    struct design_log *log;
    pid_t child;
    int channel, output; /* -1 once closed */
    bool child_waits;
    struct bridge_request request;
    uint32_t *inputs;
    size_t input_size;
    lcd_ps watch_span; /* 0 if the design's registers are not all of its state */
    uint8_t *memory;

    struct bridge_event events[EVENTS_BUFFERED];
    size_t next_event, bytes_buffered;
    char line[LONGEST_LINE], last_line[LONGEST_LINE];
    size_t line_length;
};

const char *bridge_module(const char *folder)
{
    const char *path = path_in(folder, "bridge.vpi");

    need_runnable_folder(folder);
    write_file(path, vpi_module, (size_t)(vpi_module_end - vpi_module));
    return path;
}

static void read_output(struct bridge *bridge)
{
    char chunk[16384];
    const ssize_t bytes_read = read(bridge->output, chunk, sizeof chunk);

    if (bytes_read == 0 || (bytes_read < 0 && errno != EINTR)) {
        close(bridge->output);
        bridge->output = -1;
    }
    for (ssize_t i = 0; i < bytes_read; i++) {
        bridge->line[bridge->line_length++] = chunk[i];
        if (chunk[i] != '\n' && bridge->line_length < LONGEST_LINE - 1)
            continue;
        bridge->line[bridge->line_length] = '\0';
        memcpy(bridge->last_line, bridge->line, bridge->line_length + 1);
        bridge->line_length = 0;
        bridge->bridge_setup.read_line(bridge->bridge_setup.context, bridge->log, bridge->line);
    }
}

static int reap(struct bridge *bridge)
{
    close(bridge->channel);
    our_progress->awaited = bridge->child;
    while (bridge->output >= 0)
        read_output(bridge);

    const int status = wait_for_program(bridge->child);

    our_progress->awaited = 0;
    return status;
}

static _Noreturn void refuse_death(struct bridge *bridge)
{
    const int status = reap(bridge);
    const char *lead = format("%s stopped without a reason, with exit status %d",
                              bridge->bridge_setup.title, status);
    const char *last_line = trimmed(with_true_names(bridge->log->files, bridge->last_line));

    if (!*last_line)
        refuse("%s", lead);
    refuse_with(error_quoting(format("%s; its last words", lead), ARGUMENTS(last_line), NULL));
}

static void send_bytes(struct bridge *bridge, const void *bytes, size_t size)
{
    for (ssize_t sent; size > 0; size -= (size_t)sent, bytes = (const char *)bytes + sent)
        if ((sent = send(bridge->channel, bytes, size, MSG_NOSIGNAL)) < 0)
            refuse_death(bridge);
}

/* The simulator's output is always read first, since it was written first. */
static const struct bridge_event *peek_event(struct bridge *bridge)
{
    char *const bytes = (char *)bridge->events;

    while (bridge->bytes_buffered < (bridge->next_event + 1) * sizeof(struct bridge_event)) {
        struct pollfd waiting[] = {{bridge->output, POLLIN, 0}, {bridge->channel, POLLIN, 0}};

        bridge->bytes_buffered -= bridge->next_event * sizeof(struct bridge_event);
        memmove(bytes, &bridge->events[bridge->next_event], bridge->bytes_buffered);
        bridge->next_event = 0;
        our_progress->awaited = bridge->child;
        if (poll(waiting, COUNT_OF(waiting), -1) < 0)
            continue;
        if (waiting[0].revents) {
            read_output(bridge);
            continue;
        }

        const ssize_t bytes_read = read(bridge->channel, bytes + bridge->bytes_buffered,
                                        sizeof bridge->events - bridge->bytes_buffered);

        if (bytes_read <= 0)
            refuse_death(bridge);
        bridge->bytes_buffered += (size_t)bytes_read;
        our_progress->awaited = 0;
    }
    return &bridge->events[bridge->next_event];
}

/* Takes the event that was peeked at, and returns whether it is an instant. */
static bool take_event(struct bridge *bridge)
{
    const struct bridge_event *event = &bridge->events[bridge->next_event++];

    switch (event->kind) {
    case BRIDGE_MEMORY_SIZE:
        bridge->common.memory = bridge->memory =
            pool_alloc(bridge->common.memory_size = event->number);
        bridge->common.memory_word_size = event->byte;
        return false;
    case BRIDGE_MEMORY_BYTE:
        bridge->memory[event->number] = event->byte;
        return false;
    case BRIDGE_NO_SUCH_NET:
        refuse("%s does not show the signal %s\n  bring it out to a port with a plain name",
               bridge->bridge_setup.title,
               event->number < PROBE_COUNT ? bridge->bridge_setup.probe_nets[event->number]
                                           : bridge->bridge_setup.inputs);
    default:
        bridge->child_waits = event->kind == BRIDGE_LAST_SAMPLE;
        bridge->common.sample = event->sample;
        return true;
    }
}

static void put_name(bridge_name to, const char *name)
{
    if (name && snprintf(to, BRIDGE_NAME_SIZE, "%s", name) >= BRIDGE_NAME_SIZE)
        refuse("the name %.60s... is longer than the limit of %d", name, BRIDGE_NAME_SIZE - 1);
}

static const struct bridge_greeting *greeting_for(const struct simulation_setup *setup,
                                                  const struct bridge_setup *bridge_setup)
{
    struct bridge_greeting *greeting = NEW(struct bridge_greeting);

    put_name(greeting->inputs, bridge_setup->inputs);
    put_name(greeting->drive_enable, bridge_setup->drive_enable);
    put_name(greeting->drive_level, bridge_setup->drive_level);
    put_name(greeting->memory, bridge_setup->memory);
    put_name(greeting->power_up_scope, bridge_setup->power_up_scope);
    for (int probe = 0; probe < PROBE_COUNT; probe++) {
        put_name(greeting->probe_nets[probe], bridge_setup->probe_nets[probe]);
        greeting->probe_offsets[probe] = setup->build->harness->probed[probe].offset;
        if (bridge_setup->has_strengths && bridge_setup->probe_nets[probe])
            greeting->strong_probes |= setup->build->harness->driven_probes & UINT64_C(1) << probe;
    }
    greeting->seed = setup->build->job->seed;
    greeting->power_up_random = setup->build->job->power_up == POWER_UP_RANDOM;
    greeting->input_words = (uint32_t)harness_input_words(setup->build->harness);
    return greeting;
}

/* Two periods of the slowest clock. A delay that is still running is state that no register shows.
 */
static lcd_ps watch_span_of(const struct harness *harness)
{
    lcd_ps span = 0;

    EACH (clock, harness->clocks)
        span = later(span, 2 * LCD_S / clock->hz);
    return harness->design->waits_in_time || harness->design->has_oscillator ? 0 : span;
}

struct simulation *bridge_start(const struct simulation_setup *setup,
                                const struct bridge_setup *bridge_setup)
{
    const struct bridge_greeting *greeting = greeting_for(setup, bridge_setup);
    struct bridge *bridge = NEW(struct bridge);
    int channel[2], output[2];

    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, channel) != 0 ||
        pipe2(output, O_CLOEXEC) != 0)
        refuse("cannot start %s: %s", bridge_setup->title, strerror(errno));
    bridge->bridge_setup = *bridge_setup;
    bridge->log = setup->log;
    bridge->channel = channel[0];
    bridge->output = output[0];
    bridge->input_size = greeting->input_words * sizeof(uint32_t);
    bridge->inputs = pool_alloc(bridge->input_size);
    bridge->watch_span = watch_span_of(setup->build->harness);
    /* If nothing that it does can change what we ask of it, it need not wait for us. */
    bridge->request.runs_ahead = !setup->build->harness->driven_probes &&
                                 !setup->build->harness->has_handshake && !bridge_setup->memory;
    bridge->child = start_program(bridge_setup->command,
                                  (struct launch_options){.output = output[1],
                                                          .errors = output[1],
                                                          .channel = channel[1],
                                                          .folder = bridge_setup->folder});
    close(channel[1]);
    close(output[1]);
    progress_begin("simulating", true);
    send_bytes(bridge, greeting, sizeof *greeting);
    do
        peek_event(bridge);
    while (!take_event(bridge));
    return &bridge->common;
}

void bridge_set_inputs(struct simulation *common, const uint32_t *inputs)
{
    struct bridge *bridge = (struct bridge *)common;

    memcpy(bridge->inputs, inputs, bridge->input_size);
    bridge->request.sets_inputs = true;
}

void bridge_drive(struct simulation *common, uint64_t enable, uint64_t level)
{
    struct bridge *bridge = (struct bridge *)common;

    bridge->request.enable = enable;
    bridge->request.level = level;
    bridge->request.sets_drive = true;
}

static void send_request(struct bridge *bridge, lcd_ps until)
{
    bridge->request.until = until;
    send_bytes(bridge, &bridge->request, sizeof bridge->request);
    if (bridge->request.sets_inputs)
        send_bytes(bridge, bridge->inputs, bridge->input_size);
    bridge->request.sets_inputs = bridge->request.sets_drive = bridge->child_waits = false;
    bridge->request.watch_span = 0;
}

void bridge_advance(struct simulation *common, lcd_ps until)
{
    struct bridge *bridge = (struct bridge *)common;
    const lcd_ps from = common->sample.now;

    common->sample.memory_changed = false;
    while (!common->sample.halted) {
        if (bridge->child_waits)
            send_request(bridge, until);

        const struct bridge_event *event = peek_event(bridge);

        if (event->kind <= BRIDGE_LAST_SAMPLE && event->sample.now > until) {
            common->sample.now = until;
            return;
        }
        if (take_event(bridge) && common->sample.now > from)
            return;
    }
}

void bridge_watch_state(struct simulation *common)
{
    struct bridge *bridge = (struct bridge *)common;

    bridge->request.watch_span = bridge->watch_span;
}

static void catch_up(struct bridge *bridge)
{
    while (!bridge->child_waits) {
        peek_event(bridge);
        take_event(bridge);
    }
}

const char *bridge_moving_register(struct simulation *common)
{
    struct bridge *bridge = (struct bridge *)common;
    struct buffer name = {0};
    const char *scope = format("%s.", bridge->bridge_setup.power_up_scope);

    catch_up(bridge);
    if (common->sample.halted)
        return NULL;
    send_bytes(bridge, &(struct bridge_request){.asks_moving = true}, sizeof bridge->request);
    for (char byte = 1; byte; bridge->next_event++) {
        byte = (char)peek_event(bridge)->byte;
        append_part(&name, &byte, byte != 0);
    }
    return starts_with(text_of(&name), scope) ? text_of(&name) + strlen(scope) : NULL;
}

void bridge_stop(struct simulation *common)
{
    struct bridge *bridge = (struct bridge *)common;

    catch_up(bridge);
    reap(bridge);
    if (bridge->bridge_setup.after_stop)
        bridge->bridge_setup.after_stop(bridge->bridge_setup.context);
}
