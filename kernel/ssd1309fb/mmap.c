// SPDX-License-Identifier: GPL-2.0
/*
 * Deferred I/O learns of drawing by write-protecting the mapped pages. This file
 * replaces two of its operations, as it has no hook that would do instead:
 *
 * - Its work. fsync() and the last close() wait for that work and nothing else,
 *   so the frame must be sent within it. Its one callback cannot wait for the
 *   bus, because it runs under a lock that every page fault needs.
 * - Its page_mkwrite(). Newer kernels protect a page without waiting for a write
 *   fault that is under way, which then leaves the page writable and unwatched
 *   for good. No callback runs before they do so, so a lock here keeps the
 *   faults and the protecting apart.
 */

#include <linux/mm.h>
#include <linux/pagemap.h>

#include "ssd1309.h"

static vm_fault_t ssd1309_page_mkwrite(struct vm_fault *vmf)
{
	struct ssd1309_watch *watch = container_of(vmf->vma->vm_ops, struct ssd1309_watch, ops);
	vm_fault_t ret;

	mutex_lock(&watch->lock);
	ret = watch->page_mkwrite(vmf);
	mutex_unlock(&watch->lock);
	return ret;
}

int ssd1309_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct ssd1309 *panel = info->par;
	struct ssd1309_watch *watch = &panel->watch;
	int ret;

	lockdep_assert_held(&info->mm_lock);

	ret = fb_deferred_io_mmap(info, vma);
	if (ret)
		return ret;
	if (!watch->page_mkwrite) {
		WRITE_ONCE(watch->page_mkwrite, vma->vm_ops->page_mkwrite);
		watch->ops = *vma->vm_ops;
		watch->ops.page_mkwrite = ssd1309_page_mkwrite;
	}
	vma->vm_ops = &watch->ops;

	/*
	 * Deferred I/O protects the pages again only in the mappings of one device node. If
	 * a second node is mapped, such as a container's own, poll for drawing instead.
	 */
	if (!watch->node)
		WRITE_ONCE(watch->node, vma->vm_file->f_mapping);
	if (watch->node != vma->vm_file->f_mapping) {
		WRITE_ONCE(watch->polling, true);
		schedule_delayed_work(&info->deferred_work, 0);
	}
	return 0;
}

/* Called after the last close, when no mapping exists and none can be in the making. */
void ssd1309_watch_end(struct ssd1309 *panel)
{
	WRITE_ONCE(panel->watch.node, NULL);
	WRITE_ONCE(panel->watch.polling, false);
}

void ssd1309_protect_pages(struct ssd1309 *panel)
{
	struct ssd1309_watch *watch = &panel->watch;
	struct fb_info *info = panel->info;
	unsigned int offset;

	mutex_lock(&watch->lock);
	/* Wait for faults under way: each keeps its page locked until the page is writable. */
	for (offset = 0; offset < info->fix.smem_len; offset += PAGE_SIZE) {
		struct page *page = vmalloc_to_page(info->screen_buffer + offset);

		lock_page(page);
		unlock_page(page);
	}
	watch->protect(&info->deferred_work.work);
	mutex_unlock(&watch->lock);
}

/* Puts @work in the place of deferred I/O's own. @work must call ssd1309_protect_pages(). */
void ssd1309_watch_init(struct ssd1309 *panel, work_func_t work)
{
	struct delayed_work *deferred = &panel->info->deferred_work;

	mutex_init(&panel->watch.lock);
	panel->watch.protect = deferred->work.func;
	INIT_DELAYED_WORK(deferred, work);
}
