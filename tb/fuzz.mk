FUZZ_SECONDS ?= 60
FUZZ_READERS ?= gzip $(sort $(notdir $(wildcard tb/fuzz/seeds/*)))

FUZZ_FIRST_SEED ?= 1
FUZZ_SEEDS      ?= 2000

FUZZED     := $(BUILD)/fuzz
FUZZ_FLAGS := -g -fsanitize=fuzzer-no-link

.PHONY: fuzz fuzz-readers fuzz-designs

fuzz: ## fuzz-readers, then fuzz-designs
	@+$(MAKE) --no-print-directory fuzz-readers
	@+$(MAKE) --no-print-directory fuzz-designs

fuzz-readers: ## fuzz each parser for FUZZ_SECONDS of CPU time, JOBS at once; what fails is saved in build/fuzz/
	@ci/setup build fuzz
	@+$(submake) SANITIZE=1 CC=clang CFLAGS='$(FUZZ_FLAGS)' BUILD=$(FUZZED) \
	    $(FUZZED)/fuzz-trace $(FUZZED)/fuzz-readers
	@JOBS=$(JOBS) tb/fuzz/run $(FUZZED) $(FUZZ_SECONDS) $(FUZZ_READERS)

$(BUILD)/fuzz-trace: $(call objects_of,tb/fuzz/trace_reader.c tb/sim/zip_writer.c)
$(BUILD)/fuzz-readers: $(call objects_of,$(call sources_in,tb/fuzz/readers) \
    sim/dropin/long_delays.c sim/dropin/request.c)
# tb/fuzz/readers has stand-ins for these, so that no input can start a program, open a socket or
# leave its folder.
$(BUILD)/fuzz-readers: FUZZ_WRAPPED = \
    $(shell sed -n 's/.*IN_PLACE_OF(\(.*\));$$/\1/p' tb/fuzz/readers/*.c)
$(BUILD)/fuzz-trace $(BUILD)/fuzz-readers: $(call objects_of,tb/fuzz/hang_timer.c) \
        $(BUILD)/libsim.a $(LIBRARY)
	$(call say,LD $@) $(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $(filter %.o,$^) \
	    $(filter-out %.o,$^) $(SIM_LIBS) $(FUZZ_WRAPPED:%=-Wl,--wrap=%) -o $@

$(BUILD)/libsim.a: $(SIM_OBJS)
	$(call say,AR $@) rm -f $@ && $(AR) rcs $@ $^

fuzz-designs: ## compare the engines on FUZZ_SEEDS random controllers; what fails is saved there too
	@ci/setup build run test
	@+$(submake) product $(BUILD)/compare-engines
	$(BUILD)/compare-engines $(PROGRAM) $(FUZZED)/designs $(FUZZ_FIRST_SEED) $(FUZZ_SEEDS) $(JOBS)

GENERATOR_OBJS := $(call objects_of,$(filter-out %/main.c,$(call sources_in,tb/fuzz/designs)))

$(BUILD)/test-cli: $(GENERATOR_OBJS)
$(BUILD)/compare-engines: $(call objects_of,tb/fuzz/designs/main.c $(call sources_in,sim/base)) \
        $(GENERATOR_OBJS)
	$(call say,LD $@) $(CC) $(CFLAGS) $(LDFLAGS) $^ $(SIM_LIBS) -o $@
