/* The VPI module that runs inside Icarus or GHDL, and does what the harness asks. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "engine/vpi/repeat.h"
#include "engine/vpi/signals.h"

typedef PLI_INT32 callback(p_cb_data);

static struct {
    FILE *requests, *events;
    struct bridge_greeting greeting;
    struct bridge_request request;
    uint32_t *inputs;
    vpiHandle nets[PROBE_COUNT], input_vector, drive_enable, drive_level, memory;
    uint8_t *memory_seen;
    uint8_t memory_word_size;
    int64_t ticks_per_ps, timer;
    struct sample reported;
    bool settling, memory_touched, ended;
} bridge;

static int64_t ticks_now(void)
{
    s_vpi_time time = {.type = vpiSimTime};

    vpi_get_time(NULL, &time);
    return (int64_t)((uint64_t)time.high << 32 | time.low);
}

/* An event between two picoseconds belongs to the later. */
static int64_t ps_now(void)
{
    return (ticks_now() + bridge.ticks_per_ps - 1) / bridge.ticks_per_ps;
}

static void call_back(PLI_INT32 reason, callback *routine, vpiHandle object, int64_t ticks)
{
    s_vpi_time time = {.type = object ? vpiSuppressTime : vpiSimTime,
                       .high = (PLI_UINT32)(ticks >> 32),
                       .low = (PLI_UINT32)ticks};
    s_vpi_value value = {.format = vpiSuppressVal};
    s_cb_data data = {.reason = reason,
                      .cb_rtn = routine,
                      .obj = object,
                      .time = &time,
                      .value = object ? &value : NULL};

    vpi_free_object(vpi_register_cb(&data));
}

static void send_event(bridge_event_kind kind, uint32_t number, uint8_t byte)
{
    struct bridge_event event;

    memset(&event, 0, sizeof event);
    event.kind = kind;
    event.number = number;
    event.byte = byte;
    event.sample = bridge.reported;
    fwrite_unlocked(&event, sizeof event, 1, bridge.events);
}

/* What the design has printed must be there by the time that the harness hears of an instant. */
static void flush_events(void)
{
    fflush(stdout);
    fflush(bridge.events);
}

static bool send_memory_changes(void)
{
    vpiHandle words = vpi_iterate(vpiMemoryWord, bridge.memory);
    bool changed = false;
    uint32_t address = 0;

    for (vpiHandle word; (word = vpi_scan(words));) {
        const unsigned value = read_word(word);

        for (int i = 0; i < bridge.memory_word_size; i++, address++) {
            const uint8_t byte = (uint8_t)(value >> 8 * i);

            if (byte != bridge.memory_seen[address])
                send_event(BRIDGE_MEMORY_BYTE, address, byte);
            changed |= byte != bridge.memory_seen[address];
            bridge.memory_seen[address] = byte;
        }
    }
    return changed;
}

static PLI_INT32 on_settled(p_cb_data data);

static PLI_INT32 on_change(p_cb_data data)
{
    (void)data;
    if (!bridge.settling && !bridge.ended)
        call_back(cbReadOnlySynch, on_settled, NULL, 0);
    bridge.settling = true;
    return 0;
}

static PLI_INT32 on_memory_change(p_cb_data data)
{
    bridge.memory_touched = true;
    return on_change(data);
}

static PLI_INT32 on_timer(p_cb_data data)
{
    return ps_now() == bridge.request.until ? on_change(data) : 0;
}

static PLI_INT32 on_inputs_due(p_cb_data data)
{
    const struct bridge_request *request = &bridge.request;

    (void)data;
    if (request->sets_inputs)
        write_signal(bridge.input_vector, bridge.inputs);
    if (request->sets_drive) {
        write_signal(bridge.drive_level, (const uint32_t[]){(uint32_t)request->level,
                                                            (uint32_t)(request->level >> 32)});
        write_signal(bridge.drive_enable, (const uint32_t[]){(uint32_t)request->enable,
                                                             (uint32_t)(request->enable >> 32)});
    }
    return 0;
}

static void end_simulation(void)
{
    s_vpi_vlog_info simulator;

    bridge.ended = true;
    /* GHDL 2.0 runs on after a vpiFinish from this callback. */
    if (vpi_get_vlog_info(&simulator) && strcmp(simulator.product, "GHDL") == 0)
        exit(EXIT_SUCCESS);
    vpi_control(vpiFinish, 0);
}

static void send_moving_register(void)
{
    for (const char *at = repeat_moving_register(); at && *at; at++)
        send_event(BRIDGE_MOVING, 0, (uint8_t)*at);
    send_event(BRIDGE_MOVING, 0, 0);
}

static void await_request(void)
{
    struct bridge_request *request = &bridge.request;

    flush_events();
    if (fread(request, sizeof *request, 1, bridge.requests) != 1 ||
        (request->sets_inputs &&
         fread(bridge.inputs, sizeof(uint32_t) * bridge.greeting.input_words, 1, bridge.requests) !=
             1)) {
        end_simulation();
        return;
    }
    if (request->asks_moving) {
        send_moving_register();
        await_request();
        return;
    }
    if (request->watch_span) {
        bridge.reported.repeat.is_found = false;
        repeat_watch(vpi_handle_by_name(bridge.greeting.power_up_scope, NULL), request->watch_span);
    }
    if (request->sets_inputs || request->sets_drive)
        call_back(cbAfterDelay, on_inputs_due, NULL,
                  (bridge.reported.now + 1) * bridge.ticks_per_ps - ticks_now());
    if (request->until != bridge.timer)
        call_back(cbAfterDelay, on_timer, NULL, request->until * bridge.ticks_per_ps - ticks_now());
    bridge.timer = request->until;
}

