# SPDX-License-Identifier: GPL-2.0
"""Turns bench.json into tables and a chart, and fails if a peer sent fewer bytes."""

import json
import sys
from pathlib import Path
from statistics import mean

from support import data

# Bytes a second: 19200 baud, 600 us a byte, 400 kHz and 4 MHz.
BUSES = {"serial": 1920, "parallel": 1e6 / 600, "I2C": 400e3 / 9, "SPI": 4e6 / 8}
GROUPS = {"text": ("16x2 text", data.WORKLOADS), "pixels": ("128x32 pixels", data.PIXEL_WORKLOADS)}


def bus_of(name):
    return name.rpartition(", ")[2]


def tables(results):
    for group, (title, workloads) in GROUPS.items():
        yield f"| {title} | {' | '.join(workloads)} | Frames a second |"
        yield "|---" + "|--:" * 6 + "|"
        for name, means in results[group].items():
            rate = f"{BUSES[bus_of(name)] / mean(means):.0f}" if bus_of(name) in BUSES else ""
            yield f"| {name} | {' | '.join(f'{value:.1f}' for value in means)} | {rate} |"
        yield ""
    yield f"| Thousand instructions a frame | {' | '.join(data.PIXEL_WORKLOADS)} |"
    yield "|---" + "|--:" * 5 + "|"
    for name, counts in results["cpu"].items():
        yield f"| {name} | {' | '.join(f'{value:.0f}' for value in counts)} |"
    yield ""
    yield "| Figure | |\n|---|--:|"
    for name, value in results["figures"].items():
        yield f"| {name} | {value:.1f} |"


def chart(results):
    parts, y = [], 0
    for group, (title, _) in GROUPS.items():
        y += 30
        parts.append(f'<text x="10" y="{y}" font-weight="bold">{title}: '
                     'mean bytes an update</text>')
        longest = max(map(mean, results[group].values()))
        for name, means in results[group].items():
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


def defeats(results):
    for group in GROUPS:
        for name, theirs in results[group].items():
            ours = results[group].get(f"auxlcd, {bus_of(name)}", theirs)
            if any(mine > other for mine, other in zip(ours, theirs)):
                yield name


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    measured = json.loads((folder / "bench.json").read_text())
    measured["cpu"] = json.loads((folder / "cpu.json").read_text())
    (folder / "bench.md").write_text("\n".join(tables(measured)) + "\n")
    (folder / "bench.svg").write_text(chart(measured))
    print((folder / "bench.md").read_text())
    sys.exit(", ".join(f"{name} sent fewer bytes" for name in defeats(measured)) or None)
