"""dbt's command line, in a process that loads ahead of time and ends when its parent does.

The arguments arrive as one line of JSON on standard input, which then stays open and silent.
"""

import gc
import json
import os
import sys
import threading


def _exit_with_parent() -> None:
    os.read(0, 1)  # returns when the pipe closes, as it does even if the parent is killed
    os._exit(1)


if __name__ == "__main__":
    # What dbt imports lives as long as the process: searching it for garbage is wasted time.
    gc.disable()
    from dbt.cli.main import cli

    gc.freeze()
    gc.set_threshold(200_000)  # nor does most of what parsing makes die young
    gc.enable()

    if line := sys.stdin.readline():
        sys.argv[1:] = json.loads(line)
        threading.Thread(target=_exit_with_parent, daemon=True).start()
        cli()
