// The dependency arcs above the words. Gold arcs, and those before an edit, hang below.
"use strict";

const LEVEL = 25;

// Each arc goes just above those that it overlaps, so height follows nesting and not length.
function stack(arcs) {
  const span = (arc) => [Math.min(arc.word, arc.head), Math.max(arc.word, arc.head)];
  const inner = arcs.filter((arc) => arc.head >= 0);
  inner.sort((a, b) => Math.abs(a.word - a.head) - Math.abs(b.word - b.head));
  const heights = state.data.words.map(() => 0);
  for (const arc of inner) {
    const [from, to] = span(arc);
    arc.level = 1 + Math.max(...heights.slice(from, to));
    heights.fill(arc.level, from, to);
  }
  const top = Math.max(0, ...heights) + (inner.length < arcs.length ? 1 : 0);
  for (const arc of arcs) arc.level ??= top;
  return top;
}

function drawArc(arc, xs, base, up) {
  const x = xs[arc.word];
  const y = base - up * (arc.level * LEVEL + 6);
  const side = Math.sign(arc.word - arc.head);
  const from = arc.head < 0 ? x : xs[arc.head] + side * Math.max(5, 15 - 2 * arc.level);
  const [bend, knee] = [side * 10, y + up * 10];
  const d = arc.head < 0 ? `M${x} ${y}V${base}`
    : `M${from} ${base}V${knee}Q${from} ${y} ${from + bend} ${y}H${x - bend}` +
      `Q${x} ${y} ${x} ${knee}V${base}`;
  // A long arc's label stays near its word, where it is in sight when the figure scrolls.
  const middle = x - side * Math.min(Math.abs(x - from) / 2, 160);
  const width = widthOf(arc.label, "label") + 8;
  return svg("g", standsFor(arc.word, `arc ${arc.marks}`),
    svg("title", {}, `${wordName(arc.word)} → ${wordName(arc.head)}: ${arc.rule}`),
    svg("path", { d, class: "reach" }), svg("path", { d, class: "line" }),
    svg("path", { d: `M${x} ${base + up}l-3.5 ${-8 * up}h7z`, class: "tip" }),
    arc.label && svg("rect", { x: middle - width / 2, y: y - 8, width, height: 16, rx: 8 }),
    svg("text", { x: middle, y: y + 4, class: "label" }, arc.label));
}

// The lines under a word: its tag, or while tagging, the readings still in play.
function linesUnder(i) {
  const { words, readings } = state.data;
  const step = currentStep();
  if (!step?.tagging) return [{ text: (words[i].tag || words[i].upos).replace(/-+$/, "") }];
  const lines = readings[i].flatMap((reading) => {
    const gone = reading.removed_by && hasRun(reading.removed_by);
    if (gone && ruleOf(reading.removed_by).layer !== step.name) return [];
    const mark = gone ? "removed" : step.mode === "choose" && reading.chosen ? "chosen" : "";
    return [{ text: reading.tag, mark }];
  });
  const order = ["chosen", "", "removed"];
  lines.sort((a, b) => order.indexOf(a.mark) - order.indexOf(b.mark));
  return lines.length > 14 ? [...lines.slice(0, 13), { text: `+${lines.length - 13}` }] : lines;
}

views.Arcs = (data) => {
  const all = data.arcs.map((arc, word) => ({ ...arc, word, marks: marksOf(word) }));
  const above = currentStep()?.tagging ? [] : all;
  const below = above.flatMap(({ word }) => [
    ...(isWrong(word) ? [{ ...data.gold[word], word, marks: "gold", rule: "gold" }] : []),
    ...(isChanged(word) ? [{ ...data.before[word], word, marks: "before" }] : []),
  ]);
  const lines = data.words.map((_, i) => linesUnder(i));
  const widths = data.words.map(({ word }, i) =>
    Math.max(20, widthOf(word, "word"), ...lines[i].map((l) => widthOf(l.text, "small"))) + 14);
  const xs = [];
  widths.forEach((width, i) => {
    // Neighbours stand far enough apart for the label between them.
    const labels = [...above, ...below].filter((arc) =>
      Math.max(arc.word, arc.head) === i && Math.abs(arc.word - arc.head) === 1);
    const room = Math.max(0, ...labels.map((arc) => widthOf(arc.label, "label") + 34));
    xs.push(i ? xs[i - 1] + Math.max(room, (widths[i - 1] + width) / 2 + 6) : 24 + width / 2);
  });
  const base = stack(above) * LEVEL + 28;
  const foot = base + 34 + 14 * Math.max(...lines.map((list) => list.length));
  return canvas(Math.ceil(xs.at(-1) + widths.at(-1) / 2 + 24), foot + stack(below) * LEVEL + 22,
    above.filter((arc) => hasRun(arc.rule)).map((arc) => drawArc(arc, xs, base, 1)),
    state.step === null && below.map((arc) => drawArc(arc, xs, foot + 3, -1)),
    data.words.map(({ word }, i) => svg("g", wordButton(i),
      svg("rect", { x: xs[i] - widths[i] / 2, y: base + 3, width: widths[i],
        height: 29 + 14 * lines[i].length, rx: 6 }),
      svg("text", { x: xs[i], y: base + 23, class: "form" }, word),
      lines[i].map((line, row) => svg("text",
        { x: xs[i], y: base + 39 + 14 * row, class: `tag ${line.mark ?? ""}` }, line.text)))));
};
