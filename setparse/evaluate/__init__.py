"""A grammar measured against a treebank."""

from setparse.evaluate.as_json import report_data, report_json
from setparse.evaluate.as_text import report_text
from setparse.evaluate.gold import read_gold
from setparse.evaluate.report import Report
from setparse.evaluate.scoring import evaluate

__all__ = ["Report", "evaluate", "read_gold", "report_data", "report_json", "report_text"]
