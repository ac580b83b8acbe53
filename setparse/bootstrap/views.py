"""The files that say how a drafted grammar's trees are written: as UD, phrases and brackets."""

import re
from collections import Counter
from collections.abc import Sequence
from unicodedata import normalize

from setparse.bootstrap.survey import AS_A_RULE, FEWEST, NOTABLE, Survey
from setparse.induce.spelling import WIDTH, value_text
from setparse.sentence import Sentence

# What a line of auxiliaries can hold.
_LISTABLE = re.compile(r"[^\s=|#\[\]()\\]+")

_REPAIRS = """\
# Of two subjects or two objects, the one that an earlier line fits gives way.
UD REPAIR obl = AS obj|nsubj GOVERNS [pos ADP] AS case
UD REPAIR ccomp = AS csubj
{by_case}UD REPAIR obl = AS obj

# A word whose relation does not suit its part of speech or its place.
UD REPAIR advmod = [pos ADV]
UD REPAIR obl = [pos NOUN|PROPN|PRON|NUM] AS advmod
UD REPAIR nmod = AS obl|det|nummod|advmod
UD REPAIR parataxis = [pos VERB] AS conj
"""

BRACKETS = """\
# Shallow brackets, for --to brackets. They follow the tree's UD relations, in either word order.

# Flat phrases. A noun phrase holds its attributes, but no other noun phrase and no clause.
BRACKET CP = AS cc  TAKES RIGHT AS fixed
BRACKET SCP = AS mark  TAKES RIGHT AS fixed
BRACKET AdvP = adverb  NOT AS case|fixed  TAKES RIGHT AS fixed
BRACKET AP = adjective  TAKES LEFT IN AdvP  DEPENDS adjective  LINKED
BRACKET NP = noun|[pos PRON]  NOT AS flat|compound|det|case|fixed
    TAKES LEFT IN none|AP AS amod|det|nummod|compound|clf  LINKED
    TAKES RIGHT IN none|AP AS amod|det|nummod|flat|clf  LINKED
BRACKET NP = noun|pronoun|numeral  NOT AS case|fixed
BRACKET VP = verb  NOT AS aux  TAKES LEFT AS aux  LINKED  TAKES RIGHT AS aux  LINKED
BRACKET VP = verb

# An adposition and its noun phrase, with a possessor that stands between them.
BRACKET PP = AS case  BEFORE  TAKES RIGHT AS fixed  TAKES RIGHT IN NP AS nmod  BEFORE
    NEEDS ONE RIGHT IN NP|AP  GOVERNS AS case
BRACKET PP = AS case  NOT BEFORE  NEEDS ONE LEFT IN NP|AP  LINKED

# Functions. An arrow points to the verb.
BRACKET *SUBJ = IN NP AS nsubj  TOWARDS BESIDE AS cop
BRACKET *SUBJ = IN NP AS nsubj  TOWARDS DEPENDS any
BRACKET *OBJ = IN NP AS obj  TOWARDS DEPENDS any
BRACKET *IOBJ = IN NP AS iobj  TOWARDS DEPENDS any
BRACKET *COMP = IN NP|AP  TOWARDS GOVERNS AS cop
"""


def ud_text(sentences: Sequence[Sentence], survey: Survey) -> str:
    """The UD lines: the treebank's auxiliaries, and repairs for what the guidelines forbid."""
    parts = ["# How a tree that breaks a rule of Universal Dependencies is mended in the output.\n"]
    lines = [line for label in ("aux", "cop") for line in _auxiliary_lines(sentences, label)]
    if lines:
        comment = "# The treebank's auxiliaries and copulas. Add any that it lacks: a verb that is"
        parts.append("\n".join([comment, "# not listed heads its clause.", *lines, ""]))
    subjects, objects = _usual_cases(survey, "nsubj"), _usual_cases(survey, "obj")
    cases = "|".join(case for case in objects if case not in subjects)
    by_case = f"UD REPAIR obj = [Case={cases}] AS nsubj\n" if cases and subjects else ""
    return "\n".join([*parts, _REPAIRS.format(by_case=by_case)])


def categories_text(survey: Survey) -> str:
    """The CATEGORY lines that the treebank calls for, beyond those that every grammar has."""
    parts = [
        "# The constituent trees. Every grammar starts with CATEGORY lines that make NP, PP, VP, S"
        "\n# and CP from UD relations. The lines here are tried before those.\n",
        "# A foreign word or a symbol stands for a noun.\nCATEGORY NP = [pos X|SYM]\n",
    ]
    marks = survey.links("mark")
    if sum(x.dependent.position > x.head.position for x in marks) >= max(
        FEWEST, NOTABLE * len(marks)
    ):
        parts.append("# A subordinator may close its clause.\nCATEGORY CP TAKES AS mark\n")
    if markers := _infinitive_markers(survey):
        parts.append(
            "# An infinitive marker makes no subordinate clause.\n"
            f"CATEGORY InfP TAKES {markers} AS mark DEPENDS [VerbForm=Inf] NOT BESIDE AS nsubj\n"
        )
    if not any(x.head.features.get("VerbForm") == "Fin" for x in survey.links("nsubj")):
        parts.append(
            "# The treebank does not mark finite verbs, so a clause is known by its relation.\n"
            "CATEGORY S OVER [pos VERB] AS root|ccomp|advcl|parataxis|acl:relcl\n"
        )
    return "\n".join(parts)


def _auxiliary_lines(sentences: Sequence[Sentence], label: str) -> list[str]:
    """No lines if a lemma cannot be listed, as any lemma is then allowed."""
    lemmas = sorted(
        {
            token.readings[0].lemma
            for sentence in sentences
            for token, arc in zip(sentence.tokens, sentence.annotations, strict=True)
            if arc.label.partition(":")[0] == label and token.readings[0].lemma
        }
    )
    if not all(_LISTABLE.fullmatch(x) and x != "none" and x == normalize("NFC", x) for x in lemmas):
        return []
    lines: list[str] = []
    for lemma in lemmas:
        if not lines or len(lines[-1]) + len(lemma) >= WIDTH:
            lines.append(f"UD AUXILIARIES {label} =")
        lines[-1] += f" {lemma}"
    return lines


def _usual_cases(survey: Survey, relation: str) -> list[str]:
    cases = Counter(link.dependent.features.get("Case", "") for link in survey.links(relation))
    least = max(FEWEST, NOTABLE * cases.total())
    return [case for case, count in cases.most_common() if case.isalnum() and count >= least]


def _infinitive_markers(survey: Survey) -> str:
    """A condition on the markers that nearly always go with an infinitive, or ""."""
    marks = survey.links("mark", ("PART",))
    counts = Counter(link.dependent.form for link in marks)
    infinitives = Counter(
        x.dependent.form for x in marks if x.head.features.get("VerbForm") == "Inf"
    )
    forms = [form for form, n in infinitives.items() if n >= max(FEWEST, AS_A_RULE * counts[form])]
    return f"[word={'|'.join(map(value_text, sorted(forms)))}]" if forms else ""
