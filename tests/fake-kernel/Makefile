# SPDX-License-Identifier: GPL-2.0
# make -C tests/fake-kernel O=FOLDER [KERNEL_SOURCE=...]
# The kernel code as programs of the host, and the tools beside them, all with sanitizers.

O ?= $(abspath ../../build/host)
top := $(abspath ../..)
KERNEL_SOURCE ?= $(top)/kernel

CFLAGS := -O0 -g1 -Werror -fsanitize=address,undefined -fno-sanitize-recover=all
# The kernel's wide strings have 16 bits, it mixes signedness freely, and callbacks ignore arguments.
source-flags := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare \
	-Wno-missing-field-initializers -Wno-pointer-sign -I$(CURDIR) -I$(top)/userspace/lib \
	-I$(top)/userspace/lcdsim -I$(KERNEL_SOURCE) -I$(KERNEL_SOURCE)/include \
	-idirafter $(abspath $(O))/headers
compile = $(CC) $(source-flags) $(CFLAGS) -MMD -MP -c -o $@ $<

drivers := $(filter-out mtxorb/tty% mtxorb/ldisc.c,$(shell cd $(KERNEL_SOURCE) && \
	find auxlcd updater mtxorb -name '*.c')) \
	$(addprefix hd44780/,backpack.c controller.c expander.c hitachi.c wirings.c ws0010.c)
drivers += $(addprefix ssd1309fb/,controller.c convert.c core.c layer.c models.c motion.c route.c \
	sysfs.c text.c windows.c worker.c)
shim := buses classes devices graphic strings tasks
suites := $(notdir $(wildcard ../kunit/*-test.c))

all: $(O)/hosted $(O)/kunit $(O)/edges

$(O)/hosted: $(patsubst %,$(O)/hosted-objects/%.o,main $(shim)) $(drivers:%.c=$(O)/drivers/%.o) \
		$(O)/lcdsim.a
	$(CC) $(CFLAGS) -o $@ $^ -lpng

$(O)/kunit: $(O)/hosted-objects/kunit.o $(suites:%.c=$(O)/suites/%.o) $(O)/drivers.a
	$(CC) $(CFLAGS) -o $@ $^

$(O)/edges: $(patsubst %,$(O)/hosted-objects/%.o,edges devices strings) \
		$(O)/gpio-buses/parbus/parbus.o $(O)/gpio-buses/hd44780/paced-spi.o \
		$(O)/gpio-buses/hd44780/gpio.o
	$(CC) $(CFLAGS) -o $@ $^

$(O)/drivers.a: $(patsubst %.c,$(O)/drivers/%.o,$(drivers))
	$(RM) $@ && $(AR) rcs $@ $^

$(O)/lcdsim.a: always
	$(MAKE) -C $(top)/userspace O=$(abspath $(O)) CFLAGS='$(CFLAGS)' all $(abspath $@)

$(O)/hosted-objects/%.o: %.c Makefile | $(O)/headers
	@mkdir -p $(@D)
	$(compile)

$(O)/drivers/%.o: $(KERNEL_SOURCE)/%.c Makefile | $(O)/headers
	@mkdir -p $(@D)
	$(compile) -fshort-wchar -include classes.h -include graphic.h

$(O)/gpio-buses/%.o: $(KERNEL_SOURCE)/%.c Makefile | $(O)/headers
	@mkdir -p $(@D)
	$(compile) -include gpios.h

$(O)/suites/%.o: ../kunit/%.c Makefile | $(O)/headers
	@mkdir -p $(@D)
	$(compile) -fshort-wchar -include kunit.h

# An empty file stands in for each header of the kernel that the host lacks.
$(O)/headers: always
	@grep -rhoP '(?<=#include <)(linux|kunit|trace)/[^>]+' $(KERNEL_SOURCE) ../kunit | sort -u | \
		while read -r name; do [ -e $@/$$name ] || install -D /dev/null $@/$$name; done

print-flags: | $(O)/headers
	@echo $(source-flags)

-include $(shell find $(O)/hosted-objects $(O)/drivers $(O)/gpio-buses $(O)/suites \
	-name '*.d' 2>/dev/null)

.PHONY: all always print-flags
