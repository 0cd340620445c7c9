# make builds the firmware for this computer and runs it on the RTL. Add FAULT=1 to see it fail.
include ../paths.mk

BUILD  ?= $(OUTPUTS)/examples/soc
CFLAGS ?= -O2 -Wall -Wextra -Wconversion

SOURCES := soc.v shim.cpp $(BUILD)/firmware.o $(BUILD)/host.o $(LIBDIR)/liblcdcosim.a

.PHONY: run

run: $(BUILD)/Vsoc
	$< $(if $(FAULT),--fault)

$(BUILD)/%.o: %.c host.h shim.h ../../rtl/lcd_frame.h
	mkdir -p $(BUILD)
	$(CC) -std=c11 $(CFLAGS) -I$(INCLUDEDIR) -c $< -o $@

$(BUILD)/Vsoc: $(SOURCES) $(wildcard ../../rtl/*.v)
	rm -f $@
	verilator --cc --exe --build -j 0 --Mdir $(BUILD) -y ../../rtl $(abspath $(SOURCES))
