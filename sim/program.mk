# Links the program.
#
# Each step of the pins goes through many small functions in many files: the model's, and those that
# record it for the reports. Compiling these together (link-time optimisation) makes checking about
# a sixth faster. The libraries keep ordinary objects, since the other kind suits only one version
# of one compiler.
PER_STEP_SOURCES := $(call sources_in,c_model) sim/session/session.c sim/session/recording.c \
    $(addprefix sim/report/,recorder.c transfer_file.c html/edge_log.c html/transfer_log.c html/frame_history.c)

# `make LTO=` goes without. So does a build for debugging, or a compiler that cannot do it.
LTO ?= $(if $(SANITIZE),,$(if $(filter -O2,$(CFLAGS)),$(shell \
    echo 'int main(void) { return 0; }' | $(CC) -flto=auto -x c - -o /dev/null 2>/dev/null && echo -flto=auto -O3)))
LTO := $(LTO)

PER_STEP_OBJS := $(patsubst %.c,$(BUILD)/obj/$(if $(LTO),lto/)%.o,$(PER_STEP_SOURCES))

$(BUILD)/obj/lto/c_model/%.o: c_model/%.c
	@mkdir -p $(@D)
	$(call say,CC $< (LTO)) $(CC) $(MODEL_FLAGS) $(OBJECT_FLAGS) $(LTO) -c $< -o $@

$(BUILD)/obj/lto/sim/%.o: sim/%.c
	@mkdir -p $(@D)
	$(call say,CC $< (LTO)) $(CC) $(SIM_FLAGS) $(OBJECT_FLAGS) $(LTO) -c $< -o $@

$(PROGRAM): $(BUILD)/obj/sim/cli/main.o $(PER_STEP_OBJS) \
        $(filter-out $(call objects_of,$(PER_STEP_SOURCES)),$(SIM_OBJS))
	$(call say,LD $@) $(CC) $(CFLAGS) $(LTO) $(LDFLAGS) $^ $(SIM_LIBS) -o $@
