// Runs a design's clocks, and returns only when there is something to see. Part of the runtime.
#include "engine/verilator/prelude.hpp"

// Looking for a design at rest costs two passes over its state, so do it once in this many edges
// for each byte, and no more often than the least.
constexpr int64_t EDGES_PER_BYTE = 2, MIN_EDGES = 4096;

// In the units of meter.h: what the shim does to settle an instant, and what the scheduler does for
// an edge.
constexpr int64_t INSTANT_WORK = 80, EDGE_WORK = 20;

// Brent's method for a state that comes again: each clock's state is compared with an anchor, which
// moves after twice as many clocks each time.
class state_watch
{
public:
    bool is_on = false;

    void start(const state_variable *all, const uint8_t *bytes, size_t size)
    {
        if (variables.empty())
            for (const state_variable *each = all; each->name; each++)
                if (each->reaches_pins)
                    variables.push_back(each);
        state = bytes;
        anchor.resize(size);
        is_on = true;
        has_anchor = false;
        looks = 0;
        // The first anchor waits a little, since the harness asks anew at every write.
        looks_allowed = 256;
    }

    bool is_at_anchor()
    {
        return has_anchor && state[witness] == anchor[witness] && !find_difference();
    }

    // Returns whether the anchor has moved to this clock.
    bool count_look()
    {
        if (++looks < looks_allowed)
            return false;
        for (const state_variable *each : variables)
            memcpy(&anchor[each->offset], state + each->offset, each->size);
        witness = variables.front()->offset;
        has_anchor = true;
        looks = 0;
        looks_allowed *= 2;
        return true;
    }

    // How many looks may be skipped before the anchor moves.
    int64_t looks_left() const
    {
        return is_on ? looks_allowed - 1 - looks : INT64_MAX;
    }

    // Makes the run stop wherever the state may be at the anchor.
    void guard(clock_run &run) const
    {
        if (!is_on || !has_anchor)
            return;
        run.witness = state + witness;
        run.at_anchor = anchor[witness];
    }

    void describe(shim_view &view) const
    {
        view.anchor = is_on && has_anchor ? anchor.data() : nullptr;
        view.looks_left = looks_left();
    }

    void skip_looks(int64_t count)
    {
        looks += count;
    }

    // A counter is the likeliest to be what the design waits for, and is usually the widest.
    const char *moving_register() const
    {
        const state_variable *widest = nullptr;

        for (const state_variable *each : variables)
            if (has_anchor && each->size <= sizeof(QData) && strstr(each->name, "__DOT__") &&
                differs(*each) && (!widest || rank(*each) > rank(*widest)))
                widest = each;
        return widest ? widest->name : moved ? moved->name : nullptr;
    }

private:
    std::vector<const state_variable *> variables;
    const state_variable *moved = nullptr;
    const uint8_t *state = nullptr;
    std::vector<uint8_t> anchor; // laid out as the state is
    bool has_anchor = false;
    int64_t looks = 0, looks_allowed = 0;
    // A byte that differed from the anchor last time. It nearly always still does, so one
    // comparison a clock is enough. A variable's highest such byte is the slowest to come round.
    size_t witness = 0;

    static size_t rank(const state_variable &variable)
    {
        return variable.size + (strstr(variable.name, REGISTER_ENDING) ? sizeof(QData) : 0);
    }

    bool differs(const state_variable &variable) const
    {
        return memcmp(&anchor[variable.offset], state + variable.offset, variable.size) != 0;
    }

    bool find_difference()
    {
        for (const state_variable *each : variables) {
            if (!differs(*each))
                continue;
            for (witness = each->offset + each->size - 1; anchor[witness] == state[witness];)
                witness--;
            moved = strstr(each->name, "__DOT__") ? each : moved;
            return true;
        }
        return false;
    }
};

struct shim {
    explicit shim(const shim_setup &given);
    void make_current();
    void advance(int64_t until);
    bool is_unused_clock(const uint8_t *level) const;
    void describe(shim_view &view) const;
    void skip_to(int64_t time);

    struct clock : shim_clock {
        int64_t edges = 0;
        int64_t edges_at_anchor = 0;
        int64_t due = 0;     // the time of the next edge, once run_any_clocks has worked it out
        uint64_t reciprocal; // for a clock_run

        explicit clock(const shim_clock &given)
            : shim_clock(given), reciprocal(UINT64_MAX / static_cast<uint64_t>(half.per))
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
    std::vector<uint8_t> memory_seen, state_seen;
    state_watch watch;
    int64_t next_look = 0; // the edge from which to look for rest again
    int64_t work_done = 0;
    bool inputs_moved = false, at_rest = false, abandoned = false;

    template <typename Work> void guarded(Work work)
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
    bool probes_moved();
    bool settle();
    bool streams(int64_t until);
    void look_for_repeat();
    bool run_edges(int64_t last, bool may_stream);
    bool run_watched_edges(int64_t last);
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

shim::shim(const shim_setup &given)
    : setup(given), model(*static_cast<const compiled_model *>(given.model)), sample(*given.sample)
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
    guarded([&] {
        model.first_eval(top);
        settle();
    });
}

// To go through a colour frame at every instant would take a hundred times as long as the design
// does. So a large array is looked at less often, and a change in it is seen a little late.
bool shim::has_memory_changed()
{
    constexpr size_t LARGE = 16 << 10, BYTES_PER_INSTANT = 256;
    const size_t size = memory_seen.size();

    if (instants_to_skip > 0) {
        instants_to_skip--;
        return false;
    }
    instants_to_skip = size > LARGE ? size / BYTES_PER_INSTANT : 0;
    if (memcmp(memory, memory_seen.data(), size) == 0)
        return false;
    memcpy(memory_seen.data(), memory, size);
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
        memory_seen.resize(array->totalSize());
    }
}

