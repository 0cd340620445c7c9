"""The cocotb peer: counts strobes, with no checks. Needs cocotb 2.

Usage: cocotb_peer.py SIMULATOR build DESIGN.v
       cocotb_peer.py SIMULATOR run DESIGN.v CLOCKS
"""

import sys
from pathlib import Path

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import Timer
from cocotb_tools.runner import get_runner

PERIOD_NS = 20
RESET_NS = 10_000


@cocotb.test()
async def count_strobes(design):
    strobes = 0

    async def count():
        nonlocal strobes
        while True:
            await design.e.falling_edge
            strobes += 1

    design.rst.value = 1
    # The "gpi" clock runs in C, so Python wakes only for a strobe.
    Clock(design.clk, PERIOD_NS, unit="ns", impl="gpi").start(start_high=False)
    await Timer(RESET_NS, unit="ns")
    design.rst.value = 0
    cocotb.start_soon(count())
    await Timer(int(cocotb.plusargs["clocks"]) * PERIOD_NS - RESET_NS, unit="ns")
    print("strobes", strobes)


if __name__ == "__main__":
    simulator, step, source = sys.argv[1:4]
    top, folder = Path(source).stem, f"cocotb-{simulator}"
    if step == "build":
        get_runner(simulator).build(
            sources=[source], hdl_toplevel=top, build_dir=folder, timescale=("1ns", "1ps")
        )
    else:
        get_runner(simulator).test(
            test_module="cocotb_peer",
            hdl_toplevel=top,
            hdl_toplevel_lang="verilog",
            build_dir=folder,
            plusargs=[f"+clocks={sys.argv[4]}"],
        )
