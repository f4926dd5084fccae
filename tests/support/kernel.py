# SPDX-License-Identifier: GPL-2.0
"""In the guest: the kernel's log and its leak detector."""

import os
import re
import time
from pathlib import Path

WARNING_LEVEL = 4
REPORT = re.compile(r"WARNING:|BUG:|KASAN|UBSAN|Oops|INFO: task|refcount_t")
KMEMLEAK = Path("/sys/kernel/debug/kmemleak")
# Linux 6.1 complains if any GPIO chip goes while a line is held, and never frees it.
LINES_OUTLIVE_CHIPS = not os.uname().release.startswith("6.1.")


class Log:
    """What the kernel has said since this was made."""

    def __init__(self):
        self.fd = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        os.lseek(self.fd, 0, os.SEEK_END)
        # The emulator's own stalls are no fault of the kernel's.
        self.records, self.excused = [], ["hrtimer: interrupt took", "sched: RT throttling"]

    def read(self):
        try:
            while True:
                header, _, text = os.read(self.fd, 8192).decode().partition(";")
                self.records.append((int(header.split(",")[0]) & 7, text.split("\n")[0]))
        except BlockingIOError:
            return self.records

    @property
    def text(self):
        return "\n".join(line for _, line in self.read())

    def allow(self, *patterns):
        self.excused += patterns

    def expect(self, pattern):
        self.allow(pattern)
        assert re.search(pattern, self.text), self.text

    def complaints(self):
        """Warnings and worse that no test has excused; a report cannot be excused."""
        warnings = [line for level, line in self.read() if REPORT.search(line) or
                    level <= WARNING_LEVEL and not any(re.search(p, line) for p in self.excused)]
        # vmalloc adds a stack trace to each of its errors. Any other trace is a report.
        text = self.text
        return warnings + re.findall("Call trace", text)[text.count("vmalloc error"):]

    def close(self):
        os.close(self.fd)


def is_gpiolibs_own(report):
    """Linux 7.3 loses the label of a line that a program holds while any chip is removed."""
    return (os.uname().release.startswith("7.") and
            "desc_set_label+" in report and "linereq_create+" in report)


def leaks():
    # An object is reported by the second scan that finds it unchanged.
    KMEMLEAK.write_text("scan")
    KMEMLEAK.write_text("scan")
    reports = re.split(r"(?m)^(?=unreferenced object)", KMEMLEAK.read_text())
    return "".join(report for report in reports if not is_gpiolibs_own(report))


def slabs(pattern):
    """Objects in use, and their size, by cache. Shrinking empties KASAN's quarantine."""
    Path("/proc/sys/vm/drop_caches").write_text("2")
    time.sleep(1)
    caches = [cache for cache in Path("/sys/kernel/slab").glob(pattern) if not cache.is_symlink()]
    for cache in caches:
        (cache / "shrink").write_text("1")
    return {cache.name: [int((cache / name).read_text().split()[0])
                         for name in ("objects", "slab_size")] for cache in caches}


def live_allocations():
    (count, _), = slabs("kmemleak_object").values()
    return count


def allocated_bytes():
    """In kmalloc, sysfs and device nodes. The other caches fill with this very look."""
    # The first look makes sysfs allocate attributes for the files that it writes.
    slabs("*")
    return sum(count * size for name, (count, size) in slabs("*").items()
               if name.startswith(("kmalloc", "kernfs", "shmem_inode")))
