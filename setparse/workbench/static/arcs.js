// The dependency arcs above the words. Gold arcs, and those before an edit, hang below.
"use strict";

const [LOWEST_LEVEL, HIGHEST_LEVEL] = [14, 25];
// How far from the middle of a head its arrows land.
const PORT = 7;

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

// An arc runs from the middle of its word to its head, as an EXAMPLE line writes it.
function drawArc(arc, xs, base, up, level, density) {
  const x = xs[arc.word];
  const y = base - up * (arc.level * level + 4);
  const side = Math.sign(arc.word - arc.head);
  const to = arc.head < 0 ? x : xs[arc.head] + side * PORT;
  const bend = Math.min(7, Math.abs(x - to) / 2);
  const tip = arc.head < 0 ? y + up * 7 : base;
  const d = arc.head < 0 ? `M${x} ${base}V${tip}`
    : `M${x} ${base}V${y + up * bend}Q${x} ${y} ${x - side * bend} ${y}H${to + side * bend}` +
      `Q${to} ${y} ${to} ${y + up * bend}V${tip}`;
  // A long arc's label stays near its word, where it is in sight when the figure scrolls.
  const middle = x - side * Math.min(Math.abs(x - to) / 2, 160);
  const width = labelWidth(arc.label, density) + 4;
  return svg("g", standsFor(arc.word, `arc ${arc.marks}`),
    svg("title", {}, `${wordName(arc.word)} → ${wordName(arc.head)}: ${arc.rule}`),
    svg("path", { d, class: "reach" }), svg("path", { d, class: "line" }),
    arrowhead(to, tip, 0, arc.head < 0 ? -up : up),
    arc.label && svg("rect", { x: middle - width / 2, y: y - 6, width, height: 12, rx: 4 }),
    labelAt(middle, y, density, arc.label));
}

// The lines under a word while tagging: the readings still in play.
function readingLines(i) {
  const { readings } = state.data;
  const step = currentStep();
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

function drawArcs(data, density) {
  const all = data.arcs.map((arc, word) => ({ ...arc, word, marks: marksOf(word) }));
  const above = currentStep()?.tagging ? [] : all;
  const below = above.flatMap(({ word }) => [
    ...(isWrong(word) ? [{ ...data.gold[word], word, marks: "gold", rule: "gold" }] : []),
    ...(isChanged(word) ? [{ ...data.before[word], word, marks: "before" }] : []),
  ]);
  // Neighbours stand far enough apart for the label between them, and a root's label has room.
  const room = ({ word, head, label }, i) => {
    if (head < 0) return word === i || word === i - 1 ? labelWidth(label, density) / 2 + PORT : 0;
    const between = Math.max(word, head) === i && Math.abs(word - head) === 1;
    return between ? labelWidth(label, density) + density.gap + PORT + 4 : 0;
  };
  const apart = (i) => Math.max(3 * PORT, ...[...above, ...below].map((arc) => room(arc, i)));
  const row = wordRow(density, apart,
    currentStep()?.tagging ? data.words.map((_, i) => readingLines(i)) : undefined);
  const [high, low] = [stack(above), stack(below)];
  // Sisters share their arrowhead, so the marked arcs come last, on top.
  above.sort((a, b) => Boolean(a.marks) - Boolean(b.marks));
  const level = levelHeight(high + low, row.height + 4 * MARGIN, LOWEST_LEVEL, HIGHEST_LEVEL);
  const base = high * level + MARGIN + 2;
  const foot = base + row.height + 2;
  return canvas(row.width, foot + (low && low * level + MARGIN + 2),
    above.filter((arc) => hasRun(arc.rule)).map((arc) => drawArc(arc, row.xs, base, 1, level, density)),
    state.step === null && below.map((arc) => drawArc(arc, row.xs, foot, -1, level, density)),
    row.draw(base + 1));
}

views.Arcs = (data) => fitted((density) => drawArcs(data, density));
