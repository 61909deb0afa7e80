"""Makes matplotlib's SVG fit for a page. It removes and merges elements, so that the report is smaller and quicker."""

import re

from hullcheck_reports._typesetting.wording import printable

_STROKES = re.compile(
    r'<path d="[^"]*"(?P<rest>(?: clip-path="[^"]*")? style="fill: none[^"]*"/>)(?:\s*<path d="[^"]*"(?P=rest)){1,60}'
)
"""A run of unfilled paths in one style. It is bounded, since a very long path is slow to read."""


def for_the_page(svg: str, families: str) -> str:
    """An element that can stand in HTML: no prologue, no style sheet of its own, and the page's fonts."""
    svg = printable(svg[svg.index("<svg") :])
    svg = re.sub(r"<style.*?</style>", "", svg, count=1, flags=re.DOTALL)
    svg = _without_bare_groups(re.sub(r'<g id="[\w.]+"', "<g", svg))
    svg = _STROKES.sub(_as_one_path, svg)
    svg = re.sub(r'(?<=<path d=")[^"]*', _to_hundredths, svg)
    svg = re.sub(r'(<text [^>]*?) transform="rotate\(-?0 [^")]*\)"', r"\1", svg)
    svg = re.sub(r'(<text [^>]*?)font-family: [^;"]*;?', r"\1", svg)
    # Before 3.10 matplotlib writes the shorthand, which WeasyPrint does not read in SVG.
    svg = re.sub(r'(<text [^>]*?)font: [^;"]*?([\d.]+px)[^;"]*', r"\1font-size: \2", svg)
    return svg.replace("<svg ", f'<svg font-family="{families}" stroke-linejoin="round" ', 1)


def _without_bare_groups(svg: str) -> str:
    kept: list[bool] = []

    def needed(tag: re.Match[str]) -> str:
        if tag[1] == "</g>":
            return tag[0] if kept.pop() else ""
        if not tag[1].endswith("/>"):
            kept.append(tag[1] != "<g>")
        return "" if tag[1] in ("<g>", "<g/>") else tag[0]

    return re.sub(r"\s*(</?g\b[^>]*>)", needed, svg)


def _as_one_path(run: re.Match[str]) -> str:
    outlines = " ".join(re.findall(r'<path d="([^"]*)"', run[0]))
    return f'<path d="{outlines}"{run["rest"]}'


def _to_hundredths(outline: re.Match[str]) -> str:
    """Cut the coordinates to hundredths of a point. No printer shows a smaller step."""
    return " ".join(re.sub(r"(\.\d\d)\d+", r"\1", outline[0]).split())
