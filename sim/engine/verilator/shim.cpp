// Runs a design's clocks, and returns only when there is something to see. Part of the runtime.
#include "engine/verilator/prelude.hpp"

// To check whether a design is at rest costs two passes over its state. So the checks are MIN_EDGES
// apart, and EDGES_PER_BYTE more for each byte of the state.
constexpr int64_t EDGES_PER_BYTE = 2, MIN_EDGES = 4096;

// In the units of meter.h: what the shim does to settle an instant, and what the scheduler does for
// an edge.
constexpr int64_t INSTANT_WORK = 80, EDGE_WORK = 20;

// Finds a state that repeats, by Brent's cycle detection. Each clock's state is compared with a
// checkpoint, which is a copy of an earlier state. A new one is taken after twice as many clocks
// each time.
class cycle_detector
{
public:
    bool is_on = false;

    void start(const state_variable *all, const uint8_t *bytes, size_t size)
    {
        if (variables.empty())
            for (const state_variable *variable = all; variable->name; variable++)
                if (variable->reaches_pins)
                    variables.push_back(variable);
        state = bytes;
        checkpoint.resize(size);
        is_on = true;
        has_checkpoint = false;
        clocks_counted = 0;
        // The harness restarts this at every write, so the first checkpoint is put off.
        checkpoint_interval = 256;
    }

    bool is_at_checkpoint()
    {
        return has_checkpoint && state[sentinel] == checkpoint[sentinel] && !find_difference();
    }

    // Returns whether it has taken a new checkpoint at this clock.
    bool count_clock()
    {
        if (++clocks_counted < checkpoint_interval)
            return false;
        for (const state_variable *variable : variables)
            memcpy(&checkpoint[variable->offset], state + variable->offset, variable->size);
        sentinel = variables.front()->offset;
        has_checkpoint = true;
        clocks_counted = 0;
        checkpoint_interval *= 2;
        return true;
    }

    // How many clocks may pass before a new checkpoint is due.
    int64_t clocks_to_checkpoint() const
    {
        return is_on ? checkpoint_interval - 1 - clocks_counted : INT64_MAX;
    }

    // Makes the clock loop stop wherever the state may equal the checkpoint.
    void set_stop_condition(clock_run &run) const
    {
        if (!is_on || !has_checkpoint)
            return;
        run.sentinel = state + sentinel;
        run.sentinel_at_checkpoint = checkpoint[sentinel];
    }

    void describe(shim_view &view) const
    {
        view.checkpoint = is_on && has_checkpoint ? checkpoint.data() : nullptr;
        view.clocks_to_checkpoint = clocks_to_checkpoint();
    }

    void skip_clocks(int64_t count)
    {
        clocks_counted += count;
    }

    // A counter is the likeliest to be what the design waits for, and is usually the widest.
    const char *moving_register() const
    {
        const state_variable *widest = nullptr;

        for (const state_variable *variable : variables)
            if (has_checkpoint && variable->size <= sizeof(QData) &&
                strstr(variable->name, "__DOT__") && differs(*variable) &&
                (!widest || rank(*variable) > rank(*widest)))
                widest = variable;
        return widest ? widest->name : last_changed ? last_changed->name : nullptr;
    }

private:
    std::vector<const state_variable *> variables;
    const state_variable *last_changed = nullptr;
    const uint8_t *state = nullptr;
    std::vector<uint8_t> checkpoint; // laid out as the state is
    bool has_checkpoint = false;
    int64_t clocks_counted = 0, checkpoint_interval = 0;
    // The offset of a byte that differed from the checkpoint last time. It nearly always still
    // does, so one comparison a clock is enough. A variable's highest such byte is the slowest to
    // wrap around.
    size_t sentinel = 0;

    static size_t rank(const state_variable &variable)
    {
        return variable.size + (strstr(variable.name, REGISTER_ENDING) ? sizeof(QData) : 0);
    }

    bool differs(const state_variable &variable) const
    {
        return memcmp(&checkpoint[variable.offset], state + variable.offset, variable.size) != 0;
    }

    bool find_difference()
    {
        for (const state_variable *variable : variables) {
            if (!differs(*variable))
                continue;
            for (sentinel = variable->offset + variable->size - 1;
                 checkpoint[sentinel] == state[sentinel];)
                sentinel--;
            last_changed = strstr(variable->name, "__DOT__") ? variable : last_changed;
            return true;
        }
        return false;
    }
};

struct shim {
    explicit shim(const shim_setup &start_setup);
    void make_current();
    void advance(int64_t until);
    bool is_unused_clock(const uint8_t *level) const;
    void describe(shim_view &view) const;
    void skip_to(int64_t time);

