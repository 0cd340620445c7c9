// The Verilator peer: clocks a design and counts its strobes, with no checks.
// Built with --trace, it also writes Verilator's own VCD. Usage: Vdut CLOCKS
#include <cinttypes>
#include <cstdio>
#include <cstdlib>

#include "Vdut.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

// A transfer ends with every so many falls of this expression. The reset lasts 10 us, as lcdcosim
// holds it.
#if defined(DESIGN_spi)
#define STROBE !design.lcd_sclk
constexpr uint64_t STROBES_PER_TRANSFER = 8, RESET_CLOCKS = 500;
#elif defined(DESIGN_rgb)
#define STROBE design.lcd_de
constexpr uint64_t STROBES_PER_TRANSFER = 1, RESET_CLOCKS = 333;
#else
#define STROBE design.e
constexpr uint64_t STROBES_PER_TRANSFER = 1, RESET_CLOCKS = 500;
#endif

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
        const uint8_t before = STROBE;

        design.rst = clock < RESET_CLOCKS;
        drive_clock(0);
        drive_clock(1);
        strobes += (STROBE) < before;
    }
    design.final();
    std::printf("strobes %" PRIu64 "\n", strobes / STROBES_PER_TRANSFER);
    return 0;
}
