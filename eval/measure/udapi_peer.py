"""Udapi's side of search.py: prints each verb with a dative object, coordinated ones too."""

import argparse
import gc

import udapi


def main(path: str) -> None:
    # As Udapi's own command does, which makes its reading much faster.
    gc.disable()
    for node in udapi.Document(path).nodes:
        first = node
        while first.udeprel == "conj":
            first = first.parent
        is_object = first.udeprel in ("obj", "iobj") or first.deprel == "obl:arg"
        if is_object and first.parent.upos == "VERB" and "Dat" in node.feats["Case"].split(","):
            print(node.root.sent_id, first.parent.form, node.form, node.root.text, sep="\t")


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("path", help="a CoNLL-U file")
    main(arguments.parse_args().path)