    struct clock : shim_clock {
        int64_t edges = 0;
        int64_t edges_at_checkpoint = 0;
        int64_t due = 0;     // the time of the next edge, once run_any_clocks has worked it out
        uint64_t reciprocal; // for a clock_run

        explicit clock(const shim_clock &base)
            : shim_clock(base), reciprocal(UINT64_MAX / static_cast<uint64_t>(half.per))
        {
        }
        int64_t time_of(int64_t edge) const
        {
            return clock_edge_time(this, edge);
        }
    };

    const shim_setup setup;
    const compiled_model &model;
    struct sample &sample;
    VerilatedContext context;
    Vdut *top = nullptr;
    model_ports ports = {};
    std::unique_ptr<VerilatedVcdC> dump;
    std::vector<clock> clocks;
    const uint8_t *memory = nullptr;
    size_t memory_word_size = 0, instants_to_skip = 0;
    std::vector<uint8_t> previous_memory, previous_state;
    cycle_detector detector;
    int64_t next_rest_check = 0; // the edge at which to check again whether it is at rest
    int64_t work_done = 0;
    bool inputs_moved = false, at_rest = false, abandoned = false;

    template <typename Work> void run_unless_abandoned(Work work)
    {
        try {
            if (!abandoned)
                work();
        } catch (const lcdcosim_abandoned &) {
            abandoned = true;
        }
        work_done += model.take_work() + CALL_WORK;
    }

private:
    void find_memory();
    bool has_memory_changed();
    bool update_probes();
    bool settle();
    bool stream_instant(int64_t until);
    void check_for_cycle();
    bool run_edges(int64_t last, bool may_stream);
    bool run_edges_detecting_cycles(int64_t last);
    void run_one_clock(int64_t until);
    void run_any_clocks(int64_t until);
};

static shim *running;

// A PLL has many outputs, and each that runs adds instants. Any clock that the design's output
// depends on counts as reaching the pins. A dump, coverage or a compared memory can show what does
// not reach them.
bool shim::is_unused_clock(const uint8_t *level) const
{
    if (clocks.empty() || model.trace || setup.coverage || setup.memory_name)
        return false;
    for (const state_variable *each = model.variables; each->name; each++)
        if (ports.state + each->offset == level)
            return !each->reaches_pins;
    return false;
}

void lcdcosim_start_clock(uint8_t *level, uint64_t ps, uint64_t per, bool in_phase,
                          uint64_t delay_ps)
{
    const half_period half = {static_cast<int64_t>(ps), static_cast<int64_t>(per)};

    if (per > 0 && ps >= per && !running->is_unused_clock(level))
        running->clocks.emplace_back(shim_clock{
            level, half, running->sample.now + static_cast<int64_t>(delay_ps), in_phase});
}

// The runtime knows one simulation at a time, though several may be alive.
void shim::make_current()
{
    lcdcosim_host = setup.host;
    running = this;
    Verilated::threadContextp(&context);
}

shim::shim(const shim_setup &start_setup)
    : setup(start_setup), model(*static_cast<const compiled_model *>(setup.model)),
      sample(*setup.sample)
{
    make_current();
    context.threads(1);
    if (setup.power_up_seed) {
        context.randReset(2);
        context.randSeed(setup.power_up_seed);
    }
    top = model.make(&context, &ports);
    for (size_t i = 0; i < ports.clock_count; i++) {
        *ports.clocks[i] = 0;
        clocks.emplace_back(shim_clock{ports.clocks[i], setup.clocks[i], 0, 0});
    }
    *ports.drive_enable = *ports.drive_level = 0;
    memcpy(ports.inputs, setup.inputs, ports.input_size);
    find_memory();
    if (model.trace && setup.dump) {
        context.traceEverOn(true);
        dump = std::make_unique<VerilatedVcdC>();
        model.trace(top, dump.get());
        dump->open(setup.dump);
    }
    run_unless_abandoned([&] {
        model.first_eval(top);
        settle();
    });
}

// To go through a colour frame at every instant would take a hundred times as long as the design
// does. So a large array is compared less often, and a change in it is seen a little late.
bool shim::has_memory_changed()
{
    constexpr size_t LARGE = 16 << 10, BYTES_PER_INSTANT = 256;
    const size_t size = previous_memory.size();

    if (instants_to_skip > 0) {
        instants_to_skip--;
        return false;
    }
    instants_to_skip = size > LARGE ? size / BYTES_PER_INSTANT : 0;
    if (memcmp(memory, previous_memory.data(), size) == 0)
        return false;
    memcpy(previous_memory.data(), memory, size);
    return true;
}

