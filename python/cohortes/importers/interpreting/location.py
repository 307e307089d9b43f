"""Where: the territory of each cell, and that of a total or of a table that names none."""

import re

import numpy as np
import pyarrow as pa

from cohortes.dataset.problems import quoted
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.breakdowns import EVERYBODY
from cohortes.importers.interpreting.inquiry import Inquiry
from cohortes.importers.interpreting.moves import origins_and_destinations
from cohortes.importers.interpreting.scope import (
    SEVERAL,
    asked_area,
    check_language,
    titled_area,
    unplaced,
    whole_area,
)
from cohortes.importers.interpreting.selection import listed
from cohortes.importers.places import countries
from cohortes.importers.places.territories import Place, code_and_name
from cohortes.importers.readers.cells import Axis
from cohortes.importers.wording import labels
from cohortes.importers.wording.lexicon import fold, means, mention

_TOTAL = Place("")  # until it is known what it is the total of

Places = list[Place | None]  # for each label


def establish_location(inquiry: Inquiry, series: str) -> None:
    """Defines `region` and `destination`."""
    origins, destinations = inquiry.roles["territory"], list[Axis]()
    nation = inquiry.territories.regions.nation
    is_of_moves = series == "internal_migration"
    if is_of_moves:
        origin = inquiry.options.origin if inquiry.uses("origin") else None
        title = fold(" ".join([*inquiry.cells.headings, *inquiry.descriptions]))
        origins, destinations = origins_and_destinations(origins, title, origin)
        if asked_area(inquiry) not in (None, nation):
            cause = "--region cannot narrow a table of moves, each of which is in two territories"
            raise UnreadableError(cause, "Import it without --region")
    for column, axes in (("region", origins), ("destination", destinations)):
        axis: Axis | None = None
        places: Places = [Place(nation)]
        if axes:
            axis, places = _places(inquiry, axes, series)
        elif not inquiry.roles["territory"] and column == "region":
            towns = [label for own in inquiry.roles["towns"] for label in own.labels]
            places = [Place(whole_area(inquiry, f"it adds up {listed(towns)}" * bool(towns)))]
        for name, part in ((column, 0), (f"{column}_part", 1)):
            values = [place and place[part] for place in places]
            inquiry.selection.define(name, axis, values, pa.string())


def _places(inquiry: Inquiry, axes: list[Axis], series: str) -> tuple[Axis, Places]:
    axis, places = _lowest_level(inquiry, axes)
    kept = inquiry.selection.is_kept(axis)
    known = {
        own: place
        for own, place in zip(axis.labels, places, strict=True)
        if place and place != _TOTAL
    }
    strangers = [
        label
        for label, place, is_kept in zip(axis.labels, places, kept, strict=True)
        if is_kept and not place and not labels.is_unknown(label) and not means(label, "abroad")
    ]
    if known and series != "internal_migration":
        _check_against_title(inquiry, known, strangers)
    if _TOTAL in places:
        if (
            series in ("immigration", "emigration")
            and sum(map(bool, map(countries.by_name, strangers))) > 2
        ):
            cause = f"{quoted(axis.title)} may hold where migrants come from or go to"
            total = axis.labels[places.index(_TOTAL)]
            raise UnreadableError(
                cause, f'Pass --select "{axis.title}={total}" if so, or else select the country'
            )
        area = _area_of_total(
            inquiry, list(known.values()), strangers, series == "internal_migration"
        )
        places = [area if place == _TOTAL else place for place in places]
    if not any(places):
        raise _none_known(inquiry, axis, strangers)
    inquiry.selection.keep(axis, places, "territories that are not in regions")
    _keep_asked_area(inquiry, axis, places)
    return axis, places


def _check_against_title(inquiry: Inquiry, known: dict[str, Place], strangers: list[str]) -> None:
    """Whether the labels that match regions do mean them."""
    territories, titled = inquiry.territories, titled_area(inquiry)
    if titled not in (None, SEVERAL):
        wider = territories.regions.lineage(str(titled))
        outside = [
            label
            for label, place in known.items()
            if not territories.lies_in(place.code, str(titled)) and place.code not in wider
        ]
        if len(outside) > len(known) / 2:
            cause = f"its title limits it to people of {titled}, though it lists {listed(outside)}"
            raise UnreadableError(cause, EVERYBODY)
    if territories.are_chosen or titled or Place(territories.regions.nation) in known.values():
        return
    if all(map(str.isdigit, known)):  # bare numbers are any country's codes
        check_language(inquiry)
    is_by_chance = len(known) < 3 and len(strangers) > 4 and not re.search(r"\d", "".join(known))
    if is_by_chance:
        doubt = f"{listed(list(known))} stands among {listed(strangers)}, which are not Spain's"
        raise unplaced(territories, doubt)


