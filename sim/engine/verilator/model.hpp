// Between the shim, which is compiled once with the runtime, and the little that must be compiled
// with each design.
#ifndef ENGINE_VERILATOR_MODEL_HPP
#define ENGINE_VERILATOR_MODEL_HPP

class Vdut;

struct model_ports {
    CData *clocks[MAX_CLOCKS];
    size_t clock_count;
    void *inputs;
    size_t input_size;
    QData *drive_enable, *drive_level;
    const QData *level, *floating;
    uint8_t *state;
    size_t state_size;
};

// In the units of meter.h: what the harness does with each instant that it is shown.
constexpr int64_t CALL_WORK = 400;

// Edges for one clock: those after `edge`, up to `last`.
struct clock_run {
    CData *clock;
    half_period half;
    uint64_t reciprocal; // UINT64_MAX / half.per
    int64_t edge, last;
    shim_host *host;
    struct sample *sample;
    bool may_stream; // an edge before the last that moves a probe goes to the host's stream
    // The run ends when this byte of the state is as at the cycle detector's checkpoint.
    const uint8_t *sentinel;
    int sentinel_at_checkpoint;
};

struct compiled_model {
    const state_variable *variables; // up to one with no name
    bool needs_each_time;            // it reads the time, or is traced
    bool is_all_state;               // a clock can do no more than change the bytes of the state
    Vdut *(*make)(VerilatedContext *context, model_ports *ports);
    void (*trace)(Vdut *top, VerilatedVcdC *dump); // or null
    void (*first_eval)(Vdut *top);
    void (*eval)(Vdut *top);
    // Stops early at an edge that interrupts, or that moves a probe and is not streamed. Returns
    // the last edge that it gave.
    int64_t (*run_clock)(Vdut *top, const clock_run &run);
    int64_t (*take_work)(); // what it has counted since the last call; see meter.h
    void (*finish)(Vdut *top, const char *coverage_path);
    void (*destroy)(Vdut *top);
};

#endif
