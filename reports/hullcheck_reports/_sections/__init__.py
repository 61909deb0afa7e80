"""The sections that belong to no step."""

from hullcheck import ReportSection, Text
from hullcheck_reports._sections import (
    advice,
    assumptions,
    closing,
    inputs,
    materials,
    permissible,
    readings,
    validation,
)

SECTIONS = (
    ReportSection("assumptions", assumptions.blocks, Text("Warnings and assumptions"), order=20),
    ReportSection("document", inputs.document, Text("Revisions and drawings"), order=70),
    ReportSection("inputs", inputs.blocks, Text("The ship"), order=100),
    ReportSection("materials", materials.blocks, Text("Materials"), order=110),
    ReportSection("permissible", permissible.blocks, Text("Permissible still-water moments"), order=700),
    ReportSection("advice", advice.blocks, Text("Advice: utilisation under greater loads"), order=710),
    ReportSection("modifications", closing.modifications, Text("Proposed modifications"), order=800),
    ReportSection("clauses", closing.clause_matrix, Text("Clause matrix"), order=810),
    ReportSection("readings", readings.blocks, Text("Readings of the sources, and references"), order=900),
    ReportSection("defaults", assumptions.defaults, Text("Defaults"), order=905),
    ReportSection("provenance", closing.provenance, Text("Provenance"), order=900),
    ReportSection("validation", validation.blocks, Text("Validation of the program"), order=910),
)
