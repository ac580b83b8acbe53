// The hybrid and constituent trees, and the shallow brackets.
"use strict";

const [LOWEST_ROW, HIGHEST_ROW] = [16, 40];
const NODE_HEIGHT = 14;

// The words stand in a row, and a word's node above it shows its label. Edges meet a node from the
// side, so rows can be low. In a constituent tree, `leavesInRow`, the words' nodes are level too.
function drawTree(nodes, leavesInRow, density) {
  const children = nodes.map(() => []);
  nodes.forEach((node, id) => id && children[node.parent].push(id));
  const isWord = (id) => nodes[id].phrase === null;
  const attached = (id) => !nodes[id].rule || hasRun(nodes[id].rule);
  const half = (id) =>
    labelWidth([nodes[id].phrase, nodes[id].label].filter(Boolean).join(" "), density) / 2 + 4;
  // A phrase with one member stands over it, so a word's column must fit such phrases too.
  const members = (id) => children[id].filter((child) => nodes[child].kind === "p");
  const column = (id) => {
    const { parent } = nodes[id];
    const stacked = id && !isWord(parent) && String(members(parent)) === String(id);
    return Math.max(half(id), stacked ? column(parent) : 0);
  };
  const columns = state.data.words.map((_, i) => column(i + 1));
  const row = wordRow(density, (i) => (columns[i - 1] ?? 0) + (columns[i] ?? 0) + 2);
  const [xs, depths] = [[undefined, ...row.xs], []];
  (function place(id, depth) {
    depths[id] = depth;
    children[id].forEach((child) => place(child, depth + 1));
    const under = members(id).map((child) => xs[child]);
    xs[id] ??= under.length ? (Math.min(...under) + Math.max(...under)) / 2
      : xs[nodes[id].head];
  })(0, 0);
  const deepest = Math.max(...depths);
  const level = levelHeight(deepest, row.height + 2 * NODE_HEIGHT, LOWEST_ROW, HIGHEST_ROW);
  const y = (id) => MARGIN + level * (leavesInRow && isWord(id) ? deepest : depths[id]);
  const base = MARGIN + level * deepest + NODE_HEIGHT / 2 + 4;
  const marks = (id) => (nodes[id].rule && attached(id) ? marksOf(nodes[id].head - 1) : "");

  function drawEdge(id) {
    const { parent, kind, head } = nodes[id];
    const side = Math.sign(xs[parent] - xs[id]);
    const run = Math.abs(xs[parent] - xs[id]) - half(parent);
    const bend = Math.min(5, run);
    const [x, top] = run > 0 ? [xs[parent] - side * half(parent), y(parent)]
      : [xs[id], y(parent) + NODE_HEIGHT / 2];
    const d = `M${xs[id]} ${y(id)}` +
      (run > 0 ? `V${top + bend}q0 ${-bend} ${side * bend} ${-bend}H${x}` : `V${top}`);
    return svg("g", standsFor(head - 1, `arc ${kind === "p" ? "phrasal" : ""} ${marks(id)}`),
      svg("path", { d, class: "reach" }), svg("path", { d, class: "line" }),
      kind !== "p" && (run > 0 ? arrowhead(x, top, side, 0) : arrowhead(x, top, 0, -1)));
  }

  function drawNode({ phrase, label, head }, id) {
    const shown = attached(id) && label;
    const size = phrase || shown ? NODE_HEIGHT : 8;
    return svg("g", standsFor(head - 1, `node ${isWord(id) ? "" : "phrase"} ${marks(id)}`),
      isWord(id) && svg("path", { d: `M${xs[id]} ${y(id)}V${base}`, class: "leader" }),
      (phrase || shown || !leavesInRow) && svg("rect",
        { x: xs[id] - half(id), y: y(id) - size / 2, width: 2 * half(id), height: size, rx: 7 }),
      labelAt(xs[id], y(id), density,
        phrase && svg("tspan", { class: "category" }, phrase), phrase && shown && " ", shown));
  }

  // Sisters share a stretch of line, so the marked edges come last, on top.
  const edges = [...nodes.keys()].filter((id) => id && attached(id));
  edges.sort((a, b) => Boolean(marks(a)) - Boolean(marks(b)));
  return canvas(row.width, base + row.height + 2,
    edges.map(drawEdge), nodes.map(drawNode), row.draw(base));
}

views.Hybrid = (data) => fitted((density) => drawTree(data.trees.hybrid, false, density));
views.Constituents = (data) => fitted((density) => drawTree(data.trees.constituent, true, density));

views.Brackets = (data) => {
  const open = [{ node: html("div", { class: "brackets" }) }];
  data.words.forEach(({ word }, i) => {
    for (const { label, end } of data.brackets.filter((bracket) => bracket.start === i)) {
      const kind = label.startsWith("*") ? "bracket function" : "bracket";
      const node = html("span", { class: kind }, html("small", {}, label));
      open.at(-1).node.append(node);
      open.push({ node, end });
    }
    open.at(-1).node.append(html("span", wordButton(i), word));
    while (open.at(-1).end === i + 1) open.pop();
  });
  return open[0].node;
};
