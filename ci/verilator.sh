#!/bin/sh
# Sourced by the scripts that lint Verilog, for verilator_lint.

# `verilator` is a Perl script that takes longer to start than the real program takes to run.
verilator=${VERILATOR:-$(command -v verilator_bin || echo verilator)}

# Later Verilators warn of every register that has an initial value, as an FPGA's registers do.
# Earlier ones refuse the flag that turns that off.
allow_initial_values=-Wno-PROCASSINIT
"$verilator" $allow_initial_values --version >/dev/null 2>&1 || allow_initial_values=

# Warnings go to standard error. Later Verilators print statistics on standard output.
verilator_lint() {
    "$verilator" --lint-only -Wall $allow_initial_values "$@" >/dev/null
}