inline bool shim::probes_moved()
{
    const bool moved =
        *ports.level != sample.levels.level || *ports.floating != sample.levels.floating;

    sample.levels = {*ports.level, *ports.floating, 0};
    return moved;
}

// Ends an instant, and says whether the harness must see it.
bool shim::settle()
{
    const QData enable = *ports.drive_enable;
    // Verilator merges drivers, so the design's own shows only while the module lets go.
    const bool probing = (enable & setup.probed_probes) != 0;

    work_done += INSTANT_WORK + EDGE_WORK;
    context.time(static_cast<uint64_t>(sample.now));
    model.eval(top);
    if (probing) {
        *ports.drive_enable = enable & ~setup.probed_probes;
        model.eval(top);
    }

    const bool moved = probes_moved();

    if (probing) {
        *ports.drive_enable = enable;
        model.eval(top);
    }
    if (dump && sample.now <= setup.dump_until)
        dump->dump(static_cast<uint64_t>(sample.now));
    sample.memory_changed = memory && has_memory_changed();
    return moved || sample.memory_changed || setup.host->interrupted;
}

// For an instant that the harness must see. Returns whether the stream has seen to it.
inline bool shim::streams(int64_t until)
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
    clock &only = clocks[0];
    const int64_t first = only.edges;
    // No byte equals -1.
    clock_run run = {
        only.port,   only.half,  only.reciprocal, first,
        last,        setup.host, &sample,         may_stream && setup.host->stream.take,
        ports.state, -1};

    watch.guard(run);
    only.edges = model.run_clock(top, run);
    work_done += EDGE_WORK * (only.edges - first);
    if (!probes_moved() && !setup.host->interrupted)
        return false;
    sample.now = edge_time(only.half, only.edges);
    return true;
}

// Called after each rise of the first clock. Every clock must have ticked since the anchor, and be
// at the same level.
void shim::look_for_repeat()
{
    if (watch.is_at_anchor() && std::all_of(clocks.begin(), clocks.end(), [](const clock &each) {
            return each.edges > each.edges_at_anchor &&
                   (each.edges - each.edges_at_anchor) % 2 == 0;
        })) {
        sample.repeat.is_found = true;
        watch.is_on = false;
    } else if (watch.count_look()) {
        sample.repeat.from = clocks[0].time_of(clocks[0].edges);
        for (clock &each : clocks)
            each.edges_at_anchor = each.edges;
    }
}

// As run_edges, but it stops for the watch at each rise at which that has something to do.
inline bool shim::run_watched_edges(int64_t last)
{
    const int64_t &edges = clocks[0].edges;

    for (int64_t rise; watch.is_on && (rise = (edges + 1) | 1) <= last;) {
        const bool must_be_seen =
            run_edges(std::min((last - 1) | 1, rise + 2 * watch.looks_left()), true);

        if (edges > rise)
            watch.skip_looks((edges - rise + 1) / 2);
        if (edges >= rise && edges % 2 == 1)
            look_for_repeat();
        if (must_be_seen)
            return true;
    }
    return run_edges(last, true);
}

// For a design that never reads the time. A PLL does, so this clock began at power-on.
void shim::run_one_clock(int64_t until)
{
    clock &only = clocks[0];
    const int64_t last = edges_by(only.half, until);

    only.due = 0;
    // If a whole clock leaves every byte as it was, so will all the others, until an input moves.
    if (!at_rest && !watch.is_on && model.is_all_state && only.edges >= next_look &&
        only.edges + 2 <= last) {
        next_look =
            only.edges + MIN_EDGES + EDGES_PER_BYTE * static_cast<int64_t>(ports.state_size);
        state_seen.assign(ports.state, ports.state + ports.state_size);
        if (run_edges(only.edges + 2, false))
            return;
        at_rest = memcmp(state_seen.data(), ports.state, ports.state_size) == 0;
    }
    if (at_rest && !watch.is_on)
        only.edges += (last - only.edges) / 2 * 2;
    while (run_watched_edges(last))
        if (!streams(until))
            return;
    sample.now = until;
}

void shim::run_any_clocks(int64_t until)
{
    bool must_be_seen;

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
        must_be_seen = settle();
        if (watch.is_on && !clocks.empty() && clocks[0].due == next && clocks[0].edges % 2 == 1)
            look_for_repeat();
    } while (must_be_seen ? streams(until) : sample.now < until);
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
    if (clocks.size() == 1 && !memory && !(*ports.drive_enable & setup.probed_probes) &&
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
                    !memory && !(*ports.drive_enable & setup.probed_probes);
    watch.describe(view);
}

void shim::skip_to(int64_t time)
{
    watch.skip_looks((clock_edges_by(&clocks[0], time) - clocks[0].edges) / 2);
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
        *size = self->memory_seen.size();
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
    [](shim *self, int64_t until) { self->guarded([&] { self->advance(until); }); },
    [](shim *self) {
        self->make_current();
        self->guarded([&] { self->model.finish(self->top, self->setup.coverage); });
        // The design may have left files open, and the harness is about to collect them.
        fflush(nullptr);
        self->dump.reset();
        self->model.destroy(self->top);
        delete self;
        lcdcosim_host = nullptr;
    },
    [](shim *self) {
        self->sample.repeat.is_found = false;
        self->watch.start(self->model.variables, self->ports.state, self->ports.state_size);
    },
    [](shim *self) { return self->watch.moving_register(); },
    [](shim *self, shim_view *view) { self->describe(*view); },
    [](shim *self, int64_t time) { self->skip_to(time); },
    [](const shim *self) { return self->work_done; },
};
