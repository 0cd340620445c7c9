# make builds the bitstream; make check runs the same design against the module.
include ../paths.mk

BUILD    ?= $(OUTPUTS)/ice40
YOSYS    ?= yosys
NEXTPNR  ?= nextpnr-ice40
ICEPACK  ?= icepack

SOURCES := hello.v $(wildcard ../../rtl/*.v)

.DELETE_ON_ERROR:
.PHONY: check

$(BUILD)/hello.bin: $(BUILD)/hello.asc
	$(ICEPACK) $< $@

$(BUILD)/hello.asc: $(BUILD)/hello.json hello.pcf
	$(NEXTPNR) -q --hx1k --package tq144 --freq 12 --pcf hello.pcf --json $< --asc $@

$(BUILD)/hello.json: $(SOURCES)
	mkdir -p $(BUILD)
	$(YOSYS) -q -w 'tri-state logic' -p 'read_verilog -defer $^; synth_ice40 -top hello -json $@'

check:
	$(LCDCOSIM) run hello.yaml --out $(BUILD)/check
