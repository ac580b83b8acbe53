"""Finds the weights of a ranking, and makes the machine that uses them."""

import os
from dataclasses import replace
from os import PathLike

from setparse.engine.machine import Machine
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.neural import weights as neural
from setparse.neural.extra import require_extra
from setparse.ranking import weights as learned
from setparse.ranking.machine import LearnedMachine

NEURAL = "neural"
TRAINED_RANKINGS = ("learned", NEURAL)
ENCODER_ALONE = "an encoder is for neural ranking; add --ranking neural"
# Names the encoder's folder where there is no argument for it, as in the workbench.
ENCODER_VARIABLE = "SETPARSE_ENCODER"
AnyWeights = learned.Weights | neural.NeuralWeights


def find_weights(
    language: Language, ranking: str | None, encoder: str | PathLike[str] | None = None
) -> AnyWeights | None:
    """A language's neural weights if that ranking is named; or else its learned ones, if any."""
    if ranking != NEURAL:
        if encoder is not None:
            raise UsageError(ENCODER_ALONE)
        path = language.find_file(learned.FILE_NAME)
        return learned.load_weights(path) if path else None
    path = language.find_file(neural.FILE_NAME)
    if path is None:
        raise UsageError(
            f"{language.name} has no neural weights; make them with setparse train "
            "--ranking neural, or leave out --ranking"
        )
    weights = neural.load_neural_weights(path)
    return replace(weights, encoder=encoder_name(encoder, weights.encoder))


def encoder_name(given: str | PathLike[str] | None, default: str) -> str:
    """The encoder that an argument or the environment names. A folder gets its whole path."""
    name = (os.environ.get(ENCODER_VARIABLE) or default) if given is None else os.fspath(given)
    return os.path.abspath(name) if os.path.isdir(name) else name


def ranking_of(weights: AnyWeights | None) -> str | None:
    """The name of the ranking that some weights are for."""
    if weights is None:
        return None
    return NEURAL if isinstance(weights, neural.NeuralWeights) else "learned"


def new_machine(language: Language, weights: AnyWeights | None) -> Machine:
    """A machine that ranks by some weights; with none, by hand-set PROBs."""
    if isinstance(weights, neural.NeuralWeights):
        require_extra()
        from setparse.neural.machine import NeuralMachine

        return NeuralMachine(language, weights)
    return LearnedMachine(language, weights) if weights else Machine(language)
