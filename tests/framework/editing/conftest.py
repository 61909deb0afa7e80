import pytest

from hullcheck.editing import ShipFiles

SECTION = 'format = 1\n[ship]\nname = "Box"\n[[section]]\nname = "mid"\nx = 50\nplate = "{}"\n'


@pytest.fixture
def write(tmp_path):
    def file(name, content):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True, parents=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return file


@pytest.fixture
def with_plates(write):
    """Opens a ship whose plates stand in a table file with this content."""

    def opened(content, name="plates.csv"):
        write(name.partition("#")[0], content)
        return ShipFiles(write("ship.toml", SECTION.format(name)))

    return opened
