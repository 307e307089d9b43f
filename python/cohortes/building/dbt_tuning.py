"""Shortcuts inside dbt's process. None changes what dbt runs: each spares it work of no use.

They reach into dbt 1.11, which is one reason for its upper bound in pyproject.toml. The tests
compare the warehouse with that of plain dbt, which goes without them.
"""

import hashlib
import marshal
import re
import sys
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from types import CodeType
from typing import Any

_TEMPLATES_FILE = Path("target", f"templates.{sys.implementation.cache_tag}")
_OPENING = re.compile(r"(?:\s+|--[^\n]*|/\*.*?\*/)*+(with\b(?:\s+recursive\b)?)?", re.I | re.S)

_templates: dict[bytes, CodeType] = {}
_stored: dict[bytes, CodeType] = {}


def apply() -> None:
    """A shortcut whose place has gone in some release of dbt's libraries is left out."""
    with suppress(ImportError, AttributeError):
        _put_off_serializers()
    import dbt.cli.main  # noqa: F401

    for shortcut in (
        _parse_quickly,
        _check_for_cycles_quickly,
        _drop_debug_events,
        _flatten_macro_names,
        _bind_macros_cheaply,
        _remember_templates,
        _skip_dear_constants,
    ):
        with suppress(ImportError, AttributeError):
            shortcut()


def save() -> None:
    """Keep the compiled templates for the next process."""
    if not _templates.keys() <= _stored.keys():
        _stored.update(_templates)
        with suppress(OSError):
            _TEMPLATES_FILE.write_bytes(marshal.dumps(_stored))


def with_ctes(sql: str, ctes: list[Any]) -> str:
    """A query with its ephemeral models. dbt's own way parses all of it, to find the first word."""
    if not ctes:
        return sql
    opening = _OPENING.match(sql)
    assert opening is not None
    joined = ", ".join(cte.sql for cte in ctes)
    inserted = f" {joined}, " if opening[1] else f"with {joined} "
    return sql[: opening.end()] + inserted + sql[opening.end() :]


def _put_off_serializers() -> None:
    """Code is generated for each of dbt's 300 record classes as it is defined. Few are used."""
    from mashumaro.mixins.dict import DataClassDictMixin

    generate = vars(DataClassDictMixin)["__init_subclass__"].__func__

    class Pending:
        def __init__(self, owner: type, name: str) -> None:
            self.owner, self.name = owner, name

        def __get__(self, instance: object, kind: type) -> Any:
            generate(self.owner)
            return vars(self.owner)[self.name].__get__(instance, kind)

    def put_off(owner: type) -> None:
        for name in ("to_dict", "from_dict", "to_msgpack", "from_msgpack"):
            if any(name in vars(base) for base in owner.__mro__):
                for spelling in (name, f"__mashumaro_{name}__"):
                    setattr(owner, spelling, Pending(owner, spelling))

    DataClassDictMixin.__init_subclass__ = classmethod(put_off)  # type: ignore[assignment]


def _parse_quickly() -> None:
    import dbt.compilation
    from dbt_common.tests import enable_test_caching
    from mashumaro.jsonschema import schema

    enable_test_caching()  # parse each macro once, not three times
    # The schemas that validate YAML need no defaults, each of which costs a generated class.
    schema._default = lambda *_: None
    dbt.compilation.inject_ctes_into_sql = with_ctes


def _check_for_cycles_quickly() -> None:
    import networkx
    from dbt.compilation import Linker

    find: Any = Linker.find_cycles
    Linker.find_cycles = (  # type: ignore[method-assign]
        lambda self: None if networkx.is_directed_acyclic_graph(self.graph) else find(self)
    )
    Linker.get_graph_summary = lambda *_: {}  # type: ignore[method-assign]  # a diagnostic file


