"""Describes setparse's interface as lines of text, for tests/compatibility to compare."""

import inspect
import json
from importlib import import_module
from pathlib import Path

import click
from click.testing import CliRunner

import setparse
from setparse.cli.main import main

HOME = Path(__file__).parents[1] / "compatibility"
SAVED = HOME / "saved"
TEXT, GOLD, TAGS, BRACKETS = (
    HOME / "input" / name for name in ("text.txt", "gold.conllu", "gold.vert", "brackets.txt")
)
# Markup, a glued word, and a reading that a rule removes.
MARKED = HOME / "input" / "marked.vert"
# A rule that breaks some parses, beside a class that lint reports.
HARMFUL = HOME / "input" / "harmful.set"
VIEWS = ("hybrid", "dependency", "constituent")
# The keys of these JSON objects are data, such as the names of rules.
MAPPINGS = ("rules", "labels", "files", "messages")
JSON_TYPES = {bool: "boolean", int: "number", float: "number", str: "string", list: "array"}


def pinned(name):
    """The lines of a file in released/, without its comments."""
    lines = (HOME / "released" / f"{name}.txt").read_text("utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def samples():
    """An object of each class that the manual describes, obtained as a user would."""
    from setparse import batch, evaluate, explain, lint
    from setparse.evaluate.tags import evaluate_tags
    from setparse.morphology.tagset import load_tagset

    parser = setparse.load(SAVED)
    parses = list(parser.parse_file(TEXT))
    parse = parses[0]
    finding = parser.check_text(TEXT.read_text("utf-8"))[0]
    gold = list(evaluate.read_gold(GOLD))
    explanation = explain.explain(parse)
    lint_report = lint.lint(setparse.load(SAVED, patterns=[HARMFUL]))
    return {
        "parser": parser,
        "language": parser.language,
        "grammar": parser.language.grammar,
        "parse": parse,
        "tree": parse.tree,
        "figure": parse.figure(),
        "sentence": parse.sentence,
        "span": parse.sentence.spans[0],
        "annotation": gold[0].annotations[0],
        "tagging": parse.tagging,
        "lookup": parse.tagging.lookups[0],
        "match": parse.matches[0],
        "rule": parse.matches[0].rule,
        "finding": finding,
        "suggestion": finding.suggestions[0],
        "layout": setparse.Layout(),
        "tally": setparse.Tally(),
        "tagset": load_tagset("brno"),
        "explanation": explanation,
        "lint_report": lint_report,
        "lint_finding": lint_report.findings[0],
        "report": evaluate.evaluate(parser, gold),
        "tag_report": evaluate_tags(parser, parser.read(TAGS)),
        "outcome": batch.Outcome(),
        "input_error": raised(parser.parse_text, "1\tEva\n", "conllu"),
        "pattern_error": raised(setparse.load, SAVED / "times.txt"),
        "analyser": (analyser := faroese_analyser()),
        "analysis": analyser.analyse("bóndi"),
    }


def faroese_analyser():
    from setparse.analyse import load_analyser
    from setparse.grammar.language import load_language

    return load_analyser(load_language("fo"))


def raised(function, *arguments):
    try:
        function(*arguments)
    except setparse.SetparseError as error:
        return error
    raise AssertionError(f"{function.__name__} accepted {arguments}")


def resolve(path, objects):
    """What `module:name.member` or `sample.member` stands for."""
    module, _, names = path.rpartition(":")
    first, *rest = names.split(".")
    found = getattr(import_module(module), first) if module else objects[first]
    for name in rest:
        # A dataclass's field with no default is not an attribute of the class.
        fields = getattr(found, "__dataclass_fields__", {}) if inspect.isclass(found) else {}
        found = fields[name] if name in fields else getattr(found, name)
    return found


def signature(function):
    """Without annotations, and with `...` for a default that is not a literal."""

    def plain(parameter):
        default = parameter.default
        if default is not parameter.empty and not isinstance(default, str | int | float | None):
            default = default if default == () else ...
        return parameter.replace(annotation=parameter.empty, default=default)

    return inspect.Signature(map(plain, inspect.signature(function).parameters.values()))


def command_lines():
    context = click.Context(main, **main.context_settings)
    commands = {name: main.get_command(context, name) for name in main.list_commands(context)}
    for name, command in {"setparse": main, **commands}.items():
        parameters = command.get_params(click.Context(command, context))
        required = [p for p in parameters if p.required]
        options = sorted(max(p.opts, key=len) for p in required if isinstance(p, click.Option))
        yield f"{name} requires the options: {' '.join(options) or 'none'}"
        yield f"{name} requires arguments: {len(required) - len(options)}"
        arguments = [p for p in parameters if isinstance(p, click.Argument)]
        for parameter in parameters:
            if parameter in arguments:
                spellings = [f"argument {arguments.index(parameter) + 1}"]
            else:
                spellings = parameter.opts + parameter.secondary_opts
            for spelling in spellings:
                yield from (f"{name} {spelling}{fact}" for fact in _option_facts(parameter))


def _option_facts(parameter):
    if getattr(parameter, "is_flag", False):
        yield ""
        return
    yield from (f" {choice}" for choice in getattr(parameter.type, "choices", ["VALUE"]))
    if parameter.multiple or parameter.nargs == -1:
        yield " repeats"
    if isinstance(parameter.default, str | int | float):
        yield f" defaults to {parameter.default}"


def keys(data, path):
    """The path of each key in JSON data, once alone and once with its type unless it is null."""
    if isinstance(data, dict):
        for key, value in data.items():
            inner = f"{path}.{'*' if path.rpartition('.')[2] in MAPPINGS else key}"
            yield inner
            yield from keys(value, inner)
    elif data is not None:
        yield f"{path} {JSON_TYPES[type(data)]}"
        for item in data if isinstance(data, list) else ():
            yield from keys(item, f"{path}[]")


def json_lines():
    runs = {
        **{f"parse {view}": ["parse", TEXT, "--tree", view] for view in VIEWS},
        "tag": ["tag", TEXT],
        "explain": ["explain", TEXT],
        "explain, converted": ["explain", MARKED, "--style", "ud"],
        "check": ["check", TEXT],
        "eval trees": ["eval", GOLD, "--against", SAVED / "classes.set"],
        "eval trees, broken": ["eval", GOLD, "--against", SAVED, "--patterns", HARMFUL],
        "eval tags": ["eval", TAGS],
        "eval brackets": ["eval", BRACKETS],
        "brackets": ["parse", MARKED, "--syntax", "json"],
    }
    for name, arguments in runs.items():
        to = "brackets" if name == "brackets" else "json"
        arguments = map(str, [*arguments, "--to", to, "--patterns", SAVED])
        result = CliRunner().invoke(main, list(arguments), catch_exceptions=False)
        assert result.exit_code == (1 if name == "check" else 0), result.output
        objects = [result.stdout] if name.startswith("eval") else result.stdout.splitlines()
        for text in objects:
            yield from keys(json.loads(text), f"{name.partition(',')[0]}: ")
    for parse in setparse.load(SAVED).parse_file(TEXT):
        for view in VIEWS:
            graph = getattr(parse, view)
            for _, node in graph.nodes(data=True):
                yield from (f"graph {view}: node {key}" for key in node)
            for *_, edge in graph.edges(data=True):
                yield from (f"graph {view}: edge {key}" for key in edge)


def route_lines():
    from setparse.workbench.app import create_app
    from setparse.workbench.grammars import offered
    from setparse.workbench.worker import Worker

    worker = Worker(60)
    setups = {"saved": offered(str(SAVED))["saved"], "cs": offered()["cs"]}
    try:
        client = create_app(setups, worker).test_client()
        yield from _switched_checks(client)
        for name, answer in _answers(client):
            yield f"{name}: status {answer.status_code}, {answer.mimetype}"
            yield from keys(answer.get_json(silent=True), f"{name}: ")
    finally:
        worker.close()


def _answers(client):
    for path in ("/", "/check", "/api/languages", "/api/checks", "/v2/languages"):
        yield f"GET {path}", client.get(path)
    for code in ("cs", "saved"):
        yield "GET /api/languages/CODE", (language := client.get(f"/api/languages/{code}"))
    text, added = TEXT.read_text("utf-8"), language.json["added"]
    edit = {added: "TMPL: verb noun  MARK 0 DEP 1"}
    for fields in (
        {"text": text, "sentence": 3, "ranking": "learned", "style": "prague", "edits": edit},
        {"text": GOLD.read_text("utf-8"), "language": "saved", "format": "conllu"},
        {"text": MARKED.read_text("utf-8")},
    ):
        yield "POST /api/parse", client.post("/api/parse", json=fields)
    fields = {"text": text, "edits": {added: "TMPL: ("}}
    yield "POST /api/parse, bad pattern", client.post("/api/parse", json=fields)
    form = {"text": text, "language": "saved"}
    yield "POST /api/check", client.post("/api/check", data=form)
    yield "POST /v2/check", client.post("/v2/check", data=form)
    marked = {"data": json.dumps({"annotation": [{"markup": "<p>"}, {"text": text}]})}
    yield "GET /v2/check", client.get("/v2/check", query_string=marked | {"language": "auto"})
    yield "POST /v2/check, no text", client.post("/v2/check", data={"language": "auto"})


def _switched_checks(client):
    form = {"text": TEXT.read_text("utf-8"), "language": "saved"}
    rules = ["attribute-agreement", "doubled-word"]
    for name, value in {
        "disabledRules": rules[0],
        "disabledCategories": "GRAMMAR",
        "enabledRules": rules[0],
        "enabledCategories": "GRAMMAR",
    }.items():
        only = {"enabledOnly": "true"} if name.startswith("enabled") else {}
        answer = client.post("/v2/check", data=form | only | {name: value})
        found = sorted({match["rule"]["id"] for match in answer.json["matches"]})
        yield f"POST /v2/check, {name}={value} finds {found}"
    answer = client.post("/api/check", data=form | {"disable": rules})
    yield f"POST /api/check, disable=both finds {answer.json['findings']}"


def saved_lines():
    """What the saved folder holds and does. Scores show a change that flips no decision."""
    for ranking in ("manual", "learned"):
        parser = setparse.load(SAVED, ranking)
        for source in (TEXT, GOLD):
            for parse in parser.parse_file(source):
                name = f"{ranking} {source.name} {parse.number}"
                yield from (f"{name} {line}" for line in _results(parse, source == TEXT))
    for layer in parser.language.grammar.layers:
        yield f"layer {layer.name}: {' '.join(rule.name for rule in layer.rules)}"


def _results(parse, in_full):
    for style in ("prague", "ud"):
        tree = parse.styled(style)
        arcs = zip(parse.sentence.words, tree.heads, tree.labels, strict=True)
        yield f"{style}: " + " ".join(f"{word}/{head}/{label}" for word, head, label in arcs)
    yield "rules: " + " ".join(parse.tree.rules)
    if not in_full:
        return
    yield "tags: " + " ".join(f"{r.lemma}/{r.tag}" for _, [r] in parse.sentence.tokens)
    yield "brackets: " + " ".join(f"{b.label}/{b.start}/{b.end}" for b in parse.brackets)
    yield "cg: " + " ".join(word for word in parse.to("cg").split() if word[0] == "@")
    for finding in parse.findings:
        yield f"finding: {finding.message} {[each.text for each in finding.suggestions]}"
    scores = sorted((m.name, m.first, m.last, m.score) for m in parse.matches if m.selected)
    yield "scores: " + " ".join(f"{name}/{score:.2f}" for name, _, _, score in scores)
    odds = parse.parser.weigh_readings(parse.tagging, rules=False)
    yield "least odds: " + " ".join(f"{min(dict(word).values()):.2g}" for word in odds)
