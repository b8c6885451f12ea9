"""Checks the shape of the Rust sources, and prints what is wrong with it.

Modules with the same parent must not import each other in a circle, and a route or a command must not reach for the
store. A module may use what its parent defines.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Name = tuple[str, ...]

NOT_CODE = re.compile(r"""//[^\n]*|'"'|"(?:\\.|[^"\\])*"|#\[cfg\(test\)\]\s*mod tests \{.*""", re.DOTALL)
USE = re.compile(r"\b(pub(?:\(\w+\))? )?use ([^;]+);")
INLINE_PATH = re.compile(r"\b(?:crate|super)(?:::\w+)+")


def paths_of(tree: str, prefix: Name = ()) -> Iterator[Name]:
    """`a::{b, c::d}` gives `a::b` and `a::c::d`."""
    head, brace, rest = tree.strip().partition("{")
    prefix += tuple(part for part in head.split(" as ")[0].split("::") if part not in ("", "self"))
    if not brace:
        yield prefix
        return
    depth, start = 0, 0
    for index, letter in enumerate(rest):
        depth += (letter == "{") - (letter == "}")
        if (letter == "," and depth == 0) or depth < 0:
            if rest[start:index].strip():
                yield from paths_of(rest[start:index], prefix)
            start = index + 1


class Crate:
    def __init__(self, folder: Path) -> None:
        self.code: dict[Name, str] = defaultdict(str)
        for file in folder.rglob("*.rs"):
            *parents, last = file.relative_to(folder).with_suffix("").parts
            if last != "tests":
                name = (*parents,) if last in ("mod", "lib", "main") else (*parents, last)
                self.code[name] += NOT_CODE.sub("", file.read_text())

    def home(self, module: Name, path: Name) -> Name | None:
        """The module that defines what a path names, or nothing if that is outside the crate."""
        if path[0] not in ("crate", "super") and (*module, path[0]) not in self.code:
            return None
        for part in path:
            if part == "crate":
                module = ()
            elif part == "super":
                module = module[:-1]
            elif (*module, part) in self.code:
                module = (*module, part)
            else:
                imports = (path for _, tree in USE.findall(self.code[module]) for path in paths_of(tree))
                source = next((path for path in imports if path[-1] == part and len(path) > 1), None)
                return self.home(module, source) if source else module
        return module

    def circles(self) -> Iterator[str]:
        imports: dict[Name, set[Name]] = defaultdict(set)
        for module, code in list(self.code.items()):
            trees = [tree for _, tree in USE.findall(code)] + INLINE_PATH.findall(USE.sub("", code))
            for path in (path for tree in trees for path in paths_of(tree)):
                other = self.home(module, path) or ()
                apart = next((depth for depth, (a, b) in enumerate(zip(module, other), 1) if a != b), None)
                if apart:
                    imports[module[:apart]].add(other[:apart])
        while True:
            try:
                TopologicalSorter(imports).prepare()
                return
            except CycleError as error:
                circle: list[Name] = error.args[1][::-1]
                yield " imports ".join("::".join(module) for module in circle)
                imports[circle[0]].remove(circle[1])

    def short_cuts(self) -> Iterator[str]:
        for module, code in self.code.items():
            if {"routes", "commands"} & set(module) and re.search(r"\.store\b(?!\()", code):
                yield f"{'::'.join(module)} uses the store; move that to its service"


def main() -> int:
    root = Path(__file__).parent.parent
    faults = []
    for folder in sorted([*root.glob("*/src"), *root.glob("*/*/src")]):
        if (folder.parent / "Cargo.toml").exists():
            crate = Crate(folder)
            faults += [f"{folder.relative_to(root)}: {fault}" for fault in (*crate.circles(), *crate.short_cuts())]
    sys.stderr.writelines(f"{fault}\n" for fault in faults)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
