# The libraries behind the drop-in Verilog modules of sim/dropin/verilog.
DROPIN_LIBRARIES := $(BUILD)/lcdcosim.vpi $(BUILD)/liblcdcosim-dpi.so
DROPIN_OBJS      := $(call objects_of,$(addprefix sim/dropin/,dropin.c long_delays.c net_map.c request.c status.c))
DROPIN_EXPORTS   := sim/dropin/exports.map

# A simulator cannot load a sanitized library, and without Icarus there is no vpi_user.h.
ifndef SANITIZE
product: $(BUILD)/liblcdcosim-dpi.so $(if $(VPI_FLAGS),$(BUILD)/lcdcosim.vpi)
endif

# An archive, so that the linker takes only what a drop-in module needs of the program.
$(BUILD)/obj/dropin.a: $(DROPIN_OBJS) $(SIM_OBJS)
	$(call say,AR $@) rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/lcdcosim.vpi: $(BUILD)/obj/sim/dropin/vpi.o
$(BUILD)/liblcdcosim-dpi.so: $(BUILD)/obj/sim/dropin/dpi.o

$(DROPIN_LIBRARIES): $(BUILD)/obj/dropin.a $(LIBRARY) $(DROPIN_EXPORTS)
	$(call say,LD $@) $(CC) -shared $(CFLAGS) $(LDFLAGS) -Wl,--version-script=$(DROPIN_EXPORTS) \
	    $(filter %.o,$^) $(filter %.a,$^) $(SIM_LIBS) -o $@
