// SPDX-License-Identifier: GPL-2.0
/* Matrix Orbital character modules: finds out what one is, and sets up its parts. */

#include <linux/module.h>
#include <linux/property.h>

#include <compat/export.h>

#include "display.h"
#include "gpiochip.h"
#include "keypad.h"
#include "mtxorb.h"
#include "nvmem.h"
#include "onewire.h"
#include "probe.h"
#include "raw.h"

/**
 * devm_auxlcd_mtxorb_alloc() - prepare to drive a module
 * @dev: the bus's device, which owns the result
 * @bus: how to reach the module
 * @context: passed to @bus's operations
 * @channel: the baud rate or the I2C address that the bus is at
 *
 * Return: what auxlcd_mtxorb_receive() and auxlcd_mtxorb_probe() take, or NULL.
 */
struct mtxorb *devm_auxlcd_mtxorb_alloc(struct device *dev, const struct mtxorb_bus *bus,
					void *context, unsigned int channel)
{
	struct mtxorb *mo = devm_kzalloc(dev, sizeof(*mo), GFP_KERNEL);

	if (mo)
		mtxorb_link_init(&mo->link, dev, bus, context, channel);
	return mo;
}
EXPORT_SYMBOL_NS_GPL(devm_auxlcd_mtxorb_alloc, AUXLCD_NAMESPACE);

/**
 * auxlcd_mtxorb_receive() - pass on what a serial module has sent
 * @mo: the module
 * @bytes: keys or replies
 * @length: how many
 *
 * Context: any, from devm_auxlcd_mtxorb_alloc() until the driver unbinds.
 */
void auxlcd_mtxorb_receive(struct mtxorb *mo, const u8 *bytes, size_t length)
{
	mtxorb_wire_receive(&mo->link, bytes, length);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_mtxorb_receive, AUXLCD_NAMESPACE);

/**
 * auxlcd_mtxorb_closing() - tell that the serial port can no longer receive
 * @mo: the module, whose driver is about to be unbound
 * @halting: the port is closing because the system halts
 *
 * From now on nothing is asked of the module, as its silence would pass for a fault.
 *
 * Context: any, from devm_auxlcd_mtxorb_alloc() until the driver unbinds.
 */
void auxlcd_mtxorb_closing(struct mtxorb *mo, bool halting)
{
	WRITE_ONCE(mo->halting, halting);
	mtxorb_link_stop_asking(&mo->link);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_mtxorb_closing, AUXLCD_NAMESPACE);

static int explain_missing_size(const struct mtxorb_link *link, int contact)
{
	static const char cure[] = "name the model, or give its width and height";

	if (!contact)
		return dev_err_probe(link->dev, -EINVAL, "type 0x%02x does not tell the size: %s\n",
				     link->identity.type, cure);
	if (mtxorb_is_polled(link))
		dev_err(link->dev, "no reply (%pe): check the power, the I2C jumpers, the pull-ups and the address, or %s\n",
			ERR_PTR(contact), cure);
	else
		dev_err(link->dev, "no reply at %u baud: check the power, the TTL or RS-232 jumpers, the speed and the module's Tx wire, or %s\n",
			link->channel, cure);
	return -ENODEV;
}

static void describe(const struct mtxorb_link *link, struct auxlcd_desc *desc)
{
	const struct mtxorb_model *model = link->model;

	desc->model = model->name;
	desc->emissive = mtxorb_is_emissive(model);
	desc->has_contrast = link->features & MTXORB_CONTRAST;
	desc->costs = (struct auxlcd_costs){
		.print = 1, .go_to = 4, .home = 2, .back = 2,
		/* The module wraps at its own edges, so its type must confirm the size. */
		.wraps = model->type && desc->columns == model->columns &&
			 desc->rows == model->rows,
	};
	/* An LCD or a VFD may have either of two ROMs and does not say which, so keep to ASCII. */
	if (desc->charset == AUXLCD_CHARSETS)
		desc->charset = model->glass == MTXORB_OLED ? AUXLCD_JAPANESE : AUXLCD_ASCII;
}

static int check_model(const struct mtxorb_link *link, const struct mtxorb_model *model,
		       const struct auxlcd_desc *desc)
{
	if (model->glass == MTXORB_GRAPHIC)
		return dev_err_probe(link->dev, -EOPNOTSUPP,
				     "a %s is a graphic module; this driver is for character modules\n",
				     model->name);
	if (mtxorb_features(model, 0) & MTXORB_ADAFRUIT &&
	    (mtxorb_is_polled(link) || desc->columns > MTXORB_ADAFRUIT_COLUMNS))
		return dev_err_probe(link->dev, -EINVAL,
				     "Adafruit's backpack is serial, and has at most %d columns\n",
				     MTXORB_ADAFRUIT_COLUMNS);
	return 0;
}

static int choose_model(struct mtxorb_link *link, const struct mtxorb_model *named,
			struct auxlcd_desc *desc)
{
	const struct mtxorb_model *model;
	int contact, ret;

	ret = named ? check_model(link, named, desc) : 0;
	if (ret)
		return ret;
	contact = mtxorb_link_meet(link, named, !named && !(desc->columns && desc->rows));
	model = mtxorb_find_model(link->identity, desc->columns);
	ret = check_model(link, model, desc);
	if (ret)
		return ret;

