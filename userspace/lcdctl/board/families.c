// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>

#include "devicetree.h"
#include "families.h"

struct pattern {
	const char *text;
	int meaning;
};

static int look_up(const struct pattern *patterns, const char *name)
{
	while (fnmatch(patterns->text, name, 0))
		patterns++;
	return patterns->meaning;
}

enum family node_family(const char *node)
{
	/* Match the size or the bus too, because Linux's own drivers use the bare chip names. */
	static const struct pattern compatibles[] = {
		{ "matrixorbital,*", MTXORB },
		{ "surenoo,soc1602b", WS0010 },
		{ "winstar,ws0010", WS0010 },
		{ "hit,hd44780-*", HD44780 },
		{ "solomon,ssd13[0-9][0-9]-[0-9]*x[0-9]*", SSD1309FB },
		{ "sinowealth,sh1106-[0-9]*x[0-9]*", SSD1309FB },
		{ "*", NOT_OURS },
	};

	if (!node_is_enabled(node))
		return NOT_OURS;
	return look_up(compatibles, node_text(node, "compatible").text);
}

enum wiring node_wiring(const char *node)
{
	if (node_has(node, "data-gpios"))
		return ON_GPIOS;
	if (node_has(node, "spi-max-frequency"))
		return ON_SPI;
	return node_has(node, "reg") ? ON_I2C : ON_UART;
}

enum family overlay_family(const char *name)
{
	/* Not hd44780*, which would match the Pi's own hd44780-lcd and hd44780-i2c-lcd. */
	static const struct pattern names[] = {
		{ "mtxorb*", MTXORB },	      { "ws0010*", WS0010 },
		{ "hd44780-back*", HD44780 }, { "hd44780-par*", HD44780 },
		{ "ssd1309fb*", SSD1309FB },  { "*", NOT_OURS },
	};

	return look_up(names, name);
}

enum wiring overlay_wiring(const char *name)
{
	static const struct pattern names[] = {
		{ "*-parallel", ON_GPIOS },
		{ "*-spi", ON_SPI },
		{ "*-uart", ON_UART },
		{ "*", ON_I2C },
	};

	return look_up(names, name);
}
