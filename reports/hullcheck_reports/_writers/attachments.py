"""What a PDF carries so that its results can be computed again, and reading that back."""

import hashlib
import json
import logging
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath

from attrs import asdict, frozen

from hullcheck import InputError, Results, Run, WriteOptions, dump_results, load_results

RESULTS = "results.json"
MANIFEST = "inputs.json"


@frozen
class Attached:
    """A file, with its part in the document as PDF/A-3 names it."""

    content: bytes
    description: str
    relationship: str


@frozen(kw_only=True)
class Manifest:
    """Inputs have their names from the provenance. `typed_as` has those that a file names by an absolute path."""

    ship: str | None
    ruleset_file: str | None
    language: str
    attachments: Mapping[str, str]
    typed_as: Mapping[str, str]

    def __attrs_post_init__(self) -> None:
        texts = (self.language, *self.attachments.values(), *self.typed_as.values())
        cited = {self.ship, self.ruleset_file, *self.typed_as} - {None}
        if not (all(isinstance(text, str) for text in texts) and cited <= self.attachments.keys()):
            raise ValueError("it names an input that it does not list")


def attachments_of(run: Run, options: WriteOptions) -> dict[str, Attached]:
    """The results, each input under its bare name, and a list of where each input belongs."""
    attached = {RESULTS: Attached(dump_results(run), RESULTS, "Data")}
    contents = {name: _unchanged(run, name) for name in run.inputs}
    typed = b"".join(content for name, content in contents.items() if name.endswith(".toml"))
    attachments, typed_as = {}, {}
    for name, path in run.inputs.items():
        attachments[name] = next(each for each in _names(name) if each not in (*attached, MANIFEST))
        attached[attachments[name]] = Attached(contents[name], name, "Source")
        spellings = (
            (path.as_posix(), str(path), str(path).replace("\\", "\\\\")) if path.is_absolute() else ()
        )
        if spelt := next((each for each in spellings if each.encode() in typed), None):
            typed_as[name] = spelt
    names = {path.resolve(): name for name, path in run.inputs.items()}
    own_edition = run.ruleset.endswith(".toml") and run.edition.own_files
    manifest = Manifest(
        ship=names.get(run.ship.source.file.resolve()) if run.ship.source else None,
        ruleset_file=names.get(run.edition.own_files[0].resolve()) if own_edition else None,
        language=options.language,
        attachments=attachments,
        typed_as=typed_as,
    )
    content = json.dumps(asdict(manifest), ensure_ascii=False, indent=1).encode()
    return attached | {MANIFEST: Attached(content, "Where each input belongs", "Supplement")}


class Submitted:
    """A report's PDF, opened."""

    def __init__(self, path: Path) -> None:
        import pypdf

        # pypdf logs each fault of a damaged file, but the error below is enough.
        logging.getLogger("pypdf").setLevel(logging.CRITICAL)
        self.path = path
        try:
            self._reader = pypdf.PdfReader(path)
            self.files = {name: versions[-1] for name, versions in self._reader.attachments.items()}
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}", file=path) from None
        except Exception as error:
            raise InputError(f"is not a readable PDF ({error})", file=path) from None

    def results(self) -> Results:
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, RESULTS)
            copy.write_bytes(self.file(RESULTS))
            try:
                return load_results(copy)
            except InputError as error:
                raise InputError(error.problems[0].cause, place=RESULTS, file=self.path) from None

    def manifest(self) -> Manifest:
        content = self.file(MANIFEST)
        try:
            return Manifest(**json.loads(content))
        except (ValueError, TypeError, AttributeError) as error:
            raise InputError(f"is damaged ({error})", place=MANIFEST, file=self.path) from None

    def file(self, name: str) -> bytes:
        if name not in self.files:
            raise InputError(
                f"has no attachment '{name}'; is it a report as hullcheck wrote it?", file=self.path
            )
        return self.files[name]

    def page_texts(self, most: int) -> Iterator[str]:
        return (page.extract_text() for page in self._reader.pages[:most])


def _unchanged(run: Run, name: str) -> bytes:
    path = run.inputs[name]
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be attached to the report: {error.strerror}", file=path) from None
    if run.provenance and hashlib.sha256(content).hexdigest() != run.provenance.inputs[name]:
        raise InputError("has changed since it was read; run the check again", file=path)
    return content


def _names(name: str) -> Iterator[str]:
    path = PurePosixPath(name)
    yield path.name
    yield from (f"{path.stem}-{count}{path.suffix}" for count in range(2, 10**6))
