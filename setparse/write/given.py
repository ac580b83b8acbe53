"""CoNLL-U with the input's own tree."""

from setparse.sentence import Sentence
from setparse.trees.attributes import joined_reading
from setparse.write.fields import one_field


def given_conllu_text(sentence: Sentence) -> str:
    """Formats a sentence that was read from CoNLL-U as it stood there, with its own tree."""
    lines = list(sentence.comments)
    for index, (token, back) in enumerate(zip(sentence.tokens, sentence.annotations, strict=True)):
        lemma, tag, upos, feats = joined_reading(token)
        front = (one_field(field) or "_" for field in (token.word, lemma, upos, tag, feats))
        lines += sentence.extra_lines.get(index, ())
        lines.append("\t".join([str(index + 1), *front, *back]))
    lines += sentence.extra_lines.get(len(sentence.tokens), ())
    return "\n".join(lines) + "\n\n"
