"""Rule formulas that several steps use. It has no step, and any plugin may import it.

The constants come from the edition of the step that calls a formula.
"""
