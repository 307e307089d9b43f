"""One table under examination: what every step of the interpreter reads and adds to."""

from cohortes.dataset.problems import quoted, suggestion
from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.interpreting.roles import assign_roles
from cohortes.importers.interpreting.selection import Selection
from cohortes.importers.options import Options
from cohortes.importers.places.territories import Territories
from cohortes.importers.readers.cells import Axis, Cells
from cohortes.importers.wording.lexicon import fold
from cohortes.importers.wording.subjects import subject


class Inquiry:
    def __init__(self, file: str, cells: Cells, options: Options, territories: Territories) -> None:
        self.file, self.cells, self.options, self.territories = file, cells, options, territories
        self.roles = assign_roles(cells, territories)
        self.selection = Selection(len(cells.texts))
        self.notes = list(cells.cautions)
        self.used: set[str] = set()  # the options that had a say
        self.selected: list[Axis] = []  # axes on which the user chose a label
        self.marks: list[str] = []  # `proxy` or `estimate`, for the name of the source
        self.suffixes: list[str] = []  # and what tells it from other parts of the same table
        self.is_nation_assumed = False
        self.titles = [subject(line) for line in cells.headings]
        # Labels that describe every kept figure, such as that of its measure.
        self.descriptions: list[str] = []

    def axis(self, role: str) -> Axis | None:
        return next(iter(self.roles[role]), None)

    def uses(self, option: str) -> bool:
        """Whether the user gave this option, which from now on has had a say."""
        if is_given := option in self.options.given():
            self.used.add(option)
        return is_given

    def axes_named(self, name: str) -> list[Axis]:
        named = [axis for axis in self.cells.axes if fold(axis.title) == fold(name)]
        if not named:
            known = dict.fromkeys(axis.title for axis in self.cells.axes)
            raise UnreadableError(f"it has no axis {quoted(name)}", suggestion(name, known))
        return named

    def apply_choices(self) -> None:
        """Apply each `--select AXIS=LABEL`."""
        for choice in self.options.select if self.uses("select") else ():
            name, _, label = choice.partition("=")
            named = self.axes_named(name)
            for axis in named:
                written = zip(axis.labels, axis.codes or axis.labels, strict=True)
                wanted = [fold(label) in (fold(own), fold(code)) for own, code in written]
                if any(wanted):
                    self.selection.keep(axis, wanted, f"{axis.title} other than {quoted(label)}")
                    self.selected.append(axis)
                    break
            else:
                every = [own for axis in named for own in axis.labels]
                cause = f"{name} has no label {quoted(label)}"
                raise UnreadableError(cause, suggestion(label, every))
            if not self.selection.labels(axis):
                raise UnreadableError(
                    f"--select names two labels of {name}", "Import one at a time"
                )
