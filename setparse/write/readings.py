"""Tagged sentences as text, with no tree."""

from collections.abc import Callable

from setparse.display import one_line_json
from setparse.sentence import Annotation, Sentence, Token
from setparse.trees.attributes import joined_reading
from setparse.write.cg import cohorts_text
from setparse.write.fields import markup_text, one_field


def vertical_text(sentence: Sentence) -> str:
    """Formats a sentence as rows of word, lemma and tag, with commas between alternatives."""
    rows = list(map(_row, sentence.tokens))
    for place in sorted(sentence.markup, reverse=True):
        rows.insert(place, markup_text(sentence.markup[place], "vertical"))
    return "".join(rows) + "\n"


def _row(token: Token) -> str:
    word, readings = token
    if len(readings) == 1:
        lemma, tag = readings[0][:2]
    else:
        # Lemmas and tags pair up, which keeps the likeliest reading first.
        lemmas = [reading.lemma or word for reading in readings]
        lemma = lemmas[0] if len(set(lemmas)) == 1 else ",".join(lemmas)
        tag = ",".join(reading.tag for reading in readings)
    if "\t" in word or "\t" in lemma:
        word, lemma = one_field(word), one_field(lemma)
    return f"{word}\t{lemma or '_'}\t{tag or '_'}\n"


def conllu_text(sentence: Sentence) -> str:
    """Formats a sentence as CoNLL-U, with the heads and labels that the input had, if any."""
    lines = list(sentence.comments)
    annotations = sentence.annotations or [Annotation()] * len(sentence.tokens)
    for index, (token, annotation) in enumerate(zip(sentence.tokens, annotations, strict=True)):
        lemma, tag, upos, feats = joined_reading(token)
        fields = (str(index + 1), token.word, lemma, upos, tag, feats, *annotation)
        lines += sentence.extra_lines.get(index, ())
        lines.append("\t".join(one_field(field) or "_" for field in fields))
    lines += sentence.extra_lines.get(len(sentence.tokens), ())
    return "\n".join(lines) + "\n\n"


def json_text(sentence: Sentence) -> str:
    """Formats a sentence's words and readings as one line of JSON."""
    tokens: list[dict[str, object]] = [
        {"word": word, "readings": [{"lemma": r.lemma, "tag": r.tag} for r in readings]}
        for word, readings in sentence.tokens
    ]
    for token, span in zip(tokens, sentence.spans, strict=False):
        token.update(start=span.start, end=span.end)
    for index in sentence.glued_words():
        tokens[index]["space_after"] = False
    record = {"comments": sentence.comments, "tokens": tokens}
    return one_line_json(record, compact=True) + "\n"


WRITERS: dict[str, Callable[[Sentence], str]] = {
    "vertical": vertical_text,
    "conllu": conllu_text,
    "json": json_text,
    "cg": cohorts_text,
}