static PLI_INT32 on_settled(p_cb_data data)
{
    const struct probe_levels levels = read_probes(bridge.nets, &bridge.greeting);
    const int64_t now = ps_now();
    const bool memory_changed = bridge.memory_touched && send_memory_changes();
    const bool changed =
        memory_changed || memcmp(&levels, &bridge.reported.levels, sizeof levels) != 0;

    (void)data;
    bridge.settling = bridge.memory_touched = false;
    if (bridge.ended || (!changed && now < bridge.request.until))
        return 0;

    const bool waits = now >= bridge.request.until || !bridge.request.runs_ahead;

    bridge.reported = (struct sample){now, levels, memory_changed, false, bridge.reported.repeat};
    repeat_sample(now, &bridge.reported.repeat);
    send_event(waits ? BRIDGE_LAST_SAMPLE : BRIDGE_SAMPLE, 0, 0);
    if (waits)
        await_request();
    return 0;
}

static vpiHandle find(char *name, uint32_t probe)
{
    vpiHandle found = vpi_handle_by_name(name, NULL);

    if (!found) {
        send_event(BRIDGE_NO_SUCH_NET, probe, 0);
        flush_events();
        _exit(EXIT_FAILURE);
    }
    return found;
}

static void watch_memory(void)
{
    vpiHandle memory = vpi_handle_by_name(bridge.greeting.memory, NULL);
    vpiHandle words =
        memory && vpi_get(vpiType, memory) == vpiMemory ? vpi_iterate(vpiMemoryWord, memory) : NULL;
    const int word_size = words ? (vpi_get(vpiSize, vpi_scan(words)) + 7) / 8 : 0;

    if (word_size < 1 || word_size > 2)
        return;

    const uint32_t size = (uint32_t)(vpi_get(vpiSize, memory) * word_size);

    bridge.memory = memory;
    bridge.memory_word_size = (uint8_t)word_size;
    bridge.memory_seen = calloc(size, 1);
    bridge.memory_touched = true;
    send_event(BRIDGE_MEMORY_SIZE, size, bridge.memory_word_size);
    call_back(cbValueChange, on_memory_change, memory, 0);
}

static PLI_INT32 on_start(p_cb_data data)
{
    struct bridge_greeting *greeting = &bridge.greeting;

    bridge.ticks_per_ps = 1;
    for (int power = vpi_get(vpiTimePrecision, NULL); power < -12; power++)
        bridge.ticks_per_ps *= 10;
    bridge.input_vector = find(greeting->inputs, PROBE_COUNT);
    bridge.drive_enable = find(greeting->drive_enable, PROBE_COUNT);
    bridge.drive_level = find(greeting->drive_level, PROBE_COUNT);
    for (uint32_t probe = 0; probe < PROBE_COUNT; probe++) {
        if (probe > 0 &&
            strcmp(greeting->probe_nets[probe], greeting->probe_nets[probe - 1]) == 0) {
            bridge.nets[probe] = bridge.nets[probe - 1];
        } else if (*greeting->probe_nets[probe]) {
            bridge.nets[probe] = find(greeting->probe_nets[probe], probe);
            call_back(cbValueChange, on_change, bridge.nets[probe], 0);
        }
    }
    if (*greeting->memory)
        watch_memory();
    return on_change(data);
}

static PLI_INT32 on_end(p_cb_data data)
{
    (void)data;
    if (bridge.ended)
        return 0;
    if (ps_now() > bridge.reported.now)
        bridge.reported.levels = read_probes(bridge.nets, &bridge.greeting);
    bridge.reported = (struct sample){ps_now(), bridge.reported.levels, false, true, {0}};
    send_event(BRIDGE_LAST_SAMPLE, 0, 0);
    flush_events();
    return 0;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the standard gives the signature. */
static PLI_INT32 on_power_up(PLI_BYTE8 *context)
{
    (void)context;
    power_up(find(bridge.greeting.power_up_scope, PROBE_COUNT),
             bridge.greeting.power_up_random ? &bridge.greeting.seed : NULL);
    return 0;
}

static void load(void)
{
    bridge.requests = fdopen(BRIDGE_DESCRIPTOR, "r");
    bridge.events = fdopen(dup(BRIDGE_DESCRIPTOR), "w");
    if (!bridge.requests || !bridge.events ||
        fread(&bridge.greeting, sizeof bridge.greeting, 1, bridge.requests) != 1)
        _exit(EXIT_FAILURE);
    bridge.inputs = calloc(bridge.greeting.input_words, sizeof(uint32_t));
    if (*bridge.greeting.power_up_scope)
        vpi_register_systf(&(s_vpi_systf_data){
            .type = vpiSysTask, .tfname = POWER_UP_TASK, .calltf = on_power_up});
    call_back(cbStartOfSimulation, on_start, NULL, 0);
    call_back(cbEndOfSimulation, on_end, NULL, 0);
}

void (*vlog_startup_routines[])(void) = {load, NULL};
