# SPDX-License-Identifier: GPL-2.0
"""make into-kernel, then the drivers built there: into the kernel, and as modules.

Only our folder is compiled. The symbols of the debug kernel, whose configuration this
has, say whether the rest would link with it.
"""

import re
import shutil

import pytest

from support.commands import cached, output_of
from support.paths import TOP

CROSS = "aarch64-linux-gnu-"
OPTIONS = re.findall(r"^(?:menu)?config (\w+)", (TOP / "kernel/Kconfig").read_text(), re.M)

pytestmark = pytest.mark.together("tree")


def mirror(original, copy, own):
    """Links to all in a folder but the names in own, which become copies or empty folders."""
    copy.mkdir(exist_ok=True)
    for path in original.iterdir():
        if path.name not in own:
            (copy / path.name).symlink_to(path)
        elif path.is_file():
            shutil.copy(path, copy)


class Tree:
    """A kernel's source that may be changed where into-kernel writes, and the cache stays whole."""

    def __init__(self, folder):
        self.debug = cached("guest-kernel", "debug")
        self.source, self.build = folder / "source", folder / "build"
        original = self.debug / "source"
        mirror(original, self.source, {"Makefile", "drivers", "Documentation"})
        mirror(original / "drivers", self.source / "drivers", {"Kconfig", "Makefile"})
        mirror(original / "Documentation", self.source / "Documentation", {"devicetree"})
        (self.source / "Documentation/devicetree/bindings/auxdisplay").mkdir(parents=True)
        self.build.mkdir()

    def add_drivers(self):
        output_of("make", "into-kernel", f"KSRC={self.source}")

    def make(self, *targets):
        # Without the checkers, it compiles much faster.
        output_of("make", "-s", "-j2", "-C", self.source, f"O={self.build}", "ARCH=arm64",
                  f"CROSS_COMPILE={CROSS}", "KCFLAGS=-Werror", "KASAN_SANITIZE=n",
                  "UBSAN_SANITIZE=n", "KBUILD_MODPOST_WARN=1", *targets)

    def configure(self, answer, **others):
        """Gives that answer to all our questions, and returns what Kconfig made of it."""
        wanted = {**dict.fromkeys(OPTIONS, answer), **others}
        (self.build / ".config").write_text((self.debug / "build/.config").read_text() + "".join(
            f"CONFIG_{option}={value}\n" for option, value in wanted.items()))
        self.make("olddefconfig")
        return dict(re.findall(r"^CONFIG_(AUXLCD\w*)=(.)", (self.build / ".config").read_text(),
                               re.M))

    def exports(self):
        lines = (self.debug / "build/Module.symvers").read_text().splitlines()
        return {line.split()[1] for line in lines}


def symbols(which, *files):
    return set(output_of(f"{CROSS}nm", "--extern-only", "--just-symbols", which, *files).split())


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    tree = Tree(tmp_path_factory.mktemp("tree"))
    tree.add_drivers()
    return tree


def test_a_second_time_replaces_the_first(tree):
    stale = tree.source / "drivers/auxlcd/mtxorb/gone.c"
    stale.touch()
    tree.add_drivers()
    assert not stale.exists()
    for name in "Kconfig", "Makefile":
        assert (tree.source / "drivers" / name).read_text().count("auxlcd/") == 1
    assert list(tree.source.glob("Documentation/devicetree/bindings/auxdisplay/matrixorbital*"))


def test_a_built_in_driver_never_calls_a_module(tree):
    chosen = tree.configure("y", W1="m")
    assert (chosen["AUXLCD_MTXORB"], chosen["AUXLCD_WS0010"]) == ("m", "y")
    assert tree.configure("y", BACKLIGHT_CLASS_DEVICE="m") == dict.fromkeys(OPTIONS, "m")


@pytest.mark.parametrize("lacking", ["I2C SERIAL_DEV_BUS", "SPI FB"])
def test_an_external_build_chooses_as_kconfig_does(tree, lacking):
    chosen = tree.configure("m", **dict.fromkeys(lacking.split(), "n"))
    external = output_of("kernel/compat/configure", "options", tree.build / ".config").split()
    assert {f"CONFIG_{option}" for option in chosen} == set(external)
    assert len(chosen) < len(OPTIONS)


def test_built_in(tree):
    assert tree.configure("y") == dict.fromkeys(OPTIONS, "y")
    tree.make("drivers/auxlcd/")
    linked = tree.build / "linked.o"
    output_of(f"{CROSS}ld", "-r", "-o", linked, "--whole-archive",
              tree.build / "drivers/auxlcd/built-in.a")
    kernel = symbols("--defined-only", tree.debug / "build/vmlinux") | tree.exports()
    ours = symbols("--defined-only", linked)
    assert any(name.startswith("mtxorb_") for name in ours)
    assert ours & kernel == set()
    assert symbols("--undefined-only", linked) - kernel == set()


def test_as_modules(tree):
    assert tree.configure("m") == dict.fromkeys(OPTIONS, "m")
    names = [f"drivers/auxlcd/{path}.ko"
             for path in output_of("kernel/compat/configure", "modules").split()]
    tree.make(*names)
    modules = [tree.build / name for name in names]
    ours = {line.split()[1] for line in (tree.build / "modules-only.symvers").open()}
    assert symbols("--undefined-only", *modules) - tree.exports() - ours == set()
