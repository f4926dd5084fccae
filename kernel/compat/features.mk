# SPDX-License-Identifier: GPL-2.0
# Stable kernels backport, so look in the headers instead of at the version.

# $(call compat-if,NAME,header,pattern) defines COMPAT_NAME on a match.
compat-if = $(shell grep -qsE '$(3)' $(srctree)/include/$(2) && echo -DCOMPAT_$(1))

compat-flags := \
	$(call compat-if,BACKLIGHT_CHECK_FB,linux/backlight.h,\*check_fb) \
	$(call compat-if,BARE_NAMESPACE,linux/module.h,import_ns..__stringify) \
	$(call compat-if,GPIO_VOID_SET,linux/gpio/driver.h,void\s+.\*set\b[^_]) \
	$(call compat-if,HEX_IN_KERNEL_H,linux/kernel.h,hex_to_bin) \
	$(call compat-if,I2C_PROBE_NEW,linux/i2c.h,\*probe_new) \
	$(call compat-if,TTY_INT_COUNT,linux/tty_ldisc.h,int count) \
	$(call compat-if,VM_FLAGS_SET,linux/mm.h,vm_flags_set)
