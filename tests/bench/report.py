# SPDX-License-Identifier: GPL-2.0
"""Turns the parts' results into tables and a chart, and fails if a peer sent fewer bytes."""

import json
import sys
from pathlib import Path
from statistics import mean

from support import data

from . import workloads

# Bytes a second: 19200 baud, 600 us a byte, 100 kHz, 400 kHz and 4 MHz.
BUSES = {"serial": 1920, "parallel": 1e6 / 600, "PCF8574": 100e3 / 9, "I2C": 400e3 / 9,
         "SPI": 4e6 / 8}
TEXT = "16x2 text"


def bus_of(name):
    return name.rpartition(", ")[2]


def table(title, columns, rows):
    yield f"| {title} | {' | '.join(columns)} |"
    yield "|---" + "|--:" * len(columns) + "|"
    for name, cells in rows.items():
        yield f"| {name} | {' | '.join(cells)} |"
    yield ""


def rounded(rows, digits):
    return {name: [f"{value:.{digits}f}" for value in values] for name, values in rows.items()}


def wire_table(title, rows):
    cells = rounded(rows, 1)
    for name, means in rows.items():
        speed = BUSES.get(bus_of(name))
        cells[name].append(f"{speed / mean(means):.0f}" if speed else "")
    names = data.WORKLOADS if title == TEXT else workloads.NAMES
    return table(title, [*names, "Frames a second"], cells)


def tables(displays, parts):
    for title, rows in displays.items():
        yield from wire_table(title, rows)
    yield from table("SSD1306 128x64", ["Frames a second", "Bytes a frame",
                                        "Thousand instructions a frame"],
                     rounded(parts["animation"], 0))
    yield from table("Thousand instructions a frame", data.PIXEL_WORKLOADS,
                     rounded(parts["cpu"], 0))
    yield from table("A front panel", [""], rounded(parts["front_panel"], 1))
    yield from table("Job", ["Thousand instructions"], rounded(parts["tools"], 0))
    figures = {name: [value] for name, value in parts["measure"]["figures"].items()}
    yield from table("Figure", [""], rounded(figures, 1))


def chart(displays):
    parts, y = [], 0
    for title, rows in displays.items():
        y += 30
        parts.append(f'<text x="10" y="{y}" font-weight="bold">{title}: '
                     'mean bytes an update</text>')
        longest = max(map(mean, rows.values()))
        for name, means in rows.items():
            y += 22
            width = 360 * mean(means) / longest
            colour = "#d98e04" if name.startswith("auxlcd") else "#8a94a0"
            parts.append(f'<text x="190" y="{y}" text-anchor="end">{name}</text>'
                         f'<rect x="200" y="{y - 13}" width="{width:.0f}" height="16" '
                         f'fill="{colour}"/><text x="{206 + width:.0f}" y="{y}">'
                         f'{mean(means):.1f}</text>')
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="620" height="{y + 16}" '
            'font-family="sans-serif" font-size="13">\n'
            '<rect width="100%" height="100%" fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n")


def defeats(displays):
    for title, rows in displays.items():
        for name, theirs in rows.items():
            if bus_of(name) not in BUSES:
                continue
            if any(ours > other for ours, other in zip(rows[f"auxlcd, {bus_of(name)}"], theirs)):
                yield f"{title}: {name} sent fewer bytes"


def report(folder):
    parts = {part: json.loads((folder / f"{part}.json").read_text())
             for part in ("measure", "pixels", "cpu", "animation", "front_panel", "tools")}
    displays = {TEXT: parts["measure"]["text"], **parts["pixels"]}
    (folder / "bench.md").write_text("\n".join(tables(displays, parts)))
    (folder / "bench.svg").write_text(chart(displays))
    print((folder / "bench.md").read_text())
    sys.exit("\n".join(defeats(displays)) or None)


if __name__ == "__main__":
    report(Path(sys.argv[1]))
