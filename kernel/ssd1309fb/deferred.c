// SPDX-License-Identifier: GPL-2.0
/*
 * Noticing drawing that has no end that we could see: fbcon's, and that in a mapping.
 *
 * The first touch of a mapped page faults, and starts the delay. When the delay is over, the
 * pages are unmapped again and the frame is sent. Polling instead would wake an idle machine,
 * and would catch frames half drawn.
 *
 * Deferred I/O gives only the delay, whose work fsync() and the last close() wait for. Its own
 * mappings will not do: they are watched through only one device node, and their faults need
 * the lock that is held while we wait for the bus.
 */

#include <linux/kref.h>
#include <linux/vmalloc.h>

#include <compat/mm.h>
#include <compat/slab.h>
#include <pace.h>
#include <tracepoints.h>

#include "ssd1309.h"

/**
 * struct ssd1309_mapping - what one mmap() made
 * @panel: lasts as long, because a mapping holds its file open
 * @space: the device node's, which likewise lasts
 * @areas: counts the memory areas that forks and splits have made of it; the last frees this
 * @node: in the panel's list
 */
struct ssd1309_mapping {
	struct ssd1309 *panel;
	struct address_space *space;
	struct kref areas;
	struct list_head node;
};

/*
 * Notes that there is drawing to send. This must not kick the updater itself: fbcon draws
 * from printk(), in any context, and perhaps with the updater's lock held.
 */
void ssd1309_drawn_on(struct ssd1309 *panel, unsigned long delay)
{
	atomic_set(&panel->unreported, 1);
	schedule_delayed_work(&panel->info->deferred_work, delay);
}

static void unmap_pages(struct ssd1309 *panel)
{
	struct ssd1309_mapping *mapping;

	/* After unbinding, the device node may come to be another framebuffer's. */
	if (READ_ONCE(panel->updater->stopped))
		return;
	mutex_lock(&panel->info->mm_lock);
	list_for_each_entry(mapping, &panel->mappings, node)
		unmap_mapping_range(mapping->space, 0, 0, false);
	mutex_unlock(&panel->info->mm_lock);
}

/* Lasts until the frame is sent, for the sake of those who wait for it. */
void ssd1309_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct ssd1309 *panel = info->par;

	if (atomic_read(&panel->unreported)) {
		sleep_until(panel->next_frame);
		panel->next_frame = ktime_add_us(ktime_get(), SSD1309_FRAME_US);
	}
	if (atomic_xchg(&panel->unreported, 0)) {
		unmap_pages(panel);
		trace_auxlcd_write(0);
		auxlcd_updater_kick(panel->updater);
	}
	auxlcd_updater_flush(panel->updater);
}

static vm_fault_t ssd1309_fault(struct vm_fault *vmf)
{
	struct ssd1309_mapping *mapping = vmf->vma->vm_private_data;
	struct fb_info *info = mapping->panel->info;
	vm_fault_t ret;

	if (vmf->pgoff >= DIV_ROUND_UP(info->fix.smem_len, PAGE_SIZE))
		return VM_FAULT_SIGBUS;
	ret = vmf_insert_page(vmf->vma, vmf->address,
			      vmalloc_to_page(info->screen_buffer + vmf->pgoff * PAGE_SIZE));
	/* Only now, or the work could miss this page and leave it mapped for good. */
	ssd1309_drawn_on(mapping->panel, SSD1309_DRAWING_TIME);
	return ret;
}

static void ssd1309_area_open(struct vm_area_struct *vma)
{
	struct ssd1309_mapping *mapping = vma->vm_private_data;

	kref_get(&mapping->areas);
}

static void free_mapping(struct kref *areas)
{
	struct ssd1309_mapping *mapping = container_of(areas, struct ssd1309_mapping, areas);

	mutex_lock(&mapping->panel->info->mm_lock);
	list_del(&mapping->node);
	mutex_unlock(&mapping->panel->info->mm_lock);
	kfree(mapping);
}

static void ssd1309_area_close(struct vm_area_struct *vma)
{
	struct ssd1309_mapping *mapping = vma->vm_private_data;

	kref_put(&mapping->areas, free_mapping);
}

static const struct vm_operations_struct ssd1309_vm_ops = {
	.open = ssd1309_area_open,
	.close = ssd1309_area_close,
	.fault = ssd1309_fault,
};

int ssd1309_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct ssd1309_mapping *mapping = kmalloc_obj(*mapping, GFP_KERNEL);

	lockdep_assert_held(&info->mm_lock);

	if (!mapping)
		return -ENOMEM;
	mapping->panel = info->par;
	mapping->space = vma->vm_file->f_mapping;
	kref_init(&mapping->areas);
	list_add(&mapping->node, &mapping->panel->mappings);
	vma->vm_private_data = mapping;
	vma->vm_ops = &ssd1309_vm_ops;
	vm_flags_set(vma, VM_MIXEDMAP | VM_DONTEXPAND | VM_DONTDUMP);
	return 0;
}
