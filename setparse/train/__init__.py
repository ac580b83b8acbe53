"""Weights from a treebank or a tagged corpus, written into a language folder."""

from setparse.ranking.training import Settings
from setparse.train.progress import Progress
from setparse.train.run import Training, train
from setparse.train.tagger import TagFit, train_tagger
from setparse.train.treebank import Fit

__all__ = ["Fit", "Progress", "Settings", "TagFit", "Training", "train", "train_tagger"]
