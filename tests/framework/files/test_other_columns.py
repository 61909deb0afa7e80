"""Columns that are no key: units, counts, ranges and the rest. Expected values follow from the units' definitions."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from hullcheck import InputError
from hullcheck.files import read_table

from .test_forms import KINDS, is_number, result, saved

FRAMES = "[frames]\nspacing = 500"


@pytest.fixture
def weights(write, ship):
    def read(text):
        write(text)
        return ship('weight = "table.csv"', FRAMES).weights

    return read


@pytest.mark.parametrize(
    ("columns", "cells", "mass"),
    [
        ("mass,unit", "2500,kg", 2.5),
        ("重量,单位", "2500,公斤", 2.5),
        ("Weight,Weight units", "1000,lbs", 0.45359237),
        ("mass (t),UoM", "7,MT", 7),
        ("mass,unit", "7,set", 7),
        ("mass,qty", "20,300", 6000),
        ("mass,Q'ty", "20,1", 20),
        ("单重(kg),数量,单位", "250,8,台", 2),
        ("单重,件数,总重,重量单位", "250,8,2000,kg", 2),
        ("unit weight (kg),quantity,total weight (t)", "250,8,2", 2),
        ("unit weight,quantity,total weight", "3,8,", 24),
        ("数量(件),单重(kg/件)", "4,500", 2),
        ("qty (pcs),mass (t/pc),TCG (m) +ve port", "4,5,1", 20),
        ("单重,数量,重量", "3,8,24", 24),
        ("weight,no. off,total", "3,8,24", 24),
        ("weight,count,total", "24,8,24", 24),
        ("总重(吨),材质,规格,纵向力矩", "5,AH32,δ12,20", 5),
        ("重量 Weight (kg),TCG,Description", "500,6,a pump", 0.5),
    ],
)
def test_units_and_counts_give_the_mass(weights, columns, cells, mass):
    (weight,) = weights(f"name,from,to,{columns}\na,0,10,{cells}")
    assert (weight.name, weight.mass, weight.end, weight.vcg) == ("a", pytest.approx(mass), 10, None)


@pytest.mark.parametrize(
    ("heading", "cell", "ends"),
    [
        ("位置", "#30-#70", (15, 35)),
        ("肋位", "30～70", (15, 35)),
        ("肋位范围", "30#至70#", (15, 35)),
        ("Frames", "-6--2", (-3, -1)),
        ("Location", "Fr.-6 to Fr.10", (-3, 5)),
        ("Location", "FR30–70", (15, 35)),
        ("Range", "Fr10+200-Fr20-300", (5.2, 9.7)),
        ("Range", "AP-#20", (0, 10)),
        ("Extent", "12.5-20 m", (12.5, 20)),
        ("Extent (mm)", "1500..2500", (1.5, 2.5)),
        ("位置,肋位", "机舱,4-8", (2, 4)),
        ("起始肋位,终止肋位,位置", "4,8,机舱", (2, 4)),
        ("Frame from,Frame to", "4,8", (2, 4)),
        ("from,to,length unit", "1500,2500,mm", (1.5, 2.5)),
    ],
)
def test_a_range_gives_both_ends(weights, heading, cell, ends):
    (weight,) = weights(f"项目,重量,{heading}\na,1,{cell}")
    assert (weight.start, weight.end) == pytest.approx(ends)


@pytest.mark.parametrize(
    "text",
    [
        "名称,肋位,重量,距艉垂线,,距基线,\n,,t,力臂,力矩,力臂,力矩\na,4-8,5,3,15,1,5",
        "名称,肋位,,重量(kg),,数量,重心位置(mm),,\n,起,止,单重,总重,,纵向,横向,垂向\na,4,8,2500,5000,2,3000,0,1000",
        "Item,Weight,Extent (m),,Centre of gravity (m),,\n,,Aft,Fwd,LCG,TCG,VCG\na,5,2,4,3,0,1",
        "Item,Weight,Aft,Fwd,CoG,,\n,MT,m,m,X,Y,Z\na,5,2,4,3,0,1",
        "Item Name,Quantity,Unit Mass tonne,Long. Arm m,Aft. Limit m,Fwd. Limit m,Vert. Arm m\na,50%,10,3,2,4,1",
    ],
)
def test_the_headings_of_weight_reports(weights, text):
    (each,) = weights(text)
    assert (each.name, each.mass, each.start, each.end, each.lcg, each.vcg) == ("a", 5, 2, 4, 3, 1)


def test_an_upper_heading_that_moves_the_origin_is_not_lost(weights):
    with pytest.raises(InputError, match="not from amidships"):
        weights("Item,Weight,Aft,Fwd,From midship,\n,,,,LCG,moment\na,5,2,4,3,15")


@pytest.mark.parametrize("heading", ["x", "肋位"])
def test_a_tank_s_range(write, ship, heading):
    write(f"name,kind,{heading},y,z,density,unit,舱容\na,cargo,#10~#30,-1;1,0;2,900,kg/m3,40")
    (tank,) = ship('tank = "table.csv"', FRAMES).tanks
    assert (tank.x, tank.density) == ((5, 15), 0.9)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("mass,unit|5,kN", "'kN' in column 'unit' is not a unit of any column"),
        ("mass,unit|5,tons", "'tons' in column 'unit'"),
        ("mass (t),unit|5,kg", "contradicts the unit of the column 'mass'"),
        ("mass,unit|5,kg|6,", "line 3: the column 'unit' gives no unit for 'mass' here"),
        ("mass,side|5,P&S", "unknown column 'side'; it may change the meaning of the others"),
        ("mass,lcg,vcg,shape,margin|5,5,1,trapezoid,1.1", "unknown column 'margin'"),
        ("mass,重心距舯(m)|5,-3", "not from amidships"),
        ("mass,No.|5,300|6,2", "may number the rows or count pieces"),
        ("unit weight|5", "'unit weight' needs a column 'quantity'"),
        ("单重,数量,总重|5,4,2", "'数量', '单重', '总重' disagree"),
        ("mass,纵向位置|5,3", "may be the weights' centres"),
        ("mass,total|5,20", "disagree"),
        ("mass,qty|5,-1", "negative"),
    ],
)
def test_what_a_column_leaves_open_is_refused(weights, text, message):
    heading, *rows = text.split("|")
    with pytest.raises(InputError) as caught:
        weights("\n".join([f"name,from,to,{heading}", *(f"a,0,10,{row}" for row in rows)]))
    assert message in str(caught.value)


@pytest.mark.parametrize("cell", ["30-70", "#30", "全船", "#10-20-30"])
def test_a_range_that_is_not_clear_is_refused(weights, cell):
    with pytest.raises(InputError, match="in column '位置' is not a range of frames"):
        weights(f"name,mass,位置\na,1,{cell}")


def test_a_mass_beside_a_count_is_multiplied_with_a_warning_unless_a_total_adds_it_up(write, ship, refusal):
    write(text := "name,qty,mass,from,to\na,2,5,0,1\nb,3,6,0,1\n")
    assert "multiplied by 'qty'" in ship('weight = "table.csv"').source.notes[0]
    write(text + "Total,,11,,")
    assert "name it 'unit mass' or 'total mass'" in refusal('weight = "table.csv"')


def test_a_unit_that_fits_columns_of_different_units_is_refused(write, refusal):
    write("name,member,length,breadth,thickness,grade,shear,pressure,unit\na,deck,2400,800,12,A,5,9,kPa")
    assert "may be meant for 'shear' or for 'pressure'" in refusal('panel = "table.csv"')


@pytest.mark.parametrize(("steel", "expected"), [("AH32", 315), ("315", 315), ("32", 32 * 9.80665)])
def test_a_yield_stress_beside_stresses_in_another_unit(write, steel, expected):
    units = dict.fromkeys(("yield_stress", "sx"), "N/mm²")
    table = read_table(write(f"yield_stress,sx,单位\n{steel},30,kgf/mm2"), list(units), units=units)
    assert table.numbers("yield_stress", unit="N/mm²", kind="steel")[0] == pytest.approx(expected)
    assert table.numbers("sx", unit="N/mm²")[0] == pytest.approx(30 * 9.80665)


@pytest.mark.parametrize("column", ["unit\n1,kg", "qty\n1,2"])
def test_a_reader_that_declares_no_units_is_given_no_table_with_units_or_counts(write, column):
    with pytest.raises(InputError, match=f"column '{column.split()[0]}'"):
        read_table(write(f"v,{column}"), ["v"])


def test_wave_heights_in_feet(tmp_path_factory):
    kind = KINDS["scatter"]
    rows = [[f"{float(row[0]) / 0.3048:.12g}", *row[1:]] for row in kind.rows[1:]]
    found, expected = (
        [figure for *_, figure in result(kind, saved(each), tmp_path_factory.mktemp("scatter"))]
        for each in ([["Hs (ft)/Tz (s)", *kind.rows[0][1:]], *rows], kind.rows)
    )
    assert found == pytest.approx(expected)


UNITS = {"kg": 1e-3, "吨": 1, "mm": 1e-3, "ft": 0.3048, "kPa": 1e-3, "kgf/mm2": 9.80665, "kg/m3": 1e-3}
"""Each one's size in t, m, N/mm² or t/m³."""
MEASURED = {
    ("weights", "kg 吨"): ["mass"],
    ("weights", "mm ft"): ["from", "to", "lcg"],
    ("tanks", "mm ft"): ["x_from", "x_to", "y_from", "y_to", "z_from", "z_to"],
    ("tanks", "kg/m3"): ["density"],
    ("conditions", "kg 吨"): ["fill_mass.2C"],
    ("points", "mm ft"): ["x", "y", "z"],
    ("grid", "mm ft"): ["WL0", "WL4", "WL10"],
    ("stresses", "kPa kgf/mm2"): ["sx", "sy", "txy"],
    ("plates", "kPa kgf/mm2"): [],
    ("panels", "mm ft"): ["length", "breadth", "thickness"],
    ("panels", "kPa kgf/mm2"): ["compression_x", "shear"],
}
UNIT_HEADINGS, COUNT_HEADINGS = ["unit", "Units", "单位", "UOM"], ["qty", "Quantity", "数量", "件数"]
OTHER_HEADINGS = [
    "Remarks",
    "图号",
    "TCG",
    "factor",
    "side",
    "scale",
    "系数",
    "No.",
    "grade",
    "!unit",
    "frame",
]


