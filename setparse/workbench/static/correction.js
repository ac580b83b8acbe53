// Corrects an arc: asks the server for rules that would make it, and puts one in the editor.
"use strict";

const LAYER_LINE = /^[ \t]*:::.*/gm;
// `word` is the word being corrected, in the view `data`. `turn` tells a late answer from the last.
const correction = { word: null, data: null, turn: 0, busy: false, timer: 0 };

$("inspector").after(html("section", { id: "correction", class: "card", hidden: "", "aria-label": "Correction" },
  html("div", { class: "bar" },
    html("h2", { id: "correction-word" }),
    html("label", {}, "→ ", html("select", { id: "new-head", "aria-label": "New head" })),
    html("label", {}, "as ", html("select", { id: "new-label", "aria-label": "New label" })),
    html("button", { class: "end", "aria-label": "Close the correction", onclick: leaveCorrection }, "×")),
  html("div", { id: "suggestions", role: "status" })));

const correctionButtons = (word) => html("span", { class: "end" },
  isWrong(word) && html("button", { onclick: correctAsInGold,
    title: "Find rules that would make the gold arc (g)" }, "As in gold"), " ",
  html("button", { id: "correct", onclick: () => openCorrection(),
    title: "Give the word another head or label, and find rules that would do so (c)" }, "Correct…"));

// Gold labels come without their subtypes, so the word's own label stands if it is right.
function correctAsInGold() {
  const { word, data } = state;
  if (word === null || !isWrong(word)) return;
  const [{ head, label }, own] = [data.gold[word], data.arcs[word].label];
  openCorrection({ head, label: own.split(":")[0] === label ? own : label });
}

function openCorrection(arc) {
  const { word, data } = state;
  if (word === null || $("stage").classList.contains("stale")) return;
  const { head, label } = arc ?? { head: data.arcs[word].head, label: "" };
  Object.assign(correction, { word, data });
  const heads = [-1, ...data.words.keys()].filter((i) => i !== word);
  const labels = new Set([...data.labels, ...[...data.arcs, ...data.gold ?? []].map((one) => one.label)]);
  $("correction-word").textContent = wordName(word);
  $("new-head").replaceChildren(...heads.map((i) => html("option", { value: i }, wordName(i))));
  $("new-label").replaceChildren(html("option", { value: "" }, "any label"),
    ...[...labels].filter(Boolean).sort().map((one) => html("option", {}, one)));
  $("new-head").value = head;
  $("new-label").value = label;
  $("correction").hidden = false;
  $(arc ? "new-label" : "new-head").focus();
  askForRules();
}

function closeCorrection() {
  Object.assign(correction, { word: null, turn: correction.turn + 1 });
  $("correction").hidden = true;
  markHead();
}

function leaveCorrection() {
  closeCorrection();
  choose(state.word);
}

function markHead() {
  const head = correction.word === null ? null : $("new-head").value;
  for (const node of $("figure").querySelectorAll(".word")) {
    node.classList.toggle("new-head", node.dataset.word === head);
  }
}

const tellCorrection = (...text) => $("suggestions").replaceChildren(note(...text));

// The pause lets the keys run through a menu.
function askForRules() {
  correction.turn += 1;
  clearTimeout(correction.timer);
  markHead();
  const { word, data } = correction;
  const [head, label] = [Number($("new-head").value), $("new-label").value];
  if (head === data.arcs[word].head && [data.arcs[word].label, ""].includes(label)) {
    return tellCorrection("Click the word's new head in the sentence, or choose a head or a label above.");
  }
  tellCorrection("Looking for rules…");
  const { turn } = correction;
  const request = { ...loadedText(), style: data.style };
  correction.timer = setTimeout(() => findRules(turn, request,
    { sentence: state.sentence, word, head, label }), TYPING_PAUSE);
}

