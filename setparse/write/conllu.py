# cython: boundscheck=True, wraparound=True
"""CoNLL-U. This is the bulk path, so it reads the flat tree and builds no nodes."""

from setparse.sentence import Reading, Token
from setparse.trees.attributes import joined_reading
from setparse.trees.hybrid import HybridTree
from setparse.write.fields import one_field

# Nine tabs and a line feed.
_SEPARATORS_PER_LINE = 10
# Looking a number up is quicker than formatting it.
_NUMBERS = tuple(map(str, range(256)))


def conllu_text(tree: HybridTree) -> str:
    """Formats a tree as CoNLL-U, with the rule that attached each word in MISC.

    The input's DEPS and empty nodes are left out, even where its tree is unchanged: they describe
    that tree, and UD forbids a file that has them in only some sentences.
    """
    sentence = tree.sentence
    lines = _word_lines(tree, sentence.tokens)
    text = "".join(lines)
    if _count_controls(text) != _SEPARATORS_PER_LINE * len(lines):
        tokens = [_without_separators(token) for token in sentence.tokens]
        lines = _word_lines(tree, tokens)
        text = "".join(lines)
    if sentence.extra_lines:
        for place in sorted(sentence.extra_lines, reverse=True):
            lines[place:place] = [
                line + "\n" for line in sentence.extra_lines[place] if not _is_empty_node(line)
            ]
        text = "".join(lines)
    if sentence.comments:
        return "\n".join([*sentence.comments, text, ""])
    return text + "\n"


def _count_controls(text: str) -> int:
    """The number of characters up to CR, among which are the tab and the line feed."""
    count = 0
    for letter in text:
        count += letter <= "\r"
    return count


def _is_empty_node(line: str) -> bool:
    return "." in line.partition("\t")[0]


def _word_lines(tree: HybridTree, tokens: list[Token]) -> list[str]:
    annotations = tree.sentence.annotations
    heads, labels, rules = tree.heads, tree.labels, tree.rules
    size = len(tokens)
    if not len(heads) == len(labels) == len(rules) == size or len(annotations) not in (0, size):
        raise ValueError("a tree needs a head, a label and a rule for each token")
    numbers = _NUMBERS if size < len(_NUMBERS) else tuple(map(str, range(size + 1)))
    lines = []
    # Indexing is quicker than names: a Token is (word, readings), a Reading (lemma, tag, upos,
    # feats), and an Annotation (head, label, deps, misc).
    for index in range(size):
        token = tokens[index]
        readings = token[1]
        reading = readings[0] if len(readings) == 1 else joined_reading(token)
        misc, rule, head = "Rule=", rules[index], heads[index]
        if annotations and annotations[index][3] != "_":
            misc = _before_rule(annotations[index][3])
        lines.append(
            f"{numbers[index + 1]}\t{token[0] or '_'}\t{reading[0] or '_'}\t{reading[2] or '_'}\t"
            f"{reading[1] or '_'}\t{reading[3] or '_'}\t{numbers[head + 1]}\t"
            f"{labels[index] or 'dep'}\t_\t{misc}{rule}\n"
        )
    return lines


def _before_rule(misc: str) -> str:
    if "Rule=" in misc:
        misc = "|".join(item for item in misc.split("|") if not item.startswith("Rule="))
    return f"{misc}|Rule=" if misc else "Rule="


def _without_separators(token: Token) -> Token:
    return Token(one_field(token.word), (Reading(*map(one_field, joined_reading(token))),))
