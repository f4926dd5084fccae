// SPDX-License-Identifier: GPL-2.0
/* The customer data as an nvmem device. */

#include <linux/module.h>
#include <linux/nvmem-provider.h>
#include <linux/string.h>

#include "mtxorb.h"

static int read_customer(void *data, unsigned int offset, void *to, size_t length)
{
	u8 all[MTXORB_CUSTOMER_BYTES];
	struct mtxorb *mo = data;
	int ret;

	if (offset > sizeof(all) || length > sizeof(all) - offset)
		return -EINVAL;
	mtxorb_lock_in_step(mo);
	ret = mtxorb_read_customer(mo, all);
	mutex_unlock(&mo->link.lock);
	if (!ret)
		memcpy(to, all + offset, length);
	return ret;
}

static int write_customer(void *data, unsigned int offset, void *from, size_t length)
{
	struct mtxorb *mo = data;
	int ret;

	if (offset > MTXORB_CUSTOMER_BYTES || length > MTXORB_CUSTOMER_BYTES - offset)
		return -EINVAL;
	mtxorb_lock_in_step(mo);
	ret = mtxorb_save_customer(mo, offset, from, length);
	mutex_unlock(&mo->link.lock);
	return ret;
}

int devm_mtxorb_nvmem_register(struct mtxorb *mo)
{
	struct nvmem_config config = {
		.dev = mo->dev,
		.name = auxlcd_name(mo->lcd),
		.id = NVMEM_DEVID_NONE,
		.owner = THIS_MODULE,
		.type = NVMEM_TYPE_EEPROM,
		.root_only = true,
		.reg_read = read_customer,
		.reg_write = write_customer,
		.size = MTXORB_CUSTOMER_BYTES,
		.priv = mo,
	};

	if (!IS_ENABLED(CONFIG_NVMEM) || !mtxorb_has_command(mo->features, MTXORB_SAVE_CUSTOMER))
		return 0;
	return PTR_ERR_OR_ZERO(devm_nvmem_register(mo->dev, &config));
}
