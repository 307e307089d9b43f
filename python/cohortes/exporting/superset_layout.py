"""Rows of charts and their filters, in the form in which Superset stores a dashboard."""

from typing import Any

Node = dict[str, Any]

_ROOT, _GRID = "ROOT_ID", "GRID_ID"


def layout(rows: list[list[Node]]) -> Node:
    nodes: Node = {"DASHBOARD_VERSION_KEY": "v2"}

    def add(kind: str, name: str, parents: list[str], **meta: Any) -> None:
        nodes[name] = {"type": kind, "id": name, "parents": parents, "children": [], "meta": meta}
        if parents:
            nodes[parents[-1]]["children"].append(name)

    add("ROOT", _ROOT, [])
    add("GRID", _GRID, [_ROOT])
    for number, row in enumerate(rows):
        add("ROW", f"ROW-{number}", [_ROOT, _GRID], background="BACKGROUND_TRANSPARENT")
        for chart in row:
            width, height = chart["size"]
            add(
                "CHART",
                f"CHART-{chart['id']}",
                [_ROOT, _GRID, f"ROW-{number}"],
                chartId=chart["id"],
                uuid=chart["uuid"],
                sliceName=chart["name"],
                width=width,
                height=height,
            )
    return nodes


def native_filter(name: str, spec: Node, default: object, dataset: str, charts: list[Node]) -> Node:
    """A choice of one value is required, and starts at `default`. One of several starts at all."""
    column, several = spec["column"], spec["several"]
    chosen = {
        "extraFormData": {"filters": [{"col": column, "op": "IN", "val": [default]}]},
        "filterState": {"value": [default], "label": str(default)},
    }
    return {
        "id": "NATIVE_FILTER-" + name.lower().replace(" ", "_"),
        "type": "NATIVE_FILTER",
        "filterType": "filter_select",
        "name": name,
        "targets": [{"datasetUuid": dataset, "column": {"name": column}}],
        "controlValues": {"multiSelect": several, "enableEmptyFilter": not several},
        "defaultDataMask": {"extraFormData": {}, "filterState": {}} if several else chosen,
        "cascadeParentIds": [],
        "scope": {
            "rootPath": [_ROOT],
            "excluded": [chart["id"] for chart in charts if name not in chart["filters"]],
        },
    }
