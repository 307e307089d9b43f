"""dbt's command line, in a process that ends when the one that started it does."""

import gc
import os
import threading


def _exit_with_parent() -> None:
    # Our input is a pipe that the parent never writes to, and that closes even if it is killed.
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_exit_with_parent, daemon=True).start()

    # What dbt imports lives as long as the process: searching it for garbage is wasted time.
    gc.disable()
    from dbt.cli.main import cli

    gc.freeze()
    gc.enable()
    cli()
