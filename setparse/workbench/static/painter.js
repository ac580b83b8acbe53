// Colours a text field as the user types. The field keeps the caret, the selection and the undo
// history; its own letters are transparent, and a coloured copy lies behind them.
"use strict";

// Returns the function to call when the field's text has changed.
function painterOf(field) {
  const copy = html("div", { class: "set" });
  const frame = html("div", { class: "painted" }, html("div", { "aria-hidden": "true" }, copy));
  field.replaceWith(frame);
  frame.append(field);
  // What each row of the copy shows.
  let rows = [];
  let busy = false;

  const rowOf = (line, runs) => ({ line, runs, node: html("div", {}, colouredLine(line, runs)) });
  const follow = () => { copy.style.translate = `${-field.scrollLeft}px ${-field.scrollTop}px`; };
  field.addEventListener("scroll", follow);

  // Until the server answers, typed letters take the colour of those before them.
  function stretched(old, line) {
    const [before, after] = [Array.from(old.line), Array.from(line)];
    let same = 0;
    while (same < after.length && before[same] === after[same]) same++;
    const moved = (at) => (at < same ? at : Math.max(same, at + after.length - before.length));
    let at = 0;
    return old.runs.map(([kind, length]) => [kind, -(at && moved(at)) + moved(at += length)]);
  }

  // The text is never late: only its colours wait for the server.
  function showText() {
    const lines = field.value.split("\n");
    const shorter = Math.min(lines.length, rows.length);
    let [top, bottom] = [0, 0];
    while (top < shorter && lines[top] === rows[top].line) top++;
    while (top + bottom < shorter && lines.at(-1 - bottom) === rows.at(-1 - bottom).line) bottom++;
    const gone = rows.slice(top, rows.length - bottom);
    const fresh = lines.slice(top, lines.length - bottom).map((line, i) =>
      rowOf(line, i === 0 && gone.length === 1 ? stretched(gone[0], line) : []));
    const below = rows.slice(rows.length - bottom);
    for (const { node } of gone) node.remove();
    for (const { node } of fresh) copy.insertBefore(node, below[0]?.node ?? null);
    rows = [...rows.slice(0, top), ...fresh, ...below];
    follow();
    return gone.length + fresh.length > 0;
  }

  // One request at a time, and an answer about an older text is dropped.
  async function askColours() {
    if (busy) return;
    busy = true;
    const text = field.value;
    const { lines } = await call("api/colours", { text });
    busy = false;
    if (text !== field.value) return askColours();
    lines?.forEach((runs, i) => {
      const old = rows[i];
      if (String(runs) === String(old.runs)) return;
      rows[i] = rowOf(old.line, runs);
      old.node.replaceWith(rows[i].node);
    });
  }

  return () => showText() && askColours();
}
