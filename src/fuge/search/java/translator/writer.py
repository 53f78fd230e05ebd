"""Write the checked engine as Java, with its names and comments.

Each class becomes a file. A module's constants and functions become static members of the class that is named after
the module, so `layout.MAX_WORD` is `Layout.MAX_WORD`. What `subset.py` gives is in `java/fuge/engine/`.
"""

from __future__ import annotations

import ast
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from fuge.search.java.translator.checker import Checker, narrowest, range_of, value_of
from fuge.search.java.translator.program import (
    BOOL,
    INT,
    LONG,
    NONE,
    PACKAGE,
    Class,
    Constant,
    Function,
    Module,
    Program,
    statements,
)

_TYPES = {
    INT: "int",
    LONG: "long",
    BOOL: "boolean",
    NONE: "void",
    "Ints": "int[]",
    "Longs": "long[]",
    "ByteTable": "byte[]",
    "IntTable": "int[]",
    "LongTable": "long[]",
}
# These tables grow with the lexicon, so they are mapped. The others are arrays on the heap, which are quicker to read.
_MAPPED = "slots", "entries", "vectors"
_BUFFERS = {"ByteTable": "java.nio.ByteBuffer", "IntTable": "java.nio.IntBuffer", "LongTable": "java.nio.LongBuffer"}
_RESERVED = frozenset(
    """_ abstract boolean byte case catch char const default do double enum extends false final float goto implements
    instanceof int interface long native new null package private protected public short static strictfp super switch
    synchronized this throw throws transient true void volatile clone finalize notify wait""".split()  # noqa: SIM905
)

# How tightly Java's operators bind. Unlike Python's, those on bits bind less tightly than a comparison.
_CHOICE, _OR, _AND, _BIT_OR, _BIT_XOR, _BIT_AND, _EQUAL, _ORDER, _SHIFT, _SUM, _PRODUCT, _UNARY, _ATOM = range(13)
_OPERATORS: dict[type[ast.AST], tuple[str, int]] = {
    ast.Or: ("||", _OR),
    ast.And: ("&&", _AND),
    ast.BitOr: ("|", _BIT_OR),
    ast.BitXor: ("^", _BIT_XOR),
    ast.BitAnd: ("&", _BIT_AND),
    ast.Eq: ("==", _EQUAL),
    ast.NotEq: ("!=", _EQUAL),
    ast.Lt: ("<", _ORDER),
    ast.LtE: ("<=", _ORDER),
    ast.Gt: (">", _ORDER),
    ast.GtE: (">=", _ORDER),
    ast.LShift: ("<<", _SHIFT),
    ast.RShift: (">>", _SHIFT),
    ast.Add: ("+", _SUM),
    ast.Sub: ("-", _SUM),
    ast.Mult: ("*", _PRODUCT),
    ast.FloorDiv: ("/", _PRODUCT),
    ast.Mod: ("%", _PRODUCT),
    ast.Not: ("!", _UNARY),
    ast.USub: ("-", _UNARY),
    ast.Invert: ("~", _UNARY),
}


def translate(paths: Iterable[Path]) -> dict[str, str]:
    """The text of each Java file, by its path below the root of the sources."""
    program, files = Program(paths), {}
    for module in program.modules:
        classes = {each.name: each for each in program.declared_in(module) if isinstance(each, Class)}
        statics = [each for each in program.declared_in(module) if not isinstance(each, Class)]
        holder = _holder(module)
        if statics and holder in program.names and holder not in classes:
            module.refuse(statics[0].node, f"Java needs the name {holder} for this module, but another one has it")
        for name in dict.fromkeys([*classes, *([holder] if statics else [])]):
            text = _file(program, module, name, classes.get(name), statics if name == holder else [])
            files[f"{PACKAGE.replace('.', '/')}/{name}.java"] = text
    return files


