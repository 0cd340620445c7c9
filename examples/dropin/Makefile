# make icarus, or make verilator. Add FAULT=1 to see the simulation fail.
# The reports go to lcdcosim-out, in BUILD.
include ../paths.mk

BUILD ?= $(OUTPUTS)/examples/dropin

SOURCES := tb.v greeter.v
MODELS  := $(wildcard $(VERILOGDIR)/*.v)

.PHONY: icarus verilator

icarus: $(BUILD)/tb.vvp
	cd $(BUILD) && vvp -n -M $(abspath $(DROPINDIR)) -m lcdcosim tb.vvp $(if $(FAULT),+fault)

verilator: $(BUILD)/Vtb
	cd $(BUILD) && ./Vtb $(if $(FAULT),+fault)

$(BUILD)/tb.vvp: $(SOURCES) $(MODELS)
	mkdir -p $(BUILD)
	iverilog -y $(VERILOGDIR) -o $@ $(SOURCES)

# conda's linker does not see the system libraries that ours needs, so it must not look for them.
$(BUILD)/Vtb: $(SOURCES) $(MODELS)
	mkdir -p $(BUILD)
	verilator --binary -j 0 --Mdir $(BUILD) -y $(VERILOGDIR) $(SOURCES) \
	    -LDFLAGS '-L$(abspath $(DROPINDIR)) -Wl,-rpath,$(abspath $(DROPINDIR)) -llcdcosim-dpi' \
	    -LDFLAGS -Wl,--allow-shlib-undefined
