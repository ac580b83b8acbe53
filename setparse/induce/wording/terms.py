"""The plain words for parts of speech, features and labels. They belong to no one language."""

from setparse.grammar.agreement import LETTERS, lettered_features

PARTS_OF_SPEECH = {
    "ADJ": "adjective", "ADP": "adposition", "ADV": "adverb", "AUX": "auxiliary",
    "CCONJ": "coordinator", "DET": "determiner", "INTJ": "interjection", "NOUN": "noun",
    "NUM": "numeral", "PART": "particle", "PRON": "pronoun", "PROPN": "proper noun",
    "PUNCT": "punctuation", "SCONJ": "subordinator", "SYM": "symbol", "VERB": "verb",
    "X": "unclassified word",
}  # fmt: skip

# Each is an adjective that can stand before a part of speech.
FEATURE_VALUES = {
    "Abbr": {"Yes": "abbreviated"},
    "Animacy": {"Anim": "animate", "Inan": "inanimate", "Hum": "human"},
    "Aspect": {"Imp": "imperfective", "Perf": "perfective", "Prog": "progressive"},
    "Case": {
        "Abe": "abessive", "Abl": "ablative", "Abs": "absolutive", "Acc": "accusative",
        "Ade": "adessive", "All": "allative", "Com": "comitative", "Dat": "dative",
        "Ela": "elative", "Erg": "ergative", "Ess": "essive", "Gen": "genitive", "Ill": "illative",
        "Ine": "inessive", "Ins": "instrumental", "Loc": "locative", "Nom": "nominative",
        "Par": "partitive", "Tra": "translative", "Voc": "vocative",
    },
    "Connegative": {"Yes": "connegative"},
    "Definite": {"Def": "definite", "Ind": "indefinite", "Cons": "construct"},
    "Degree": {"Pos": "positive", "Cmp": "comparative", "Sup": "superlative"},
    "Foreign": {"Yes": "foreign"},
    "Gender": {"Masc": "masculine", "Fem": "feminine", "Neut": "neuter", "Com": "common-gender"},
    "Mood": {
        "Cnd": "conditional", "Imp": "imperative", "Ind": "indicative", "Pot": "potential",
        "Sub": "subjunctive",
    },
    "Number": {"Sing": "singular", "Dual": "dual", "Plur": "plural"},
    "NumForm": {"Digit": "digit-form", "Roman": "Roman", "Word": "spelt-out"},
    "NumType": {"Card": "cardinal", "Ord": "ordinal", "Mult": "multiplicative"},
    "Person": {"1": "first-person", "2": "second-person", "3": "third-person"},
    "Polarity": {"Neg": "negative", "Pos": "affirmative"},
    "Poss": {"Yes": "possessive"},
    "PronType": {
        "Art": "article", "Dem": "demonstrative", "Ind": "indefinite", "Int": "interrogative",
        "Neg": "negative", "Prs": "personal", "Rcp": "reciprocal", "Rel": "relative",
        "Tot": "total",
    },
    "Reflex": {"Yes": "reflexive"},
    "Tense": {"Past": "past", "Pres": "present", "Fut": "future", "Imp": "imperfect"},
    "Variant": {"Short": "short", "Long": "long"},
    "VerbForm": {
        "Conv": "converbial", "Fin": "finite", "Ger": "gerundial", "Inf": "infinitive",
        "Part": "participial", "Sup": "supine", "Vnoun": "verbal",
    },
    "Voice": {"Act": "active", "Mid": "middle", "Pass": "passive"},
}  # fmt: skip

# What a word with a label is to its head, for UD's labels and the Prague ones.
ROLES = {
    "acl": "clause", "acl:relcl": "relative clause", "advcl": "adverbial clause",
    "advmod": "adverbial", "amod": "attribute", "appos": "apposition", "aux": "auxiliary",
    "case": "adposition", "cc": "coordinator", "ccomp": "complement clause",
    "compound": "compound part", "conj": "conjunct", "cop": "copula", "csubj": "subject clause",
    "det": "determiner", "discourse": "discourse word", "expl": "expletive",
    "fixed": "fixed part", "flat": "name part", "iobj": "indirect object", "mark": "marker",
    "nmod": "modifier", "nmod:poss": "possessor", "nsubj": "subject", "nummod": "numeral",
    "obj": "object", "obl": "oblique", "parataxis": "side clause", "punct": "mark",
    "root": "predicate", "vocative": "vocative", "xcomp": "complement",
    "Adv": "adverbial", "Atr": "attribute", "AuxV": "auxiliary", "AuxZ": "emphasiser",
    "Obj": "object", "Pnom": "complement", "Pred": "predicate", "Sb": "subject",
}  # fmt: skip


def role_of(labels: tuple[str, ...]) -> str:
    """The one role that all these labels name, or ""."""
    roles = {ROLES.get(label) or ROLES.get(label.partition(":")[0], "") for label in labels}
    return roles.pop() if len(roles) == 1 else ""


def value_words(feature: str, value: str) -> list[str]:
    """An adjective for each alternative of a feature's value; none unless all have one."""
    known = FEATURE_VALUES.get(feature, {})
    values = value.split("|")
    return [known[one] for one in values] if all(one in known for one in values) else []


def agreeing_features(agree: str) -> list[str]:
    """The features that an AGREE compares, given its letters and names, as in "cn,NounClass"."""
    features: list[str] = []
    for item in filter(None, agree.split(",")):
        features += lettered_features(item) if LETTERS.fullmatch(item) else [item]
    return features
