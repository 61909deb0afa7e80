"""Builds the list of masses of each loading condition and each stage."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from attrs import evolve, frozen

from hullcheck import Condition, Hull, InputError, LoadingSequence, Ship, Weight
from hullcheck.loads import Mass
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck_still_water._formulas import spread
from hullcheck_still_water._inputs import Rules

_LEAST_MASS = 1e-6
"""In t."""

_GREATEST_OVERHANG = 0.25
"""If a weight extends beyond the hull by more than this fraction of its length, its unit or origin is wrong."""


@frozen
class Loading:
    """A loading condition, or a stage including all earlier stages. `place` is its place in the ship file."""

    condition: Condition
    place: str
    sequence: str | None = None


def nonzero_weights(weights: Iterable[Weight]) -> list[Weight]:
    return [weight for weight in weights if weight.mass > _LEAST_MASS]


def loadings(ship: Ship) -> Iterator[Loading]:
    for condition in ship.conditions:
        yield Loading(condition, f"condition '{condition.name}'")
    for sequence in ship.sequences:
        yield from _stages(sequence, ship)


def _stages(sequence: LoadingSequence, ship: Ship) -> Iterator[Loading]:
    state = next((each for each in ship.conditions if each.name == sequence.start), Condition(name=""))
    for stage in sequence.stages:
        replaced = {weight.name for weight in stage.weights}
        state = Condition(
            name=f"{sequence.name}: {stage.name}",
            fill={name: share for name, share in state.fill.items() if name not in stage.fill_mass}
            | {**stage.fill},
            fill_mass={name: mass for name, mass in state.fill_mass.items() if name not in stage.fill}
            | {**stage.fill_mass},
            density={**state.density, **stage.density},
            weights=(*(weight for weight in state.weights if weight.name not in replaced), *stage.weights),
        )
        yield Loading(state, f"sequence '{sequence.name}'.stage '{stage.name}'", sequence.name)


class ShipMasses:
    """A ship's tanks and fixed weights, computed once for all its conditions."""

    def __init__(self, ship: Ship, hull: Hull, rules: Rules) -> None:
        self._hull, self._rules = hull, rules
        self.tanks = {tank.name: TankSpace.of(tank, ship) for tank in ship.tanks}
        self._overlapping = [
            (first, second)
            for first, second in combinations(self.tanks, 2)
            if self.tanks[first].overlaps(self.tanks[second])
        ]
        self.fixed = [self._weight(weight, "") for weight in nonzero_weights(ship.weights)]

    def masses(self, loading: Loading) -> tuple[Mass, ...]:
        condition, place = loading.condition, loading.place
        filled = [name for name in self.tanks if self._load(name, condition) > _LEAST_MASS]
        for first, second in self._overlapping:
            if first in filled and second in filled:
                cause = f"fills the tanks '{first}' and '{second}', which overlap; name one in the other's 'around'"
                raise InputError(cause, place=place)
        own = [self._weight(weight, f"{place}.") for weight in nonzero_weights(condition.weights)]
        masses = (*self.fixed, *own, *(self._contents(name, loading) for name in filled))
        if not masses:
            raise InputError("has no mass; add a [[weight]] for the light ship", place=place)
        return masses

    def _weight(self, weight: Weight, above: str) -> Mass:
        place = f"{above}weight '{weight.name}'"
        aft, fore = self._hull.x[0], self._hull.x[-1]
        if max(aft - weight.start, weight.end - fore) > _GREATEST_OVERHANG * (fore - aft):
            cause = f"reaches far beyond the hull, which runs from x = {aft:g} to {fore:g} m"
            raise InputError(cause, place=place)
        try:
            shape = spread(weight, self._hull, self._rules)
        except InputError as error:
            raise InputError.of(
                evolve(each, place=f"{place}.{each.place}") for each in error.problems
            ) from None
        return Mass(name=weight.name, mass=weight.mass, lcg=shape.centre, vcg=weight.vcg, spread=shape)

    def _load(self, name: str, condition: Condition) -> float:
        if name not in condition.fill:
            return condition.fill_mass.get(name, 0.0)
        space = self.tanks[name]
        return condition.fill[name] * space.volume * condition.density.get(name, space.tank.density)

    def _contents(self, name: str, loading: Loading) -> Mass:
        space, condition = self.tanks[name], loading.condition
        density = condition.density.get(name, space.tank.density)
        capacity = space.volume * density
        mass = self._load(name, condition)
        # A capacity copied from the report is rounded.
        if mass > capacity * 1.0005:
            cause = f"{mass:g} t is more than the tank holds, {capacity:.1f} t"
            raise InputError(cause, place=f"{loading.place}.fill_mass.{name}")
        level = space.level(mass / capacity)
        area, tcg, vcg = space.contents(level)
        return Mass(
            name=name,
            mass=mass,
            lcg=area.centre,
            vcg=vcg,
            tcg=tcg,
            spread=area.scaled(mass / area.total),
            free_surface=density * space.surface(level)[2] if mass < capacity * (1 - 1e-9) else 0.0,
            tank=True,
            density=density,
            level=level,
        )
