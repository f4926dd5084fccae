// SPDX-License-Identifier: GPL-2.0
/*
 * edges 6800|8080|serial prompt|bunched NUMBER WORD...
 *
 * Runs our buses on GPIOs on a CPU of infinite speed, where only a delay takes
 * time. NUMBER is the half cycle in ns, or for serial the speed in Hz. A WORD is
 * written, with RS above its byte; "read" reads the busy flag of no chip.
 * "dark" puts the backlight out, and "unplug" makes its GPIO's expander vanish.
 * Each change of a pin is printed as "ns name active". Bunched changes all
 * arrive when a pin is next read.
 */

#include "gpios.h"
#include "hd44780/bus.h"
#include "hd44780/paced-spi.h"

#define FRAME_BITS 10
#define PARALLEL_RS BIT(8)

/* A line that is let go keeps its level: no pull resistor is as quick as this CPU. */
struct gpio_desc {
	char name[16];
	bool value;
};

static struct gpio_desc lines[16];
static size_t line_count;

static struct {
	struct gpio_desc *line;
	bool value;
} queue[1024];
static size_t queued;

static bool bunched, is_8080, unplugged;
static unsigned long elapsed_ns;
static struct spi_controller controller;

static void flush(void)
{
	for (size_t i = 0; i < queued; i++) {
		if (queue[i].line->value != queue[i].value)
			printf("%lu %s %d\n", elapsed_ns, queue[i].line->name, queue[i].value);
		queue[i].line->value = queue[i].value;
	}
	queued = 0;
}

void busy_wait(unsigned long ns)
{
	elapsed_ns += ns;
}

void gpiod_set_value_cansleep(struct gpio_desc *line, int value)
{
	if (!line || unplugged)
		return;
	assert(queued < ARRAY_SIZE(queue));
	queue[queued].line = line;
	queue[queued++].value = value;
	if (!bunched)
		flush();
}

int gpiod_get_value_cansleep(struct gpio_desc *line)
{
	flush();
	return line->value;
}

int gpiod_direction_input(struct gpio_desc *line)
{
	return 0;
}

int gpiod_direction_output(struct gpio_desc *line, int value)
{
	gpiod_set_value_cansleep(line, value);
	return unplugged ? -EREMOTEIO : 0;
}

int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **array, void *info,
				   const unsigned long *values)
{
	for (unsigned int i = 0; i < count; i++)
		gpiod_set_value_cansleep(array[i], (int)test_bit(i, values));
	return 0;
}

int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **array, void *info,
				   unsigned long *values)
{
	for (unsigned int i = 0; i < count; i++)
		assign_bit(i, values, gpiod_get_value_cansleep(array[i]));
	return 0;
}

struct gpio_desc *devm_gpiod_get(struct device *dev, const char *name, enum gpiod_flags flags)
{
	bool only_6800 = !strcmp(name, "enable") || !strcmp(name, "rw");
	bool only_8080 = !strcmp(name, "wr") || !strcmp(name, "rd");
	struct gpio_desc *line;

	if (is_8080 ? only_6800 : only_8080)
		return NULL;
	assert(line_count < ARRAY_SIZE(lines));
	line = &lines[line_count++];
	snprintf(line->name, sizeof(line->name), "%s", name);
	gpiod_set_value_cansleep(line, flags == GPIOD_OUT_HIGH);
	return line;
}

struct gpio_descs *devm_gpiod_get_array(struct device *dev, const char *name,
					enum gpiod_flags flags)
{
	static struct gpio_descs array = { .ndescs = BITS_PER_BYTE };

	for (unsigned int i = 0; i < array.ndescs; i++) {
		const char line[] = { 'd', (char)('0' + i), 0 };

		array.desc[i] = devm_gpiod_get(dev, line, flags);
	}
	return &array;
}

struct spi_controller *alloc_spi_controller(struct device *dev, size_t size)
{
	dev_set_drvdata(&controller.dev, devm_kzalloc(dev, size, GFP_KERNEL));
	return &controller;
}

static int run_serial(u32 hz, char **words)
{
	struct spi_device spi = { &controller, SPI_MODE_3, hz };
	struct platform_device pdev = { 0 };
	int ret = paced_spi_driver.probe(&pdev);

	for (; *words && !ret; words++) {
		u16 word = strtoul(*words, NULL, 0);
		struct spi_transfer transfer = { &word, sizeof(word), hz, FRAME_BITS };

		controller.set_cs(&spi, false);
		ret = controller.transfer_one(&controller, &spi, &transfer);
		controller.set_cs(&spi, true);
	}
	return ret;
}

static int run_parallel(u32 half_cycle_ns, char **words)
{
	struct device dev = { 0 };
	struct hd44780_bus bus;
	int ret = devm_auxlcd_hd44780_gpio_bus(&dev, half_cycle_ns, &bus);

	for (; *words && !ret; words++) {
		unsigned long word = strtoul(*words, NULL, 0);

		if (!strcmp(*words, "read"))
			printf("%lu result %d\n", elapsed_ns, bus.read_busy(bus.context));
		else if (!strcmp(*words, "dark"))
			printf("%lu result %d\n", elapsed_ns, bus.set_light(bus.context, false));
		else if (!strcmp(*words, "unplug"))
			unplugged = true;
		else
			ret = bus.write(bus.context, word & PARALLEL_RS, word);
	}
	return ret;
}

int main(int argc, char **argv)
{
	u32 number;
	int ret;

	assert(argc > 4);
	kernel_log = stderr;
	is_8080 = !strcmp(argv[1], "8080");
	bunched = !strcmp(argv[2], "bunched");
	number = strtoul(argv[3], NULL, 0);

	if (!strcmp(argv[1], "serial"))
		ret = run_serial(number, argv + 4);
	else
		ret = run_parallel(number, argv + 4);
	flush();
	devres_release_all();
	return ret ? EXIT_FAILURE : EXIT_SUCCESS;
}
