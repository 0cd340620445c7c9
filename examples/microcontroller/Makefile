# make builds the driver for this computer and runs it. Add FAULT=1 to see it fail.
include ../paths.mk

BUILD  ?= $(OUTPUTS)/examples/microcontroller
CFLAGS ?= -O2 -Wall -Wextra -Wconversion

.PHONY: run

run: $(BUILD)/host
	$< $(if $(FAULT),--fault)

$(BUILD)/host: host.c driver.c board.h driver.h $(LIBDIR)/liblcdcosim.a
	mkdir -p $(BUILD)
	$(CC) -std=c11 $(CFLAGS) -I$(INCLUDEDIR) $(filter-out %.h,$^) -o $@
