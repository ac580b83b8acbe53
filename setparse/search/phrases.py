"""The phrases of a tree that the input gives."""

from dataclasses import replace

from setparse.errors import InputError
from setparse.grammar.language import UD, Language
from setparse.search.arcs import RELAYS, is_member, is_prague
from setparse.styles.converter import Converter
from setparse.styles.projector import Projector
from setparse.trees.constituents import GrammarCategory, constituent_nodes
from setparse.trees.hybrid import ROOT, HybridTree
from setparse.trees.nodes import neutral_category
from setparse.trees.phrases import Constituent, constituents


class GivenPhrases:
    """Applies a language's CATEGORY lines to given trees. Not safe to share between threads."""

    def __init__(self, language: Language) -> None:
        others = (tagset.name for tagset in language.load_tagsets() if tagset.name != UD)
        language = replace(language, tagsets=(UD, *others))
        self._projector = Projector(language)
        self._converter = Converter(language) if language.style != UD else None
        # The phrase that each relayed label, such as Coord, stands for.
        kinds = language.grammar.phrases.values()
        self._groups = {kind.relay: kind.name for kind in kinds if kind.relay}

    def of(self, tree: HybridTree, category: str | None) -> list[Constituent]:
        """The phrases of a category. A tree in Prague style is first converted to UD."""
        source = tree
        if is_prague(tree.labels):
            if self._converter is None:
                cause = "phrases of a tree in Prague style need a language that converts it to UD"
                sentence = tree.sentence
                raise InputError(f"{cause}, such as --lang cs", sentence.source, sentence.line)
            tree = self._with_groups(tree)
            source = self._converter.convert(tree)
        projections = self._projector.project(tree, source)
        nodes = constituent_nodes(tree, GrammarCategory(neutral_category, lambda: projections))
        return constituents(tree, nodes, category)

    def _with_groups(self, tree: HybridTree) -> HybridTree:
        """Marks the coordinations and appositions, as the grammar's own trees have them."""
        heads, stems = tree.heads, [label.partition("_")[0] for label in tree.labels]
        members, groups = [False] * len(heads), {}
        for word, label in enumerate(tree.labels):
            if is_member(label):
                while heads[word] != ROOT and stems[heads[word]] in RELAYS:
                    word = heads[word]
                if (head := heads[word]) != ROOT and stems[head] in self._groups:
                    members[word], groups[head] = True, self._groups[stems[head]]
        return replace(tree, members=members, groups=groups)