def meaning(name, heading, cells):
    """The clean table that says what the table with this column says. None if nothing could."""
    top, *rows = KINDS[name].rows
    if heading in UNIT_HEADINGS and any(cell in UNITS for cell in cells):
        for row, cell in zip(rows, cells, strict=True):
            measured = [
                each for (kind, units), each in MEASURED.items() if kind == name and cell in units.split()
            ]
            if cell in UNITS and not measured:
                return None
            for column in (top.index(each) for columns in measured for each in columns):
                factor = UNITS[cell] * (1000 if top[column] in ("length", "breadth", "thickness") else 1)
                row[column] = f"{float(row[column]) * factor:.15g}" if row[column] else ""
    if heading in COUNT_HEADINGS and set(cells) - {"1", ""}:
        if name != "weights" or not all(is_number(cell or "1") for cell in cells):
            return None
        for row, cell in zip(rows, cells, strict=True):
            row[1] = f"{float(row[1]) * float(cell or 1):.15g}"
    return [top, *rows]


def figures(value):
    """Every number and word in a result, in order."""
    if hasattr(value, "__attrs_attrs__"):
        value = [getattr(value, field.name) for field in value.__attrs_attrs__ if field.eq]
    value = list(value.items()) if isinstance(value, dict) else value
    return [part for each in value for part in figures(each)] if isinstance(value, list | tuple) else [value]


