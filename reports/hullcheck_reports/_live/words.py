"""The wording that the page sets itself."""

from hullcheck import Text
from hullcheck_reports._typesetting import explorer

LANGUAGES = {"en": "English", "zh": "中文"}


def words() -> dict[str, str]:
    return explorer.words() | _HEADER | _VIEWS | _PANEL | _SIZING


_HEADER = {
    "pass": Text("Pass"),
    "fail": Text("FAIL"),
    "incomplete": Text("Incomplete"),
    "checking": Text("Checking…"),
    "refused": Text("Input error"),
    "crashed": Text("The check crashed"),
    "offline": Text("Not connected"),
    "offline_help": Text("The server has stopped. Start `hullcheck serve` again, and open its new address."),
    "quick_checks": Text("Checks without finite elements"),
    "undo": Text("Undo"),
    "again": Text("Check again"),
    "write": Text("Write the PDF"),
    "writing": Text("Writing the report…"),
    "written": Text("The report is written."),
    "report_waits": Text("The report follows when the checks have ended."),
    "close": Text("Close"),
}
_VIEWS = {
    "hull": Text("Body plan"),
    "tanks": Text("Tanks"),
    "loads": Text("Loads"),
    "section": Text("Section"),
    "frames": Text("Web frames"),
    "bulkheads": Text("Bulkheads"),
    "mesh": Text("3-D mesh"),
    "checks": Text("All checks"),
    "report": Text("Report"),
    "part": Text("Part"),
    "steel": Text("Steel"),
    "stiffener": Text("Stiffener"),
    "required_checks": Text("All required checks"),
    "both_sides": Text("Both sides"),
    "fit": Text("Fit"),
    "plan_help": Text("Click a part. Scroll to zoom, and drag to move."),
    "centreline": Text("CL"),
    "by_part": Text("Utilisation of each part"),
    "unsolved": Text("This mesh is not solved yet."),
    "partial": Text("Some checks are still running."),
    "no_mesh": Text("This edition makes no finite element model of this ship."),
    "loading": Text("Working…"),
    "stale": Text("Out of date"),
    "last_good": Text("This is the last ship that could be read."),
    "the_rest": Text("This is as much of the ship as could be read."),
    "empty": Text("There is nothing to show here yet."),
    "for_example": Text("Add this to the ship file, with your own values:"),
}
_PANEL = {
    "governing_checks": Text("Governing checks"),
    "advisory_checks": Text("Advisory checks"),
    "own_checks": Text("Checks"),
    "bar_checks": Text("Its stiffeners and face plates"),
    "not_assessed": Text("Not assessed"),
    "advisory": Text("advisory"),
    "waiting": Text("Not included yet:"),
    "no_checks": Text("No check covers this part."),
    "no_working": Text("The working follows when this check has run again."),
    "show_part": Text("Show the part"),
    "warnings": Text("Warnings"),
    "next": Text("What to add next"),
    "line": Text("{file}, line {line}", file="{file}", line="{line}"),
    "save": Text("Save to the file"),
    "as_plate": Text("as the plate"),
    "as_longitudinals": Text("as the longitudinals"),
    "saved": Text("Saved."),
    "back": Text("Back to the ship"),
    "shared_entry": Text("A change applies to every part of this entry."),
}
_SIZING = {
    "size": Text("Size…"),
    "sizing": Text("Sizing"),
    "sizing_help": Text("Nothing is written to the ship's files until you apply the changes."),
    "lightest": Text("Find the lightest scantlings that pass"),
    "repair": Text("Only strengthen what fails"),
    "margin": Text("Margin"),
    "start": Text("Start"),
    "apply": Text("Apply the changes"),
    "discard": Text("Discard"),
    "no_changes": Text("No scantling needs to change."),
    "not_met": Text("No design that was found passes every check. These changes give the best one."),
    "scantling": Text("Scantling"),
    "before": Text("Before"),
    "after": Text("After"),
    "added": Text("Steel added"),
    "least": Text("The least size allowed"),
    "face_plate": Text("Face plate"),
}
