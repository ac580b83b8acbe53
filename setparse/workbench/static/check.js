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

function findingCard(finding, text) {
  const prose = $("prose");
  const apply = (edits) => {
    // After more typing the offsets are stale, and a new check is on its way.
    if (prose.value !== text) return;
    for (const edit of [...edits].reverse()) {
      prose.setRangeText(edit.text, unitsBefore(text, edit.start), unitsBefore(text, edit.end));
    }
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
  $("findings").replaceChildren(...findings.map((finding) => findingCard(finding, text)));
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
  $("prose").oninput = () => {
    clearTimeout(checkTimer);
    checkTimer = setTimeout(checkText, 300);
  };
  choose();
}).catch(showFault);