def _file(program: Program, module: Module, name: str, own: Class | None, statics: list[Constant | Function]) -> str:
    members: list[str] = []
    for each in statics:
        members += _Member(program, each).lines()
    for node in statements(own.node) if own else ():
        assert own
        if isinstance(node, ast.FunctionDef):
            members += _Member(program, own.methods[node.name]).lines()
        elif isinstance(node, ast.AnnAssign):
            field = ast.unparse(node.target)
            kind = own.fields[field]
            kind = _BUFFERS[kind] if field in _MAPPED and kind in _BUFFERS else _java_type(kind)
            members += [*_preface(module, node), f"public {kind} {_safe(field)};"]
    roots: list[ast.AST] = [*(each.node for each in statics), *([own.node] if own else [])]
    used = {node.id for root in roots for node in ast.walk(root) if isinstance(node, ast.Name)}
    constants = [each for each in program.names.values() if isinstance(each, Constant) and each.name in used]
    imports = [f"{_holder(each.module)}.{each.name}" for each in constants if _holder(each.module) != name]
    notes = [ast.get_docstring(module.tree) if name == _holder(module) else None]
    notes += [ast.get_docstring(own.node)] if own else []
    lines = [
        f"// Translated from {module.path.parent.name}/{module.path.name} by `fuge export`. Change that file.",
        f"package {PACKAGE};",
        "",
        *(f"import static {PACKAGE}.{each};" for each in sorted(imports)),
        *([""] if imports else []),
        *(_comments(module, own.node) if own else []),
        *_javadoc("\n\n".join(filter(None, notes))),
        f"public final class {name} {{",
        *_indented(members if members[:1] != [""] else members[1:]),
        "}",
    ]
    return "\n".join(lines) + "\n"