void shim::find_memory()
{
    const VerilatedScope *scope =
        setup.memory_name ? context.scopeFind(setup.memory_scope) : nullptr;
    const VerilatedVar *array = scope ? scope->varFind(setup.memory_name) : nullptr;

    if (array && (array->vltype() == VLVT_UINT8 || array->vltype() == VLVT_UINT16) &&
        array->udims() > 0) {
        memory_word_size = array->entSize();
        memory = static_cast<const uint8_t *>(array->datap());
        previous_memory.resize(array->totalSize());
    }
}

// Copies the probes to the sample. Returns whether any has changed.
inline bool shim::update_probes()
{
    const bool moved =
        *ports.level != sample.levels.level || *ports.floating != sample.levels.floating;

    sample.levels = {*ports.level, *ports.floating, 0};
    return moved;
}

// Evaluates the design at this instant. Returns whether the harness must be told of it.
bool shim::settle()
{
    const QData enable = *ports.drive_enable;
    // Verilator merges drivers, so the design's own level shows only while the module's driver is
    // off.
    const bool module_drives = (enable & setup.bidirectional_probes) != 0;

    work_done += INSTANT_WORK + EDGE_WORK;
    context.time(static_cast<uint64_t>(sample.now));
    model.eval(top);
    if (module_drives) {
        *ports.drive_enable = enable & ~setup.bidirectional_probes;
        model.eval(top);
    }

    const bool moved = update_probes();

    if (module_drives) {
        *ports.drive_enable = enable;
        model.eval(top);
    }
    if (dump && sample.now <= setup.dump_until)
        dump->dump(static_cast<uint64_t>(sample.now));
    sample.memory_changed = memory && has_memory_changed();
    return moved || sample.memory_changed || setup.host->interrupted;
}

// Passes an instant to the harness by its callback, which is quicker than a return from `advance`.
// Returns whether the simulation may go on without that return.
inline bool shim::stream_instant(int64_t until)
{
    shim_host &host = *setup.host;

    if (!host.stream.take)
        return false;
    if (sample.now < until && !host.interrupted && !sample.memory_changed &&
        host.stream.take(host.stream.context, sample.now, sample.levels.level,
                         sample.levels.floating)) {
        work_done += CALL_WORK;
        return true;
    }
    // The probes may be back where they were when the advance began, so they cannot tell of this.
    host.interrupted = true;
    return false;
}

// Returns whether it stopped at an edge that the harness must see.
inline bool shim::run_edges(int64_t last, bool may_stream)
{
    clock &main_clock = clocks[0];
    const int64_t first = main_clock.edges;
    // No byte equals -1.
    clock_run run = {main_clock.port,
                     main_clock.half,
                     main_clock.reciprocal,
                     first,
                     last,
                     setup.host,
                     &sample,
                     may_stream && setup.host->stream.take,
                     ports.state,
                     -1};

    detector.set_stop_condition(run);
    main_clock.edges = model.run_clock(top, run);
    work_done += EDGE_WORK * (main_clock.edges - first);
    if (!update_probes() && !setup.host->interrupted)
        return false;
    sample.now = edge_time(main_clock.half, main_clock.edges);
    return true;
}

// Called after each rise of the first clock. Every clock must have ticked since the checkpoint, and
// be at the same level.
void shim::check_for_cycle()
{
    if (detector.is_at_checkpoint() &&
        std::all_of(clocks.begin(), clocks.end(), [](const clock &each) {
            return each.edges > each.edges_at_checkpoint &&
                   (each.edges - each.edges_at_checkpoint) % 2 == 0;
        })) {
        sample.repeat.is_found = true;
        detector.is_on = false;
    } else if (detector.count_clock()) {
        sample.repeat.from = clocks[0].time_of(clocks[0].edges);
        for (clock &each : clocks)
            each.edges_at_checkpoint = each.edges;
    }
}

// As run_edges, but it stops at each rise at which the cycle detector must compare or copy the
// state.
inline bool shim::run_edges_detecting_cycles(int64_t last)
{
    const int64_t &edges = clocks[0].edges;

    for (int64_t rise; detector.is_on && (rise = (edges + 1) | 1) <= last;) {
        const bool needs_harness =
            run_edges(std::min((last - 1) | 1, rise + 2 * detector.clocks_to_checkpoint()), true);

        if (edges > rise)
            detector.skip_clocks((edges - rise + 1) / 2);
        if (edges >= rise && edges % 2 == 1)
            check_for_cycle();
        if (needs_harness)
            return true;
    }
    return run_edges(last, true);
}

