"""The years in which each flow is known, from a table or as an estimate.

The model `flow_estimates` has the same rules, and a test holds the two together.
"""

from cohortes.dataset.checks.history import History

FERTILITY = ("births", "fertility_rates")
MORTALITY = ("deaths", "life_tables")
GROSS = ("immigration", "emigration")
MOVES = "internal_migration"

YEARS_BEFORE_THE_REGIONS = 3

Years = dict[str, set[int]]


def national_years(history: History) -> Years:
    """For fertility, mortality and each gross flow."""
    nets = history.national_nets
    if not history.years(["net_migration"]) and not all(history.years([flow]) for flow in GROSS):
        nets = _balanced(history, history.years(["population"]))
    return {
        "fertility": history.years(FERTILITY),
        "mortality": history.years(MORTALITY),
        **{flow: history.years([flow]) | nets for flow in GROSS},
    }


def regional_years(history: History) -> Years:
    """The same by region, and for moves where there are regions to move between."""
    stocks = history.years(["population"], regional=True)
    nets = history.national_nets & history.years(["net_migration"], regional=True)
    years = {
        "fertility": history.years(FERTILITY, regional=True),
        "mortality": history.years(MORTALITY, regional=True),
        **{flow: history.years([flow], regional=True) for flow in (*GROSS, MOVES)},
    }
    if not stocks:
        return years
    nets_are_international = bool(nets) and any(years[flow] for flow in (*GROSS, MOVES))
    national = national_years(history) | {
        "mortality": history.years(["deaths"]) or history.years(["life_tables"])
    }
    for subject, known in national.items():
        if subject in GROSS and nets_are_international:
            years[subject] |= nets
        elif not years[subject]:
            earlier = sorted(year for year in known if year < min(stocks))
            years[subject] = known.difference(earlier[:-YEARS_BEFORE_THE_REGIONS])
    if len(history.regions.leaves) == 1:
        del years[MOVES]
    elif not years[MOVES]:
        years[MOVES] = _balanced(history, stocks) | (set() if nets_are_international else nets)
        if all(year >= min(stocks) for year in years[MOVES]):
            years[MOVES].add(min(stocks) - 1)
    return years


def _balanced(history: History, stocks: set[int]) -> set[int]:
    """The years with births and deaths, and with one of `stocks` before and as the next stock."""
    every_stock = history.years(["population"])
    return {
        year
        for year in history.years(FERTILITY) & history.years(MORTALITY)
        if stocks
        and year >= min(stocks)
        and min((later for later in every_stock if later > year), default=None) in stocks
    }
