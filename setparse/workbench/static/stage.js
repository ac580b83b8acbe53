// Puts the figure, its tabs and its layers on the page, and answers the mouse and the keys.
"use strict";

function show(data, sentence, sentences) {
  const text = (parse) => JSON.stringify(parse?.words.map(({ word }) => word));
  const step = state.data && currentStep();
  if (text(data) !== text(state.data)) state.word = null;
  Object.assign(state, { data, sentence, sentences });
  const at = steps().findIndex(({ name }) => name === step?.name);
  state.step = at < 0 ? null : at;
  render();
}

function update(change) {
  Object.assign(state, change);
  if (state.data) render();
}

// A grammar with no BRACKET lines has no brackets to show.
const viewNames = () => Object.keys(views).filter((name) => name !== "Brackets" || state.data.brackets);

function tabs(bar, items) {
  const focused = bar.contains(document.activeElement);
  bar.replaceChildren(...items.map(({ name, on, change, idle }) => html("button",
    { "aria-pressed": String(on), class: idle ? "idle" : null, onclick: () => update(change),
      title: idle ? `${name}: no match` : null },
    html("span", {}, name))));
  if (focused) bar.querySelector("[aria-pressed=true]").focus();
}

function summary({ words, matches, before, gold }) {
  const count = (test) => words.filter((_, i) => test(i)).length;
  const wrong = count(isWrong);
  return [`${counted(words.length, "word")} · ${counted(matches.length, "match", "matches")}`,
    before && html("span", { class: "pill changed" }, `${counted(count(isChanged), "arc")} changed`),
    gold && html("span", { class: wrong ? "pill wrong" : "pill gold" },
      `${words.length - wrong} of ${words.length} as in gold`)].filter(Boolean);
}

function render() {
  const { data } = state;
  const busy = new Set(Object.values(data.rules).map((rule) => rule.layer));
  if (!viewNames().includes(state.view)) state.view = "Arcs";
  $("last-view").textContent = viewNames().length;
  tabs($("views"), viewNames().map((name) =>
    ({ name, on: name === state.view, change: { view: name } })));
  tabs($("steps"), [...steps().map(({ name, mode }, i) => ({
    name, on: i === state.step, change: { step: i, word: null },
    idle: !busy.has(name) && mode !== "analyse" && mode !== "choose",
  })), { name: "result", on: state.step === null, change: { step: null } }]);
  $("summary").replaceChildren(...summary(data));
  $("place").textContent = `${state.sentence + 1} / ${state.sentences}`;
  $("previous").disabled = state.sentence === 0;
  $("next").disabled = state.sentence + 1 >= state.sentences;
  drawFigure();
  inspect();
}

function drawFigure() {
  const { data } = state;
  const focused = $("figure").contains(document.activeElement);
  const figure = views[currentStep()?.tagging ? "Arcs" : state.view](data);
  $("figure").replaceChildren(figure);
  $("save-svg").disabled = $("save-png").disabled = !(figure instanceof SVGElement);
  // A figure that scrolls gets the whole sentence above it, to steer by.
  $("overview").replaceChildren(...data.words.flatMap(({ word }, i) =>
    [html("span", standsFor(i, marksOf(i)), word), " "]));
  $("overview").hidden = !(figure.getAttribute("width") > $("figure").clientWidth);
  markWord(focused);
}

function choose(word, focus = true) {
  state.word = word;
  markWord(focus);
  inspect();
}

// A click chooses a word, unless the page is waiting for one, such as a new head.
const pickWord = (word) => hooks.takeWord?.(word) || choose(word);

function markWord(focus) {
  const { word } = state;
  for (const node of $("stage").querySelectorAll("[data-word]")) {
    node.classList.toggle("on", Number(node.dataset.word) === word);
  }
  // One tab stop serves all the words; the arrows move between them.
  for (const node of $("figure").querySelectorAll(".word")) {
    const current = Number(node.dataset.word) === (word ?? 0);
    node.setAttribute("tabindex", current ? 0 : -1);
    if (current && focus && word !== null) {
      node.focus({ preventScroll: true });
      node.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }
}

function moveWord(by) {
  const word = state.word === null ? 0 : state.word + by;
  if (word >= 0 && word < state.data.words.length) choose(word);
}

function moveStep(by) {
  const count = steps().length;
  const step = ((state.step ?? count) + by + count + 1) % (count + 1);
  update({ step: step === count ? null : step });
}

const keys = {
  ArrowLeft: () => moveWord(-1),
  ArrowRight: () => moveWord(1),
  "[": () => moveStep(-1),
  "]": () => moveStep(1),
  p: () => $("previous").click(),
  n: () => $("next").click(),
  Escape: () => choose(null),
};

document.addEventListener("keydown", (event) => {
  // Czech and Icelandic keyboards type brackets with AltGr, which may count as Ctrl and Alt.
  const chord = event.ctrlKey || event.metaKey || event.altKey;
  if (!state.data || (chord && !"[]".includes(event.key))) return;
  if (event.target.matches("textarea, input, select")) {
    if (event.key === "Escape") event.target.blur();
    return;
  }
  const view = viewNames()[Number(event.key) - 1];
  const word = event.target.closest("[data-word]")?.dataset.word;
  if (view) update({ view });
  else if (word && event.key === "ArrowUp") {
    const { head } = state.data.arcs[word];
    if (head >= 0) choose(head);
  } else if (word && ["Enter", " "].includes(event.key)) pickWord(Number(word));
  else if (Object.hasOwn(keys, event.key)) keys[event.key]();
  else return;
  event.preventDefault();
});

$("stage").addEventListener("click", (event) => {
  const word = Number(event.target.closest("[data-word]")?.dataset.word);
  if (word >= 0) pickWord(word);
});
$("previous").onclick = () => hooks.goTo(state.sentence - 1);
$("next").onclick = () => hooks.goTo(state.sentence + 1);
$("fit").onclick = () => {
  update({ fit: !state.fit });
  $("fit").setAttribute("aria-pressed", state.fit);
};
addEventListener("resize", () => state.data && drawFigure());

function showError(box, message) {
  box.hidden = !message;
  box.textContent = message ?? "";
}
