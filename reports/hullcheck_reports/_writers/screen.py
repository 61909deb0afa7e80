"""The report as one HTML file that works offline, with every check and the models to explore."""

from hullcheck import Run, WriteOptions
from hullcheck_reports._typesetting import explorer, tabulate
from hullcheck_reports._typesetting.pages import Pages
from hullcheck_reports._writers.document import report_of


def write(run: Run, options: WriteOptions) -> dict[str, bytes]:
    say = run.translator(options.language)
    data = {
        "words": {name: say(text) for name, text in explorer.words().items()},
        "checks": [explorer.check_row(check, say) for check in sorted(run.checks, key=tabulate.severity)],
        "models": explorer.models(run, say),
    }
    context = {**report_of(run, options).context(), "explorer": data}
    return {"report.html": Pages("screen", options.templates).render("report.html", context).encode()}
