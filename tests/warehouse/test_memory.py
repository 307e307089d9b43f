"""What is remembered of tables is never taken for true of others."""

import pyarrow as pa
import pytest

from cohortes import memory


@pytest.fixture(autouse=True)
def empty_memory(monkeypatch):
    monkeypatch.setattr(memory, "_answers", {})


def total(*figures, asked):
    def find():
        asked.append(figures)
        return sum(figures) or None

    return memory.recalled("total", [pa.table({"figure": figures})], find)


def test_a_table_is_examined_again_only_if_it_has_changed_or_gave_no_answer():
    asked = []
    tables = [(1, 2), (1, 2), (1, 3), (0,), (0,)]
    assert [total(*figures, asked=asked) for figures in tables] == [3, 3, 4, None, None]
    assert asked == [(1, 2), (1, 3), (0,), (0,)]


@pytest.mark.parametrize(
    ("code", "garbling", "is_asked"),
    [("same", "", False), ("newer", "", True), ("same", "]", True)],
)
def test_a_later_process_trusts_only_the_whole_file_of_its_own_code(
    code, garbling, is_asked, tmp_path
):
    file, asked = tmp_path / "findings.json", []
    with memory.kept_in(file, "same"):
        total(1, 2, asked=[])
    memory._answers.clear()
    file.write_text(file.read_text() + garbling)
    with memory.kept_in(file, code):
        assert total(1, 2, asked=asked) == 3
    assert bool(asked) == is_asked
