"""`cohortes build --watch`, running beside a test."""

import signal
import subprocess
import sys
from contextlib import contextmanager
from threading import Timer

_GIVE_UP_SECONDS = 900


@contextmanager
def watching(*arguments, **options):
    """Gives a function that waits for the next build to end, and returns what it printed."""
    command = [sys.executable, "-m", "cohortes", *map(str, arguments), "--watch"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(command, **pipes, **options, preexec_fn=_heed_interrupts) as process:

        def next_build():
            printed = ""
            for line in process.stdout:
                if line.startswith("Watching for changes"):
                    return printed
                printed += line
            raise AssertionError(f"The watch ended:\n{printed}")

        deadline = Timer(_GIVE_UP_SECONDS, process.kill)
        deadline.start()
        try:
            yield next_build
            process.send_signal(signal.SIGINT)
            assert process.wait() == 0
        finally:
            deadline.cancel()
            process.kill()


def _heed_interrupts():
    """A shell has its background jobs ignore them."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
