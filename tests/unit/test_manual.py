# SPDX-License-Identifier: GPL-2.0
"""The manual's links, and what it says where a mistake would damage a module."""

import re

from support.paths import TOP


def test_each_header_has_a_table_of_its_own():
    wiring = (TOP / "Documentation/matrix-orbital.md").read_text().split("## Wiring")[1]
    tables = re.findall(r"(?:^\| \d \|.*\n)+", wiring, re.MULTILINE)
    assert [[row.split(" | ")[1] for row in table.splitlines()] for table in tables] == \
        [["5 V", "Rx", "Tx", "Ground"], ["Ground", "Rx", "5 V"]]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere():
    links = [(page, *link) for page in [TOP / "README.md", *TOP.glob("Documentation/*.md")]
             for link in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text())]
    assert len(links) > 100
    for page, name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists(), (page.name, name)
        assert not anchor or anchor in anchors_of(target), (page.name, name, anchor)
