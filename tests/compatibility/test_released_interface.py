"""All that release 2d8332c documented is still there. README.md says how to read a failure."""

import inspect
import tomllib
from importlib.util import find_spec
from inspect import Parameter

import pytest

import released_interface as interface
import setparse
from released_interface import pinned
from toy_language import write

POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)
# How a user's pattern file refers to each kind of shipped name.
USES = {
    "class": "TMPL: {} any  MARK 0 DEP 1",
    "list": "TMPL: [lemma @{}] any  MARK 0 DEP 1",
    "note": "TMPL: [note {}] any  MARK 0 DEP 1",
}


def assert_kept(name, lines):
    present = set(lines)
    gone = [line for line in pinned(name) if line not in present]
    assert not gone, f"released/{name}.txt no longer holds:\n" + "\n".join(gone)


def function_with(parameters):
    return eval(f"lambda {parameters}: None", {})


def breaks(old_function, new_function):
    """Why some call that fitted the old function would fail, or mean something else, now."""
    old, new = (interface.signature(f).parameters for f in (old_function, new_function))
    for place, (name, was) in enumerate(old.items()):
        now = new.get(name)
        if was.kind in VARIADIC:
            if was.kind not in [parameter.kind for parameter in new.values()]:
                yield f"{was} is gone"
        elif now is None or now.kind in VARIADIC:
            yield f"{name} is gone"
        elif was.kind in POSITIONAL and (now.kind not in POSITIONAL or [*new].index(name) != place):
            yield f"{name} has moved"
        elif now.kind is Parameter.POSITIONAL_ONLY and was.kind is not now.kind:
            yield f"{name} is no keyword"
        elif was.default is not was.empty and repr(now.default) != repr(was.default):
            yield f"{was} is now {now}"
    for name, now in new.items():
        if name not in old and now.default is now.empty and now.kind not in VARIADIC:
            yield f"{name} is new and has no default"


@pytest.mark.parametrize(
    ("parameters", "fault"),
    [
        ("a, b=1, *, c=2", None),
        ("a=0, b=1, c=2, d=3, *, e=4", None),
        ("x, b=1, *, c=2", "a is gone"),
        ("a, d=0, b=1, *, c=2", "b has moved"),
        ("a, *, b=1, c=2", "b has moved"),
        ("a, /, b=1, *, c=2", "a is no keyword"),
        ("a, b=True, *, c=2", "b=1 is now b=True"),
        ("a, b=1, *, c", "c=2 is now c"),
        ("a, b=1, *, c=2, d", "d is new and has no default"),
    ],
)
def test_a_signature_may_only_gain_optional_parameters(parameters, fault):
    assert next(breaks(function_with("a, b=1, *, c=2"), function_with(parameters)), None) == fault


def test_python_names_and_signatures():
    objects, faults = interface.samples(), []
    for line in pinned("python"):
        path, called, parameters = line.removesuffix(")").partition("(")
        if path.startswith("setparse.spacy_component") and not find_spec("spacy"):
            continue
        try:
            found = interface.resolve(path, objects)
        except (ImportError, AttributeError) as error:
            faults.append(f"{path}: {error}")
            continue
        if called:
            faults += [f"{path}: {fault}" for fault in breaks(function_with(parameters), found)]
        elif inspect.ismethod(found):
            faults.append(f"{path}: an attribute has become a method")
    assert not faults, "\n".join(faults)


def test_entry_points_and_extras():
    path = interface.HOME.parents[1] / "pyproject.toml"
    project = tomllib.loads(path.read_text("utf-8"))["project"]
    assert "setparse" in project["scripts"]
    assert "setparse" in project["entry-points"]["spacy_factories"]
    assert {"is", "dask", "serve", "spacy"} <= set(project["optional-dependencies"])


def test_records_unpack_as_they_did():
    reading = setparse.Reading("pes", "k1", "NOUN", "Case=Nom")
    assert tuple(reading) == ("pes", "k1", "NOUN", "Case=Nom")
    assert tuple(setparse.Token("psi", (reading,))) == ("psi", (reading,))
    assert tuple(setparse.Bracket("NP", 0, 1)) == ("NP", 0, 1)


def test_errors_are_caught_as_they_were():
    for error in (setparse.InputError, setparse.PatternError, setparse.UsageError):
        assert issubclass(error, setparse.SetparseError)
    assert issubclass(setparse.UsageError, ValueError)


def test_commands_options_and_values():
    assert_kept("commands", interface.command_lines())


def test_json_keys_and_graph_attributes():
    assert_kept("json", interface.json_lines())


def test_routes():
    pytest.importorskip("flask")
    assert_kept("routes", interface.route_lines())


@pytest.mark.parametrize("code", ["cs", "is", "fo"])
def test_a_folder_can_extend_a_language_and_use_its_names(tmp_path, code):
    names = [line.split(" ", 2)[1:] for line in pinned("names") if line.startswith(f"{code} ")]
    rules = [USES[kind].format(name) for kind, name in names if kind in USES]
    write(tmp_path / "language.toml", f'extends = "{code}"\n')
    write(tmp_path / "mine.set", "\n".join(["::: mine ::: attach", *rules]))
    language = setparse.load(tmp_path, "manual").language
    layers = {f"{layer.mode.value} {layer.name}": layer for layer in language.grammar.layers}
    assert len(layers["attach mine"].rules) == len(rules) > 0
    assert {name for kind, name in names if kind == "layer"} <= set(layers)
    assert {name for kind, name in names if kind == "tagset"} <= set(language.tagsets)


def test_a_saved_folder_and_its_weights_give_the_same_results():
    assert list(interface.saved_lines()) == pinned("saved")