def _drop_debug_events() -> None:
    """Nobody listens to them, and each is a protocol buffer. One is made only if it is read."""
    from dbt_common.events.base_types import BaseEvent, DebugLevel
    from dbt_common.events.event_manager import EventManager

    fire = EventManager.fire_event

    def fire_unless_debug(self: Any, e: Any, level: Any = None, *more: Any, **named: Any) -> None:
        if (level or e.level_tag()) != "debug":
            fire(self, e, level, *more, **named)

    def put_off(self: Any, *more: Any, **fields: Any) -> None:
        vars(self)["make"] = partial(BaseEvent.__init__, self, *more, **fields)

    def made(self: Any, name: str) -> Any:
        vars(self).pop("make", tuple)()
        return BaseEvent.__getattr__(self, name)  # type: ignore[no-untyped-call]

    EventManager.fire_event = fire_unless_debug  # type: ignore[method-assign]
    DebugLevel.__init__, DebugLevel.__getattr__ = put_off, made  # type: ignore[method-assign]


def _flatten_macro_names() -> None:
    """dbt looks up each of some 700 macros through five scopes, twice for every node."""
    from dbt.context.base import BaseContext
    from dbt.context.macros import MacroNamespace
    from dbt.context.manifest import ManifestContext

    to_dict = ManifestContext.to_dict

    def merged(self: Any) -> Any:
        if not isinstance(self.namespace, MacroNamespace):
            return to_dict(self)  # type: ignore[no-untyped-call]
        names = BaseContext.to_dict(self)
        for scope in reversed(list(self.namespace._search_order())):
            names.update(scope)
        return names

    ManifestContext.to_dict = merged  # type: ignore[method-assign]


def _bind_macros_cheaply() -> None:
    """Each node gets a copy of every macro, and calls a few. What they share is set once."""
    from dbt.clients.jinja import MacroGenerator
    from dbt.context.macros import MacroNamespaceBuilder

    build = MacroNamespaceBuilder.build_namespace

    def hold(self: Any, macro: Any) -> None:
        self.macro = macro

    def build_at_once(self: Any, by_package: Any, ctx: Any) -> Any:
        shared = {"__init__": hold, "context": ctx, "node": self.node, "stack": self.thread_ctx}
        bound = type("Bound", (MacroGenerator,), shared)
        for package, macros in by_package.items():
            scope = dict(zip(macros, map(bound, macros.values()), strict=True))
            is_internal = package in self.internal_package_names
            (self.internal_packages if is_internal else self.packages)[package] = scope
        self.locals = self.packages.get(self.search_package, {})
        self.globals = self.packages.get(self.root_package, {})
        return build(self, {}, ctx)

    MacroNamespaceBuilder.build_namespace = build_at_once  # type: ignore[assignment, method-assign]


def _remember_templates() -> None:
    """dbt compiles a model's Jinja to parse it and again to run it, in every build."""
    import jinja2
    from dbt_common.clients.jinja import MacroFuzzEnvironment

    with suppress(OSError, EOFError, ValueError, TypeError):
        _stored.update(marshal.loads(_TEMPLATES_FILE.read_bytes()))
    compile_template = MacroFuzzEnvironment.compile

    def compile_once(self: Any, source: str) -> CodeType:
        kind = f"{jinja2.__version__} {type(self).__name__} {self.undefined.__name__} "
        key = hashlib.sha256((kind + source).encode()).digest()
        if key not in _templates:
            _templates[key] = _stored.get(key) or compile_template(self, source)
        return _templates[key]

    MacroFuzzEnvironment.compile = compile_once  # type: ignore[assignment, method-assign]


def _skip_dear_constants() -> None:
    """dbt reads its whole stack's source to name a flag's module, and remakes an empty table."""
    from dbt_common.behavior_flags import BehaviorFlagRendered
    from dbt_common.clients import agate_helper

    BehaviorFlagRendered._default_source = staticmethod(lambda: "dbt")  # type: ignore[method-assign]
    agate_helper.empty_table = cache(agate_helper.empty_table)