// For a design that never reads the time. A PLL does, so this clock began at power-on.
void shim::run_one_clock(int64_t until)
{
    clock &main_clock = clocks[0];
    const int64_t last = edges_by(main_clock.half, until);

    main_clock.due = 0;
    // If a whole clock leaves every byte as it was, so will all the others, until an input moves.
    if (!at_rest && !detector.is_on && model.is_all_state && main_clock.edges >= next_rest_check &&
        main_clock.edges + 2 <= last) {
        next_rest_check =
            main_clock.edges + MIN_EDGES + EDGES_PER_BYTE * static_cast<int64_t>(ports.state_size);
        previous_state.assign(ports.state, ports.state + ports.state_size);
        if (run_edges(main_clock.edges + 2, false))
            return;
        at_rest = memcmp(previous_state.data(), ports.state, ports.state_size) == 0;
    }
    if (at_rest && !detector.is_on)
        main_clock.edges += (last - main_clock.edges) / 2 * 2;
    while (run_edges_detecting_cycles(last))
        if (!stream_instant(until))
            return;
    sample.now = until;
}

void shim::run_any_clocks(int64_t until)
{
    bool needs_harness;

    do {
        int64_t next = until;

        for (clock &each : clocks) {
            if (each.due <= sample.now)
                each.due = each.time_of(each.edges + 1);
            next = std::min(next, each.due);
        }
        for (clock &each : clocks)
            if (each.due == next)
                *each.port = (++each.edges + each.even_edges_rise) & 1;
        sample.now = next;
        needs_harness = settle();
        if (detector.is_on && !clocks.empty() && clocks[0].due == next && clocks[0].edges % 2 == 1)
            check_for_cycle();
    } while (needs_harness ? stream_instant(until) : sample.now < until);
}

void shim::advance(int64_t until)
{
    make_current();
    setup.host->interrupted = sample.memory_changed = false;
    if (inputs_moved) {
        const probe_levels before = sample.levels;

        inputs_moved = at_rest = false;
        run_any_clocks(sample.now + 1);
        if (sample.now == until || memcmp(&before, &sample.levels, sizeof before) != 0 ||
            sample.memory_changed || setup.host->interrupted)
            return;
    }
    if (clocks.size() == 1 && !memory && !(*ports.drive_enable & setup.bidirectional_probes) &&
        !model.needs_each_time)
        run_one_clock(until);
    else
        run_any_clocks(until);
}

void shim::describe(shim_view &view) const
{
    view.state = ports.state;
    view.state_size = ports.state_size;
    view.level_offset =
        static_cast<size_t>(reinterpret_cast<const uint8_t *>(ports.level) - ports.state);
    view.floating_offset =
        static_cast<size_t>(reinterpret_cast<const uint8_t *>(ports.floating) - ports.state);
    view.variables = model.variables;
    view.clock_count = std::min<size_t>(clocks.size(), MAX_VIEWED_CLOCKS);
    std::copy_n(clocks.begin(), view.clock_count, view.clocks);
    view.may_leap = view.clock_count == clocks.size() && !inputs_moved && !abandoned && !dump &&
                    !memory && !(*ports.drive_enable & setup.bidirectional_probes);
    detector.describe(view);
}

void shim::skip_to(int64_t time)
{
    detector.skip_clocks((clock_edges_by(&clocks[0], time) - clocks[0].edges) / 2);
    for (clock &each : clocks) {
        each.edges = clock_edges_by(&each, time);
        each.due = 0;
    }
    sample.now = time;
}

extern "C" const shim_functions lcdcosim_shim = {
    [](const shim_setup *setup) { return new shim(*setup); },
    [](shim *self, size_t *size, size_t *word_size) {
        *word_size = self->memory_word_size;
        *size = self->previous_memory.size();
        return self->memory;
    },
    [](shim *self, const uint32_t *inputs) {
        memcpy(self->ports.inputs, inputs, self->ports.input_size);
        self->inputs_moved = true;
    },
    [](shim *self, uint64_t enable, uint64_t level) {
        *self->ports.drive_enable = enable;
        *self->ports.drive_level = level;
        self->inputs_moved = true;
    },
    [](shim *self, int64_t until) { self->run_unless_abandoned([&] { self->advance(until); }); },
    [](shim *self) {
        self->make_current();
        self->run_unless_abandoned([&] { self->model.finish(self->top, self->setup.coverage); });
        // The design may have left files open, and the harness is about to collect them.
        fflush(nullptr);
        self->dump.reset();
        self->model.destroy(self->top);
        delete self;
        lcdcosim_host = nullptr;
    },
    [](shim *self) {
        self->sample.repeat.is_found = false;
        self->detector.start(self->model.variables, self->ports.state, self->ports.state_size);
    },
    [](shim *self) { return self->detector.moving_register(); },
    [](shim *self, shim_view *view) { self->describe(*view); },
    [](shim *self, int64_t time) { self->skip_to(time); },
    [](const shim *self) { return self->work_done; },
};
