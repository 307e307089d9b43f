"""Modules that cohortes 1.0 had in another place can still be imported from there."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType


class _Forwarder:
    """An import hook, since importing the new modules up front would slow every command."""

    def __init__(self, places: dict[str, str]) -> None:
        self._places = places

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in self._places else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self._places[module.__name__])


def keep_importable(package: str, /, **places: str) -> None:
    """Each keyword is a former module of `package`, and its value the path within cohortes now."""
    forwards = {f"{package}.{old}": f"cohortes.{new}" for old, new in places.items()}
    sys.meta_path.append(_Forwarder(forwards))
