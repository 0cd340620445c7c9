// Runs a design's clocks inside its own library, and returns only when there is something to see.
// It is compiled in one unit with the design, after a CLOCK_PORTS that lists &top.clock0 and so on.
#include "engine/verilator/prelude.hpp"

#include "Vdut.h"

struct shim {
    explicit shim(const shim_setup &given);
    void advance(int64_t until);

    struct clock {
        CData *port;
        half_period half;
        int64_t origin = 0;
        int64_t even_edges_rise = 0;
        int64_t edges = 0;
        int64_t due = 0; // the time of the next edge, once run_any_clocks has worked it out

        int64_t time_of(int64_t edge) const
        {
            return origin + edge_time(half, edge);
        }
    };

    const shim_setup setup;
    moment &at;
    VerilatedContext context;
    std::unique_ptr<Vdut> model;
    std::unique_ptr<VerilatedVcdC> dump;
    std::vector<clock> clocks;
    const uint8_t *memory = nullptr;
    std::vector<uint8_t> memory_seen;
    bool inputs_moved = false;

    bool abandoned = false;

    template <typename Work> void guarded(Work work)
    {
        try {
            if (!abandoned)
                work();
        } catch (const lcdcosim_abandoned &) {
            abandoned = true;
        }
    }

private:
    void find_memory();
    bool settle();
    void run_one_clock(int64_t until);
    void run_any_clocks(int64_t until);
};

static shim *running;

void lcdcosim_start_clock(uint8_t *level, uint64_t ps, uint64_t per, bool in_phase)
{
    const half_period half = {static_cast<int64_t>(ps), static_cast<int64_t>(per)};

    if (per > 0 && ps >= per)
        running->clocks.push_back({level, half, running->at.now, in_phase});
}

shim::shim(const shim_setup &given) : setup(given), at(*given.at)
{
    lcdcosim_host = setup.host;
    running = this;
    context.threads(1);
    if (setup.power_up_seed) {
        context.randReset(2);
        context.randSeed(setup.power_up_seed);
    }
    model = std::make_unique<Vdut>(&context, "TOP");

    Vdut &top = *model;
    const std::vector<CData *> ports = {CLOCK_PORTS};

    for (size_t i = 0; i < ports.size(); i++) {
        *ports[i] = 0;
        clocks.push_back({ports[i], setup.clocks[i]});
    }
    top.drive_enable = top.drive_level = 0;
    memcpy(&top.inputs, setup.inputs, sizeof top.inputs);
    find_memory();
#if TRACED
    context.traceEverOn(true);
    dump = std::make_unique<VerilatedVcdC>();
    top.trace(dump.get(), 99);
    dump->open(setup.dump);
#endif
    guarded([&] {
        top.eval();
        settle();
    });
}

void shim::find_memory()
{
    const VerilatedScope *scope =
        setup.memory_name ? context.scopeFind(setup.memory_scope) : nullptr;
    const VerilatedVar *array = scope ? scope->varFind(setup.memory_name) : nullptr;

    if (array && array->vltype() == VLVT_UINT8 && array->udims() > 0) {
        memory = static_cast<const uint8_t *>(array->datap());
        memory_seen.resize(array->totalSize());
    }
}

// Ends an instant, and says whether the harness must see it.
bool shim::settle()
{
    Vdut &top = *model;
    const QData enable = top.drive_enable;

    context.time(static_cast<uint64_t>(at.now));
    EVAL_AGAIN(top);

    // Verilator merges drivers, so the design's own shows only while the module lets go.
    const bool probing = (enable & setup.probed_taps) != 0;

    if (probing) {
        top.drive_enable = enable & ~setup.probed_taps;
        EVAL_AGAIN(top);
    }

    const bool moved = top.level != at.seen.level || top.floating != at.seen.floating;

    at.seen = {top.level, top.floating, 0};
    if (probing) {
        top.drive_enable = enable;
        EVAL_AGAIN(top);
    }
    if (dump && at.now <= setup.dump_until)
        dump->dump(static_cast<uint64_t>(at.now));
    at.memory_changed = memory && memcmp(memory, memory_seen.data(), memory_seen.size()) != 0;
    if (at.memory_changed)
        memcpy(memory_seen.data(), memory, memory_seen.size());
    return moved || at.memory_changed || setup.host->interrupted;
}

// For a design that never reads the time. A PLL does, so this clock began at power-on.
void shim::run_one_clock(int64_t until)
{
    Vdut &top = *model;
    clock &only = clocks[0];

    context.time(static_cast<uint64_t>(at.now));
    only.due = 0;
    for (const int64_t last = edges_by(only.half, until); only.edges < last;) {
        *only.port = ++only.edges & 1;
        EVAL_AGAIN(top);
        if (top.level != at.seen.level || top.floating != at.seen.floating ||
            setup.host->interrupted) {
            at.seen = {top.level, top.floating, 0};
            at.now = edge_time(only.half, only.edges);
            return;
        }
    }
    at.now = until;
}

void shim::run_any_clocks(int64_t until)
{
    do {
        int64_t next = until;

        for (clock &each : clocks) {
            if (each.due <= at.now)
                each.due = each.time_of(each.edges + 1);
            next = std::min(next, each.due);
        }
        for (clock &each : clocks)
            if (each.due == next)
                *each.port = (++each.edges + each.even_edges_rise) & 1;
        at.now = next;
    } while (!settle() && at.now < until);
}

void shim::advance(int64_t until)
{
    running = this;
    setup.host->interrupted = at.memory_changed = false;
    if (inputs_moved) {
        const taps before = at.seen;

        inputs_moved = false;
        run_any_clocks(at.now + 1);
        if (at.now == until || memcmp(&before, &at.seen, sizeof before) != 0 || at.memory_changed ||
            setup.host->interrupted)
            return;
    }
    if (clocks.size() == 1 && !memory && !(model->drive_enable & setup.probed_taps) &&
        !NEEDS_EACH_TIME)
        run_one_clock(until);
    else
        run_any_clocks(until);
}

extern "C" __attribute__((visibility("default"))) const shim_functions lcdcosim_shim = {
    [](const shim_setup *setup) { return new shim(*setup); },
    [](shim *self, size_t *size) {
        *size = self->memory_seen.size();
        return self->memory;
    },
    [](shim *self, const uint32_t *inputs) {
        memcpy(&self->model->inputs, inputs, sizeof self->model->inputs);
        self->inputs_moved = true;
    },
    [](shim *self, uint64_t enable, uint64_t level) {
        self->model->drive_enable = enable;
        self->model->drive_level = level;
        self->inputs_moved = true;
    },
    [](shim *self, int64_t until) { self->guarded([&] { self->advance(until); }); },
    [](shim *self) {
        self->guarded([&] { self->model->final(); });
#if COVERED
        if (self->setup.coverage)
            self->guarded([&] { self->context.coveragep()->write(self->setup.coverage); });
#endif
        delete self;
    },
};
