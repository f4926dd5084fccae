// SPDX-License-Identifier: GPL-2.0
/* A graphic panel as a character display: introduces the panel and the text core. */

#include <linux/module.h>
#include <linux/platform_device.h>

#include <compat/export.h>
#include <auxlcd.h>

#include "ssd1309.h"

static void remove_painter(void *panel)
{
	auxlcd_ssd1309_set_painter(panel, NULL);
}

static int add_text(struct device *dev, struct ssd1309 *panel)
{
	struct ssd1309_size size = ssd1309_rotated(panel, panel->chip.model.size);
	const struct auxlcd_desc description = {
		.model = panel->chip.model.name,
		.columns = size.width / AUXLCD_CELL_WIDTH,
		.rows = size.height / AUXLCD_GLYPH_ROWS,
		.charset = AUXLCD_JAPANESE,
		.updater = panel->updater,
		.width = size.width,
	};
	struct auxlcd *lcd = devm_auxlcd_alloc(dev, &description, NULL);
	const struct ssd1309_painter painter = { lcd, auxlcd_paint, auxlcd_painted };
	int ret;

	if (IS_ERR(lcd))
		return PTR_ERR(lcd);
	auxlcd_ssd1309_set_painter(panel, &painter);
	ret = devm_add_action_or_reset(dev, remove_painter, panel);
	if (ret)
		return ret;
	ret = devm_auxlcd_register(lcd);
	if (ret)
		return ret;
	dev_info(dev, "%s: %ux%u characters on %s\n", auxlcd_name(lcd), description.columns,
		 description.rows, panel->name);
	return 0;
}

static int ssd1309_text_probe(struct platform_device *pdev)
{
	/* A device of another name was bound by driver_override, and its parent is no panel. */
	if (strcmp(pdev->name, SSD1309_TEXT_DEVICE))
		return -ENODEV;
	/* The panel unbinds after its child. */
	return add_text(&pdev->dev, dev_get_drvdata(pdev->dev.parent));
}

static struct platform_driver ssd1309_text_driver = {
	.probe = ssd1309_text_probe,
	.driver.name = SSD1309_TEXT_DEVICE,
};
module_platform_driver(ssd1309_text_driver);

MODULE_ALIAS("platform:" SSD1309_TEXT_DEVICE);
MODULE_DESCRIPTION("Character display on OLEDs of the SSD1309's family");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(AUXLCD_NAMESPACE);
