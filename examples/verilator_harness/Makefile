# make builds and runs the harness. Add FAULT=1 to see it fail.
include ../paths.mk

BUILD ?= $(OUTPUTS)/examples/verilator_harness

SOURCES := board.v ../dropin/greeter.v harness.cpp $(LIBDIR)/liblcdcosim.a

.PHONY: run

run: $(BUILD)/Vboard
	$< $(if $(FAULT),+fault)

$(BUILD)/Vboard: $(SOURCES)
	mkdir -p $(BUILD)
	rm -f $@
	verilator --cc --exe --build -j 0 --Mdir $(BUILD) -CFLAGS -I$(abspath $(INCLUDEDIR)) \
	    $(abspath $(SOURCES))
