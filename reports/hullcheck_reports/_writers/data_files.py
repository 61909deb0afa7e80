"""`results.json`, each long table as CSV, and the files that the steps offer."""

from collections.abc import Mapping
from typing import Any

from numpy.typing import NDArray

from hullcheck import Run, WriteOptions, dump_results
from hullcheck_reports._writers.csv_text import csv_bytes


def write(run: Run, options: WriteOptions) -> dict[str, bytes]:
    if options.brief:
        return {"results.json": dump_results(run)}
    tables = {
        f"{id.replace('.', '/', 1)}.csv": _csv(table.columns, table.units) for id, table in run.tables.items()
    }
    offered = {name: content() for name, content in run.files.items()}
    return {"results.json": dump_results(run), **tables, **offered}


def column_headings(columns: Mapping[str, Any], units: Mapping[str, str]) -> list[str]:
    return [f"{name} ({units[name]})" if units.get(name) else name for name in columns]


def _csv(columns: Mapping[str, NDArray[Any]], units: Mapping[str, str]) -> bytes:
    return csv_bytes(column_headings(columns, units), [column.ravel() for column in columns.values()])
