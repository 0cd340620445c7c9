BUILD  ?= build
CFLAGS ?= -O2 -g
JOBS   ?= $(shell nproc)

WARNINGS  := -Wall -Wextra -Wconversion
LIBRARIES := yaml-0.1 jansson libpng zlib libzip expat libmicrohttpd

# Any simulator's vpi_user.h will do.
VPI_FLAGS   ?= $(addprefix -isystem ,$(firstword $(wildcard \
    $(dir $(shell command -v iverilog))../include/iverilog /usr/share/verilator/include/vltstd)))
MODEL_FLAGS := -std=c11 -Ic_model/include -Ic_model
SIM_FLAGS    = -std=c11 -D_GNU_SOURCE -Ic_model/include -Isim $(VPI_FLAGS) \
               -DBUILD_FOLDER=\"$(BUILD)\" $(call library_flags,--cflags)
# Only the program needs libmicrohttpd, which brings GnuTLS: the drop-in libraries must not load it.
SIM_LIBS     = -Wl,--as-needed $(call library_flags,--libs) -ldl -lm -pthread
OBJECT_FLAGS = $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -fPIC -fno-semantic-interposition -pipe -MMD -MP

ifdef SANITIZE
override CFLAGS += -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
endif

library_flags = $(shell pkg-config $(1) $(LIBRARIES) 2>/dev/null)
sources_in    = $(sort $(shell find $(1) -name '*.c'))
objects_of    = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
submake       = $(MAKE) --no-print-directory $(if $(findstring jobserver,$(MAKEFLAGS)),,-j$(JOBS))
say           = $(if $(V),,@echo '  $(1)';)

PROGRAM     := $(BUILD)/lcdcosim
LIBRARY     := $(BUILD)/liblcdcosim.a
MODEL_OBJS  := $(call objects_of,$(call sources_in,c_model))
SIM_OBJS    := $(call objects_of,$(filter-out sim/cli/main.c sim/engine/vpi/% sim/dropin/%,$(call sources_in,sim)))

.PHONY: all filled-cache product demo lint clean help
.DELETE_ON_ERROR:

all: ## build build/lcdcosim and the library, and fill the build cache
	@ci/setup --check build
	@+$(submake) product filled-cache

filled-cache: $(PROGRAM)
	@$(PROGRAM) cache >/dev/null || echo 'The first run will fill the build cache instead.'

product: $(PROGRAM) $(LIBRARY)

demo: ## install what is missing, then run the demos; their outputs go under waves/
	@ci/setup build run
	@+$(submake) all
	@examples/demo/run $(PROGRAM) waves

lint: ## check format, lint and compiler warnings
	@ci/setup build run test lint
	@MODEL_FLAGS='$(MODEL_FLAGS)' SIM_FLAGS='$(subst \,,$(SIM_FLAGS))' WARNINGS='$(WARNINGS)' ci/lint

clean: ## remove what was built
	rm -rf $(BUILD) waves/*/

help: ## list these targets
	@grep -h '^[a-z-]*:.*##' Makefile */*.mk | sed 's/:.*## /\t/' | expand -t 14

$(BUILD)/obj/c_model/%.o: c_model/%.c
	@mkdir -p $(@D)
	$(call say,CC $<) $(CC) $(MODEL_FLAGS) $(OBJECT_FLAGS) -c $< -o $@

$(BUILD)/obj/sim/%.o: sim/%.c
	@mkdir -p $(@D)
	$(call say,CC $<) $(CC) $(SIM_FLAGS) $(OBJECT_FLAGS) -c $< -o $@

$(LIBRARY): $(MODEL_OBJS)
	$(call say,AR $@) rm -f $@ && $(AR) rcs $@ $^

# It is loaded into a simulator, which has no sanitizer's runtime.
$(BUILD)/bridge.vpi: $(wildcard sim/engine/vpi/*) sim/engine/bridge/protocol.h sim/engine/sample.h
	@mkdir -p $(@D)
	$(call say,CC $@) $(CC) $(SIM_FLAGS) $(WARNINGS) -O2 -fPIC -shared $(filter %.c,$^) -o $@
$(BUILD)/obj/sim/engine/bridge/bridge.o: $(BUILD)/bridge.vpi

# The vendors' cells, each ended by a NUL.
$(BUILD)/cells.bin: $(sort $(wildcard sim/source/cells/*.v)) sim/source/cells/.
	@mkdir -p $(@D)
	@for cell in $(filter %.v,$^); do cat $$cell && printf '\0'; done >$@
$(BUILD)/obj/sim/source/cells.o: $(BUILD)/cells.bin

# An object depends on the files that EMBED builds into it, which the compiler does not list.
embedded_in = $(shell sed -n 's/^EMBED(.*"\(.*\)");/\1/p' $(1))
$(foreach source,$(shell grep -rl '^EMBED' sim tb),\
    $(eval $(call objects_of,$(source)): $(call embedded_in,$(source))))

include sim/program.mk
-include sim/dropin.mk
include ci/install.mk
include ci/with-chips.mk
include tb/tests.mk
include tb/released.mk
include tb/fuzz.mk
include tb/mutate.mk
include tb/bench.mk
include tb/generated.mk

# The lint needs none of these, and may run beside a build that is writing them.
ifneq ($(MAKECMDGOALS),lint)
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
endif
