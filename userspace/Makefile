# SPDX-License-Identifier: GPL-2.0
# make -C userspace O=FOLDER [CC=...] [SYSROOT=...]

O ?= ../build/tools
CFLAGS ?= -O2 -g

kernel := $(abspath ../kernel)
source-flags := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -I$(CURDIR)/lib -I$(CURDIR)/lcdsim \
	-I$(CURDIR) -I$(kernel) -I$(kernel)/include
sysroot-flags := $(if $(SYSROOT),--sysroot=$(SYSROOT) -I$(SYSROOT)/usr/include \
	-B$(SYSROOT)/usr/lib/$(shell $(CC) -dumpmachine))
objects = $(patsubst %.c,$(O)/objects/%.o,$(wildcard $(1)))
compile = $(CC) $(source-flags) $(sysroot-flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<
link = $(CC) $(sysroot-flags) $(CFLAGS) $(LDFLAGS) -o $@ $^

all: $(O)/lcdctl $(O)/lcdsim

$(O)/lcdctl: $(call objects,lcdctl/*.c lib/*.c) \
		$(patsubst %,$(O)/kernel/auxlcd/%.o,font letters sheets)
	$(link) -lpng -lgpiod

$(O)/lcdsim: $(call objects,lcdsim/*.c lcdsim/*/*.c lib/*.c)
	$(link) -lpng

fuzzers: $(O)/escapes $(O)/replies $(O)/files

$(O)/escapes: $(patsubst %,$(O)/kernel/auxlcd/%.o,parser escape utf8 screen render charset \
	letters font sheets)
$(O)/replies: $(patsubst %,$(O)/kernel/mtxorb/%.o,commands models protocol)
$(O)/files: $(call objects,lcdctl/decode-*.c lib/util.c)
$(O)/escapes $(O)/replies $(O)/files: $(O)/%: ../tests/fuzz/%.c | $(O)/shim
	$(link) $(source-flags) -I$(O)/shim -fsanitize=fuzzer -lpng

$(O)/objects/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(compile)

# The kernel's wide strings have 16 bits, and it mixes signedness freely.
$(O)/kernel/%.o: $(kernel)/%.c Makefile | $(O)/shim
	@mkdir -p $(@D)
	$(compile) -I$(O)/shim -include kernel-shim.h -fshort-wchar -Wno-sign-compare \
		-Wno-missing-field-initializers

$(O)/shim:
	mkdir -p $@/linux
	cd $@/linux && touch bitmap.h bits.h bug.h ctype.h hex.h kernel.h minmax.h string.h types.h

print-flags: | $(O)/shim
	@echo $(source-flags) -idirafter $(abspath $(O))/shim

-include $(shell find $(O) -name '*.d' 2>/dev/null)

.PHONY: all fuzzers print-flags
