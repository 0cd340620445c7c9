# Where the examples find lcdcosim in its source tree. An installed tree has a file of its own.
LCDCOSIM   ?= ../../build/lcdcosim
LIBDIR     ?= ../../build
DROPINDIR  ?= $(LIBDIR)
INCLUDEDIR ?= ../../c_model/include
VERILOGDIR ?= ../../sim/dropin/verilog
OUTPUTS    ?= ../../build
