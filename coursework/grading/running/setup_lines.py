"""Let a set-up line that cannot work on this machine fail alone, without the rest of its cell.

A set-up line is an import, a magic or a shell command; a line that fails for want of a module, a file or a
program; or one that uses a name which such a line should have given. Any other error ends its cell.
"""

import ast
import builtins
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.machinery import SourceFileLoader
from subprocess import CalledProcessError
from typing import Any

GUARD = "__set_up_line__"
MISSING_HERE = (ImportError, OSError, CalledProcessError)
BARE_INSTALL = re.compile(r"(?m)^([ \t]*)(?=(?:python3? -m )?(?:uv )?(?:pip3?|conda|mamba) install\b)")


class SetUpLines:
    """An AST transformer for IPython. report(line, error) hears of each line that is passed over."""

    def __init__(self, report: Callable[[str, BaseException], None]) -> None:
        self.report = report
        self.statements: list[ast.stmt] = []
        self.lost: set[str] = set()
        setattr(builtins, GUARD, self._guard)

    def visit(self, tree: ast.Module) -> ast.Module:
        # Nothing follows a last expression, and %time needs it bare to give its value.
        last = tree.body[-1:] if tree.body and isinstance(tree.body[-1], ast.Expr) else []
        tree.body = self._guarded(tree.body[: len(tree.body) - len(last)]) + last
        return ast.fix_missing_locations(tree)

    def loader(self) -> type[SourceFileLoader]:
        """Gives a student's own .py files the same treatment."""
        visit = self.visit

        class Loader(SourceFileLoader):
            def get_code(self, fullname: str) -> Any:
                tree = visit(ast.parse(self.get_data(self.path), self.path))
                return compile(tree, self.path, "exec", dont_inherit=True)

        return Loader

    def _guarded(self, body: list[ast.stmt]) -> list[ast.stmt]:
        guarded = []
        for statement in (single for whole in body for single in _one_name_each(whole)):
            if isinstance(statement, ast.If):
                statement.body = self._guarded(statement.body)
                statement.orelse = self._guarded(statement.orelse)
            elif isinstance(statement, ast.Try) and _handles_nothing(statement):
                statement.body = self._guarded(statement.body)
            if not _must_come_first(statement):
                self.statements.append(statement)
                call = ast.Call(ast.Name(GUARD, ast.Load()), [ast.Constant(len(self.statements) - 1)], [])
                statement = ast.copy_location(ast.With([ast.withitem(call)], [statement]), statement)
            guarded.append(statement)
        return guarded

    @contextmanager
    def _guard(self, number: int) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            statement = self.statements[number]
            follows = isinstance(error, NameError) and not self.lost.isdisjoint([error.name, "*"])
            if not (follows or isinstance(error, MISSING_HERE) or _sets_up(statement)):
                raise
            self.lost.update(_names_given(statement))
            self.report(_as_typed(statement), error)


def with_installs_marked(source: str) -> str:
    """A bare `pip install` among other lines is a syntax error until it has its "!"."""
    return source if source.lstrip().startswith("%%") else BARE_INSTALL.sub(r"\1!", source)


def _one_name_each(statement: ast.stmt) -> list[ast.stmt]:
    if isinstance(statement, ast.Import):
        return [ast.copy_location(ast.Import([name]), statement) for name in statement.names]
    if isinstance(statement, ast.ImportFrom):
        module, level = statement.module, statement.level
        return [ast.copy_location(ast.ImportFrom(module, [n], level), statement) for n in statement.names]
    return [statement]


def _handles_nothing(statement: ast.Try) -> bool:
    """As in a lesson's set-up cell, where the handler only rewords the error."""
    return all(isinstance(handler.body[-1], ast.Raise) for handler in statement.handlers)


def _must_come_first(statement: ast.stmt) -> bool:
    is_docstring = isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
    return is_docstring or (isinstance(statement, ast.ImportFrom) and statement.module == "__future__")


def _sets_up(statement: ast.stmt) -> bool:
    """IPython has by now turned each magic and shell command into a call on get_ipython()."""
    is_magic = ast.unparse(statement).startswith("get_ipython().")
    return is_magic or isinstance(statement, ast.Import | ast.ImportFrom)


def _names_given(statement: ast.stmt) -> Iterator[str]:
    for node in ast.walk(statement):
        if isinstance(node, ast.alias):
            yield node.asname or node.name.partition(".")[0]
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield node.id
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name


def _as_typed(statement: ast.stmt) -> str:
    text = ast.unparse(statement)
    return re.sub(r"^get_ipython\(\)\.run_line_magic\('(\w+)', '(.*)'\)$", r"%\1 \2", text)
