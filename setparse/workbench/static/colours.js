// Shows patterns in the colours that the server's lexer gave them. A run is a class and a length.
"use strict";

function colouredLine(line, runs) {
  // The server counts code points.
  const letters = Array.from(line);
  let at = 0;
  const spans = runs.map(([kind, length]) =>
    html("span", { class: kind }, letters.slice(at, at += length).join("")));
  return [...spans, letters.slice(at).join("")];
}

const colouredBlock = (text, lines) => html("pre", { class: "set" },
  text.split("\n").map((line, i) => [i > 0 && "\n", colouredLine(line, lines[i])]));
