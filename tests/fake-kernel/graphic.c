// SPDX-License-Identifier: GPL-2.0
/* Stands in for the graphic driver's fbdev files and bus files. */

#include "graphic.h"
#include "chip.h"
#include "ssd1309fb/ssd1309.h"
#include "wire.h"

#define I2C_BYTE_US 23 /* at 400 kHz */

extern struct platform_driver *const the_ssd1309_text_driver;

static struct device device;

static void destroy(void *data)
{
	struct ssd1309 *panel = data;

	auxlcd_updater_put(panel->updater);
}

struct ssd1309 *devm_ssd1309_fb_alloc(struct device *dev, const struct ssd1309_model *model,
				      u32 rotation, u32 depth)
{
	struct ssd1309 *panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);

	panel->info = devm_kzalloc(dev, sizeof(*panel->info), GFP_KERNEL);
	panel->info->fix.smem_len = model->size.width * model->size.height * depth / 8;
	panel->info->screen_buffer = devm_kzalloc(dev, panel->info->fix.smem_len, GFP_KERNEL);
	panel->chip.model = *model;
	panel->rotation = rotation;
	panel->depth = depth;
	devm_add_action_or_reset(dev, destroy, panel);
	return panel;
}

int ssd1309_fb_register(struct ssd1309 *panel)
{
	return 0;
}

struct platform_device *platform_device_register_data(struct device *parent, const char *name,
						      int id, const void *data, size_t size)
{
	static struct platform_device child;
	int ret;

	child = (struct platform_device){ .dev.parent = parent, .name = name };
	ret = the_ssd1309_text_driver->probe(&child);
	assert(!ret);
	return &child;
}

static int write_i2c(void *unused, bool pixels, const u8 *bytes, size_t length)
{
	u8 message[1 + SSD1309_MAX_TRANSFER] = { pixels ? 0x40 : 0 };
	bool acknowledged;

	memcpy(message + 1, bytes, length);
	fsleep((length + 2) * I2C_BYTE_US);
	acknowledged = wire_i2c_write(message, length + 1);
	chip->draw();
	return acknowledged ? 0 : -EREMOTEIO;
}

static int write_parallel(void *unused, bool pixels, const u8 *bytes, size_t length)
{
	fsleep(length);
	while (length--)
		wire_parallel(pixels, *bytes++);
	chip->draw();
	return 0;
}

int bind_panel(const char *bus_name)
{
	static const struct ssd1309_bus i2c = { write_i2c, 2 }, parallel = { write_parallel, 0 };

	return auxlcd_ssd1309_probe(&device, property_value("panel"),
				    strcmp(bus_name, "i2c") != 0 ? &parallel : &i2c, NULL);
}

/* As write() and fsync() would. */
long panel_draw(u8 *pixels, size_t length)
{
	struct ssd1309 *panel = dev_get_drvdata(&device);

	memcpy(panel->info->screen_buffer, pixels, MIN(length, panel->info->fix.smem_len));
	return auxlcd_updater_sync(panel->updater);
}

/* Without a @value, it prints the attribute. */
long panel_tune(const char *name, const char *value, FILE *answer)
{
	for (struct attribute **entry = ssd1309_group.attrs; *entry; entry++) {
		struct device_attribute *attribute = (struct device_attribute *)*entry;
		char page[PAGE_SIZE];
		long length;

		if (strcmp((*entry)->name, name) != 0)
			continue;
		if (value)
			return attribute->store(&device, attribute, value, strlen(value));
		length = attribute->show(&device, attribute, page);
		fwrite(page, 1, MAX(length, 0), answer);
		return length;
	}
	return -ENOENT;
}
