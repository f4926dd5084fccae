// SPDX-License-Identifier: GPL-2.0
/* Matrix Orbital character modules: identifies one, and registers its parts. */

#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/property.h>

#include "mtxorb.h"

/* A module that was powered with its cable may need 1.25 s to start. */
#define POWER_UP_TIME	msecs_to_jiffies(2000)
#define RETRY_MS	100

struct mtxorb *devm_mtxorb_alloc(struct device *dev, const struct mtxorb_bus *bus,
				 void *bus_data)
{
	struct mtxorb *mo = devm_kzalloc(dev, sizeof(*mo), GFP_KERNEL);

	if (!mo)
		return NULL;
	mo->dev = dev;
	mo->bus = bus;
	mo->bus_data = bus_data;
	mo->features = MTXORB_CURRENT;
	mtxorb_link_init(&mo->link);
	return mo;
}
EXPORT_SYMBOL_GPL(devm_mtxorb_alloc);

/* Only a module that is useless without an answer is worth waiting for. */
static int first_contact(struct mtxorb *mo, bool must_answer)
{
	unsigned long deadline = jiffies + POWER_UP_TIME;
	int ret;

	mutex_lock(&mo->link.lock);
	ret = mtxorb_identify(mo, false);
	while (ret && must_answer && time_before(jiffies, deadline)) {
		msleep(RETRY_MS);
		ret = mtxorb_identify(mo, false);
		/* It slept through the attempt to switch Remember off. */
		if (!ret)
			mo->link.remember_off = false;
	}
	if (ret && must_answer)
		ret = mtxorb_identify(mo, true);
	mtxorb_lose_step(mo);
	mutex_unlock(&mo->link.lock);
	return ret;
}

static int explain_missing_size(struct mtxorb *mo, int contact)
{
	static const char cure[] = "name the model, or give its width and height";

	if (!contact)
		return dev_err_probe(mo->dev, -EINVAL, "type 0x%02x does not tell the size: %s\n",
				     mo->identity.type, cure);
	if (mtxorb_is_polled(mo))
		dev_err(mo->dev, "no reply (%pe): check the power, the I2C jumpers, the pull-ups and the address, or %s\n",
			ERR_PTR(contact), cure);
	else
		dev_err(mo->dev, "no reply at %u baud: check the power, the TTL or RS-232 jumpers, the speed and the module's Tx wire, or %s\n",
			mo->baud, cure);
	return -ENODEV;
}

static void describe(struct mtxorb *mo, struct auxlcd_panel *panel)
{
	const struct mtxorb_model *model = mo->model;

	panel->model = model->name;
	panel->emissive = mtxorb_is_emissive(model);
	panel->has_contrast = mo->features & MTXORB_CONTRAST;
	panel->costs = (struct auxlcd_costs){
		.print = 1, .go_to = 4, .home = 2, .back = 2,
		/* The module wraps at its own edges, whatever size we were given. */
		.wraps = panel->columns == model->columns && panel->rows == model->rows,
	};
	/* The others come with either of two ROMs, and do not say which. */
	if (panel->charset == AUXLCD_CHARSETS)
		panel->charset = model->panel == MTXORB_OLED ? AUXLCD_JAPANESE : AUXLCD_ASCII;
}

static int choose_model(struct mtxorb *mo, const struct mtxorb_model *named,
			struct auxlcd_panel *panel)
{
	int contact = first_contact(mo, !named && !(panel->columns && panel->rows));
	const struct mtxorb_model *model = mtxorb_find_model(mo->identity, panel->columns);

	if (model->panel == MTXORB_GRAPHIC || (named && named->panel == MTXORB_GRAPHIC))
		return dev_err_probe(mo->dev, -EOPNOTSUPP,
				     "a %s is a graphic module; this driver is for character modules\n",
				     model->panel == MTXORB_GRAPHIC ? model->name : named->name);
	/* Where the module is silent or nothing is known of its type, believe the user. */
	if (named && !model->type)
		model = named;
	if (named && model != named)
		dev_notice(mo->dev, "configured as %s, but answers as %s\n",
			   named->name, model->name);

	panel->columns = panel->columns ?: model->columns;
	panel->rows = panel->rows ?: model->rows;
	if (!panel->columns || !panel->rows)
		return explain_missing_size(mo, contact);

	mo->model = model;
	mo->features = mtxorb_features(model, mo->identity.firmware);
	mo->columns = panel->columns;
	mo->rows = panel->rows;
	describe(mo, panel);
	return 0;
}

static int add_one_wire(struct mtxorb *mo)
{
	if (!device_property_read_bool(mo->dev, "matrixorbital,one-wire"))
		return 0;
	if (!mtxorb_has_command(mo->features, MTXORB_ONE_WIRE))
		dev_warn(mo->dev, "this %s has no 1-Wire bridge\n", mo->model->name);
	else if (!IS_ENABLED(CONFIG_W1))
		dev_warn(mo->dev, "the 1-Wire bridge needs a kernel with CONFIG_W1\n");
	else
		return devm_mtxorb_w1_register(mo);
	return 0;
}

/* @name is the model that the user expects, or NULL to ask the module. */
int mtxorb_probe(struct mtxorb *mo, const char *name)
{
	const struct mtxorb_model *named = name ? mtxorb_model_named(name) : NULL;
	struct auxlcd_panel panel = {
		.charset = AUXLCD_CHARSETS,
		.groups = mtxorb_groups,
		.update = mtxorb_update,
	};
	int ret;

	if (name && !named)
		return dev_err_probe(mo->dev, -ENOENT, "no model is called \"%s\"\n", name);
	ret = auxlcd_read_properties(mo->dev, &panel) ?:
	      choose_model(mo, named, &panel) ?:
	      mtxorb_header_init(mo);
	if (ret)
		return ret;

	mo->lcd = devm_auxlcd_alloc(mo->dev, &panel, mo);
	if (IS_ERR(mo->lcd))
		return PTR_ERR(mo->lcd);

	/* The worker reports keys, and the outputs wait for the worker. */
	ret = devm_mtxorb_keypad_register(mo) ?:
	      devm_auxlcd_register(mo->lcd) ?:
	      devm_mtxorb_gpo_register(mo) ?:
	      devm_mtxorb_nvmem_register(mo) ?:
	      add_one_wire(mo);
	if (ret)
		return ret;

	dev_info(mo->dev, "%s: %s, %ux%u%s\n", auxlcd_name(mo->lcd), panel.model,
		 mo->columns, mo->rows, READ_ONCE(mo->identity.type) ? "" : ", no reply so far");
	return 0;
}
EXPORT_SYMBOL_GPL(mtxorb_probe);

MODULE_DESCRIPTION("Matrix Orbital character modules");
MODULE_LICENSE("GPL");
