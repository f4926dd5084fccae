# SPDX-License-Identifier: GPL-2.0
# make -C userspace O=FOLDER [CC=...] [SYSROOT=...] [PKG_CONFIG=...] [LDFLAGS=-static]
#	[WITHOUT='NAME...'|all]

O ?= ../build/tools
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

# Each is used if pkg-config finds it and WITHOUT does not name it. In the code, HAVE_LIBPNG and
# so on are 1 or 0.
libraries := fontconfig freetype2 fribidi harfbuzz libgif libgpiod libjpeg libpng
$(if $(filter-out all $(libraries),$(WITHOUT)),$(error WITHOUT takes all, or any of: $(libraries)))
pkg-config := $(if $(SYSROOT),PKG_CONFIG_SYSROOT_DIR=$(SYSROOT) \
	PKG_CONFIG_LIBDIR=$(SYSROOT)/usr/lib/$(shell $(CC) -dumpmachine)/pkgconfig) \
	$(PKG_CONFIG) $(if $(filter -static,$(LDFLAGS)),--static)
wanted := $(if $(filter all,$(WITHOUT)),,$(filter-out $(WITHOUT),$(libraries)))
described := $(shell for name in $(wanted); do $(pkg-config) --exists $$name && echo $$name; done)
# giflib itself has no file for pkg-config. Only some distributions add one.
plain-gif := $(if $(filter libgif,$(filter-out $(described),$(wanted))),$(shell \
	echo 'char DGifOpen(void); int main(void) { return DGifOpen(); }' | $(CC) \
	$(if $(SYSROOT),--sysroot=$(SYSROOT)) $(LDFLAGS) -xc - -lgif -o /dev/null 2>/dev/null && echo libgif))
found := $(sort $(described) $(plain-gif))
ask = $(if $(filter $(2),$(described)),$(shell $(pkg-config) $(1) $(filter $(2),$(described)))) \
	$(if $(filter --libs,$(1)),$(if $(filter $(2),$(plain-gif)),-lgif))
library-flags := $(patsubst -I%,-isystem %,$(call ask,--cflags,%)) $(addprefix -D,$(shell echo \
	$(foreach name,$(libraries),HAVE_$(name)=$(words $(filter $(name),$(found)))) | tr a-z A-Z))

kernel := $(abspath ../kernel)
version := $(shell sed -n s/^PACKAGE_VERSION=//p $(kernel)/dkms.conf)
source-flags := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra -I$(CURDIR)/lib \
	-I$(CURDIR)/lcdsim -I$(CURDIR) -I$(kernel) -I$(kernel)/include \
	-DAUXLCD_VERSION=$(version) $(library-flags)
sysroot-flags := $(if $(SYSROOT),--sysroot=$(SYSROOT) -I$(SYSROOT)/usr/include \
	-B$(SYSROOT)/usr/lib/$(shell $(CC) -dumpmachine))
objects = $(patsubst %.c,$(O)/objects/%.o,$(wildcard $(1)))
text-core = $(patsubst $(kernel)/%.c,$(O)/kernel/%.o,$(wildcard $(1:%=$(kernel)/auxlcd/%.c)))
compile = $(CC) $(source-flags) $(sysroot-flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<
link = $(CC) $(sysroot-flags) $(CFLAGS) $(LDFLAGS) -o $@ $^

all: $(O)/lcdctl $(O)/lcdsim $(O)/terminfo/a/auxlcd

$(O)/lcdctl: $(call objects,lcdctl/*.c lcdctl/*/*.c lib/*/*.c) \
		$(call text-core,$(addprefix parse/,cluster escape picture)) \
		$(call text-core,$(addprefix characters/,font letters sheets unicode))
	$(link) $(call ask,--libs,%) $(LDLIBS)

$(O)/lcdsim: $(call objects,lcdsim/*.c lcdsim/*/*.c lib/base/*.c lib/input/key*.c \
		$(patsubst %,lib/%.c,display/display display/gpo display/place display/settings \
		image/bitmap image/encode-png input/buttons page/page))
	$(link) $(call ask,--libs,libgpiod libpng) $(LDLIBS)

$(O)/terminfo/a/auxlcd: terminfo/auxlcd.ti
	@mkdir -p $(O)/terminfo
	tic -o $(O)/terminfo $<

# For tests/fake-kernel, which has a main() of its own.
$(O)/lcdsim.a: $(call objects,lcdsim/*.c lcdsim/*/*.c lib/*/*.c)
	$(RM) $@ && $(AR) rcs $@ $(filter-out %/main.o,$^)

fuzzers := $(addprefix $(O)/,escapes replies files pictures)
fuzzers: $(fuzzers)

$(O)/escapes: $(call text-core,parse/* screen/* characters/*)
$(O)/replies: $(patsubst %,$(O)/kernel/mtxorb/%.o,commands models protocol)
$(O)/files $(O)/pictures: $(call objects,lib/base/*.c lib/image/*.c lib/text/decode-*.c)
$(fuzzers): $(O)/%: ../tests/fuzz/%.c | $(O)/shim
	$(link) $(source-flags) -I$(O)/shim -fsanitize=fuzzer $(call ask,--libs,%)

$(O)/objects/lcdctl/main.o $(O)/objects/lcdctl/doctor/report.o: $(kernel)/dkms.conf

# Its name changes when a library comes or goes, and then all is compiled again.
choice := $(O)/with$(subst $() ,,$(found:%=-%))
$(choice):
	@mkdir -p $(O) && $(RM) $(O)/with $(O)/with-* && touch $@
	@$(foreach name,$(filter-out $(found),$(wanted)),echo "Building without $(name)" >&2;)

$(O)/objects/%.o: %.c Makefile $(choice)
	@mkdir -p $(@D)
	$(compile)

# The kernel's wide strings have 16 bits, and it mixes signedness freely.
$(O)/kernel/%.o: $(kernel)/%.c Makefile | $(O)/shim
	@mkdir -p $(@D)
	$(compile) -I$(O)/shim -include base/kernel-shim.h -fshort-wchar -Wno-sign-compare \
		-Wno-missing-field-initializers

$(O)/shim: Makefile
	mkdir -p $@/linux
	cd $@/linux && touch bitmap.h bits.h bsearch.h bug.h ctype.h hex.h kernel.h minmax.h string.h

print-flags: | $(O)/shim
	@echo $(source-flags) -idirafter $(abspath $(O))/shim

-include $(shell find $(O) -name '*.d' 2>/dev/null)

.PHONY: all fuzzers print-flags
