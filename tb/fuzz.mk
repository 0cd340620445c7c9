FUZZ_SECONDS ?= 60
# The traces' readers, a routed design's, and then the others by their files' suffix.
FUZZ_READERS ?= vcd gzip csv sigrok sdf netlist \
    qsf xpr xise gprj ldf sdc ucf mif hex coe xci xco

FUZZ_FIRST_SEED ?= 1
FUZZ_SEEDS      ?= 2000

FUZZED     := $(BUILD)/fuzz
FUZZ_FLAGS := -g -fsanitize=fuzzer-no-link

.PHONY: fuzz fuzz-readers fuzz-designs

fuzz: ## fuzz-readers, then fuzz-designs
	@+$(MAKE) --no-print-directory fuzz-readers
	@+$(MAKE) --no-print-directory fuzz-designs

fuzz-readers: ## fuzz each file reader for FUZZ_SECONDS; what fails is saved in build/fuzz/
	@ci/setup build fuzz
	@+$(submake) SANITIZE=1 CC=clang CFLAGS='$(FUZZ_FLAGS)' BUILD=$(FUZZED) \
	    $(FUZZED)/fuzz-trace $(FUZZED)/fuzz-project $(FUZZED)/fuzz-route
	tb/fuzz/run $(FUZZED) $(FUZZ_SECONDS) $(FUZZ_READERS)

$(BUILD)/fuzz-trace: $(call objects_of,tb/fuzz/trace_reader.c tb/sim/zip_writer.c)
$(BUILD)/fuzz-project: $(call objects_of,tb/fuzz/project_reader.c)
$(BUILD)/fuzz-route: $(call objects_of,tb/fuzz/route_reader.c sim/route/netlist.c \
    sim/route/netlist_json.c $(wildcard sim/route/sdf*.c))
$(BUILD)/fuzz-trace $(BUILD)/fuzz-project $(BUILD)/fuzz-route: $(BUILD)/libsim.a $(LIBRARY)
	$(call say,LD $@) $(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $(filter %.o,$^) \
	    $(filter-out %.o,$^) $(SIM_LIBS) -o $@

$(BUILD)/libsim.a: $(call objects_of,$(call sources_in,sim/base sim/trace sim/infer sim/elab \
        sim/job sim/project sim/ip))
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