// One search at a time, so that changes of mind build no queue.
async function findRules(turn, request, arc) {
  const isWanted = () => turn === correction.turn;
  while (correction.busy) await correction.busy;
  if (!isWanted()) return;
  const tell = ({ progress }) => progress &&
    tellCorrection(`Reading the text… ${Math.round(100 * progress.share)}%`);
  correction.busy = whileLoading("Looking for rules…", (async () => {
    for (;;) {
      const answer = await call("api/suggest", { ...request, ...arc });
      if (!isWanted() || !answer.progress) return answer;
      tell(answer);
    }
  })());
  const { rules, error } = await correction.busy;
  correction.busy = false;
  if (!isWanted()) return;
  if (error) return tellCorrection(error.message);
  if (!rules.length) {
    return tellCorrection("No single rule was found that makes this arc. ",
      arc.label && "Try it with any label, or ", arc.label ? "correct" : "Correct",
      " the words around it first.");
  }
  const cards = rules.map(suggestionCard);
  const isAlone = !live.corpus && state.sentences === 1;
  $("suggestions").replaceChildren(...cards, ...(live.corpus ? []
    : [note("Load a treebank to get rules that are drawn from it, and their effect on it.")]));
  for (const [i, rule] of rules.entries()) {
    const box = cards[i].querySelector(".effect");
    if (isAlone) box.remove();
    else if (isWanted()) await showEffect(box, request, rule, isWanted);
  }
}

function suggestionCard(rule, i) {
  const said = ({ word, head, label }) => `${wordName(word)} → ${wordName(head)}${label && ` as ${label}`}`;
  const own = rule.arcs.filter(({ word }) => word === correction.word);
  const others = rule.arcs.filter(({ word }) => word !== correction.word);
  return html("div", { class: "suggested" },
    html("div", { class: "headline" },
      html("button", { title: `Add it to ${editor.added}, under ${rule.layer}`,
        onclick: () => addRule(rule) }, `Add rule ${i + 1}`),
      html("span", { class: "effect note" }, "Waiting to be counted")),
    note(rule.description), colouredBlock(rule.rule.trimEnd(), rule.colours),
    note("Here: ", own.map(said), others.length > 0 && `; also ${others.map(said).join(", ")}`));
}

async function showEffect(box, request, { layer, text }, isWanted) {
  const total = { changed: 0, mended: 0, broken: 0 };
  const { sentences } = state;
  box.textContent = "Counting…";
  const last = await inStretches("api/effect",
    JSON.stringify({ ...request, rule: `${layer}\n${text}` }), isWanted, (answer) => {
      for (const key in total) total[key] += answer[key] ?? 0;
      if (answer.next) box.textContent = `Counting… ${Math.round(100 * answer.next / sentences)}%`;
    });
  if (!last) return;
  if (last.error) return box.replaceChildren(last.error.message);
  const where = live.corpus ? bank.file.name : "this text";
  const pill = (kind, text) => html("span", { class: `pill ${kind}` }, text);
  box.replaceChildren(...(last.mended === null
    ? [pill("changed", `changes ${counted(total.changed, "arc")}`)]
    : [pill("gold", `mends ${counted(total.mended, "arc")}`),
      pill(total.broken ? "wrong" : "gold", `breaks ${total.broken}`)]), ` in ${where}`);
}

function addRule({ layer, text }) {
  const file = editor.added;
  const old = (editor.edits[file] ?? editor.files[file]).trimEnd();
  const isInLayer = old.match(LAYER_LINE)?.at(-1).trim() === layer;
  const above = [old, !isInLayer && layer].filter(Boolean).join("\n\n") + "\n\n";
  openFile(file);
  $("source").value = above + text;
  recordEdit();
  goToLine({ file, line: above.split("\n").length }, "here");
  leaveCorrection();
}

hooks.wordActions = correctionButtons;
// The rules found hold for one word of one parse.
hooks.onInspect = () => {
  const { word, data } = correction;
  if (word !== null && (word !== state.word || data !== state.data)) closeCorrection();
};
hooks.takeWord = (word) => {
  if (correction.word === null) return false;
  if (word !== correction.word) {
    $("new-head").value = word;
    $("new-label").focus();
    askForRules();
  }
  return true;
};
keys.c = () => openCorrection();
keys.g = correctAsInGold;
$("new-head").onchange = $("new-label").onchange = askForRules;
$("correction").onkeydown = (event) => {
  if (event.key !== "Escape") return;
  event.stopPropagation();
  leaveCorrection();
};
// Every view draws its words anew.
new MutationObserver(markHead).observe($("figure"), { childList: true });
