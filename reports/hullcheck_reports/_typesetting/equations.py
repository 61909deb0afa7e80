"""Sets a working: each formula, its numbers and its result, then where the terms came from."""

import re
from collections.abc import Sequence

from attrs import evolve, frozen
from markupsafe import Markup, escape

from hullcheck import Check, Quantity, Text
from hullcheck.report import Worked
from hullcheck_reports._typesetting import formulas, grids, numbers, tabulate, view
from hullcheck_reports._typesetting.cells import joined, standing
from hullcheck_reports._typesetting.wording import Wording
from hullcheck_reports._typesetting.working import Origins, derived_terms, given_terms


@frozen
class Workings:
    _wording: Wording
    _origins: Origins

    def of_quantity(self, block: Worked) -> view.Working:
        return self._working(block.title, block.clause, [("", block.quantity)])

    def of_check(self, check: Check, anchor: str) -> view.Working:
        assert check.demand and check.capacity
        sides = [(Text("Demand"), check.demand), (Text("Capacity"), check.capacity)]
        conclusion = Markup("{} = {} / {} = <b>{}</b> {}").format(
            self._wording.say(Text("Utilisation")),
            *(numbers.number(side.value, figures=formulas.TERM_FIGURES) for _, side in sides),
            numbers.utilisation(check.utilisation),
            grids.cell(standing(check), self._wording).html,
        )
        place = self._wording.prose(joined(check.case, tabulate.traced_place(check)))
        working = self._working(check.title, check.clause, sides)
        return evolve(working, anchor=anchor, conclusion=conclusion, place=place)

    def _working(self, title: str, clause: str, sides: Sequence[tuple[str, Quantity]]) -> view.Working:
        equations, terms = [], []
        for name, side in sides:
            quantity = self._origins.derivation(side)
            equations.append(self._equation(self._wording.prose(name), quantity, numbers.FIGURES))
            equations += [self._term(*each) for each in derived_terms(quantity)]
            terms += [self._term(*each) for each in given_terms(quantity) if each[0] not in formulas.SWITCHES]
        return view.Working(
            title=self._wording.prose(title),
            clause=self._wording.say(clause),
            equations=tuple(dict.fromkeys(equations)),
            terms=tuple(dict.fromkeys(terms)),
        )

    def _term(self, name: str, term: Quantity) -> view.Equation:
        base, subscript = formulas.symbol(name)
        symbol = Markup("<var>{}</var><sub>{}</sub>" if subscript else "<var>{}</var>")
        return self._equation(symbol.format(base, subscript), term, formulas.TERM_FIGURES)

    def _equation(self, name: Markup, quantity: Quantity, figures: int) -> view.Equation:
        unit = self._wording.say(quantity.unit)
        result = numbers.with_unit(numbers.number(quantity.value, figures=figures), unit)
        if not quantity.formula:
            origin = self._origins.of(quantity)
            return view.Equation(name, "", "", result, self._wording.prose(origin.plain or origin.wording))
        put_in = "" if formulas.has_no_arithmetic(quantity.formula) else formulas.in_numbers(quantity)
        raised = Markup(re.sub(r"\^([\d.]+)", r"<sup>\1</sup>", str(escape(put_in))))
        return view.Equation(name, formulas.typeset(quantity.formula), raised, result, self._branch(quantity))

    def _branch(self, quantity: Quantity) -> Markup:
        """The condition of the branch that was taken, if the formula has branches."""
        if not quantity.condition:
            return Markup()
        words = str(escape(self._wording.say(formulas.condition(quantity))))
        return Markup(re.sub(r"_(\w+(?:,\w+)*)", r"<sub>\1</sub>", words))
