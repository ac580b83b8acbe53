// The hybrid and constituent trees, and the shallow brackets.
"use strict";

function drawTree(data, nodes, wordsInRow) {
  const ROW = 54;
  const children = nodes.map(() => []);
  nodes.forEach((node, id) => id && children[node.parent].push(id));
  const name = (id) => nodes[id].phrase ?? data.words[id - 1].word;
  const width = (id) => widthOf(name(id), nodes[id].phrase === null ? "word" : "label") + 16;
  const [xs, depths] = [[], []];
  let right = 20;
  data.words.forEach((_, i) => {
    const room = Math.max(width(i + 1), widthOf(data.arcs[i].label, "label") + 12, 44) + 10;
    xs[i + 1] = right + room / 2;
    right += room;
  });
  (function place(id, depth) {
    depths[id] = depth;
    children[id].forEach((child) => place(child, depth + 1));
    const members = children[id].filter((child) => nodes[child].kind === "p").map((c) => xs[c]);
    xs[id] ??= members.length ? (Math.min(...members) + Math.max(...members)) / 2 : right / 2;
  })(0, 0);
  const deepest = Math.max(...depths);
  const y = (id) => 26 + ROW * (wordsInRow && nodes[id].phrase === null ? deepest : depths[id]);
  const edges = nodes.map((node, id) => {
    if (!id || (node.rule && !hasRun(node.rule))) return null;
    const [x1, y1, x2, y2] = [xs[node.parent], y(node.parent) + 12, xs[id], y(id) - 14];
    const d = `M${x1} ${y1}C${x1} ${y1 + 14} ${x2} ${y1 + 2} ${x2} ${y1 + 24}V${y2}`;
    const marks = `${node.kind === "p" ? "phrasal" : ""} ${node.rule ? marksOf(node.head - 1) : ""}`;
    return svg("g", standsFor(node.head - 1, `arc ${marks}`),
      svg("path", { d, class: "reach" }), svg("path", { d, class: "line" }),
      svg("text", { x: x2, y: y2 - 3, class: "label halo" }, node.label));
  });
  return canvas(Math.ceil(right + 20), deepest * ROW + 54, edges, nodes.map((node, id) => {
    const isWord = node.phrase === null;
    return svg("g", isWord ? wordButton(id - 1) : standsFor(node.head - 1, "phrase"),
      svg("rect", { x: xs[id] - width(id) / 2, y: y(id) - 12, width: width(id), height: 24,
        rx: isWord ? 6 : 12 }),
      svg("text", { x: xs[id], y: y(id) + (isWord ? 6 : 4), class: isWord ? "form" : "label" },
        name(id)));
  }));
}

views.Hybrid = (data) => drawTree(data, data.trees.hybrid, false);
views.Constituents = (data) => drawTree(data, data.trees.constituent, true);

views.Brackets = (data) => {
  if (!data.brackets) return html("p", { class: "note" }, "This grammar has no BRACKET lines.");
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
