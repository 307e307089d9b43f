"""Shortcuts inside dbt's process. None changes what dbt runs: each spares it work of no use.

They reach into dbt 1.11, which is one reason for its upper bound in pyproject.toml. The tests
compare the warehouse with that of plain dbt, which goes without them.
"""

import hashlib
import marshal
import re
import sys
from contextlib import suppress
from pathlib import Path
from types import CodeType
from typing import Any

_TEMPLATES_FILE = Path("target", f"templates.{sys.implementation.cache_tag}")
_OPENING = re.compile(r"(?:\s+|--[^\n]*|/\*.*?\*/)*+(with\b(?:\s+recursive\b)?)?", re.I | re.S)

_templates: dict[bytes, CodeType] = {}
_stored: dict[bytes, CodeType] = {}


def apply() -> None:
    import dbt.cli.main
    import dbt.compilation
    from dbt_common.tests import enable_test_caching
    from mashumaro.jsonschema import schema

    enable_test_caching()  # parse each macro once, not three times
    # The schemas that validate YAML need no defaults, each of which costs a generated class.
    schema._default = lambda *_: None  # type: ignore[assignment]
    dbt.compilation.inject_ctes_into_sql = with_ctes
    _drop_debug_events()
    _remember_templates()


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


def _drop_debug_events() -> None:
    from dbt_common.events.event_manager import EventManager

    fire = EventManager.fire_event

    def fire_unless_debug(self: Any, e: Any, level: Any = None, *more: Any, **named: Any) -> None:
        if (level or e.level_tag()) != "debug":
            fire(self, e, level, *more, **named)

    EventManager.fire_event = fire_unless_debug  # type: ignore[method-assign]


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
