# make runs the cocotb test under Icarus. Add FAULT=1 to see it fail.
# cocotb's results.xml and the display's lcdcosim-out go to BUILD.
include ../paths.mk

BUILD ?= $(OUTPUTS)/examples/cocotb

SIM                 := icarus
SIM_BUILD           := $(BUILD)
VERILOG_SOURCES     := board.v ../dropin/greeter.v
COCOTB_TOPLEVEL     := board
COCOTB_TEST_MODULES := test_greeter
COCOTB_RESULTS_FILE := $(BUILD)/results.xml
COCOTB_PLUSARGS     += $(if $(FAULT),+fault)
export PYTHONDONTWRITEBYTECODE := 1

# These bring in the drop-in module and its library.
COMPILE_ARGS += -y $(VERILOGDIR) -Pboard.OUT='"$(BUILD)/lcdcosim-out"'
SIM_ARGS     += -m $(abspath $(DROPINDIR))/lcdcosim.vpi

include $(shell cocotb-config --makefiles)/Makefile.sim
