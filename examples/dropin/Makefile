# make icarus, or make verilator. Add FAULT=1 to see the simulation fail.
LIBDIR     ?= ../../build
VERILOGDIR ?= ../../sim/dropin/verilog
BUILD      ?= ../../build/examples/dropin

SOURCES := tb.v greeter.v
MODELS  := $(wildcard $(VERILOGDIR)/*.v)

.PHONY: icarus verilator

icarus: $(BUILD)/tb.vvp
	vvp -n -M $(LIBDIR) -m lcdcosim $< $(if $(FAULT),+fault)

verilator: $(BUILD)/Vtb
	$< $(if $(FAULT),+fault)

$(BUILD)/tb.vvp: $(SOURCES) $(MODELS)
	mkdir -p $(BUILD)
	iverilog -y $(VERILOGDIR) -o $@ $(SOURCES)

$(BUILD)/Vtb: $(SOURCES) $(MODELS)
	mkdir -p $(BUILD)
	verilator --binary -j 0 --Mdir $(BUILD) -y $(VERILOGDIR) $(SOURCES) \
	    -LDFLAGS '-L$(abspath $(LIBDIR)) -Wl,-rpath,$(abspath $(LIBDIR)) -llcdcosim-dpi'
