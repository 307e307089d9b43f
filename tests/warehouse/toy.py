"""The real package around a dbt project of a few models, so that a build takes seconds.

It is for testing how builds are run, not what they compute. A scenario's description steers it:
`refuse` is refused by a model, and `broken` fails the data test.
"""

import os
import shutil
import subprocess
import sys
import textwrap
import time
from contextlib import contextmanager

from support import ROOT, cohortes

FILES = {
    "dbt_project.yml": """
        name: cohortes
        profile: cohortes
        test-paths: [tests/dbt]
        flags: {send_anonymous_usage_stats: false}
        seeds: {+database: work}
        models:
          +materialized: cohortes_table
          +database: work
          cohortes:
            marts: {+database: warehouse}
            custom: {+database: warehouse, +materialized: table}
    """,
    "models/runs.sql": """
        select scenario, if(
            description = 'refuse', {{ refuse('{} cannot be met.', 'scenario') }}, description
        ) as description
        from {{ ref('input_scenarios') }} where {{ is_stale() }}
    """,
    "models/gate.py": """
        import os, pathlib, time

        def model(dbt, session):
            if gate := os.environ.get("TOY_GATE"):
                pathlib.Path(gate).write_text("")
                while pathlib.Path(gate).exists():
                    time.sleep(0.02)
            return dbt.ref("runs")
    """,
    "models/marts/indicators.sql": """
        {{ config(materialized='cohortes_incremental', meta={'key': ['scenario', 'year']}) }}
        -- depends_on: {{ ref('reusable_results') }}
        select
            scenario, year::integer as year, description,
            100.0::double * length(description) as population,
            1.5::double as tfr, 80.0::double as e0_male, 85.0::double as e0_female,
            82.5::double as e0, 0.0::double as net_migration
        from {{ ref('gate') }}, range(2030, 2032) as years (year)
    """,
    "models/marts/scenarios.sql": """
        select scenario, based_on, 2030 as base_year, 2031 as horizon
        from {{ ref('input_scenarios') }}
    """,
    "models/marts/data_quality.sql": """
        select 'warning' as severity, null::varchar as scenario, 'births' as series,
            'misfit' as topic, null::varchar as region, 'Doubt ' || range as message
        from range(7)
    """,
    "tests/dbt/sound.sql": "select * from {{ ref('indicators') }} where description = 'broken'",
    "tests/dbt/_tests.yml": "data_tests: [{name: sound, description: No scenario is broken.}]",
}


class Toy:
    def __init__(self, folder):
        self.project = folder / "site" / "cohortes" / "dbt"
        self.data = folder / "data"
        self.warehouse = folder / "it's mine" / "toy.duckdb"
        self.cache = self.warehouse.parent / ".cohortes" / "toy.duckdb"
        self.environment = os.environ | {"PYTHONPATH": str(folder / "site")}
        self.arguments = ["build", "--warehouse", self.warehouse, "--data", self.data]

    def install(self):
        shutil.copytree(ROOT / "python" / "cohortes", self.project.parent)
        for name in ("seeds", "macros/warehouse"):
            shutil.copytree(ROOT / name, self.project / name)
        shutil.copy(ROOT / "profiles.yml", self.project)
        for name, text in FILES.items():
            self.write(name, text)
        self.data.mkdir()

    def write(self, name, text):
        path = self.project / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text))

    def describe(self, description):
        (self.data / "scenarios.csv").write_text(
            "scenario,based_on,base_year,horizon,regional_horizon,description\n"
            f"mine,central,,,,{description}\n"
        )

    def build(self, *arguments, **options):
        return cohortes(*self.arguments, *arguments, env=self.environment, **options)

    def must_build(self, *arguments):
        result = self.build(*arguments)
        assert result.returncode == 0, result.stderr
        return result

    @contextmanager
    def paused_in_dbt(self):
        """A build that waits inside a model until the block ends."""
        gate = self.data.parent / "gate"
        with subprocess.Popen(
            [sys.executable, "-m", "cohortes", *self.arguments],
            env=self.environment | {"TOY_GATE": str(gate)},
            stdout=subprocess.DEVNULL,
        ) as process:
            try:
                while not gate.exists():
                    assert process.poll() is None
                    time.sleep(0.02)
                yield process
            finally:
                gate.unlink(missing_ok=True)

    def build_and_die_at(self, function):
        """A build that gets SIGKILL on calling `function`."""
        script = (
            "import os, sys, unittest.mock, cohortes.cli\n"
            "die = lambda *_, **__: os.kill(os.getpid(), 9)\n"
            "unittest.mock.patch(sys.argv.pop(1), die).start()\n"
            "cohortes.cli.main()"
        )
        command = [sys.executable, "-c", script, function, *self.arguments]
        return subprocess.run(command, env=self.environment, capture_output=True, check=False)
