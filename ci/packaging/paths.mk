# Where the examples find an installed lcdcosim. For a copy of them, set INSTALLED.
INSTALLED     ?= ../../../..
LCDCOSIM   ?= $(INSTALLED)/bin/lcdcosim
LIBDIR     ?= $(INSTALLED)/lib
DROPINDIR  ?= $(LIBDIR)/lcdcosim
INCLUDEDIR ?= $(INSTALLED)/include
VERILOGDIR ?= $(INSTALLED)/share/lcdcosim/verilog
OUTPUTS    ?= $(HOME)/lcdcosim-examples
