"""How often the right tag is among the analyser's readings, and how many readings that takes.

python -m eval.measure.analyser DATA/is/tags-dev.vert.gz
python -m eval.measure.analyser --outside --misses 50 DATA/is/autotagged-train.vert.gz
"""

import argparse
import time
from collections import Counter, defaultdict

from eval.recipes.word_counts import to_mim
from setparse.analyse import load_analyser
from setparse.grammar.language import load_language
from setparse.read import read_sentences


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", help="a tagged file")
    parser.add_argument("--lang", default="is")
    parser.add_argument("--outside", action="store_true", help="forget the training sentences")
    parser.add_argument("--misses", type=int, default=0, help="list the N commonest misses")
    options = parser.parse_args()
    language = load_language(options.lang)
    gold = []
    for sentence in read_sentences(options.gold):
        initial = True
        for token in sentence.tokens:
            gold.append((token.word, initial, to_mim(token.readings[0].tag)))
            initial = token.word in ":„" or (initial and not any(map(str.isalnum, token.word)))

    start = time.process_time()
    analyser = load_analyser(language)
    if analyser is None:
        parser.error(f"{language.name} has no morphology")
    loaded = time.process_time()
    analyses = [analyser.analyse(word, initial, options.outside) for word, initial, _ in gold]
    speed = len(gold) / (time.process_time() - loaded)

    rows: dict[str, Counter[str]] = defaultdict(Counter)
    misses: Counter[str] = Counter()
    for (word, _, tag), analysis in zip(gold, analyses, strict=True):
        tags = [reading.tag for reading in analysis.token.readings]
        # Any tag is right for a token with no letter or digit.
        free = not any(map(str.isalnum, word))
        for name in ("all", "known" if analysis.known else "guessed", f"  {analysis.source}"):
            rows[name].update(
                tokens=1,
                readings=len(tags),
                found=free or tag in tags,
                first=free or tag == tags[0],
            )
        if not free and tag not in tags:
            misses[f"{word} {tag}: {' '.join(tags[:6])}"] += 1
    print(f"{'':16}{'tokens':>8}{'recall':>8}{'first':>8}{'readings':>10}")
    for name, row in sorted(rows.items(), key=lambda item: (item[0][0] == " ", -item[1]["tokens"])):
        found, first, readings = (row[k] / row["tokens"] for k in ("found", "first", "readings"))
        print(f"{name:16}{row['tokens']:8}{100 * found:8.2f}{100 * first:8.2f}{readings:10.2f}")
    print(f"loaded in {loaded - start:.2f} s; {speed:,.0f} tokens/s from an empty cache")
    for miss, count in misses.most_common(options.misses):
        print(count, miss)


if __name__ == "__main__":
    main()
