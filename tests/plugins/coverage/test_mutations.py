"""No single weakening of an example passes silently.

A seeded sample runs on the coastal tanker. `HULLCHECK_MUTATIONS="coastal product mr vlcc container"` runs
every mutation of the examples that it names; with `-s`, it prints what each one leads to.
"""

import os
import random
from collections import Counter
from functools import cache

import pytest

import hullcheck
from hullcheck import InputError
from hullcheck._commands._schema.tables import ship_keys
from hullcheck._engine.plugins import Registry

from ...framework.engine.test_easing import schema
from .mutations import NEED_OTHER_INPUTS, limits, mutations, with_key

IN_FULL = os.environ.get("HULLCHECK_MUTATIONS", "").split()
SAMPLE = 4
QUICK_FIRST = (("girder_buckling", "local_strength"), ("sloshing",))
"""A check that fails with `only` fails in the whole run too, so most mutants need no finite elements."""
WITHHELD = ("use.stresses", "hold_model.case", "hold_model.ballast_draught", "rule_wave.bow")
"""Keys that must do more than stand on the first page. Each of the others is a departure at the least."""


class Example:
    def __init__(self, name, folder):
        assert hullcheck.main(["init", str(folder), "--example", name]) == 0
        self.ship, self.checker = hullcheck.load_ship(folder / "ship.toml"), hullcheck.Checker()
        # Naming every step saves the advice under other loads, which does not affect the verdict.
        self.steps = tuple(self.checker.outline(self.ship).edition.steps)
        self.sound = cache(lambda only: self.checker.check(self.ship, only=only))

    def outcome(self, mutation):
        """What the user is told. It raises if that is nothing, unless the ship rightly passes."""
        try:
            return self._of_key(mutation) if mutation.key else self._of_ship(mutation)
        except InputError as error:
            if mutation.key:
                raise
            return "refused", str(error)

    def _of_key(self, mutation):
        step = mutation.key.partition(".")[0]
        if step not in (*self.steps, "use", "section") or mutation.key in self._of_other_editions():
            return "not in this edition", ""
        ship = self._with_elements(mutation) if mutation.key.endswith("exclude") else mutation.make()
        only = self.steps if mutation.key in WITHHELD else (step if step in self.steps else "hull_girder",)
        run = self.checker.check(ship, only=only)
        assert mutation.key in run.eased
        if mutation.key in WITHHELD:
            assert self._worse(run, only)
            return "withheld", self._worse(run, only)
        return "departure", ""

    def _of_other_editions(self):
        if "hold_model" in self.steps:
            return "rule_wave.bow", "rule_wave.waterplane_coefficient", "girder_buckling.least_draught"
        return "use.wave_loads", "use.stresses", "rule_wave.service", "hull_girder.end_bending"

    def _with_elements(self, mutation):
        plates = self.sound(self.steps).output("hold_model").plates
        floors = plates.ids[plates.assessed & (plates.member == "floor")].tolist()
        return with_key(self.ship, mutation.key, [{"elements": floors, "reason": "A mutation."}])

    def _of_ship(self, mutation):
        ship = mutation.make()
        stages = [tuple(step for step in steps if step in self.steps) for steps in QUICK_FIRST]
        for only in [*filter(None, stages if mutation.origin else ()), self.steps]:
            run = self.checker.check(ship, only=only)
            if worse := self._worse(run, only):
                return "withheld", worse
        sound = self.sound(self.steps)
        if advice := self._worse(run, self.steps, required=False):
            return "advice fails", advice
        if warnings := _coverage_warnings(run) - _coverage_warnings(sound):
            return "warned", min(warnings)
        if not mutation.origin:
            # The loading manual's loads stand for every condition, and they are still checked.
            assert "design" in run.output("still_water").cases
            return "rightly passes", "the design loads envelop the condition"
        # The part was assessed as it now is, and is still strong enough.
        before, after = (_utilisations(each, mutation.origin) for each in (sound, run))
        risen = {key: after[key] for key in after.keys() & before.keys() if after[key] > 1.02 * before[key]}
        assert risen, f"no check notices {mutation.name}"
        worst = max(risen, key=risen.get)
        assert after[worst] <= max(1, before[worst]), f"{worst} is beyond its limit"
        return "rightly passes", f"{worst[0]} rises from {before[worst]:.2f} to {after[worst]:.2f}"

    def _worse(self, run, only, required=True):
        """A check that stands worse than in the example, which need not pass itself."""
        for check in run.checks:
            if check.required == required and check.status != "pass":
                alike = [
                    each.utilisation or 0
                    for each in self.sound(only).checks
                    if (each.id, each.subject, each.status) == (check.id, check.subject, check.status)
                ]
                if not alike or (check.utilisation or 0) > 1.02 * max(alike):
                    return f"{check.id} {check.status} {check.utilisation or 0:.2f}"
        return ""


def _coverage_warnings(run):
    return {str(note.text) for note in run.notes if note.step == "coverage"}


def _utilisations(run, origin):
    parts = run.structure.parts
    return {
        (id, parts[number].name): usage
        for id, used in run.part_utilisations.items()
        for number, usage in used.items()
        if parts[number].origin == origin and run.edition.steps[id.partition(".")[0]] == "required"
    }


@pytest.mark.parametrize("name", IN_FULL or ["coastal"])
def test_no_single_weakening_passes_silently(name, tmp_path):
    example = Example(name, tmp_path)
    every = mutations(example.ship, tmp_path)
    counts, silent = Counter(), []
    for mutation in every if IN_FULL else random.Random(15).sample(every, SAMPLE):
        try:
            outcome, why = example.outcome(mutation)
        except (AssertionError, InputError) as error:
            outcome, why = "SILENT", str(error).splitlines()[0]
            silent.append(f"{mutation.name}: {why}")
        counts[outcome] += 1
        print(f"{name} | {mutation.name} | {outcome} | {why}", flush=True)
    print(name, dict(counts))
    assert silent == []


def test_every_key_that_can_ease_a_check_has_a_mutation(tmp_path):
    assert hullcheck.main(["init", str(tmp_path), "--example", "coastal"]) == 0
    mutated = {*limits(hullcheck.load_ship(tmp_path / "ship.toml"), tmp_path), *NEED_OTHER_INPUTS}
    registry = Registry()
    outside = {step.name for step in registry.steps.values() if not registry.plugins[step.plugin].built_in}
    keys = {
        f"{table}.{info.name}".replace(".NAME", "")
        for table, info in schema(ship_keys(registry))
        if info.eases
    }
    assert {key for key in keys - mutated if key.partition(".")[0] not in mutated | outside} == {"top.use"}
