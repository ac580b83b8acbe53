// Filters and sorts the rows of /api/corpus/sentences. It knows nothing of the page.
"use strict";

const errorsOf = (row) =>
  [...row.wrong_heads ?? [], ...row.wrong_labels ?? []].sort((a, b) => a - b);
const gainOf = (row) => (row.mended?.length ?? 0) - (row.broken?.length ?? 0);

// `words` are those that a filter is about, and `has` is any further test of the sentence.
// `needs` names what the listing must have for the filter to be on offer.
const FILTERS = {
  all: { title: "All sentences" },
  errors: { title: "Any error", needs: ["gold"], words: errorsOf },
  heads: { title: "Wrong head", needs: ["gold"], words: (row) => row.wrong_heads ?? [] },
  labels: { title: "Wrong label", needs: ["gold"], words: (row) => row.wrong_labels ?? [] },
  right: {
    title: "No error", needs: ["gold"], has: (row) => row.wrong_heads && !errorsOf(row).length,
  },
  changed: { title: "Changed", needs: ["edits"], words: (row) => row.changed },
  ...Object.fromEntries(["Mended", "Broken", "Traded"].map((title) => [title.toLowerCase(), {
    title, needs: ["gold", "edits"], words: (row) => row.changed,
    has: (row) => row.change === title.toLowerCase(),
  }])),
};

// The row with the lowest `key` comes first.
const ORDERS = {
  file: { title: "File order", key: () => 0 },
  errors: { title: "Most errors", needs: ["gold"], key: (row) => -row.errors.length },
  share: {
    title: "Worst score", needs: ["gold"], key: (row) => -row.errors.length / row.words.length,
  },
  rule: { title: "By rule", key: (row) => row.blamed },
  shortest: { title: "Shortest", key: (row) => row.words.length },
  longest: { title: "Longest", key: (row) => -row.words.length },
  loss: { title: "Most broken", needs: ["gold", "edits"], key: gainOf },
  gain: { title: "Most mended", needs: ["gold", "edits"], key: (row) => -gainOf(row) },
};

// A wrong label is the fault of the rule that gave it, which need not have made the arc.
const culprit = (row, i) =>
  (row.wrong_labels?.includes(i) ? row.label_rules[i] : null) ?? row.rules[i];

// Each rule's name, and how many words it attached and how many errors it made; the worst first.
function ruleCounts({ rules, sentences }) {
  const counts = rules.map((name) => ({ name, arcs: 0, errors: 0 }));
  for (const row of sentences) {
    for (const rule of row.rules) counts[rule].arcs += 1;
    for (const i of errorsOf(row)) counts[culprit(row, i)].errors += 1;
  }
  return counts.sort((a, b) => b.errors - a.errors || b.arcs - a.arcs);
}

// All the rows in order. Each gets its `number`, whether it is `listed`, the `errors` that count
// under the rule, the words that are `picked` by the rule, and those that the keys stop at.
function arranged({ rules, sentences, score }, filter, rule, order) {
  const { words, has } = FILTERS[filter];
  const wanted = rules.indexOf(rule);
  const ranks = new Map(ruleCounts({ rules, sentences }).map(({ name }, at) => [name, at]));
  const rows = sentences.map((row, number) => {
    const all = [...row.words.keys()];
    const made = (i) => !rule || row.rules[i] === wanted || row.label_rules[i] === wanted;
    const blamed = (i) => !rule || culprit(row, i) === wanted;
    const errors = errorsOf(row).filter(blamed);
    const aboutChange = FILTERS[filter].needs?.includes("edits");
    const found = words ? words(row).filter(aboutChange ? made : blamed) : all.filter(made);
    const unattached = all.filter((i) => rules[row.rules[i]] === "fallback");
    const faults = score ? errors : unattached;
    const stops = words || (rule && !score) ? found : faults;
    const culprits = stops.map((i) => rules[culprit(row, i)]);
    const worst = culprits.sort((a, b) => ranks.get(a) - ranks.get(b))[0];
    return {
      ...row, number, errors, stops, worst, blamed: ranks.get(worst) ?? rules.length,
      picked: rule ? found : [], listed: found.length > 0 && Boolean(has?.(row) ?? !has),
    };
  });
  const { key } = ORDERS[order];
  return rows.sort((a, b) => key(a) - key(b));
}

// The stop after or before a word, as a sentence's number and a word; it wraps around.
function nextStop(rows, sentence, word, by) {
  const start = Math.max(0, rows.findIndex(({ number }) => number === sentence));
  for (let step = 0; step <= rows.length; step += 1) {
    const row = rows.at((start + by * step) % rows.length);
    const ahead = (i) => step > 0 || (word === null ? by > 0 : (i - word) * by > 0);
    const stops = row.listed ? row.stops.filter(ahead) : [];
    if (stops.length) return [row.number, stops.at(by > 0 ? 0 : -1)];
  }
  return null;
}
