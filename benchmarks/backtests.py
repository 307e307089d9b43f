"""How each method of examples/backtest did against what was later observed, as Markdown.

cohortes build --data SPAIN --data examples/backtest
python benchmarks/backtests.py cohortes.duckdb
"""

import sys

import duckdb

METHODS = ("constant", "trend", "anchored")
YEARS_AHEAD = (1, 5, 10)

# One row for each backtest, distance and measure. A year's rates count as its flows do.
ERRORS = r"""
with backtests as (
    select scenario, base_year, regexp_extract(scenario, '^backtest_(\w+)_\d+$', 1) as method
    from scenarios
),

errors as (
    select scenario, years_ahead, component || ' (%)' as measure, percent_error as error
    from accuracy
    union all
    select scenario, year - base_year + 1, indicator, difference
    from comparison
    inner join backtests on projection = scenario
    where reference = 'observed' and indicator in ('tfr', 'e0_female')
)

select measure, years_ahead, method, base_year, error
from errors
inner join backtests using (scenario)
"""
MEASURES = {"population (%)": 2, "tfr": 3, "e0_female": 2, "immigration (%)": 1}
PARTS = ("error", "births", "deaths", "immigration", "emigration", "unexplained")


def mean_errors(connection):
    """By measure, years ahead and method: the starts, mean absolute error and mean error."""
    found = connection.execute(
        f"select measure, years_ahead, method, count(*), avg(abs(error)), avg(error) "
        f"from ({ERRORS}) where method in ? group by all",
        [METHODS],
    ).fetchall()
    return {row[:3]: row[3:] for row in found}


def markdown(header, body):
    lines = [header, ["---", *["--:"] * (len(header) - 1)], *body]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def error_table(connection):
    errors, body = mean_errors(connection), []
    if not errors:
        sys.exit(f"The warehouse has no backtests.\n{__doc__}")
    for measure, digits in MEASURES.items():
        for ahead in YEARS_AHEAD:
            if (measure, ahead, METHODS[0]) not in errors:
                continue
            found = [errors[measure, ahead, method] for method in METHODS]
            best = min(round(size, digits) for _, size, _ in found)
            cells = [
                f"{mark}{size:.{digits}f}{mark} ({bias:+.{digits}f})"
                for _, size, bias in found
                for mark in ["**" * (round(size, digits) == best)]
            ]
            body.append([measure, ahead, found[0][0], *cells])
    return markdown(["error in", "years ahead", "starts", *METHODS], body)


def parts_table(connection):
    means = ", ".join(f"avg({part}) / 1000" for part in PARTS)
    body = [
        [method, ahead, *(f"{round(part):+,}" for part in parts)]
        for method in METHODS
        for ahead, *parts in connection.execute(
            f"select years_ahead, {means} from error_components "
            "where starts_with(projection, ?) and years_ahead in ? group by all order by all",
            [f"backtest_{method}_", YEARS_AHEAD],
        ).fetchall()
    ]
    return markdown(["method", "years ahead", *PARTS], body)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with duckdb.connect(sys.argv[1], read_only=True) as warehouse:
        print(error_table(warehouse), parts_table(warehouse), sep="\n\n")