	/* Where the module is silent or nothing is known of its type, believe the user. */
	if (named && !model->type)
		model = named;
	if (named && model != named)
		dev_notice(link->dev, "configured as %s, but answers as %s\n",
			   named->name, model->name);

	desc->columns = desc->columns ?: model->columns;
	desc->rows = desc->rows ?: model->rows;
	if (!desc->columns || !desc->rows)
		return explain_missing_size(link, contact);
	return devm_mtxorb_link_open(link, model, desc->columns * desc->rows);
}

/* These clients restore their state in the first update, so they must exist before it runs. */
static int add_clients(struct mtxorb *mo)
{
	struct mtxorb_link *link = &mo->link;

	mo->display = devm_mtxorb_display_add(link, mo->lcd, mo->columns, mo->rows);
	mo->raw = devm_mtxorb_raw_add(link);
	if (!mo->display || !mo->raw)
		return -ENOMEM;
	mo->outputs = devm_mtxorb_outputs_add(link);
	if (IS_ERR(mo->outputs))
		return PTR_ERR(mo->outputs);
	mo->eeprom = devm_mtxorb_eeprom_add(link);
	if (IS_ERR(mo->eeprom))
		return PTR_ERR(mo->eeprom);
	if (!(link->features & MTXORB_KEYPAD))
		return 0;
	return devm_mtxorb_keypad_register(link, mo->lcd);
}

static int add_one_wire(struct mtxorb_link *link)
{
	if (!device_property_read_bool(link->dev, "matrixorbital,one-wire"))
		return 0;
	if (!mtxorb_link_has(link, MTXORB_ONE_WIRE))
		dev_warn(link->dev, "this %s has no 1-Wire bridge\n", link->model->name);
	else if (!IS_ENABLED(CONFIG_W1))
		dev_warn(link->dev, "the 1-Wire bridge needs a kernel with CONFIG_W1\n");
	else
		return devm_mtxorb_w1_register(link);
	return 0;
}

static int register_devices(struct mtxorb *mo)
{
	const char *name = auxlcd_name(mo->lcd);
	struct mtxorb_link *link = &mo->link;
	int ret;

	ret = devm_auxlcd_register(mo->lcd);
	if (ret)
		return ret;
	if (IS_ENABLED(CONFIG_GPIOLIB) && link->model->gpos) {
		ret = devm_mtxorb_gpiochip_register(link->dev, mo->outputs, name,
						    link->model->gpos);
		if (ret)
			return ret;
	}
	if (IS_ENABLED(CONFIG_NVMEM) && mtxorb_link_has(link, MTXORB_SAVE_CUSTOMER)) {
		ret = devm_mtxorb_nvmem_register(link->dev, mo->eeprom, name);
		if (ret)
			return ret;
	}
	return add_one_wire(link);
}

static int mtxorb_update(void *driver, const struct auxlcd_update *update)
{
	struct auxlcd_update own = *update;
	struct mtxorb *mo = driver;

	if (update->ending)
		mtxorb_outputs_finish(mo->outputs);
	if (update->ending && READ_ONCE(mo->halting))
		own.ending = AUXLCD_HALTING;
	return mtxorb_display_update(mo->display, &own);
}

static const struct attribute_group *mtxorb_groups[] = {
	&mtxorb_group, &mtxorb_saved_group, NULL
};

/**
 * auxlcd_mtxorb_probe() - drive a module until its bus's device is unbound
 * @mo: from devm_auxlcd_mtxorb_alloc(), with a bus that is ready
 * @name: the model that the user expects, or NULL to ask the module. The
 *	property matrixorbital,model replaces it.
 *
 * Return: N of the new lcdN, or an error whose cause has been logged.
 */
int auxlcd_mtxorb_probe(struct mtxorb *mo, const char *name)
{
	struct auxlcd_desc desc = {
		.charset = AUXLCD_CHARSETS,
		.groups = mtxorb_groups,
		.update = mtxorb_update,
	};
	const struct mtxorb_model *named = NULL;
	struct device *dev = mo->link.dev;
	int ret;

	device_property_read_string(dev, "matrixorbital,model", &name);
	if (name) {
		named = mtxorb_model_named(name);
		if (!named)
			return dev_err_probe(dev, -ENOENT, "no model is called \"%s\"\n", name);
	}
	ret = auxlcd_read_properties(dev, &desc);
	if (ret)
		return ret;
	ret = choose_model(&mo->link, named, &desc);
	if (ret)
		return ret;
	describe(&mo->link, &desc);
	mo->columns = desc.columns;
	mo->rows = desc.rows;

	mo->lcd = devm_auxlcd_alloc(dev, &desc, mo);
	if (IS_ERR(mo->lcd))
		return PTR_ERR(mo->lcd);
	ret = add_clients(mo);
	if (ret)
		return ret;
	ret = register_devices(mo);
	if (ret)
		return ret;

	dev_info(dev, "%s: %s, %ux%u%s\n", auxlcd_name(mo->lcd), desc.model, mo->columns, mo->rows,
		 mtxorb_has_answered(&mo->link) ? "" : ", no reply so far");
	return auxlcd_number(mo->lcd);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_mtxorb_probe, AUXLCD_NAMESPACE);

MODULE_DESCRIPTION("Matrix Orbital character modules");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(AUXLCD_NAMESPACE);
