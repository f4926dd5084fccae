# SPDX-License-Identifier: GPL-2.0
"""What a dtoverlay= line does on a Raspberry Pi, as far as our overlays use it."""

import re

from . import fdt
from .paths import BUILD

TRUE = ("y", "yes", "on", "true", "1")
MOST_BYTES = 32
DESCRIPTOR = re.compile(r"(?P<key>[^:?!=[{]+)(?P<kind>:\d+|[?![]|)"
                        r"(=(?P<fixed>.*)|\{(?P<table>.*)\})?")


def load(name):
    return fdt.parse_overlay((BUILD / "overlays" / f"{name}.dtbo").read_bytes())


def actions(overrides, parameter):
    """Yields the node, the descriptor, and the cell that follows one ending in =."""
    data, refs, at = overrides.props[parameter], overrides.refs[parameter], 0
    while at < len(data):
        end = data.index(0, at + 4)
        node, descriptor, cell = refs.get(at), data[at + 4:end].decode(), None
        at = end + 1
        if descriptor.endswith("="):
            cell = refs.get(at, data[at:at + 4])
            at += 4
        yield node, descriptor, cell


def switch_fragments(root, descriptor, value):
    for how, number in re.findall(r"([-+=!])(\d+)", descriptor):
        awake = {"+": True, "-": False, "=": value in TRUE, "!": value not in TRUE}[how]
        root.find(f"fragment@{number}").children[0].name = "__overlay__" if awake else "__dormant__"


def set_cell(node, key, offset, cell):
    if key == "reg" and "@" in node.name:
        node.name = f"{node.name.split('@')[0]}@{cell:x}"
    if key == "reg" and key not in node.props:
        return
    old = node.props.get(key, b"").ljust(offset, b"\0")
    node.refs.setdefault(key, {}).pop(offset, None)
    if not isinstance(cell, (int, bytes)):
        node.refs[key][offset], cell = cell, 0
    node.props[key] = old[:offset] + fdt.encode(cell) + old[offset + 4:]


def look_up(table, value):
    """An entry without a key is the default, and a key alone stands for itself."""
    entries = {key: result.strip("'") if equals else key
               for key, equals, result in re.findall(r"(?=.)([^,=]*)(=?)('[^']*'|[^,]*),?", table)}
    if value in entries:
        return entries[value]
    return entries[""] or value


def override(node, descriptor, cell, value):
    parts = DESCRIPTOR.fullmatch(descriptor)
    key, kind, fixed, table = parts.group("key", "kind", "fixed", "table")
    if table:
        value = look_up(table, value)
    value = fixed or value
    if kind.startswith(":"):
        set_cell(node, key, int(kind[1:]), int(value, 0) if cell is None else cell)
    elif kind == "[":
        if len(bytes.fromhex(value)) > MOST_BYTES:
            raise ValueError(f"the firmware takes at most {MOST_BYTES} bytes for {key}")
        node[key] = bytes.fromhex(value)
    elif kind and (value in TRUE) == (kind == "!"):
        node.props.pop(key, None)
        node.refs.pop(key, None)
    elif key == "name":
        node.name = value
    else:
        node[key] = b"" if kind else value


def merge(target, source, merged):
    merged[source] = target
    target.props.update(source.props)
    target.refs.update(source.refs)
    for child in source.children:
        merge(target.find(child.name) or target.add(child.name), child, merged)


def latest(node, merged):
    """What a node of the overlay has become."""
    while node in merged:
        node = merged[node]
    return node


def merge_fragments(base, labels, root):
    """Those that amend the overlay itself go first, as they do on a Pi."""
    awake = [fragment for fragment in root.children if fragment.find("__overlay__")]
    merged = {}
    for fragment in sorted(awake, key=lambda fragment: not amends_overlay(fragment)):
        if "target-path" in fragment.props:
            path = fragment.text("target-path")
            target = base.find(path if path[0] == "/" else base.find("aliases").text(path))
        else:
            target = fragment.refs["target"][0]
            target = labels[target] if isinstance(target, str) else latest(target, merged)
        if not target:
            raise LookupError(f"this board has no {path}")
        merge(target, fragment.find("__overlay__"), merged)
    return merged


def amends_overlay(fragment):
    return "target-path" not in fragment.props and isinstance(fragment.refs["target"][0], fdt.Node)


def apply(base, labels, line):
    """Applies "name,parameter=value,..." to base; returns the display's node."""
    name, *parameters = filter(None, line.split(","))
    root = load(name)
    display = root.find(root.find("__symbols__").text("auxlcd_display"))
    missing = set((root.find("__fixups__") or fdt.Node()).props) - set(labels)
    if missing:
        raise LookupError(f"this board has no label {missing}")

    for parameter in parameters:
        key, _, value = parameter.partition("=")
        for node, descriptor, cell in actions(root.find("__overrides__"), key):
            if node:
                override(node, descriptor, cell, value or "on")
            else:
                switch_fragments(root, descriptor, value or "on")

    merged = merge_fragments(base, labels, root)
    for _, node in base.walk():
        for refs in node.refs.values():
            for offset, target in refs.items():
                refs[offset] = labels.get(target) or latest(target, merged)
    return latest(display, merged)
