"""The `[document]` table: the design office's document number, signatures and revisions for the report."""

from pathlib import Path

from attrs import frozen

from hullcheck._model.keys import key


@frozen(kw_only=True)
class Revision:
    """One revision of the document."""

    name: str = key("Its letter or number.")
    date: str | None = key("Its date, as it is to be printed.", default=None)
    description: str | None = key("What changed.", default=None)
    by: str | None = key("Who made it.", default=None)


@frozen(kw_only=True)
class Drawing:
    """A drawing that the calculation is based on."""

    number: str = key("Its number.")
    title: str = key("Its title.")
    revision: str | None = key("The revision that was used.", default=None)


@frozen(kw_only=True)
class Modification:
    """A proposed change to the structure."""

    place: str = key("The part of the structure.")
    change: str = key("What is to change.")
    result: str | None = key("Its stresses and buckling strength after the change.", default=None)


@frozen(kw_only=True)
class Resize:
    """One change that `hullcheck size` made."""

    part: str = key("The part's name.")
    scantling: str = key("What was changed, such as `thickness`.")
    before: str = key("The size before.")
    after: str = key("The size after.")
    check: str | None = key("The id of the check that governs it.", default=None)
    utilisation_before: float | None = key("The utilisation in that check before the change.", default=None)
    utilisation_after: float | None = key("The utilisation in that check after the change.", default=None)
    mass: float | None = key("The steel added. It is negative if steel is saved.", default=None, unit="t")
    least: bool = key("Whether the new size is the least one allowed.", default=False)
    entry: str = key("Its entry in the ship file, such as `section.1.plate.3`.")


@frozen(kw_only=True)
class Translation:
    """A name in the ship's files, and what a Chinese report prints for it."""

    name: str = key(
        "The name of the ship, a tank, a condition, a part or a drawing, exactly as it is written."
    )
    zh: str = key("The name in Chinese.")


@frozen(kw_only=True)
class Document:
    """The `[document]` table: what the design office puts on the report's cover and first pages."""

    number: str | None = key("The document's number.", default=None)
    title: str | None = key("The document's title. It replaces the default title.", default=None)
    company: str | None = key("The design office.", default=None)
    logo: Path | None = key("A PNG, JPEG or SVG picture for the cover.", default=None)
    prepared_by: str | None = key("The name in the first signature box.", default=None)
    checked_by: str | None = key("The name in the second signature box.", default=None)
    approved_by: str | None = key("The name in the third signature box.", default=None)
    revisions: tuple[Revision, ...] = key("The revisions, with the latest last.", default=(), name="revision")
    drawings: tuple[Drawing, ...] = key("The drawings that were used.", default=(), name="drawing")
    modifications: tuple[Modification, ...] = key(
        "Changes proposed to the structure.", default=(), name="modification"
    )
    resized: tuple[Resize, ...] = key("The changes that `hullcheck size` made.", default=())
    translations: tuple[Translation, ...] = key(
        "The names in Chinese, for `--language zh`.", default=(), name="translation"
    )
