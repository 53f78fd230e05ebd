"""Find the type of every expression and local, and refuse whatever is outside the subset."""

from __future__ import annotations

import ast
import operator
from collections.abc import Callable, Sequence
from typing import NoReturn

from fuge.search.java.translator.program import (
    ARRAYS,
    BOOL,
    INT,
    LONG,
    NONE,
    NUMBERS,
    SUBSET,
    TABLES,
    Class,
    Constant,
    Function,
    Module,
    Program,
    statements,
)

_ARITHMETIC: dict[type[ast.AST], Callable[[int, int], int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.LShift: operator.lshift,
    ast.RShift: operator.rshift,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.BitXor: operator.xor,
}
_BITS = {INT: 32, LONG: 64}


def value_of(program: Program, node: ast.expr) -> int | None:
    """The value of an expression that is made of numbers and named constants alone."""
    match node:
        case ast.Constant(value=int(value)) if not isinstance(value, bool):
            return value
        case ast.Name(id=name) if isinstance(constant := program.names.get(name), Constant):
            return value_of(program, constant.node.value)
        case ast.UnaryOp(op=ast.USub() | ast.Invert()) if (inner := value_of(program, node.operand)) is not None:
            return -inner if isinstance(node.op, ast.USub) else ~inner
        case ast.BinOp() if type(node.op) in _ARITHMETIC:
            left, right = value_of(program, node.left), value_of(program, node.right)
            return None if left is None or right is None else _ARITHMETIC[type(node.op)](left, right)
    return None


def narrowest(value: int) -> str | None:
    return next((name for name, bits in _BITS.items() if -(1 << bits - 1) <= value < 1 << bits - 1), None)


def range_of(loop: ast.For) -> tuple[ast.expr | None, ast.expr, ast.expr | None]:
    """The start, the end and the step of a checked loop."""
    assert isinstance(loop.iter, ast.Call)
    given = loop.iter.args
    return (None, given[0], None) if len(given) == 1 else (given[0], given[1], given[2] if given[2:] else None)


class Checker:
    """It checks one constant or one function. Afterwards `types` and `variables` hold what it found."""

    def __init__(self, program: Program, declaration: Constant | Function) -> None:
        self.program = program
        self.module: Module = declaration.module
        self.function = declaration if isinstance(declaration, Function) else None
        self.types: dict[ast.expr, str] = {}
        self.variables: dict[str, str] = dict(self.function.parameters) if self.function else {}
        self._is_wrapped = False
        if isinstance(declaration, Function):
            self._block(statements(declaration.node))
        elif value_of(program, declaration.node.value) is None:
            self._refuse(declaration.node, "a constant is a whole number")
        else:
            self._type(declaration.node.value)

    def _refuse(self, node: ast.AST, cause: str) -> NoReturn:
        self.module.refuse(node, cause)

    def _block(self, block: Sequence[ast.stmt]) -> None:
        for node in block:
            self._statement(node)

    def _statement(self, node: ast.stmt) -> None:
        assert self.function
        match node:
            case ast.Assign(targets=[target]):
                found = self._type(node.value)
                self._fit(node.value, found, self._target(target, INT))
            case ast.AnnAssign(target=ast.Name(id=name), value=ast.expr() as value):
                declared, found = self.program.type_named(self.module, node, node.annotation), self._type(value)
                if declared not in (*NUMBERS, BOOL):
                    self._refuse(node, "a local holds no array or object")
                if self._target(node.target, declared) != declared:
                    self._refuse(node, f"{name} has the type {self.variables[name]} already")
                self._fit(value, found, declared)
            case ast.AugAssign():
                self._type(node.target)
                result = self._operation(node, node.op, node.target, node.value)
                self._fit(node.value, result, self._target(node.target, INT))
            case ast.If():
                self._expect(node.test, BOOL)
                self._block([*node.body, *node.orelse])
            case ast.While(orelse=[]):
                self._expect(node.test, BOOL)
                self._block(node.body)
            case ast.For(target=ast.Name(), iter=ast.Call(func=ast.Name(id="range"), keywords=[]) as call, orelse=[]):
                self._loop(node, call)
            case ast.Return(value=None):
                self._fit(node, NONE, self.function.result)
            case ast.Return(value=ast.expr() as value) if self.function.result != NONE:
                self._expect(value, self.function.result)
            case ast.Expr(value=ast.Call()):
                self._type(node.value)
            case ast.Break() | ast.Continue():
                pass
            case _:
                self._refuse(node, f"the subset has no statement such as `{ast.unparse(node).splitlines()[0]}`")

    def _loop(self, node: ast.For, call: ast.Call) -> None:
        if not 1 <= len(call.args) <= 3:
            self._refuse(node, "`range` takes one to three numbers")
        for argument in call.args:
            self._expect(argument, INT)
        if (step := range_of(node)[2]) and not value_of(self.program, step):
            self._refuse(step, "the step of a range is a constant, and not 0")
        if self._target(node.target, INT) != INT:
            self._refuse(node, "a loop counts with an int")
        self._block(node.body)

    def _target(self, node: ast.expr, if_new: str) -> str:
        """The type of what is assigned to."""
        if isinstance(node, ast.Name):
            if node.id in self.program.names or node.id == "self":
                self._refuse(node, f"{node.id} is no local")
            if self.variables.setdefault(node.id, if_new) not in (*NUMBERS, BOOL):
                self._refuse(node, "a local holds no array or object")
        found = self._type(node)
        if isinstance(node, ast.Subscript) and self.types[node.value] in TABLES:
            self._refuse(node, "a table is only read")
        return found

    def _expect(self, node: ast.expr, wanted: str) -> None:
        self._fit(node, self._type(node), wanted)

    def _fit(self, node: ast.AST, found: str, wanted: str) -> None:
        if found != wanted and (found, wanted) != (INT, LONG):
            self._refuse(node, f"`{ast.unparse(node)}` has the type {found}, where {wanted} is needed")

    def _number(self, node: ast.expr) -> str:
        found = self._type(node)
        self._fit(node, found, LONG)
        return found

    def _common(self, nodes: Sequence[ast.expr]) -> str:
        """The type that all of these fit, which is a number or a bool."""
        found = list(map(self._type, nodes))
        common = BOOL if found[0] == BOOL else LONG if LONG in found else INT
        for node, own in zip(nodes, found, strict=True):
            self._fit(node, own, common)
        return common

    def _type(self, node: ast.expr) -> str:
        if node not in self.types:
            found = self._infer(node)
            if (value := value_of(self.program, node)) is not None:
                if not (needed := narrowest(value)):
                    self._refuse(node, f"{value} does not fit into 64 bits")
                found = LONG if needed == LONG else found
            self.types[node] = found
        return self.types[node]

    def _infer(self, node: ast.expr) -> str:
        match node:
            case ast.Constant(value=int(value)):
                return BOOL if isinstance(value, bool) else INT
            case ast.Name(id=name):
                return self._name(node, name)
            case ast.Attribute():
                fields = self._class_of(node.value).fields
                return fields.get(node.attr) or self._refuse(node, f"no field {node.attr} is declared")
            case ast.Subscript():
                self._pass([node.slice], [INT], is_wrapped=False)
                return self._element(node.value)
            case ast.UnaryOp(op=ast.Not()):
                self._expect(node.operand, BOOL)
                return BOOL
            case ast.UnaryOp(op=ast.USub() | ast.Invert()):
                return self._number(node.operand)
            case ast.BinOp():
                return self._operation(node, node.op, node.left, node.right)
            case ast.BoolOp():
                for each in node.values:
                    self._expect(each, BOOL)
                return BOOL
            case ast.Compare(ops=[ast.Eq() | ast.NotEq()], comparators=[right]):
                self._common([node.left, right])
                return BOOL
            case ast.Compare(ops=[ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE()], comparators=[right]):
                self._number(node.left)
                self._number(right)
                return BOOL
            case ast.IfExp():
                self._expect(node.test, BOOL)
                return self._common([node.body, node.orelse])
            case ast.Call(keywords=[]):
                return self._call(node)
        self._refuse(node, f"the subset has no expression such as `{ast.unparse(node)}`")

    def _name(self, node: ast.expr, name: str) -> str:
        if name == "self" and self.function and self.function.owner:
            return self.function.owner
        if isinstance(self.program.names.get(name), Constant):
            return INT
        return self.variables.get(name) or self._refuse(node, f"{name} has no value here")

    def _class_of(self, node: ast.expr) -> Class:
        found = self.program.names.get(self._type(node))
        return found if isinstance(found, Class) else self._refuse(node, f"`{ast.unparse(node)}` is no object")

    def _element(self, array: ast.expr) -> str:
        return ARRAYS.get(self._type(array)) or self._refuse(array, f"`{ast.unparse(array)}` is no array")

    def _operation(self, node: ast.AST, sign: ast.operator, left: ast.expr, right: ast.expr) -> str:
        """Inside `wrapped`, whatever can overflow has 64 bits."""
        if type(sign) not in _ARITHMETIC:
            self._refuse(node, f"the subset has no operator such as that of `{ast.unparse(node)}`")
        if isinstance(sign, ast.BitAnd | ast.BitOr | ast.BitXor):
            return self._common([left, right])
        found = [self._number(left), self._number(right)]
        if isinstance(sign, ast.FloorDiv | ast.Mod):
            if min(value_of(self.program, each) or 0 for each in (left, right)) < 0:
                self._refuse(node, "`//` and `%` take no negative number")
        elif self._is_wrapped and not isinstance(sign, ast.RShift):
            return LONG
        if isinstance(sign, ast.LShift | ast.RShift):
            is_constant = value_of(self.program, left) is not None
            if not is_constant and (value_of(self.program, right) or 0) >= _BITS[found[0]]:
                self._refuse(node, f"this shifts by more bits than the type {found[0]} has")
            return found[0]
        return LONG if LONG in found else INT

    def _call(self, node: ast.Call) -> str:
        match node.func, node.args:
            case ast.Name(id="min" | "max"), [_, _, *_]:
                return LONG if LONG in list(map(self._number, node.args)) else INT
            case ast.Name(id="int" | "Long" as name), [number]:
                self._number(number)
                return name
            case ast.Name(id="len"), [array]:
                self._element(array)
                return INT
            case ast.Attribute(value=owner, attr=name), _:
                method = self._class_of(owner).methods.get(name) or self._refuse(node, f"there is no method {name}")
                return self._apply(node, method.parameters, method.result)
            case ast.Name(id=name), _ if isinstance(called := self.program.names.get(name), Function):
                if called.result in ARRAYS:
                    self._check_making(node)
                return self._apply(node, called.parameters, called.result)
            case ast.Name(id=name), _ if isinstance(made := self.program.names.get(name), Class):
                if made.module.name != SUBSET:
                    self._check_making(node)
                    return self._apply(
                        node, made.methods["__init__"].parameters if "__init__" in made.methods else {}, name
                    )
        self._refuse(node, f"the subset has no call such as `{ast.unparse(node)}`")

    def _check_making(self, node: ast.Call) -> None:
        if not self.function or self.function.name != "__init__":
            self._refuse(node, "only `__init__` makes arrays and objects")

    def _apply(self, node: ast.Call, parameters: dict[str, str], result: str) -> str:
        if len(node.args) != len(parameters):
            self._refuse(node, f"{ast.unparse(node.func)} takes {len(parameters)} arguments")
        self._pass(node.args, list(parameters.values()), is_wrapped=ast.unparse(node.func) == "wrapped")
        return result

    def _pass(self, arguments: Sequence[ast.expr], wanted: Sequence[str], is_wrapped: bool) -> None:
        outer, self._is_wrapped = self._is_wrapped, is_wrapped
        for argument, own in zip(arguments, wanted, strict=True):
            self._expect(argument, own)
        self._is_wrapped = outer
