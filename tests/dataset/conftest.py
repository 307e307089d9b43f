"""A small, valid dataset of a made-up country, for tests to spoil in one way each."""

import pytest
from support import SERIES

from cohortes.dataset import DatasetError, load_dataset


def _flows(value):
    return [SERIES, *(f"flows,2019,{region},all,all,0,,{value}" for region in ("01", "02"))]


UTOPIA = {
    "regions": [
        "region,name,level,parent",
        "UT,Utopia,nation,",
        "G1,Coast,group,UT",
        "01,Avalón,region,G1",
        "02,Brigadoon,region,UT",
    ],
    "population": [
        SERIES,
        "census,2020,UT,female,all,0,49,31258",
        "census,2020,UT,female,all,50,,1258",
        "census,2020,UT,male,all,0,49,1032100",
        "census,2020,UT,male,all,50,,980",
        "register,2020,01,all,native,0,,40000",
        "register,2020,02,all,foreign,0,,2500",
    ],
    "births": _flows(400),
    "deaths": _flows(300),
    "immigration": _flows(50),
    "emigration": _flows(20),
    "internal_migration": [
        "source,year,region,destination,sex,birthplace,age_from,age_to,value",
        "moves,2019,01,02,all,all,0,,10",
    ],
    "scenarios": [
        "scenario,based_on,base_year,horizon,regional_horizon,description",
        "main,,2020,2050,2030,As it goes",
        "child,main,,,,",
    ],
    "hypotheses": [
        "scenario,parameter,sex,birthplace,year,value,operation",
        "main,tfr,all,all,2040,1.258,set",
    ],
    "settings": ["scenario,setting,value", "main,fertility_window,5"],
}


class Folder:
    def __init__(self, path, tables):
        self.path = path
        path.mkdir()
        for name, lines in tables.items():
            self.write(name, *lines)

    def file(self, name):
        return self.path / f"{name}.csv"

    def write(self, name, *lines):
        self.file(name).write_text("\n".join(lines) + "\n", encoding="utf-8")

    def lines(self, name):
        return self.file(name).read_text(encoding="utf-8").splitlines()

    def add(self, name, *lines):
        self.write(name, *(self.lines(name) if self.file(name).exists() else []), *lines)

    def replace(self, name, old, new):
        text = "\n".join(self.lines(name))
        assert old in text
        self.write(name, text.replace(old, new))

    def load(self, *underneath):
        return load_dataset([*underneath, self.path])

    def refusal(self, *underneath):
        with pytest.raises(DatasetError) as caught:
            self.load(*underneath)
        return caught.value

    def only_problem(self):
        [problem] = self.refusal().problems
        return problem


@pytest.fixture
def utopia(tmp_path):
    return Folder(tmp_path / "utopia", UTOPIA)


@pytest.fixture
def layer(tmp_path):
    """An empty folder."""
    return Folder(tmp_path / "layer", {})


@pytest.fixture(scope="session")
def clean_utopia(tmp_path_factory):
    return Folder(tmp_path_factory.mktemp("clean") / "utopia", UTOPIA).load()
