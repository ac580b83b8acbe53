"""Coverage: which arcs of a gold tree the patterns propose. No ranking can do better."""

from setparse.engine.machine import Machine
from setparse.ranking.candidates import CandidateArcs
from setparse.ranking.gold import GoldReader, proposed
from setparse.sentence import Sentence


class GoldCoverage:
    """Compares the matches that a machine finds with gold trees."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._reader = GoldReader(machine.program)

    def proposed(self, sentence: Sentence, heads: list[int], labels: list[str]) -> list[bool]:
        """For each word, whether some match proposes its gold head."""
        self._machine.run_layers(sentence)
        gold = self._reader.read(sentence, heads, labels)
        return proposed(gold, CandidateArcs(self._machine.partial, len(heads) + 1))
