# SPDX-License-Identifier: GPL-2.0
# make -C dt-overlays O=FOLDER

O ?= ../build/overlays

all: $(patsubst %-overlay.dts,$(O)/%.dtbo,$(wildcard *-overlay.dts))

# These checks take fragments and parameters for devices and properties.
$(O)/%.dtbo: %-overlay.dts $(wildcard *.dtsi)
	@mkdir -p $(@D)
	dtc -@ -Wno-unit_address_vs_reg -Wno-gpios_property -Wno-model_is_string -I dts -O dtb -o $@ $<

.PHONY: all
