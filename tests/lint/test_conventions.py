# SPDX-License-Identifier: GPL-2.0
"""The kernel's conventions that checkpatch does not check."""

import re

from support.paths import TOP

SOURCES = {path: path.read_text() for path in (TOP / "kernel").rglob("*.c")}
ABI = "".join(path.read_text() + "\n" for path in (TOP / "Documentation/ABI/stable").iterdir())


def test_every_export_has_the_prefix_the_namespace_and_a_contract():
    exports = [(text, *found) for text in SOURCES.values()
               for found in re.findall(r"^(EXPORT_(?!TRACEPOINT)\w+)\((\w+)(.*)\);", text, re.M)]
    assert len(exports) > 40
    for text, macro, name, rest in exports:
        assert re.match("(devm_)?auxlcd_", name)
        assert "_NS_GPL" in macro and re.search(", AUXLCD(_NAMESPACE)?$", rest), name
        assert re.search(rf"^/\*\*\n \* ({name}\(\) - |DOC: {name}$)", text, re.M), name


def test_every_abi_entry_has_its_fields():
    entries = re.findall(r"^(?:What:\t.*\n)+Date:\t.*\nContact:\t.*\nDescription:\n\t\t\S",
                         ABI, re.M)
    assert "".join(entries).count("What:") == ABI.count("What:") > 0


def test_every_attribute_is_in_the_abi():
    text = "".join(path.read_text() for path in (TOP / "kernel").rglob("*.[ch]"))
    names = set(re.findall(r"(?<!define )\b\w*_ATTR(?:_[A-Z_]+)?\((\w+)", text)) - {"name"}
    assert {"contents", "dither", "command", "startup_screen", "idle_seconds"} <= names
    assert names <= set(re.findall(r"^What:.*/(\w+)$", ABI, re.M))


def test_the_links_clients_read_only_its_facts():
    clients = "".join(text for path, text in SOURCES.items() if path.parent.name == "mtxorb")
    members = set(re.findall(r"\blink(?:->|\.)(\w+)", clients)) - {"h"}
    assert {"dev"} <= members <= {"dev", "model", "features", "identity", "channel"}
    assert not re.search(r"\blink(->|\.)[\w.]+ [|&]?= ", clients)


def test_bindings_have_the_kernels_licence_and_the_id_of_their_place():
    top = TOP / "Documentation/devicetree/bindings"
    bindings = list(top.rglob("*.yaml"))
    assert bindings
    for path in bindings:
        text = path.read_text()
        assert text.splitlines()[0].endswith(": GPL-2.0-only OR BSD-2-Clause"), path
        assert f"$id: http://devicetree.org/schemas/{path.relative_to(top)}#" in text
