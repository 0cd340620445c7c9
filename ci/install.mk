PREFIX ?= /usr/local

HEADER  := c_model/include/lcdcosim.h
VERSION := $(shell sed -n 's/.*define LCD_VERSION "\(.*\)"/\1/p' $(HEADER))
# Before 1.0, a minor version may change the interface.
SONAME  := liblcdcosim.so.$(basename $(VERSION))
SHARED  := $(BUILD)/liblcdcosim.so.$(VERSION)

.PHONY: install uninstall deb dist test-install

ifndef SANITIZE
product: $(SHARED)
endif

$(BUILD)/obj/public.map: $(HEADER)
	@mkdir -p $(@D)
	@{ echo '{ global:'; sed -n 's/^[a-z].*[ *]\(lcd_[a-z0-9_]*\)(.*/\1;/p' $<; echo 'local: *; };'; } >$@

$(SHARED): $(MODEL_OBJS) $(BUILD)/obj/public.map
	$(call say,LD $@) $(CC) -shared $(CFLAGS) $(LDFLAGS) -Wl,-soname,$(SONAME) \
	    -Wl,--version-script=$(BUILD)/obj/public.map $(MODEL_OBJS) -o $@

install: ## install under PREFIX (/usr/local), inside DESTDIR if that is set
	@ci/setup --check build
	@+$(submake) product
	ci/packaging/tree install "$(DESTDIR)$(PREFIX)" $(VERSION) $(BUILD)

uninstall: ## remove what install put there
	ci/packaging/tree uninstall "$(DESTDIR)$(PREFIX)" $(VERSION)

deb: ## build a Debian package under build/
	@ci/setup --check build
	@+$(submake) product
	ci/packaging/deb $(VERSION) $(BUILD)

dist: ## pack the last commit as a source tarball under build/
	@mkdir -p $(BUILD)
	git archive --prefix=lcdcosim-$(VERSION)/ -o $(BUILD)/lcdcosim-$(VERSION).tar.gz HEAD

test-install: ## install from a clone, a tarball and the package, and use each; needs root
	@ci/setup build run test
	ci/packaging/test-install
