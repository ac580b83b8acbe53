"""CoNLL-U. This is the bulk path, so it reads the flat tree and builds no nodes."""

from setparse.sentence import Reading, Token
from setparse.trees.attributes import joined_reading
from setparse.trees.hybrid import HybridTree
from setparse.write.fields import one_field

# Looking a number up is quicker than formatting it.
_NUMBERS = tuple(map(str, range(256)))


def conllu_text(tree: HybridTree) -> str:
    sentence = tree.sentence
    lines = _word_lines(tree, sentence.tokens)
    text = "".join(lines)
    if text.count("\t") != 9 * len(lines) or text.count("\n") != len(lines) or "\r" in text:
        lines = _word_lines(tree, [_without_separators(token) for token in sentence.tokens])
        text = "".join(lines)
    if sentence.extra_lines:
        for place in sorted(sentence.extra_lines, reverse=True):
            lines[place:place] = [line + "\n" for line in sentence.extra_lines[place]]
        text = "".join(lines)
    if sentence.comments:
        return "\n".join([*sentence.comments, text, ""])
    return text + "\n"


def _word_lines(tree: HybridTree, tokens: list[Token]) -> list[str]:
    if tree.sentence.annotations:
        tails = [
            f"{deps or '_'}\tRule={rule}" if misc == "_" else f"{deps or '_'}\t{_misc(misc, rule)}"
            for (_, _, deps, misc), rule in zip(tree.sentence.annotations, tree.rules, strict=True)
        ]
    else:
        tails = ["_\tRule=" + rule for rule in tree.rules]
    numbers = _NUMBERS if len(tokens) < len(_NUMBERS) else tuple(map(str, range(len(tokens) + 1)))

    lines = []
    rows = zip(tokens, tree.heads, tree.labels, tails, strict=True)
    for number, (token, head, label, tail) in enumerate(rows, 1):
        readings = token.readings
        lemma, tag, upos, feats = readings[0] if len(readings) == 1 else joined_reading(token)
        lines.append(
            f"{numbers[number]}\t{token.word or '_'}\t{lemma or '_'}\t{upos or '_'}\t{tag or '_'}\t"
            f"{feats or '_'}\t{numbers[head + 1]}\t{label or 'dep'}\t{tail}\n"
        )
    return lines


def _misc(misc: str, rule: str) -> str:
    if "Rule=" in misc:
        misc = "|".join(item for item in misc.split("|") if not item.startswith("Rule="))
    return f"{misc}|Rule={rule}" if misc else f"Rule={rule}"


def _without_separators(token: Token) -> Token:
    return Token(one_field(token.word), (Reading(*map(one_field, joined_reading(token))),))
