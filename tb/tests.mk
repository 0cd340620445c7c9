SANITIZED := $(BUILD)/sanitized
LEDGER    := $(abspath $(BUILD)/ledger)
SUPPORT   := $(call objects_of,tb/support/ledger.c tb/support/no_certificates.c)
TEXTS     := $(call objects_of,tb/support/texts.c)

# The masters of OLEDs, TFTs and panels never read, and use few of their chips' many commands. So
# their benches are a suite apart, with its own floor, which cannot lower the other's.
PIXEL_SUITE        := $(wildcard $(foreach kind,ssd1306 dcs rgb,tb/rtl/*_$(kind).yaml)) examples/demo/st7789.yaml
MIN_PIXEL_COVERAGE := 66

SUITE        := $(filter-out $(PIXEL_SUITE),$(wildcard tb/rtl/*.yaml examples/demo/*.yaml)) \
                tb/rtl/long tb/gallery examples/ice40 examples/instrument
MIN_COVERAGE := 74

# Several tests build with Verilator's own makefiles, which compile its runtime anew each time.
SHARED_OBJECTS = OBJCACHE='$(shell command -v ccache)' CCACHE_DIR='$(abspath $(BUILD)/ccache)'
# By default a sanitizer reports a leak and still exits 0. It also maps new pages for its marks on
# each large block, which is slow where a search makes thousands of checkers. And up to GCC 13, the
# search for leaks crashes now and then if it follows the thread-local data of a loaded library.
TEST_ENV = RULE_LEDGER='$(LEDGER)' UBSAN_OPTIONS=print_stacktrace=1 \
           ASAN_OPTIONS=abort_on_error=1:clear_shadow_mmap_threshold=1048576:intercept_tls_get_addr=0

# The tests start thousands of sanitized processes, and each would spend a third of its start-up on
# relocations and on loading the sanitizers. Clang links those in by itself.
ifdef SANITIZE
STATIC_SANITIZERS := $(if $(findstring clang,$(shell $(CC) --version)),,-static-libasan -static-libubsan)
$(PROGRAM) $(BUILD)/test-model $(BUILD)/test-sim: private override LDFLAGS += -no-pie $(STATIC_SANITIZERS)
endif

.PHONY: test test-programs sanitized test-unit test-cli test-rtl test-slurm

# Everything is built before any test starts, since two makes would race for the same objects.
test: ## install what is missing, then run every test
	@ci/setup build run test
	@ci/setup-cocotb || echo 'The test of examples/cocotb will be skipped.' >&2
	@+$(submake) product filled-cache test-programs $(BUILD)/test-cli $(BUILD)/test-ledger sanitized
	@rm -rf '$(LEDGER)' && mkdir -p '$(LEDGER)'
	@+ci/side-by-side $(MAKE) --no-print-directory -j1 test-unit test-cli -- \
	    $(MAKE) --no-print-directory -j1 test-released test-rtl
	$(TEST_ENV) $(BUILD)/test-ledger

sanitized:
	@+$(submake) SANITIZE=1 BUILD=$(SANITIZED) product test-programs

test-programs: $(BUILD)/test-model $(BUILD)/test-sim

test-unit:
	$(TEST_ENV) $(BUILD)/test-model -j$(JOBS)
	$(TEST_ENV) $(BUILD)/test-sim -j$(JOBS)
	$(TEST_ENV) $(SANITIZED)/test-model -j$(JOBS)
	$(TEST_ENV) $(SANITIZED)/test-sim -j$(JOBS)

# One more than there are cores, since a live board that keeps to real time mostly sleeps.
test-cli:
	$(TEST_ENV) LCDCOSIM='$(abspath $(SANITIZED)/lcdcosim)' LCDCOSIM_PLAIN='$(abspath $(PROGRAM))' \
	    $(SHARED_OBJECTS) $(BUILD)/test-cli -j$$(($(JOBS) + 1))

# Most runs of the first suite take less time than their compile, which -Og shortens. The CLI tests
# also use it, so the gallery is compiled once for both.
test-rtl:
	ci/synth-check
	LCDCOSIM_CXXFLAGS=-Og $(PROGRAM) regress $(SUITE) -j $(JOBS) --min-coverage $(MIN_COVERAGE) \
	    --out $(BUILD)/suite
	$(PROGRAM) regress $(PIXEL_SUITE) -j $(JOBS) --min-coverage $(MIN_PIXEL_COVERAGE) --out $(BUILD)/pixel-suite
	$(PROGRAM) regress tb/rtl/routed -j $(JOBS) --out $(BUILD)/routed-suite

test-slurm: ## run the suite on a one-node Slurm, whole and with a task cancelled
	@ci/setup build run test slurm
	@+$(submake) all
	ci/slurm ci/slurm-test $(PROGRAM) $(BUILD)/slurm $(SUITE)

$(BUILD)/obj/tb/%.o: tb/%.c
	@mkdir -p $(@D)
	$(call say,CC $<) $(CC) $(SIM_FLAGS) -Itb -Wall $(CFLAGS) -O0 -pipe -MMD -MP -c $< -o $@

# Some of the model's tests are chips, and so include its inner headers.
$(BUILD)/obj/tb/model/%.o: SIM_FLAGS += -Ic_model

$(BUILD)/test-model: $(call objects_of,$(call sources_in,tb/model)) $(SUPPORT) $(LIBRARY)
$(BUILD)/test-sim: $(call objects_of,$(call sources_in,tb/sim)) $(SUPPORT) $(TEXTS) $(SIM_OBJS) $(LIBRARY)
$(BUILD)/test-cli: $(call objects_of,$(call sources_in,tb/cli sim/base)) $(SUPPORT) $(TEXTS)
$(BUILD)/test-ledger: $(call objects_of,$(call sources_in,tb/ledger)) $(SUPPORT) $(LIBRARY)

$(addprefix $(BUILD)/test-,model sim cli ledger):
	$(call say,LD $@) $(CC) $(CFLAGS) $(LDFLAGS) $^ $(SIM_LIBS) -lcriterion -o $@
