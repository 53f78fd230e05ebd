"""What the engine declares: its modules, constants, classes and functions, with their types and comments."""

from __future__ import annotations

import ast
import io
import tokenize
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NoReturn

from fuge.errors import FileError

PACKAGE = "fuge.engine"
# This module is not translated. Only the signatures of its functions are read.
SUBSET = "subset"

# A type is one of these names, or that of a class.
INT, LONG, BOOL, NONE = "int", "Long", "bool", "None"
NUMBERS = INT, LONG
# The type of each array's elements. A table is only read.
TABLES = {"ByteTable": INT, "IntTable": INT, "LongTable": LONG}
ARRAYS = {"Ints": INT, "Longs": LONG, **TABLES}


class Module:
    def __init__(self, path: Path) -> None:
        self.path, self.name = path, path.stem
        text = path.read_text("utf-8")
        try:
            self.tree = ast.parse(text)
        except SyntaxError as error:
            raise FileError(path, error.msg, error.lineno) from None
        self._lines = text.split("\n")
        tokens = tokenize.generate_tokens(io.StringIO(text).readline)
        self._comments = {each.start[0]: each.string.lstrip("#: ") for each in tokens if each.type == tokenize.COMMENT}

    def refuse(self, node: ast.AST, cause: str) -> NoReturn:
        raise FileError(self.path, f"{cause}; see {PACKAGE}.{SUBSET}", getattr(node, "lineno", None))

    def comments(self, node: ast.stmt) -> list[str]:
        """Those above a statement, and those in its own lines. Of a block, only the first line is its own."""
        first = node.lineno
        while first > 1 and self._lines[first - 2].lstrip()[:1] in ("", "#"):
            first -= 1
        last = node.lineno if hasattr(node, "body") else node.end_lineno or node.lineno
        return [self._comments[line] for line in range(first, last + 1) if line in self._comments]

    def follows_gap(self, node: ast.stmt) -> bool:
        """Whether an empty line stands above the statement and its comments."""
        above = (line.strip() for line in reversed(self._lines[: node.lineno - 1]))
        return next((line for line in above if not line.startswith("#")), "") == ""

    def spelling(self, node: ast.expr) -> str:
        return self._lines[node.lineno - 1].encode()[node.col_offset : node.end_col_offset].decode()


@dataclass
class Constant:
    module: Module
    node: ast.Assign
    name: str


@dataclass
class Function:
    module: Module
    node: ast.FunctionDef
    name: str
    #: Without `self`.
    parameters: dict[str, str]
    result: str
    #: The name of its class, if it is a method.
    owner: str | None


@dataclass
class Class:
    module: Module
    node: ast.ClassDef
    name: str
    fields: dict[str, str] = field(default_factory=dict)
    methods: dict[str, Function] = field(default_factory=dict)


Declaration = Constant | Function | Class


class Program:
    """Names are unique in the whole engine, so one table holds them all."""

    def __init__(self, paths: Iterable[Path]) -> None:
        modules = [Module(path) for path in sorted(paths) if path.stem != "__init__"]
        self.modules = [module for module in modules if module.name != SUBSET]
        self.names: dict[str, Declaration] = {}
        classes = [node.name for module in modules for node in module.tree.body if isinstance(node, ast.ClassDef)]
        self._types = {*NUMBERS, BOOL, *ARRAYS, *classes}
        for module in modules:
            for node in statements(module.tree):
                if module.name == SUBSET:
                    self._read_given(module, node)
                else:
                    self._read(module, node)

    def declared_in(self, module: Module) -> list[Declaration]:
        return [each for each in self.names.values() if each.module is module]

    def type_named(self, module: Module, node: ast.AST, annotation: ast.expr | None) -> str:
        if annotation is None:
            module.refuse(node, "a type must be declared here")
        if (name := ast.unparse(annotation)) not in self._types:
            module.refuse(node, f"the engine has no type {name}")
        return name

    def _read(self, module: Module, node: ast.stmt) -> None:
        match node:
            case ast.ImportFrom(module=str(source), level=0) if source.startswith(f"{PACKAGE}."):
                if any(alias.asname or alias.name == "*" for alias in node.names):
                    module.refuse(node, "an import must list its names, and keep them")
            case ast.Assign(targets=[ast.Name(id=name)]) if name.isupper():
                self._declare(Constant(module, node, name))
            case ast.FunctionDef():
                self._declare(self._function(module, node, None))
            case ast.ClassDef():
                self._declare(self._class(module, node))
            case _:
                module.refuse(node, "a module holds only imports from the engine, constants, functions and classes")

    def _read_given(self, module: Module, node: ast.stmt) -> None:
        """What each runtime gives the engine. Only the host makes an object of such a class."""
        match node:
            case ast.Assign(targets=[ast.Name(id=name)]) if name.isupper():
                self._declare(Constant(module, node, name))
            case ast.FunctionDef():
                self._declare(self._function(module, node, None))
            case ast.ClassDef():
                own = [each for each in node.body if isinstance(each, ast.FunctionDef) and each.name != "__init__"]
                methods = {each.name: self._function(module, each, node.name) for each in own}
                self._declare(Class(module, node, node.name, methods=methods))

    def _declare(self, new: Declaration) -> None:
        if old := self.names.get(new.name):
            new.module.refuse(new.node, f"{old.module.path.name} has the name {new.name} too")
        self.names[new.name] = new

    def _class(self, module: Module, node: ast.ClassDef) -> Class:
        if node.bases or node.keywords or node.decorator_list:
            module.refuse(node, "a class has no base and no decorator")
        found = Class(module, node, node.name)
        for member in statements(node):
            match member:
                case ast.AnnAssign(target=ast.Name(id=name), value=None):
                    found.fields[name] = self.type_named(module, member, member.annotation)
                case ast.FunctionDef(name=name) if name == "__init__" or not name.startswith("__"):
                    found.methods[name] = self._function(module, member, node.name)
                case _:
                    module.refuse(member, "a class holds only fields without a value, `__init__` and plain methods")
            if name in found.fields and name in found.methods:
                module.refuse(member, f"{name} is both a field and a method")
        return found

    def _function(self, module: Module, node: ast.FunctionDef, owner: str | None) -> Function:
        given = node.args
        if (
            node.decorator_list
            or given.defaults
            or given.vararg
            or given.kwarg
            or given.kwonlyargs
            or given.posonlyargs
        ):
            module.refuse(node, "a function has only plain parameters, and no decorator")
        if owner and [each.arg for each in given.args[:1]] != ["self"]:
            module.refuse(node, "a method's first parameter is `self`")
        own = given.args[1:] if owner else given.args
        parameters = {each.arg: self.type_named(module, each, each.annotation) for each in own}
        is_void = node.returns is not None and ast.unparse(node.returns) == NONE
        result = NONE if is_void else self.type_named(module, node, node.returns)
        return Function(module, node, node.name, parameters, result, owner)


def statements(node: ast.Module | ast.ClassDef | ast.FunctionDef) -> list[ast.stmt]:
    """The body without its docstring."""
    return node.body if ast.get_docstring(node) is None else node.body[1:]