@settings(max_examples=70, derandomize=True, deadline=None)
@given(
    name=st.sampled_from([name for name in KINDS if name not in ("responses", "scatter")]),
    heading=st.sampled_from(2 * UNIT_HEADINGS + COUNT_HEADINGS + OTHER_HEADINGS),
    cells=st.lists(st.sampled_from([*UNITS, "1", "2", "300", "", "P&S"]), min_size=1, max_size=2),
    place=st.integers(1, 9),
)
@example(name="weights", heading="unit", cells=["kg", "吨"], place=2)
@example(name="weights", heading="数量", cells=["300", "1"], place=1)
@example(name="stresses", heading="单位", cells=["kgf/mm2", "kPa"], place=9)
@example(name="responses", heading="unit", cells=["kg"], place=9)
@example(name="responses", heading="scale", cells=["2"], place=9)
@example(name="scatter", heading="unit", cells=["ft"], place=9)
@example(name="grid", heading="unit", cells=["mm"], place=9)
def test_an_added_column_changes_nothing_changes_it_rightly_or_is_refused(
    tmp_path_factory, name, heading, cells, place
):
    kind = KINDS[name]
    cells = [cells[row % len(cells)] for row in range(len(kind.rows) - 1)]
    rows = [
        [*row[:place], cell, *row[place:]] for row, cell in zip(kind.rows, [heading, *cells], strict=True)
    ]
    try:
        found = result(kind, saved(rows), tmp_path_factory.mktemp("added"))
    except InputError as error:
        assert "crashed" not in str(error)
        return
    assert heading not in ("factor", "side", "scale", "系数") or not any(cells)
    expected = result(kind, saved(meaning(name, heading, cells)), tmp_path_factory.mktemp("meant"))
    assert figures(found) == pytest.approx(figures(expected))
