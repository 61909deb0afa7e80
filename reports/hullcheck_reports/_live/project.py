"""What `hullcheck serve` was asked to follow."""

from pathlib import Path

from attrs import frozen


@frozen(kw_only=True)
class Project:
    """The ship file, the output folder, and the command's options."""

    ship: Path
    out: Path
    ruleset: str | None = None
    templates: Path | None = None
    plugins: tuple[Path, ...] = ()
    disable: tuple[str, ...] = ()
