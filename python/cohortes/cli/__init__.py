"""The command line: arguments and messages only.

Commands import what they need when they run, so that a quick one starts quickly.
"""

import atexit
import gc
import io
import sys
from typing import Any

import click

from cohortes.cli import backtest, build, dataset, export, importing, lineage, query, report, solve
from cohortes.errors import UserError
from cohortes.lean import without_pandas


class _Commands(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        # Python would search the libraries for garbage as they load, and again as it leaves.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
        # Files and pipes get UTF-8 on any system. A terminal gets what it can show, and escapes.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                encoding = None if stream.isatty() else "utf-8"
                stream.reconfigure(encoding=encoding, errors="backslashreplace")
        with without_pandas():
            return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except UserError as error:
            raise click.ClickException(str(error)) from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="cohortes")
def main() -> None:
    """Population projections as a SQL warehouse.

    \b
    Examples:
      cohortes build
      cohortes query "select year, population from indicators where scenario = 'central'"
      cohortes init my-data && cohortes build --data my-data
    """


main.add_command(backtest.backtest)
main.add_command(build.build)
main.add_command(build.status)
main.add_command(dataset.check)
main.add_command(dataset.init)
main.add_command(export.dashboard)
main.add_command(export.export)
main.add_command(export.publish)
main.add_command(importing.fetch)
main.add_command(importing.import_)
main.add_command(lineage.lineage)
main.add_command(query.query)
main.add_command(report.report)
main.add_command(solve.solve)
