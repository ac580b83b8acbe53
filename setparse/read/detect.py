"""Tells the format of the input, by weighing a sample against each row of one table."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from setparse.errors import InputError
from setparse.morphology.tagset import Tagset
from setparse.read.columns import CONLLU
from setparse.read.languages import is_any_tag, is_tag
from setparse.read.layout import is_mark, tag_column
from setparse.read.limits import MAX_LOOKAHEAD
from setparse.read.sample import PROSE_WORDS, Sample
from setparse.read.tagged import ends_in_tags, looks_joined, looks_tagged
from setparse.sentence import Reading

__all__ = ["MAX_LOOKAHEAD", "detect_format", "format_of"]

_CONLLU_WIDTH = len(CONLLU)
_UPOS, _TAG, _FEATS, _HEAD = map(CONLLU.index, ("upos", "tag", "feats", "head"))
# The rows that are tested for tags, which is the slow part of detection.
_TAG_ROWS = 20
# A shorter tag may as well be a word, or another tagset's.
_TELLING_TAG = 3
# A word of prose outweighs this many short rows, such as those of a table of contents.
_PROSE_WEIGHT = 5
# Even tokenised text has a few tokens such as a).
_MAX_GLUED_SHARE = 0.1

_NUMBERED = re.compile(r"\s*\d+(?:[-.]\d+)?\s")
_CONLLU_COMMENT = r"^#\s*(?:sent_id|text|global\.columns)\s*="
_UPOS_SHAPE = re.compile(r"[A-Z]{3,5}|[X_]")
# A spreadsheet's "<s id=""1"">" is no cohort.
_COHORT = re.compile(r'\s*"<(?!.*="").+>"(?: [^\t]*)?$|"<[^\s"]+$')
_BESIDE_COHORTS = re.compile(r':(?: .*|\\n.*)?$|<[^\t]+>$|;?\s+"')
_EXCLAMATION = re.compile(r"\W*[^\W\d]{2,}[.!?…]+\W*")
_SENTENCE = re.compile(r"\w,? .*[^\W\d]{2}[.!?…]+\W*$")
_STOP_ROW = re.compile(r"[.,!?](?:\t|$)")
_SPACED_STOP = re.compile(r" [.!?]+(?: \W)?\s*$")
_GLUED_MARK = re.compile(r"\w[,;:!?)“”](?: |$)|[(„]\w|\w{5}\. | [.!?] \w")

_APERTIUM = re.compile(r"\^[^$^]+?(?:<\w+>|/\*[^$^]+)\$")
_LOOKUP = re.compile(
    r"[^\t]+\t(?:[^\t]+[+<][^\t]+\t(?:\d+[.,]\d+|inf)|[^\tA-Z][^\t+]*\t?\+[A-Z?][^\t]*)$"
)
_MARKED_UP = re.compile(r"\s*(?:<[A-Za-z?!][^\t<>]*>[^\t<]*<[/\w][^\t]*|[^\t]*</[\w:]+>)$")
_DOCUMENT_START = r"(?i)^\s*<(?:\?xml|!doctype|html|TEI)\b"
_JSON_START = re.compile(r'\s*(?:\{\s*(?:"|$)|\[\s*(?:[\["{]|$))')
_TREE_START = re.compile(r"\s*\(\s*(?:\(|[A-Z][\w-]*\s*(?:\(|$))")
_PHRASE = re.compile(r"\[(?:NP|VP|PP|AP|AdvP)\w?\??\s")
_JOINED = re.compile(r"(?!.*://).+[_/|](?=[^_/|]*[A-Za-z])[^_/|]*[^_/|.,]")


class Format(NamedTuple):
    """A row of the table of formats: a value of --from, or the name of a foreign format."""

    name: str
    fits: Callable[[Sample], object]
    # What to do with a foreign format. Ours have none.
    advice: str = ""


def detect_format(lines: Iterator[str], own: Sequence[Tagset] = ()) -> tuple[str, Iterator[str]]:
    """Returns the format's name, and the lines again from the start.

    `own` are the language's tagsets.
    """
    sample = Sample(lines, own)
    return format_of(sample, "<input>"), chain(sample.lines, lines)


def format_of(sample: Sample, name: str) -> str:
    """The first format that fits the sample. Raises InputError if that is a foreign one."""
    format = next(format for format in _FORMATS if format.fits(sample))
    if format.advice:
        cause = f"this seems to be {format.name}, which setparse cannot parse; {format.advice}"
        raise InputError(cause, name)
    return format.name


def _is_xml(sample: Sample) -> bool:
    """Whether the words stand in or between elements. Vertical text has them on separate lines."""
    if not sample.rows:
        return sample.has(r"<(?!(?:doc|p|s)\b)\w+ [^<]*=[^<]*/>")
    if sample.most(_MARKED_UP.match):
        return True
    marked = sample.has(_DOCUMENT_START) and not sample.tabbed
    return marked and (any(map(_MARKED_UP.match, sample.rows)) or sample.has(r"(?i)</?body\b"))


def _xml_with(pattern: str) -> Callable[[Sample], bool]:
    return lambda sample: _is_xml(sample) and sample.has(pattern)


def _is_json(sample: Sample) -> object:
    return _JSON_START.match(sample.first) and sample.has(r'"\s*:\s*[\["{\d]|",\s*(?:"|$)')


def _is_trees(sample: Sample) -> object:
    return _TREE_START.match(sample.first) and sample.has(r"\([^\s()]+ [^()]+\)\s*(?:[()]|$)")


def _has_cohorts(sample: Sample) -> bool:
    rows = [row for row in sample.rows if not _BESIDE_COHORTS.match(row)]
    cohorts = sum(1 for row in rows if _COHORT.match(row))
    if rows and _COHORT.match(rows[0]):
        return cohorts > sum("\t" in row.strip() for row in rows)
    return cohorts * 2 > len(rows)


def _is_conllu(sample: Sample) -> bool:
    """A near miss counts too, so that the complaint is about the format that was meant."""

    def fits(row: str) -> bool:
        fields = row.split()
        spaced = len(fields) >= _CONLLU_WIDTH and (fields[_HEAD].isdigit() or fields.count("_") > 1)
        spaced = spaced and len(fields[0]) < 4 and (len(fields) == _CONLLU_WIDTH or "_" in fields)
        return bool(_NUMBERED.match(row)) and (spaced or row.count("\t") >= _CONLLU_WIDTH // 2)

    announced = bool(_NUMBERED.match(sample.first)) and sample.has(_CONLLU_COMMENT)
    # A wide vertical file may begin with a numeral, which its second column repeats.
    numbered = len(set(sample.first.split("\t")[:2])) == 2
    return announced or sample.most(fits) or (numbered and fits(sample.first))


def _is_conllx(sample: Sample) -> bool:
    """Whether the rows have CoNLL's columns, but neither UD's word classes nor known tags."""

    def fits(row: str) -> bool:
        fields = row.split("\t")
        if len(fields) <= _HEAD or not fields[0].isdecimal() or not fields[_HEAD].isdecimal():
            return False
        upos, tag, feats = fields[_UPOS], fields[_TAG], fields[_FEATS]
        if _UPOS_SHAPE.fullmatch(upos):
            return False
        if len(tag) >= _TELLING_TAG:
            return not is_any_tag(tag, sample.own)
        return feats != "_" or not any(one.accepts(Reading(tag=tag)) for one in sample.own)

    return bool(sample.own) and sample.most(fits)


def _is_tagged(sample: Sample) -> bool:
    rows = sample.rows[:_TAG_ROWS]
    if "\t" not in sample.first.strip():
        spaced = len(sample.tabbed) * 2 < len(sample.rows)
        return spaced and (looks_joined(rows, sample.own) or looks_tagged(rows, sample.own))
    # Word, tag, word, tag; and not one word with several tags.
    columns = sample.first.strip().split("\t")
    start = columns[:_TAG_ROWS]
    return (
        len(columns) > PROSE_WORDS
        and len(columns) % 2 == 0
        and all(is_tag(tag, sample.own) for tag in start[1::2])
        and not all(is_tag(word, sample.own) for word in start[2::2])
    )


def _has_tag_column(sample: Sample) -> bool:
    """Whether the rows have a column of known tags, whatever separates the columns."""
    if tabbed := [row.split("\t") for row in sample.tabbed if not is_mark(row)]:
        found = tag_column(tabbed[:_TAG_ROWS], sample.own) is not None
        if found or len(tabbed) * 2 > len(sample.rows):
            return found
    rows = [row for row in sample.rows if not is_mark(row)][:_TAG_ROWS]
    split = [row.split() for row in rows]
    if sum(len(fields) >= PROSE_WORDS for fields in split) * 2 <= len(split):
        return tag_column(split, sample.own) is not None or ends_in_tags(rows)
    # Among so many words, only a long tag tells columns from prose.
    long = (one for one in split[0] if len(one) > _TELLING_TAG and one.isascii())
    telling = len(split[0]) < _CONLLU_WIDTH and any(is_any_tag(one, sample.own) for one in long)
    return telling and tag_column(split, sample.own) is not None


def _has_joined_fields(sample: Sample) -> bool:
    fields = [field for row in sample.rows for field in row.split() if not is_mark(field)]
    joined = sum(1 for field in fields if _JOINED.fullmatch(field))
    return not sample.tabbed and joined > 1 and joined * 3 > len(fields) * 2


def _is_prose(sample: Sample) -> bool:
    """Whether sentences outweigh the short rows, which are then headings and lists."""
    rows = [row.strip() for row in sample.rows]
    cells = (max(row.split("\t"), key=lambda cell: cell.count(" ")) for row in rows)
    prose = [one for one in cells if len(one.split()) >= PROSE_WORDS or _SENTENCE.search(one)]
    if prose:
        # A stop on a line of its own is a token.
        stops = sum(1 for row in rows if _STOP_ROW.match(row))
        words = sum(len(one.split()) for one in prose)
        return stops < len(prose) and words * _PROSE_WEIGHT >= len(rows) - len(prose)
    if sample.tabbed:
        return False
    worded = [row for row in rows if any(map(str.isalpha, row))]
    phrases = sum(" " in row or bool(_EXCLAMATION.fullmatch(row)) for row in worded)
    if rows and rows[-1].istitle() and _EXCLAMATION.fullmatch(rows[-1]):
        return len(worded) == len(rows)
    return phrases * 2 > len(worded) if len(worded) < len(rows) else phrases * 2 >= len(rows) > 0


def _is_tokenised(sample: Sample) -> bool:
    if not _SPACED_STOP.search(sample.first) or not sample.most(_SPACED_STOP.search):
        return False
    glued = sum(1 for row in sample.rows if _GLUED_MARK.search(row))
    return glued <= _MAX_GLUED_SHARE * len(sample.rows) and _is_prose(sample)


_TO_COLUMNS = "convert it to a word a line, with tabs before its lemma and tag"
_TO_TEXT = "save its text as plain text"
_TO_EITHER = "convert it to plain text, vertical text or CoNLL-U"

# The first that fits is taken, so the formats with the clearest marks come first.
_FORMATS = (
    Format("cg", _has_cohorts),
    Format("an Apertium stream", lambda sample: sample.most(_APERTIUM.search), _TO_COLUMNS),
    Format("HFST or Xerox lookup output", lambda sample: sample.most(_LOOKUP.match), _TO_COLUMNS),
    Format("MorphoDiTa's XML", _xml_with("<sentence><token"), "have it write --output=vertical"),
    Format("PML, the Prague treebanks' XML", _xml_with(r"<m[ >]|/pdt/pml"), _TO_COLUMNS),
    Format("TEI XML", _xml_with(r"<(?:TEI|teiHeader|w|pc)[ >]"), _TO_EITHER),
    Format("HTML", _xml_with(r"(?i)<(?:html|body|div|h1|br|a href)\b"), _TO_TEXT),
    Format("XML or HTML", _is_xml, _TO_EITHER),
    Format("JSON", _is_json, _TO_EITHER),
    Format("LaTeX", lambda sample: sample.has(r"^\\(?:documentclass|begin\{document)"), _TO_TEXT),
    Format("subtitles", lambda sample: sample.has(r"^[\d:.,]{9,12} --> \d"), _TO_TEXT),
    Format("a treebank of bracketed trees", _is_trees, _TO_EITHER),
    Format("IceParser's bracketed text", lambda sample: sample.most(_PHRASE.search), _TO_EITHER),
    Format("CoNLL-X columns with unknown tags", _is_conllx, "give its words as text, to be tagged"),
    Format("conllu", _is_conllu),
    Format("tagged", _is_tagged),
    Format("vertical", _has_tag_column),
    Format("words joined to lemmas or unknown tags", _has_joined_fields, _TO_COLUMNS),
    Format("tokens", _is_tokenised),
    Format("text", _is_prose),
    Format("vertical", lambda _: True),
)
