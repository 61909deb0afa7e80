"""The server answers only its own page, and touches only the ship's files."""

import socket

import psutil
import pytest

import hullcheck


def test_it_listens_on_loopback_only(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert [each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN] == ["127.0.0.1"]


@pytest.mark.parametrize("path", ["", "api/state", "api/drawing", "static/main.js"])
def test_every_address_needs_the_token(server, path):
    assert server.request(path)[0] == 200
    for root in ("/", server.root[:-2] + "/", server.root[:-1] + "x/", "/%E9%95%BF/"):
        status, content, _ = server.request(root + path)
        assert status == 403 and server.root[1:-1].encode() not in content


@pytest.mark.parametrize(
    "header",
    [
        {"Host": "elsewhere.test:{port}"},
        {"Host": "127.0.0.1.elsewhere.test:{port}"},
        {"Host": "127.0.0.1"},
        {"Origin": "http://elsewhere.test"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_another_host_or_origin_is_refused_even_with_the_token(server, header):
    """Only the header names another host. The connection is to this server."""
    before, header = server.read("plates.csv"), {n: v.format(port=server.port) for n, v in header.items()}
    edit = {"part": "deck", "revision": server.get("drawing")["revision"], "values": {"thickness": "9"}}
    assert server.request("api/drawing", **header)[0] == server.request("api/edit", edit, **header)[0] == 403
    assert server.read("plates.csv") == before


def test_its_own_names_are_accepted(server):
    host = f"localhost:{server.port}"
    status, _, headers = server.request("", Host=host, Origin=f"http://{host}")
    assert status == 200
    assert "script-src 'self';" in headers["content-security-policy"]
    assert "frame-ancestors 'none'" in headers["content-security-policy"]


@pytest.mark.parametrize(
    "path",
    [
        "static/../app.py",
        "static/..%2Fapp.py",
        "static/..%5Capp.py",
        "static/index.html",
        "out/..%2Fship%2Fship.toml",
    ],
)
def test_no_other_file_can_be_read(server, path):
    assert server.request(path)[0] == 404


@pytest.mark.parametrize(
    "values",
    [
        {"name": "x"},
        {"from": "1"},
        {"thickness": "nan"},
        {"stiffener": "../hull.csv"},
        {"yield_stress": "=1+1"},
        {"thickness": 9},
    ],
    ids=str,
)
def test_an_edit_can_set_only_a_scantling(server, values):
    before = server.read("plates.csv")
    assert server.edit("deck", **values) == 400
    assert server.read("plates.csv") == before


def test_a_change_must_be_a_short_post_of_json(server):
    assert server.request("api/undo")[0] == 405
    assert server.request("api/undo", {}, Content_Type="text/plain")[0] == 415
    assert server.request("api/edit", {"part": "x" * 70_000})[0] == 413
    assert server.request("api/edit", b"{")[0] == server.request("api/edit", [])[0] == 400


def test_a_port_in_use_is_a_clear_error(tmp_path, capsys):
    (tmp_path / "ship.toml").touch()
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert hullcheck.main(["serve", str(tmp_path / "ship.toml"), "--port", str(port)]) == 2
    assert f"cannot listen on port {port}" in capsys.readouterr().err
    assert hullcheck.main(["serve", str(tmp_path / "absent.toml")]) == 2
    assert "absent.toml: is not a file" in capsys.readouterr().err
