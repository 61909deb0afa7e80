from importlib import metadata

import pytest

from hullcheck import InputError, Step, check
from hullcheck._engine.plugins import Registry
from hullcheck.testing import inline_plugin, pontoon

HOOK = "import hullcheck\n@hullcheck.hookimpl\ndef {name}({arguments}):\n    {body}\n"


def hook(name="hullcheck_load_providers", arguments="", body="return []"):
    return HOOK.format(name=name, arguments=arguments, body=body)


@pytest.fixture
def local(tmp_path):
    def write(source):
        (tmp_path / "mine.py").write_text(source)
        return tmp_path / "mine.py"

    return write


def test_every_built_in_plugin_loads():
    registry = Registry()
    assert registry.steps
    assert not registry.failures


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (
            hook("hullcheck_load_provider"),
            "no hook 'hullcheck_load_provider'; did you mean 'hullcheck_load_providers'",
        ),
        (hook("load_providers"), "no hook 'load_providers'"),
        ("def hullcheck_rulesets(): ...", "does not have the decorator"),
        (hook(arguments="ship"), "must take no arguments"),
        ("HULLCHECK_API = 99", "needs plugin API 99"),
        ("import no_such_module", "cannot be imported.*no_such_module"),
        ("def (", "cannot be imported.*SyntaxError"),
    ],
)
def test_a_faulty_local_plugin_is_refused_with_the_cause(local, source, message):
    with pytest.raises(InputError, match=message):
        Registry([local(source)])


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (
            "raise KeyError('k')",
            "its hook 'hullcheck_load_providers' failed (KeyError: 'k', in mine.py line 4)",
        ),
        ("pass", "must return a list of Step"),
        ("return [hullcheck.Step('mine', lambda: (yield), '')]", "must return its result, not yield"),
        (
            "return [hullcheck.Step('mine', lambda: 0, '')]",
            "`mine` does not run, because the edition does not list it",
        ),
        ("return [1]", "must return a list of Step"),
        ("return [hullcheck.Step('tank', print, '')]", "its step 'tank' is not valid"),
        ("return [hullcheck.Step('mine', lambda rules: 0, '')]", "annotate its parameter 'rules'"),
    ],
)
def test_a_failing_hook_is_named_and_stops_nothing_else(local, body, message):
    run = check(pontoon(), plugins=[local(hook(body=body))])
    assert any(message in note.text for note in run.notes)
    assert run.value("still_water.displacement", "loaded") == 250


def test_an_installed_plugin_that_cannot_be_imported_is_named(monkeypatch):
    points = [
        *metadata.entry_points(group="hullcheck"),
        metadata.EntryPoint("gone", "no_such_module", "hullcheck"),
    ]
    monkeypatch.setattr(metadata, "entry_points", lambda group: points)
    assert any("`gone` failed: it cannot be imported" in note.text for note in check(pontoon()).notes)


def test_two_plugins_that_claim_one_name_are_named_and_one_can_be_disabled():
    rival = inline_plugin(providers=[Step("static_wave", lambda: None, "Rival")], name="rival")
    with pytest.raises(InputError, match="'rival' and 'static_wave' both have the step 'static_wave'"):
        check(pontoon(), plugins=[rival])
    assert Registry([rival], ["static_wave"]).steps["static_wave"].plugin == "rival"


def test_disabling_an_unknown_plugin_is_refused():
    with pytest.raises(InputError, match="did you mean 'sloshing'"):
        Registry(disable=["slosh"])
