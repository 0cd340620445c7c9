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

fuzz-readers: ## fuzz each file reader for FUZZ_SECONDS of CPU time; what fails is saved in build/fuzz/
	@ci/setup build fuzz
	@+$(submake) SANITIZE=1 CC=clang CFLAGS='$(FUZZ_FLAGS)' BUILD=$(FUZZED) \
	    $(FUZZED)/fuzz-trace $(FUZZED)/fuzz-readers
	@tb/fuzz/run $(FUZZED) $(FUZZ_SECONDS) $(FUZZ_READERS)

$(BUILD)/fuzz-trace: $(call objects_of,tb/fuzz/trace_reader.c tb/sim/zip_writer.c)
$(BUILD)/fuzz-readers: $(call objects_of,$(call sources_in,tb/fuzz/readers))
# tb/fuzz/readers has stand-ins for these, so that no input can start a program or leave its folder.
$(BUILD)/fuzz-readers: FUZZ_WRAPPED := fork posix_spawnp glob server_reset cosimulation_now
$(BUILD)/fuzz-trace $(BUILD)/fuzz-readers: $(BUILD)/libsim.a $(LIBRARY)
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
