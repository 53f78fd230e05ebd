"""Write the engine and its reader as one module of Cython, with the C types that their annotations declare.

One module lets the C compiler inline across files. `setup.py` runs this file, so it imports nothing of fuge.
"""

from __future__ import annotations

import ast
from collections.abc import Iterator
from graphlib import TopologicalSorter
from pathlib import Path
from textwrap import indent
from typing import Any

_HERE = Path(__file__).parent
_ENGINE = "fuge.engine."
_NUMBERS = {"int": "int", "Long": "Long", "bool": "bint"}
_ARRAYS = {
    "Ints": "int",
    "Longs": "Long",
    "ByteTable": "const signed char",
    "IntTable": "const int",
    "LongTable": "const Long",
}
# The parameters of native functions that take an array.
_ADDRESSES = {"prefetch": [0], "copy_text": [1], "text_of": [0], "texts_of": [0, 2]}


def cython_source() -> str:
    modules = {path.stem: ast.parse(path.read_text("utf-8")) for path in sorted(_HERE.parent.glob("engine/[!_]*.py"))}
    order = TopologicalSorter({name: list(_engine_imports(module)) for name, module in modules.items()}).static_order()
    writer = _Writer()
    for name in order:
        writer.add(modules[name], is_engine=True, constants_only=name == "subset")
    for name in ("batch", "reader"):
        writer.add(ast.parse((_HERE / f"{name}.py").read_text("utf-8")), is_engine=name == "batch")
    return "\n\n".join([(_HERE / "native.pxi").read_text("utf-8"), *writer.blocks]) + "\n"


def _engine_imports(module: ast.Module) -> Iterator[str]:
    for node in module.body:
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(_ENGINE):
            yield (node.module or "").removeprefix(_ENGINE)


class _Writer(ast.NodeTransformer):
    """In the engine every function is C and needs no interpreter. In the reader, private methods are C."""

    def __init__(self) -> None:
        self.blocks: list[str] = []
        self._constants: dict[str, Any] = {}
        self._types = {"Callback": "Callback", "str": "str", **_NUMBERS}
        self._locals: dict[str, str] = {}
        self._is_engine = True

    def add(self, module: ast.Module, is_engine: bool, constants_only: bool = False) -> None:
        self._is_engine = is_engine
        for node in module.body:
            if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]).isupper():
                exec(ast.unparse(node), self._constants)
            elif constants_only:
                continue
            elif isinstance(node, ast.ClassDef):
                self.blocks.append(self._class(node))
            elif isinstance(node, ast.FunctionDef):
                self.blocks.append(self._function(node))
            elif isinstance(node, ast.ImportFrom) and not (node.module or "").startswith(
                (_ENGINE, "fuge.runtime", "__")
            ):
                self.blocks.append(ast.unparse(node))

    def _class(self, node: ast.ClassDef) -> str:
        self._types[node.name] = node.name
        methods = [method for method in node.body if isinstance(method, ast.FunctionDef)]
        sizes = self._take_fixed_arrays(methods[0]) if methods and methods[0].name == "__init__" else {}
        lines = []
        for field in (field for field in node.body if isinstance(field, ast.AnnAssign)):
            name, kind = ast.unparse(field.target), ast.unparse(field.annotation)
            if name in sizes:
                lines.append(f"cdef {_ARRAYS[kind]} {name}[{sizes[name]}]")
            else:
                lines.append(
                    f"cdef public {_ARRAYS[kind] + '[::1]' if kind in _ARRAYS else self._type(field.annotation)} {name}"
                )
        lines += map(self._function, methods)
        return f"@cython.final\ncdef class {node.name}:\n" + indent("\n".join(lines), "    ")

    def _take_fixed_arrays(self, init: ast.FunctionDef) -> dict[str, int]:
        """An array of a constant size lies inside its object, where it is reached in one step."""
        sizes = {}
        for statement in list(init.body):
            match statement:
                case ast.Assign([ast.Attribute(attr=name)], ast.Call(ast.Name("ints" | "longs"), [size])):
                    is_constant = all(
                        node.id in self._constants for node in ast.walk(size) if isinstance(node, ast.Name)
                    )
                    if is_constant and (count := eval(ast.unparse(size), self._constants)):
                        sizes[name] = count
                        init.body.remove(statement)
        return sizes

    def _function(self, node: ast.FunctionDef) -> str:
        names = [argument.arg for argument in node.args.args]
        parameters = ", ".join(
            f"{self._type(argument.annotation)} {argument.arg}" if argument.annotation else argument.arg
            for argument in node.args.args
        )
        result = "void" if ast.unparse(node.returns or ast.Constant(None)) == "None" else self._type(node.returns)
        if node.name == "__init__" or not (self._is_engine or node.name.startswith("_")):
            head = f"def {node.name}({parameters}):"
        else:
            head = f"cdef inline {result} {node.name}({parameters}){' noexcept nogil' * self._is_engine}:"
        self._locals = {}
        body = [ast.unparse(ast.fix_missing_locations(self.visit(statement))) for statement in node.body]
        declared = [f"cdef {kind} {name}" for name, kind in self._locals.items() if name not in names]
        return "\n".join([head, indent("\n".join(declared + body or ["pass"]), "    ")])

    def _type(self, annotation: ast.expr | None) -> str:
        name = ast.unparse(annotation or ast.Constant(None)).partition("[")[0]
        return name if name in ("list", "dict", "tuple") else self._types.get(name, "object")

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        self._locals.setdefault(ast.unparse(node.target), self._type(node.annotation))
        return ast.Assign([node.target], self.visit(node.value)) if node.value else ast.Pass()

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if isinstance(node.ctx, ast.Store) and self._is_engine:
            self._locals.setdefault(node.id, "int")
        value = self._constants.get(node.id)
        return ast.Name(f"({value}{'LL' * (abs(value) >= 1 << 31)})") if isinstance(value, int) else node

    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        return ast.Name(f"{node.value}LL") if isinstance(node.value, int) and node.value >= 1 << 31 else node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        name = ast.unparse(node.func)
        for place in _ADDRESSES.get(name, ()):
            node.args[place] = ast.Name(f"&{ast.unparse(node.args[place])}[0]")
        if self._is_engine and name in ("int", "Long", "len"):
            return ast.Name(
                f"(<{name.replace('len', 'int')}> ({ast.unparse(node.args[0])}){'.shape[0]' * (name == 'len')})"
            )
        return node
