/* SPDX-License-Identifier: GPL-2.0 */
/* GPIOs, and as much of the SPI core as a bus on GPIOs needs. edges.c provides them. */
#ifndef HOSTED_GPIOS_H
#define HOSTED_GPIOS_H

#include "devices.h"

enum gpiod_flags { GPIOD_OUT_LOW, GPIOD_OUT_HIGH };

struct gpio_desc;

struct gpio_descs {
	void *info;
	unsigned int ndescs;
	struct gpio_desc *desc[BITS_PER_BYTE];
};

struct gpio_desc *devm_gpiod_get(struct device *dev, const char *name, enum gpiod_flags flags);
struct gpio_descs *devm_gpiod_get_array(struct device *dev, const char *name,
					enum gpiod_flags flags);
int gpiod_direction_input(struct gpio_desc *line);
int gpiod_direction_output(struct gpio_desc *line, int value);
void gpiod_set_value_cansleep(struct gpio_desc *line, int value);
int gpiod_get_value_cansleep(struct gpio_desc *line);
int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **lines, void *info,
				   const unsigned long *values);
int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **lines, void *info,
				   unsigned long *values);
void busy_wait(unsigned long ns);

#define devm_gpiod_get_optional devm_gpiod_get
#define gpiod_count(dev, name) BITS_PER_BYTE
#undef ndelay
#define ndelay busy_wait

#ifndef NSEC_PER_SEC
#define NSEC_PER_SEC 1000000000L
#endif
#define SPI_MODE_3 3
#define SPI_MODE_X_MASK 3
#define SPI_CONTROLLER_NO_RX 2
#define SPI_BPW_RANGE_MASK(least, most) GENMASK(most, least)

struct of_device_id {
	const char *compatible;
};

struct platform_device {
	struct device dev;
};

struct platform_driver {
	int (*probe)(struct platform_device *pdev);
	struct {
		const char *name;
		const struct of_device_id *of_match_table;
	} driver;
};

struct spi_device {
	struct spi_controller *controller;
	u32 mode, max_speed_hz;
};

struct spi_transfer {
	const void *tx_buf;
	u32 len, speed_hz, bits_per_word;
};

struct spi_controller {
	struct device dev;
	int bus_num;
	u32 num_chipselect, mode_bits, bits_per_word_mask, flags;
	void (*set_cs)(struct spi_device *spi, bool high);
	int (*transfer_one)(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *transfer);
};

struct spi_controller *alloc_spi_controller(struct device *dev, size_t size);

#define __devm_spi_alloc_controller(dev, size, target) alloc_spi_controller(dev, size)
#define spi_controller_get_devdata(controller) dev_get_drvdata(&(controller)->dev)
#define devm_spi_register_controller(dev, controller) 0
#define device_set_node(dev, node) ((void)0)

#endif
