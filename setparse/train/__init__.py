"""Weights from a treebank, written into a language folder."""

from setparse.ranking.training import Settings
from setparse.train.progress import Progress
from setparse.train.run import Training, train
from setparse.train.treebank import Fit

__all__ = ["Fit", "Progress", "Settings", "Training", "train"]
