"""What `import cohortes` offers. The command line is a layer of arguments and messages over it."""

from cohortes.api.builds import build, check, status, watch
from cohortes.api.warehouse import Warehouse, open
from cohortes.building.progress import Listener

__all__ = ["Listener", "Warehouse", "build", "check", "open", "status", "watch"]
