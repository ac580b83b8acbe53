// The row of words under a figure, and how tightly a figure is set so that it fits the window.
"use strict";

// From the roomiest to the tightest. `shrink` is the least scale at which its text stays legible.
const DENSITIES = [
  { word: 17, label: 12, gap: 20, tagged: true, shrink: 1 },
  { word: 16, label: 11, gap: 10, tagged: true, shrink: 1 },
  { word: 16, label: 11, gap: 10, shrink: 1 },
  { word: 15, label: 11, gap: 6, shrink: 0.92 },
  { word: 15, label: 11, gap: 6, staggered: true, shrink: 0.87 },
];
const MARGIN = 10;
const [WORD_HEIGHT, TAG_HEIGHT, STAGGER] = [22, 13, 17];

// Draws at the first density that fits the width. If none does, the figure scrolls.
function fitted(draw) {
  const room = $("figure").clientWidth;
  if (!state.fit) return draw(DENSITIES[0]);
  // The readings are the point of a tagging step, and they leave no room to stagger the words.
  for (const density of DENSITIES.filter((d) => !(d.staggered && currentStep()?.tagging))) {
    const figure = draw(density);
    const scale = Math.min(1, room / figure.getAttribute("width"));
    if (scale < density.shrink) continue;
    for (const side of ["width", "height"]) {
      figure.setAttribute(side, Math.floor(figure.getAttribute(side) * scale));
    }
    return figure;
  }
  return draw(DENSITIES[2]);
}

// The height of each of `count` levels, if the rest of the figure takes `taken`.
function levelHeight(count, taken, least, most) {
  const room = parseFloat(getComputedStyle($("figure")).minHeight) - taken;
  return state.fit ? Math.max(least, Math.min(most, Math.floor(room / count))) : most;
}

const labelWidth = (text, density) => widthOf(text, "label", density.label);
const labelAt = (x, y, density, ...text) =>
  svg("text", { x, y: y + 4, class: "label", "font-size": density.label }, text);

function tagLines({ tag, upos }, density) {
  const text = density.tagged && (tag || upos);
  return text ? [{ text: text.replace(/-+$/, "") }] : [];
}

// Places the words. `apart(i)` is the least distance that the figure needs from word i - 1 to i.
function wordRow(density, apart, lines = state.data.words.map((word) => tagLines(word, density))) {
  const { words } = state.data;
  const widths = words.map(({ word }, i) => density.gap + Math.max(
    8, widthOf(word, "word", density.word), ...lines[i].map(({ text }) => widthOf(text, "small"))));
  const drop = (i) => (density.staggered && i % 2 ? STAGGER : 0);
  const xs = [];
  widths.forEach((width, i) => {
    const clear = (j) => (j < 0 ? MARGIN + width / 2 : xs[j] + (widths[j] + width) / 2);
    // A lowered word's line comes down between its neighbours.
    const least = i && density.staggered
      ? Math.max(clear(i - 2), xs[i - 1] + widths[drop(i) ? i - 1 : i] / 2 + 2) : clear(i - 1);
    xs.push(Math.max(least, (xs[i - 1] ?? MARGIN) + apart(i)));
  });
  const depth = (i) => WORD_HEIGHT + TAG_HEIGHT * lines[i].length;
  const drawWord = ({ word, lemma, tag, upos }, i, top) => svg("g", wordButton(i),
    svg("title", {}, `${wordName(i)} ${lemma} ${tag || upos}`),
    drop(i) > 0 && svg("path", { d: `M${xs[i]} ${top}v${-STAGGER}`, class: "leader" }),
    svg("rect", { x: xs[i] - widths[i] / 2 + 1, y: top, width: widths[i] - 2, height: depth(i), rx: 5 }),
    svg("text", { x: xs[i], y: top + 16, class: "form", "font-size": density.word }, word),
    lines[i].map(({ text, mark = "" }, row) => svg("text",
      { x: xs[i], y: top + WORD_HEIGHT + 9 + TAG_HEIGHT * row, class: `tag ${mark}` }, text)));
  return {
    xs,
    width: Math.ceil(MARGIN + Math.max(xs.at(-1) + apart(words.length),
      ...xs.map((x, i) => x + widths[i] / 2))),
    height: Math.max(...words.map((_, i) => drop(i) + depth(i))),
    draw: (top) => words.map((word, i) => drawWord(word, i, top + drop(i))),
  };
}

// An arrowhead with its point at x, y. It points along dx, dy, one of which is 0.
const arrowhead = (x, y, dx, dy) => svg("path", {
  d: `M${x} ${y}l${-7 * dx - 3 * dy} ${-7 * dy - 3 * dx}l${6 * dy} ${6 * dx}z`, class: "tip" });
