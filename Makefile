BUILD  ?= build
CFLAGS ?= -O2 -g

WARNINGS   := -Wall -Wextra -Wconversion
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer -O1
LIBRARIES  := yaml-0.1 jansson libpng zlib libzip

sources_in = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

MODEL_FLAGS := -std=c11 -Ic_model/include -Ic_model
SIM_FLAGS    = -std=c11 -D_GNU_SOURCE -Ic_model/include -Isim $(shell pkg-config --cflags $(LIBRARIES))
TEST_FLAGS   = $(SIM_FLAGS) -Itb
SIM_LIBS     = $(shell pkg-config --libs $(LIBRARIES)) -ldl -lm

ifdef SANITIZE
override CFLAGS += $(SANITIZERS)
endif

$(BUILD)/obj/c_model/%.o: c_model/%.c
	@mkdir -p $(@D)
	$(CC) $(MODEL_FLAGS) $(WARNINGS) $(CFLAGS) -fPIC -fno-semantic-interposition -MMD -MP -c $< -o $@

$(BUILD)/obj/sim/%.o: sim/%.c
	@mkdir -p $(@D)
	$(CC) $(SIM_FLAGS) $(WARNINGS) $(CFLAGS) -fPIC -fno-semantic-interposition -MMD -MP -c $< -o $@

$(BUILD)/obj/tb/%.o: tb/%.c
	@mkdir -p $(@D)
	$(CC) $(TEST_FLAGS) -Wall $(CFLAGS) -O0 -MMD -MP -c $< -o $@

$(BUILD)/liblcdcosim.a: $(call objects_of,$(call sources_in,c_model))
	rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/test-model: $(call objects_of,$(call sources_in,tb/model) tb/support/ledger.c) $(BUILD)/liblcdcosim.a
	$(CC) $(CFLAGS) $^ -lcriterion -o $@

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

$(BUILD)/lcdcosim: $(call objects_of,$(call sources_in,sim)) $(BUILD)/liblcdcosim.a
	$(CC) $(CFLAGS) $^ $(SIM_LIBS) -o $@
$(BUILD)/obj/sim/engine/verilator/tools.o: $(wildcard sim/engine/verilator/*pp) sim/engine/verilator/shim.h sim/engine/moment.h
