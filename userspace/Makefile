# SPDX-License-Identifier: GPL-2.0
# make -C userspace O=FOLDER [CC=...] [SYSROOT=...]

O ?= ../build/tools
CFLAGS ?= -O2 -g

source-flags := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -I$(CURDIR)/lib -I$(CURDIR)/lcdsim
sysroot-flags := $(if $(SYSROOT),--sysroot=$(SYSROOT) -I$(SYSROOT)/usr/include \
	-B$(SYSROOT)/usr/lib/$(shell $(CC) -dumpmachine))
objects = $(patsubst %.c,$(O)/objects/%.o,$(wildcard $(1)))

all: $(O)/lcdsim

$(O)/lcdsim: $(call objects,lcdsim/*.c lcdsim/*/*.c lib/*.c)
	$(CC) $(sysroot-flags) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lpng

$(O)/objects/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(source-flags) $(sysroot-flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

print-flags:
	@echo $(source-flags)

-include $(shell find $(O) -name '*.d' 2>/dev/null)

.PHONY: all print-flags
