"""The backtests of a warehouse against its observed figures, as SQL."""

from collections.abc import Sequence

STOCKS = ("population", "old_dependency")
INDICATORS = (*STOCKS, "tfr", "e0_female", "e0_male")


def cases(years_ahead: Sequence[int]) -> str:
    """One row for each method, base year, distance and indicator whose outcome is known."""
    return rf"""
        with figures as (
            unpivot (select scenario, year, {", ".join(INDICATORS)} from indicators)
            on columns(* exclude (scenario, year)) into name indicator value projected
        ),

        outcomes as (
            select year, indicator, projected as observed from figures
            where scenario = 'observed' and projected > 0
        )

        select
            regexp_extract(scenario, '^backtest_(.+)_\d+$', 1) as method,
            base_year,
            -- A rate belongs with the stock at the end of its year.
            year - base_year + (indicator not in {STOCKS})::integer as years_ahead,
            indicator, projected, observed, lower_80, upper_80, lower_95, upper_95
        from figures
        inner join outcomes using (year, indicator)
        inner join scenarios using (scenario)
        left join prediction_intervals using (scenario, year, indicator)
        where method != '' and years_ahead in {list(map(int, years_ahead))}
    """


def summary(relation: str) -> str:
    """Means over the cases, in percent of the observed figures.

    The interval score is the 80% interval's width, plus ten times the distance by which it missed.
    """
    return f"""
        select
            indicator,
            years_ahead,
            method,
            count(*) as starts,
            100 * avg(abs(projected / observed - 1)) as error,
            100 * avg(projected / observed - 1) as bias,
            100 * avg((observed between lower_80 and upper_80)::integer) as in_80,
            100 * avg((observed between lower_95 and upper_95)::integer) as in_95,
            100 * avg(
                (upper_80 - lower_80 + 10 * greatest(lower_80 - observed, observed - upper_80, 0))
                / observed
            ) as interval_score
        from ({relation})
        group by indicator, years_ahead, method
        order by
            list_position({list(INDICATORS)}, indicator), years_ahead, method = 'constant', method
    """
