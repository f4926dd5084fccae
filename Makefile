# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
PREFIX ?= /usr/local
BUILD := $(or $(AUXLCD_BUILD),$(CURDIR)/build)

all: modules overlays tools

# Kbuild writes beside the source, so it gets a tree of links.
modules:
	@test -e $(KDIR)/Makefile || { echo "No kernel headers in $(KDIR):" \
		"install those of your kernel, or set KDIR." >&2; exit 1; }
	@mkdir -p $(BUILD)/modules
	@find $(BUILD)/modules -xtype l -delete
	@cp -rsf $(CURDIR)/kernel/. $(BUILD)/modules
	$(MAKE) -C $(KDIR) M=$(BUILD)/modules modules

overlays:
	$(MAKE) -C dt-overlays O=$(BUILD)/overlays

tools:
	$(MAKE) -C userspace O=$(BUILD)/tools

# What each PART needs built. The source needs nothing.
install: $(if $(filter tools,$(or $(PART),tools)),overlays tools) $(filter modules,$(PART))
install uninstall:
	@BUILD='$(BUILD)' DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' KDIR='$(KDIR)' \
		packaging/install $@ $(PART)

into-kernel:
	@packaging/into-kernel '$(KSRC)'

deb:
	@packaging/deb

demo:
	@tests/demo/run

check:
	@tests/run unit

test:
	@tests/run

coverage:
	@tests/coverage/run

mutate:
	@tests/mutation/run $(if $(MUTANTS),--mutants=$(MUTANTS)) $(if $(SEED),--seed=$(SEED))

test-install:
	@tests/install/run

soak:
	@AUXLCD_SOAK=1 AUXLCD_GUEST_SECONDS=7200 tests/run system -- -k 'campaign or typing or afterwards'
	@tests/mutation/break-campaign

fuzz:
	@tests/fuzz/run $(or $(SECONDS),120)

bench:
	@tests/bench/run

clean:
	rm -rf $(BUILD)

.PHONY: all modules overlays tools install uninstall into-kernel deb demo check test \
	coverage mutate test-install soak fuzz bench clean