class _Member:
    """One constant or one function."""

    def __init__(self, program: Program, declaration: Constant | Function) -> None:
        self.program, self.declaration, self.module = program, declaration, declaration.module
        checker = Checker(program, declaration)
        self.types, self.variables = checker.types, checker.variables
        #: The assignments and loops that declare their variable. The other locals are declared at the top.
        self.declaring: set[ast.stmt] = set()

    def lines(self) -> list[str]:
        own, preface = self.declaration, _preface(self.module, self.declaration.node)
        if isinstance(own, Constant):
            kind, value = narrowest(value_of(self.program, own.node.value) or 0) or LONG, own.node.value
            text = self._text(value) if self.types[value] == kind else f"(int) {self._text(value, _UNARY)}"
            return [*preface, f"public static final {_TYPES[kind]} {own.name} = {text};"]
        parameters = ", ".join(f"{_java_type(kind)} {_safe(name)}" for name, kind in own.parameters.items())
        title = f"{'' if own.owner else 'static '}{_java_type(own.result)} {_safe(own.name)}"
        body = statements(own.node)
        early = [name for name in self.variables if name not in own.parameters and not self._declare(name, body)]
        zeros = [f"{self._declared(name)} = {'false' if self.variables[name] == BOOL else 0};" for name in early]
        return [
            *preface,
            *_javadoc(ast.get_docstring(own.node)),
            f"public {own.owner if own.name == '__init__' else title}({parameters}) {{",
            *_indented([*zeros, *self._block(body)]),
            "}",
        ]

    def _declare(self, name: str, body: Sequence[ast.stmt]) -> bool:
        """Python's locals last for the whole function. Find narrower scopes for one, if they hold each use of it."""
        found = _first_writes(name, body)
        self.declaring.update(found or ())
        return found is not None

    def _declared(self, name: str) -> str:
        return f"{_TYPES[self.variables[name]]} {_safe(name)}"

    def _block(self, block: Sequence[ast.stmt]) -> list[str]:
        return [line for node in block for line in (*_comments(self.module, node), *self._statement(node))]

    def _statement(self, node: ast.stmt) -> list[str]:
        match node:
            case ast.Assign(targets=[target], value=value) | ast.AnnAssign(target=target, value=ast.expr() as value):
                return self._assignment(node, target, value)
            case ast.AugAssign():
                return [f"{self._text(node.target)} {_OPERATORS[type(node.op)][0]}= {self._text(node.value)};"]
            case ast.If():
                return self._branches(node)
            case ast.While():
                return [f"while ({self._text(node.test)}) {{", *_indented(self._block(node.body)), "}"]
            case ast.For():
                return self._loop(node)
            case ast.Return():
                return [f"return {self._text(node.value)};" if node.value else "return;"]
            case ast.Expr():
                return [f"{self._text(node.value)};"]
        return ["break;" if isinstance(node, ast.Break) else "continue;"]

    def _assignment(self, node: ast.stmt, target: ast.expr, value: ast.expr) -> list[str]:
        if node in self.declaring:
            return [f"{self._declared(ast.unparse(target))} = {self._text(value)};"]
        # Python works out the value before the index, and Java after it. A method may change what the other one reads.
        if isinstance(target, ast.Subscript) and (_may_change(value, target.slice) or _may_change(target.slice, value)):
            first = f"{_TYPES[self.types[target]]} value$ = {self._text(value)};"
            return ["{", *_indented([first, f"{self._text(target)} = value$;"]), "}"]
        return [f"{self._text(target)} = {self._text(value)};"]

    def _branches(self, node: ast.If) -> list[str]:
        lines = [f"if ({self._text(node.test)}) {{", *_indented(self._block(node.body))]
        match node.orelse:
            case []:
                return [*lines, "}"]
            case [ast.If() as following]:
                first, *rest = self._branches(following)
                return [*lines, f"}} else {first}", *_indented(_comments(self.module, following)), *rest]
        return [*lines, "} else {", *_indented(self._block(node.orelse)), "}"]

    def _loop(self, node: ast.For) -> list[str]:
        """A range is worked out once, and its count does not change if the body assigns to the variable."""
        start, end, step = range_of(node)
        name, body = _safe(ast.unparse(node.target)), self._block(node.body)
        counter = name if node in self.declaring else f"{name}${node.lineno}"
        if counter != name:
            body.insert(0, f"{name} = {counter};")
        opening, limit = f"int {counter} = {self._text(start) if start else 0}", self._text(end, _SHIFT)
        if value_of(self.program, end) is None:
            opening, limit = f"{opening}, {counter}$end = {self._text(end)}", f"{counter}$end"
        stride = (value_of(self.program, step) or 1) if step else 1
        onward = {1: "++", -1: "--"}.get(stride) or f" += {stride}"
        return [
            f"for ({opening}; {counter} {'<' if stride > 0 else '>'} {limit}; {counter}{onward}) {{",
            *_indented(body),
            "}",
        ]

    def _text(self, node: ast.expr, least: int = _CHOICE) -> str:
        """In parentheses, unless it binds at least so tightly."""
        text, binding = self._expression(node)
        return text if binding >= least else f"({text})"

    def _expression(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Constant(value=bool(value)):
                return str(value).lower(), _ATOM
            case ast.Constant(value=int(value)):
                digits = f"0x{value:X}" if self.module.spelling(node).startswith("0x") else str(value)
                return digits + ("L" if self.types[node] == LONG else ""), _ATOM
            case ast.Name(id=name):
                return "this" if name == "self" else _safe(name), _ATOM
            case ast.Attribute():
                return f"{self._text(node.value, _ATOM)}.{_safe(node.attr)}", _ATOM
            case ast.Subscript():
                return self._element(node.value, node.slice), _ATOM
            case ast.UnaryOp():
                return _OPERATORS[type(node.op)][0] + self._text(node.operand, _ATOM), _UNARY
            case ast.BinOp():
                return self._operation(node)
            case ast.BoolOp():
                sign, binding = _OPERATORS[type(node.op)]
                return f" {sign} ".join(self._text(each, _BIT_OR) for each in node.values), binding
            case ast.Compare(ops=[comparison], comparators=[right]):
                sign, binding = _OPERATORS[type(comparison)]
                return f"{self._text(node.left, _SHIFT)} {sign} {self._text(right, _SHIFT)}", binding
            case ast.IfExp():
                return (
                    f"{self._text(node.test, _OR)} ? {self._text(node.body, _OR)} : {self._text(node.orelse)}",
                    _CHOICE,
                )
        assert isinstance(node, ast.Call)
        return self._call(node)

    def _operation(self, node: ast.BinOp) -> tuple[str, int]:
        sign, binding = _OPERATORS[type(node.op)]
        deciding = [node.left] if binding == _SHIFT else [node.left, node.right]
        widens = self.types[node] == LONG and all(self.types[each] == INT for each in deciding)
        left = f"(long) {self._text(node.left, _UNARY)}" if widens else self._text(node.left, binding)
        return f"{left} {sign} {self._text(node.right, binding + 1)}", binding

    def _call(self, node: ast.Call) -> tuple[str, int]:
        arguments = [self._text(each) for each in node.args]
        if not isinstance(node.func, ast.Name):
            return f"{self._text(node.func)}({', '.join(arguments)})", _ATOM
        match name := node.func.id:
            case "min" | "max":
                text = arguments[0]
                for argument in arguments[1:]:
                    text = f"Math.{name}({text}, {argument})"
                return text, _ATOM
            case "int" | "Long" | "wrapped":
                if self.types[node.args[0]] == self.types[node]:
                    return self._expression(node.args[0])
                return f"({_TYPES[self.types[node]]}) {self._text(node.args[0], _UNARY)}", _UNARY
            case "len":
                return f"{arguments[0]}.{'limit()' if self._is_mapped(node.args[0]) else 'length'}", _ATOM
            case "prefetch":
                return f"Subset.prefetch({self._element(*node.args)})", _ATOM
            case "ints" | "longs":
                return f"new {name[:-1]}[{arguments[0]}]", _UNARY
        called = self.program.names[name]
        title = f"new {name}" if isinstance(called, Class) else f"{_holder(called.module)}.{_safe(name)}"
        return f"{title}({', '.join(arguments)})", _ATOM

    def _element(self, array: ast.expr, at: ast.expr) -> str:
        name, index = self._text(array, _ATOM), self._text(at)
        return f"{name}.get({index})" if self._is_mapped(array) else f"{name}[{index}]"

    def _is_mapped(self, array: ast.expr) -> bool:
        return isinstance(array, ast.Attribute) and array.attr in _MAPPED and self.types[array] in _BUFFERS


def _first_writes(name: str, block: Sequence[ast.stmt]) -> list[ast.stmt] | None:
    """The statements that may declare a local, or None if a use of it lies outside their scopes."""
    found: list[ast.stmt] = []
    for node in block:
        match node:
            case ast.Assign(targets=[ast.Name(id=own)]) | ast.AnnAssign(target=ast.Name(id=own)) if own == name:
                return None if node.value and any(_uses(name, node.value)) else [*found, node]
            case ast.For(target=ast.Name(id=own)) if own == name:
                writes = [use for each in node.body for use in _uses(name, each) if isinstance(use.ctx, ast.Store)]
                if writes or any(_uses(name, node.iter)):
                    return None
                found.append(node)
            case ast.If(test=head) | ast.While(test=head) | ast.For(iter=head):
                body, others = _first_writes(name, node.body), _first_writes(name, node.orelse)
                if body is None or others is None or any(_uses(name, head)):
                    return None
                found += body + others
            case _ if any(_uses(name, node)):
                return None
    return found


def _uses(name: str, root: ast.AST) -> Iterator[ast.Name]:
    return (node for node in ast.walk(root) if isinstance(node, ast.Name) and node.id == name)


def _may_change(one: ast.expr, other: ast.expr) -> bool:
    """Whether the one calls a method, and the other reads more than locals."""
    calls = any(isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) for node in ast.walk(one))
    return calls and any(isinstance(node, ast.Attribute | ast.Subscript) for node in ast.walk(other))


def _holder(module: Module) -> str:
    return module.name.title().replace("_", "")


def _java_type(name: str) -> str:
    return _TYPES.get(name, name)


def _safe(name: str) -> str:
    return f"{name}$" if name in _RESERVED else name


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" if line else "" for line in lines]


def _preface(module: Module, node: ast.stmt) -> list[str]:
    return [*([""] if module.follows_gap(node) else []), *_comments(module, node)]


def _comments(module: Module, node: ast.stmt) -> list[str]:
    return [f"// {_harmless(comment)}" for comment in module.comments(node)]


def _javadoc(text: str | None) -> list[str]:
    lines = _harmless(text or "").splitlines()
    if len(lines) > 1:
        return ["/**", *(f" * {line}".rstrip() for line in lines), " */"]
    return [f"/** {line} */" for line in lines]


def _harmless(comment: str) -> str:
    """Java reads the escape of a character even inside a comment."""
    return comment.replace("*/", "* /").replace("\\u", "\\ u")
