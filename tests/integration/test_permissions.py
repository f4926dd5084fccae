# SPDX-License-Identifier: GPL-2.0
"""What the udev rules let the group video change."""

import re
import stat

from support.commands import output_of
from support.paths import TOP

FOR_ROOT = {"command", "data_lock"}


def test_the_group_may_set_every_everyday_attribute_and_no_other(tmp_path):
    pages = "\n".join((TOP / "Documentation/ABI/stable" / name).read_text()
                      for name in ("sysfs-class-auxlcd", "sysfs-driver-ssd1309fb"))
    names, writable = set(), set()
    for entry in re.split(r"\n\n(?=What:)", pages):
        found = re.findall(r"^What:.*/(\w+)$", entry, re.M)
        names.update(found)
        writable.update(found if "(RW)" in entry else [])
    for name in names:
        (tmp_path / name).touch(0o644 if name in writable else 0o400)

    output_of("sh", TOP / "userspace/udev/share", tmp_path)
    assert FOR_ROOT < writable
    assert {path.name for path in tmp_path.iterdir() if path.stat().st_mode & stat.S_IWGRP and
            path.group() == "video"} == writable - FOR_ROOT
    assert {path.name for path in tmp_path.iterdir() if path.stat().st_mode & 0o777 == 0o440} == {
        "contents", "shown", "glyphs", "pixels"}
