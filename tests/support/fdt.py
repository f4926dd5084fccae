# SPDX-License-Identifier: GPL-2.0
"""Flattened device trees, with references kept as objects."""

import struct

MAGIC = 0xd00dfeed
BEGIN_NODE, END_NODE, PROPERTY, NOP, END = 1, 2, 3, 4, 9


def encode(value):
    if isinstance(value, bytes):
        return value
    if isinstance(value, str):
        return value.encode() + b"\0"
    if isinstance(value, int):
        return struct.pack(">I", value)
    return b"".join(map(encode, value))


class Node:
    """refs[property][offset] is a Node, or a label that is not yet resolved."""

    def __init__(self, name="", properties=()):
        self.name = name
        self.props, self.refs, self.children = {}, {}, []
        for key, value in dict(properties).items():
            self[key] = value

    def __setitem__(self, key, value):
        """Takes bytes, a string, a number, a Node, or a list of those."""
        self.props[key], self.refs[key] = b"", {}
        for part in value if isinstance(value, list) else [value]:
            if isinstance(part, Node):
                self.refs[key][len(self.props[key])] = part
                part = 0
            self.props[key] += encode(part)

    def text(self, key):
        return self.props[key].rstrip(b"\0").decode()

    def add(self, name, properties=()):
        self.children.append(Node(name, properties))
        return self.children[-1]

    def find(self, path):
        node = self
        for name in filter(None, path.split("/")):
            node = node and next((child for child in node.children if child.name == name), None)
        return node

    def walk(self, path=""):
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")


def parse(blob):
    _, _, at, strings = struct.unpack_from(">4I", blob)
    stack = [Node()]
    while True:
        tag, = struct.unpack_from(">I", blob, at)
        at += 4
        if tag == BEGIN_NODE:
            end = blob.index(0, at)
            stack.append(stack[-1].add(blob[at:end].decode()))
            at = end + 1
        elif tag == PROPERTY:
            length, name = struct.unpack_from(">2I", blob, at)
            name = blob[strings + name:blob.index(0, strings + name)].decode()
            stack[-1][name] = blob[at + 8:at + 8 + length]
            at += 8 + length
        elif tag == END_NODE:
            stack.pop()
        elif tag == END:
            return stack[0].children[0]
        at += -at % 4


def parse_overlay(blob):
    root = parse(blob)
    by_phandle = {node.props.pop("phandle"): node
                  for _, node in root.walk() if "phandle" in node.props}
    for path, fixups in (root.find("__local_fixups__") or Node()).walk():
        node = root.find(path)
        for key, offsets in fixups.props.items():
            for offset, in struct.iter_unpack(">I", offsets):
                node.refs[key][offset] = by_phandle[node.props[key][offset:offset + 4]]
    fixups = root.find("__fixups__") or Node()
    for label in fixups.props:
        for place in fixups.text(label).split("\0"):
            path, key, offset = place.split(":")
            root.find(path).refs[key][int(offset)] = label
    return root


def number_references(root):
    """Gives each referenced node a phandle, and returns the __local_fixups__."""
    fixups, phandles = Node("__local_fixups__"), {}
    for path, node in root.walk():
        for key, refs in list(node.refs.items()):
            for offset, target in refs.items():
                target["phandle"] = phandles.setdefault(target, len(phandles) + 1)
                value = node.props[key]
                node.props[key] = value[:offset] + target.props["phandle"] + value[offset + 4:]
            if refs:
                mirror = fixups
                for name in filter(None, path.split("/")):
                    mirror = mirror.find(name) or mirror.add(name)
                mirror[key] = list(refs)
    return fixups


def flatten(root):
    names, body = bytearray(), bytearray()

    def put(node):
        body.extend(encode([BEGIN_NODE, node.name]))
        body.extend(bytes(-len(body) % 4))
        for key, value in node.props.items():
            body.extend(encode([PROPERTY, len(value), len(names), value, bytes(-len(value) % 4)]))
            names.extend(encode(key))
        for child in node.children:
            put(child)
        body.extend(encode(END_NODE))

    put(root)
    body.extend(encode(END))
    start = 40 + 16
    end = start + len(body)
    return encode([MAGIC, end + len(names), start, end, 40, 17, 16, 0, len(names), len(body),
                   bytes(16), bytes(body), bytes(names)])
