// The Verilator peer: clocks a design and counts its strobes, with no checks.
// Built with --trace, it also writes Verilator's own VCD. Usage: Vdut CLOCKS
#include <cinttypes>
#include <cstdio>
#include <cstdlib>

#include "Vdut.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

// 10 us, as lcdcosim holds it.
constexpr uint64_t RESET_CLOCKS = 500;

int main(int argc, char **argv)
{
    if (argc != 2) {
        std::fputs("usage: Vdut CLOCKS\n", stderr);
        return 2;
    }
    const uint64_t clocks = std::strtoull(argv[1], nullptr, 10);
    VerilatedContext context;
    Vdut design(&context);
#if VM_TRACE
    constexpr uint64_t HALF_PERIOD_PS = 10000;
    uint64_t edges = 0;
    VerilatedVcdC waves;
    context.traceEverOn(true);
    design.trace(&waves, 1);
    waves.open("design.vcd");
#endif
    const auto drive_clock = [&](uint8_t level) {
        design.clk = level;
        design.eval();
#if VM_TRACE
        waves.dump(HALF_PERIOD_PS * edges++);
#endif
    };

    uint64_t strobes = 0;
    for (uint64_t clock = 0; clock < clocks; clock++) {
        const uint8_t e_before = design.e;

        design.rst = clock < RESET_CLOCKS;
        drive_clock(0);
        drive_clock(1);
        strobes += design.e < e_before;
    }
    design.final();
    std::printf("strobes %" PRIu64 "\n", strobes);
    return 0;
}