def _keep_asked_area(inquiry: Inquiry, axis: Axis, places: Places) -> None:
    if not (asked := asked_area(inquiry)):
        return
    inside = [bool(place and inquiry.territories.lies_in(place.code, asked)) for place in places]
    if not any(inside):
        cause = f"it has no figures for --region {asked}, only {listed(axis.labels)}"
        raise UnreadableError(cause, "Import it without --region")
    if inside != list(map(bool, places)):
        inquiry.selection.keep(axis, inside, f"territories outside {asked}")
        inquiry.suffixes.append(asked)


def _area_of_total(
    inquiry: Inquiry, known: list[Place], strangers: list[str], is_of_moves: bool
) -> Place | None:
    """`Total` is the nation beside all its regions. Beside a few, it may be theirs alone."""
    territories = inquiry.territories
    nation = Place(territories.regions.nation)
    if nation in known and not is_of_moves:
        return None
    if not known:
        return Place(
            whole_area(inquiry, f"its total is of {listed(strangers)}" if strangers else "")
        )
    covered = set[str]().union(*(territories.leaves(place.code) for place in known))
    return nation if is_of_moves or covered == territories.leaves(nation.code) else None


def _none_known(inquiry: Inquiry, axis: Axis, strangers: list[str]) -> UnreadableError:
    name = inquiry.territories.nation_name
    cause = f"none of its territories ({listed(axis.labels)}) is in the regions of {name}"
    remedy = "List them in the folder's regions.csv"
    if not inquiry.territories.are_chosen:
        first = countries.country(code_and_name(strangers[0])[1]) if strangers else None
        remedy += f"; or name their country, as in --region {first or 'PT'}"
    if len(strangers) > 1:
        remedy += f'; or, if they make up one region, pass --sum "{axis.title}" and its --region'
    return UnreadableError(cause, remedy)


def _own_places(inquiry: Inquiry, axis: Axis) -> Places:
    territories, nation = inquiry.territories, Place(inquiry.territories.regions.nation)
    found = territories.places(axis.labels, axis.codes)
    is_of_towns = territories.regions.is_builtin_nation and _is_of_towns(inquiry, axis)
    # To a dataset of one region or town, the national total is one more stranger.
    is_of_a_wider_nation = not territories.country and found.count(None) > 1
    places: Places = []
    for place, label, code in zip(found, axis.labels, axis.codes or axis.labels, strict=True):
        number, name = code_and_name(label)
        if place == nation:
            is_ours = not is_of_a_wider_nation or any(
                map(territories.is_nation, (name, number, code))
            )
            places.append(place if is_ours else None)
        elif place:
            is_a_namesake = is_of_towns and not place.part and len(place.code) < 5
            places.append(None if is_a_namesake and place.code not in (number, code) else place)
        else:
            places.append(_TOTAL if _is_total(axis, label, code) else None)
    return places


def _is_total(axis: Axis, label: str, code: str) -> bool:
    is_zeros = bool(re.fullmatch("0+", code))
    return (
        labels.is_total(label, axis.name)
        or means(code_and_name(label)[1], "whole_country")
        or is_zeros
    )


def _is_of_towns(inquiry: Inquiry, axis: Axis) -> bool:
    """The town of Soria is not its province."""
    name = fold(axis.name or "".join(inquiry.cells.headings[:1]))
    has_provinces = re.search(r"provinc|comunidad|territori|region", name)
    return "capital" in name or bool(mention(name, "town") and not has_provinces)


def _lowest_level(inquiry: Inquiry, axes: list[Axis]) -> tuple[Axis, Places]:
    """Several axes are levels of one hierarchy, and a cell belongs to the lowest that it has."""
    regions = inquiry.territories.regions
    axis, places = axes[0], _own_places(inquiry, axes[0])
    for inner in axes[1:]:
        inner_places = _own_places(inquiry, inner)
        pairs = axis.positions.astype(np.int64) * len(inner.labels) + inner.positions
        encoded = pa.array(pairs).dictionary_encode()
        names, merged = [], []
        for pair in encoded.dictionary.to_pylist():
            i, j = divmod(pair, len(inner.labels))
            outer, place = places[i], inner_places[j]
            if outer and place and _TOTAL not in (outer, place):
                wider, place = sorted((outer, place), key=lambda p: len(regions.lineage(p.code)))
                if wider.code not in regions.lineage(place.code):
                    cause = f"it crosses two territories, {axis.labels[i]} and {inner.labels[j]}"
                    raise UnreadableError(
                        cause, "If it counts moves, pass --series internal_migration"
                    )
            is_outer = place == _TOTAL or (not outer and place == Place(regions.nation))
            names.append(axis.labels[i] if is_outer else inner.labels[j])
            merged.append(outer if is_outer else place)
        axis, places = Axis(inner.name, names, np.asarray(encoded.indices)), merged
    return axis, places
