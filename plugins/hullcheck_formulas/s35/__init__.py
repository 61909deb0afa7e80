"""The closed-form buckling capacities of IACS UR S35 (Corr.1, 2024), section 5, over numpy columns.

| Module | Clause |
|---|---|
| `constants` | the tables that a step's rules hold, so that each edition gives the numbers |
| `overall` | 2.1, the whole stiffened panel |
| `plate` | 2.2, a plate between its supports |
| `factors`, `curved` | tables 3 and 4: a varying stress, shear, a free edge, and curved plating |
| `gradient` | table 3 and 2.1.2, for a stiffened panel under stresses that vary along its edges |
| `stiffener`, `torsion` | 2.3, a stiffener with its plate; and the proportions of section 2 |
| `openings` | 2.4, the web beside an opening |
| `capacity` | 1.1, the least of these modes |

Scantlings are net, in mm. Stresses are in N/mm², and compression is positive. A function that returns
`Quantities` gives the working of any row; its `table` is the place of its `rule` in the edition.

The functions that take `StiffenedPanels` leave out shear, and take ψ = 1 unless they are given a `Gradient`. Those
of `plate` that take single columns do not depend on that, or on how the plate is framed.
"""
