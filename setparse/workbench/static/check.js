// The checker's page: it checks as the user types, and a click applies a suggestion.
"use strict";

let checkTimer = null;
let latestCheck = 0;

async function fetchJson(path, options) {
  const answer = await (await fetch(path, options)).json();
  if (answer.error) throw new Error(answer.error.message);
  return answer;
}

function showFault(error) {
  $("error").hidden = !error;
  $("error").textContent = error?.message ?? "";
}

// The server counts code points, and a textarea counts UTF-16 units.
const unitsBefore = (text, offset) => Array.from(text).slice(0, offset).join("").length;

// The text that the underlines were drawn for, and each one's start, end and card, in UTF-16 units.
let underlined = { text: "", marks: [] };

function underline(text, marks) {
  underlined = { text, marks };
  let at = 0;
  const parts = marks.flatMap(({ start, end }) => {
    const before = text.slice(at, start);
    at = end;
    return [before, html("mark", {}, text.slice(start, end))];
  });
  // The last line end gives the copy the empty line that a textarea shows after one.
  $("underlines").replaceChildren(...parts, `${text.slice(at)}\n`);
  $("underlines").scrollTop = $("prose").scrollTop;
}

// Until the next check, the underlines move with the words around the edit.
function followEdit() {
  const [old, text] = [underlined.text, $("prose").value];
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const by = text.length - old.length;
  underline(text, underlined.marks.flatMap((mark) => {
    if (mark.end <= head) return [mark];
    return mark.start < old.length - tail ? [] : [{ ...mark, start: mark.start + by, end: mark.end + by }];
  }));
}

function showCardAtCaret() {
  const caret = $("prose").selectionStart;
  const card = underlined.marks.find(({ start, end }) => start <= caret && caret <= end)?.card;
  for (const other of $("findings").children) other.classList.toggle("current", other === card);
  card?.scrollIntoView({ block: "nearest" });
}

function findingCard(finding, text) {
  const prose = $("prose");
  const apply = (edits) => {
    // After more typing the offsets are stale, and a new check is on its way.
    if (prose.value !== text) return;
    for (const edit of [...edits].reverse()) {
      prose.setRangeText(edit.text, unitsBefore(text, edit.start), unitsBefore(text, edit.end));
    }
    followEdit();
    checkText();
  };
  const select = () => {
    prose.focus();
    prose.setSelectionRange(unitsBefore(text, finding.start), unitsBefore(text, finding.end));
  };
  return html("article", { class: "finding card" },
    html("button", { class: "link", onclick: select }, `${finding.line}:${finding.column}`),
    html("span", { class: "note" }, ` ${finding.rule}`),
    html("blockquote", {}, finding.pieces.map(([word, marked]) => marked ? html("mark", {}, word) : word)),
    html("p", {}, finding.messages[$("spoken").value] ?? finding.message),
    finding.changes.map((change, i) =>
      html("button", { class: "suggestion", onclick: () => apply(finding.edits[i]) }, change)));
}

async function checkText() {
  const turn = ++latestCheck;
  const text = $("prose").value;
  const body = new URLSearchParams({ text, language: $("language").value });
  for (const box of $("rules").querySelectorAll("input:not(:checked)")) body.append("disable", box.value);
  $("summary").textContent = "Checking…";
  const { findings = [], error } = await fetchJson("api/check", { method: "POST", body })
    .catch((error) => ({ error }));
  if (turn !== latestCheck) return;
  showFault(error);
  const cards = findings.map((finding) => findingCard(finding, text));
  $("findings").replaceChildren(...cards);
  const marks = findings.flatMap(({ spans }, i) => spans.map(({ start, end }) =>
    ({ start: unitsBefore(text, start), end: unitsBefore(text, end), card: cards[i] })));
  underline(text, marks.sort((a, b) => a.start - b.start));
  followEdit();
  $("summary").textContent = error ? "" : `${findings.length} finding${findings.length === 1 ? "" : "s"}`;
}

fetchJson("api/checks").then(({ languages }) => {
  const choose = () => {
    $("rules").replaceChildren(...languages[$("language").selectedIndex].rules.map((rule) =>
      html("label", {}, html("input", { type: "checkbox", checked: "", value: rule }), rule)));
    checkText();
  };
  $("language").append(...languages.map(({ code }) => html("option", {}, code)));
  $("language").onchange = choose;
  $("spoken").onchange = $("rules").onchange = checkText;
  $("prose").onscroll = () => { $("underlines").scrollTop = $("prose").scrollTop; };
  $("prose").onclick = showCardAtCaret;
  $("prose").oninput = () => {
    followEdit();
    clearTimeout(checkTimer);
    checkTimer = setTimeout(checkText, 300);
  };
  choose();
}).catch(showFault);
