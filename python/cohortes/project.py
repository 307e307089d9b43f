"""Where the dbt project lies: inside an installed package, or around it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

PROJECT_DIR = _PACKAGE / "dbt" if (_PACKAGE / "dbt").is_dir() else _PACKAGE.parents[1]
SEEDS_DIR = PROJECT_DIR / "seeds"
CUSTOM_MODELS_DIR = PROJECT_DIR / "models" / "custom"
