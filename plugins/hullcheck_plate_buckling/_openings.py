"""The web beside each opening of a mesh, by UR S35 5.2.4."""

from typing import Any

import numpy as np
from attrs import evolve, frozen

from hullcheck import Floats, Formula, Quantities, Quantity, Recorder, Steel, Text, derive
from hullcheck.stresses import MeshPanels, OpeningPanels, Stresses
from hullcheck_formulas.s35.openings import WebOpenings, opening_usage
from hullcheck_plate_buckling._formulas import STRESS
from hullcheck_plate_buckling._panels import Panels

TITLE = Text("Buckling beside an opening")
_TABLE = "plate_buckling.openings"
_NET = Formula("t - t_r", "mm")
_COMPRESSION = Formula("sigma * t / (t - t_r)", STRESS)
_SHEAR = Formula("tau_m * t / (t - t_r)", STRESS)


@frozen(eq=False)
class Openings:
    """Those of one model. `deduction` and `safety_factor` are those of the panel that each is in."""

    model: Stresses
    panels: OpeningPanels
    deduction: Floats
    safety_factor: Floats

    @classmethod
    def of(cls, model: Stresses, found: MeshPanels, panels: Panels) -> "Openings":
        assert found.openings
        panel = found.of_plate[found.openings.plate]
        return cls(model, found.openings, panels.deduction[panel], panels.safety_factor[panel])

    def usage(self, rule: WebOpenings, steel: Steel) -> Quantities:
        """(cases, openings, 2): 1/γc of each strip."""
        panels = self.panels

        def column(values: Floats, source: str, unit: str = "mm") -> Quantities:
            return Quantities(values[..., None], unit, source)

        sizes = {
            "t": column(panels.thickness, Text("Thickness as built")),
            "t_r": column(self.deduction, Text("Thickness deduction")),
        }
        strip = np.maximum(panels.strips, panels.thickness[:, None])
        compression = Quantities(panels.compression, STRESS, Text("Mean compression beside the opening"))
        shear = column(panels.shear, Text("Mean shear stress in the remaining plate"), STRESS)
        return opening_usage(
            rule,
            steel,
            _TABLE,
            span=column(panels.span, Text("The panel's side along the web")),
            depth=column(panels.depth, Text("The panel's side across the web")),
            strip=Quantities(strip, "mm", Text("Breadth of the plate beside the opening")),
            length=column(panels.length, Text("Length of the opening")),
            height=column(panels.height, Text("Height of the opening")),
            share_left=column(panels.share_left, Text("Fraction of the web's depth that remains"), ""),
            thickness=_NET(**sizes),
            yield_stress=column(panels.yield_stress, Text("Yield stress"), STRESS),
            compression=_COMPRESSION(sigma=compression, **sizes),
            shear=_SHEAR(tau_m=shear, **sizes),
        )

    def utilisation(self, rule: WebOpenings, steel: Steel) -> Floats:
        """(cases, openings): the required λ over the attained one, in the worse strip."""
        return self.safety_factor * self.usage(rule, steel).value.max(axis=-1)

    def with_moments(self, unit: OpeningPanels, added: Floats) -> "Openings":
        """With `added` kN·m more hogging in each case. `unit` has the stresses under 1 kN·m."""
        compression = self.panels.compression + added[:, None, None] * unit.compression
        shear = self.panels.shear + added[:, None] * unit.shear
        return evolve(self, panels=evolve(self.panels, compression=compression, shear=shear))


def record(
    openings: Openings, cases: tuple[str | None, ...], rule: WebOpenings, steel: Steel, out: Recorder
) -> None:
    """A check for each entry of the ship file, at its worst place and case, and a table of every place."""
    model, panels = openings.model, openings.panels
    usage, utilisation = openings.usage(rule, steel), openings.utilisation(rule, steel)
    names = model.part_names(panels.part)
    for number in dict.fromkeys(panels.part.tolist()):
        ranked = np.where((panels.part == number)[:, None], usage.value, -np.inf)
        case, row, strip = np.unravel_index(ranked.argmax(), ranked.shape)
        required = Quantity(openings.safety_factor[row], source=Text("Required λ"))
        out.check(
            "opening",
            derive("lambda_req * eta", lambda_req=required, eta=usage.at(case, row, strip)),
            1.0,
            "",
            title=TITLE,
            clause=rule.clause,
            case=cases[case],
            subject=model.structure.parts[number].name if model.structure else str(number),
            where=model.where(int(model.plates.ids[panels.plate[row]]), panels.centre[row]),
            part=model.structure.parts[number] if model.structure else None,
        )
    out.parts("opening", panels.part, utilisation)
    text = Text(
        "An opening is assumed to have no edge reinforcement, and to cut any stiffener that crosses it. "
        "The plate beside it is checked with the web's deduction and required λ. Its panel is also checked "
        "as a plate without the opening, at its actual thickness."
    )
    out.assume(text, rule.clause)
    for name in dict.fromkeys(names[panels.cuts_stiffener].tolist()):
        text = Text(
            "{name} crosses a stiffener, so it is checked in the larger panel without that stiffener. If "
            "the opening lies between stiffeners, correct its `at`.",
            name=name,
        )
        out.warn(text, rule.clause)

    sizes = {name: getattr(panels, name) for name in ("length", "height", "span", "depth", "thickness")}
    sizes |= {"deduction": openings.deduction, "strip_1": panels.strips[:, 0], "strip_2": panels.strips[:, 1]}
    stresses = {f"compression_{strip + 1}": panels.compression[..., strip] for strip in (0, 1)}
    stresses |= {"shear": panels.shear, "yield_stress": panels.yield_stress}
    columns: dict[str, Any] = {
        "part": names,
        "case": np.array(cases, object)[:, None],
        **dict(zip("xyz", panels.centre.T, strict=True)),
        **sizes,
        **stresses,
        "required_factor": openings.safety_factor,
        "utilisation": utilisation,
    }
    worse = model.worse_sense(utilisation)
    out.table(
        "openings",
        {
            name: np.take_along_axis(np.broadcast_to(column, utilisation.shape), worse, 0).ravel()
            for name, column in columns.items()
        },
        dict.fromkeys("xyz", "m") | dict.fromkeys(sizes, "mm") | dict.fromkeys(stresses, STRESS),
        title=TITLE,
    )
