// The loaded file: its upload, its score, and the list of its sentences.
"use strict";

// MAX_UPLOAD in guards.py.
const MAX_UPLOAD_MIB = 32;
// The list grows by this many rows when it is scrolled to within SCROLL_MARGIN pixels of its end.
const ROWS_AT_ONCE = 100;
const SCROLL_MARGIN = 400;
const CHANGES = { mended: "gold", broken: "wrong", traded: "changed", changed: "changed" };
// `asked` is the request that `listing` answers; `rows` are all its rows, and `listed` those shown.
const bank = { file: null, id: null, asked: null, busy: false, listing: null, rows: [], listed: [] };

const bankMenu = (id, label) =>
  html("select", { id, "aria-label": label, onchange: () => arrange() });
const readingOption = (name) => html("label", {}, `${name} `,
  html("input", { id: `bank-${name}`, placeholder: "detected", onchange: () => upload(bank.file) }));
$("corpus").append(html("section", { id: "bank", hidden: "" },
  html("div", { class: "line" },
    html("button", { id: "bank-name", class: "link", title: "How the file was read" }),
    html("button", { id: "bank-back", class: "link" }),
    html("span", { id: "bank-score", role: "status" }),
    html("button", { id: "bank-close", "aria-label": "Close the file" }, "×")),
  html("div", { id: "bank-body" },
    html("div", { id: "bank-progress", class: "line", hidden: "" }, html("progress"), html("span")),
    html("pre", { id: "bank-error", class: "error", role: "alert", hidden: "" }),
    html("div", { id: "bank-reading", hidden: "" },
      html("div", { class: "line" }, ["encoding", "format", "columns"].map(readingOption)),
      html("ul", { id: "bank-notes" })),
    html("div", { id: "bank-changes", class: "line" }),
    html("div", { id: "bank-menus", class: "line" }, bankMenu("bank-filter", "Show"),
      bankMenu("bank-rule", "Rule"), bankMenu("bank-order", "Order")),
    html("div", { id: "bank-list" }),
    html("div", { id: "bank-count", class: "note" }))));

function showProgress(text, share) {
  const [bar, label] = $("bank-progress").children;
  $("bank-progress").hidden = !text;
  $("bank").setAttribute("aria-busy", Boolean(text));
  label.textContent = text;
  if (share === undefined) bar.removeAttribute("value");
  else bar.value = share;
}

async function upload(file) {
  if (file.size > MAX_UPLOAD_MIB << 20) {
    return showError($("error"), `${file.name} is over ${MAX_UPLOAD_MIB} MiB, which is the ` +
      "workbench's limit; compress it, or load a part of it.");
  }
  const options = new URLSearchParams({ name: file.name });
  for (const name of ["encoding", "format", "columns"]) {
    if (file !== bank.file) $(`bank-${name}`).value = "";
    options.set(name, $(`bank-${name}`).value.trim());
  }
  $("bank-filter").value = "all";
  $("bank-reading").hidden = true;
  Object.assign(bank, { file, id: null, asked: null });
  showListing(null);
  $("stage").classList.add("stale");
  showError($("bank-error"), null);
  $("bank").hidden = false;
  $("bank").className = "";
  showProgress("Sending…");
  const { corpus, error } = await call(`api/corpus?${options}`, file);
  if (file !== bank.file) return;
  showProgress(null);
  if (error) return showFault(error);
  bank.id = corpus;
  openInFile(0);
}

function openInFile(sentence, word = null) {
  ownInput(bank.id);
  hooks.goTo(sentence, word);
}

function showFault({ message, file }) {
  showError($("bank-error"), file ? message.split("\n")[0] : message);
  $("bank").classList.add("stale");
  if (!bank.listing && !file) $("bank-reading").hidden = false;
}

// Each request does a little of the work, so a newer edit takes over at the next one.
async function refreshListing() {
  const wanted = () => bank.id && live.corpus === bank.id && JSON.stringify(loadedText());
  if (bank.busy) return;
  bank.busy = true;
  for (let asked = wanted(); asked && asked !== bank.asked; asked = wanted()) {
    if ($("bank-progress").hidden) showProgress(bank.listing ? "Parsing…" : "Reading…");
    const answer = await call("api/corpus/sentences", loadedText());
    if (asked !== wanted()) continue;
    if (answer.progress) {
      const { stage, share, sentences } = answer.progress;
      showProgress(`${stage === "reading" ? "Read" : "Parsed"} ${
        counted(sentences, "sentence")}…`, share);
      continue;
    }
    bank.asked = asked;
    if (answer.error) showFault(answer.error);
    else showListing(answer);
  }
  showProgress(null);
  bank.busy = false;
}

function fillMenu(menu, options) {
  const { value } = menu;
  menu.replaceChildren(...options.map(([value, title]) => html("option", { value }, title)));
  menu.selectedIndex = Math.max(0, options.findIndex((option) => option[0] === value));
}

function showListing(listing) {
  const hasChanges = (one) => one?.sentences.some((row) => row.change);
  const newlyChanged = hasChanges(listing) && !hasChanges(bank.listing);
  const isNew = !bank.listing;
  const filter = $("bank-filter").value;
  const notes = listing?.notes ?? [];
  bank.listing = listing;
  $("bank").classList.remove("stale");
  showError($("bank-error"), null);
  $("bank-name").textContent = (notes.length ? "⚠ " : "") + bank.file.name;
  $("bank-back").textContent = `Back to ${bank.file.name}`;
  $("bank-notes").replaceChildren(...notes.map((note) => html("li", {}, note)));
  if (listing && isNew) $("bank-reading").hidden = !notes.length;
  $("bank-menus").hidden = !listing;
  const has = { gold: listing?.score, edits: listing?.sentences[0].changed };
  const offered = (table) => Object.entries(table)
    .filter(([, { needs = [] }]) => needs.every((need) => has[need]))
    .map(([name, { title }]) => [name, title]);
  fillMenu($("bank-filter"), offered(FILTERS));
  fillMenu($("bank-order"), offered(ORDERS));
  const rules = (listing ? ruleCounts(listing) : []).map(({ name, arcs, errors }) =>
    [name, `${name} (${has.gold ? `${errors} wrong, ` : ""}${counted(arcs, "arc")})`]);
  fillMenu($("bank-rule"), [["", "Any rule"], ...rules]);
  if (newlyChanged && $("bank-filter").value === "all") $("bank-filter").value = "changed";
  if (!hasChanges(listing) && $("bank-filter").value === "changed") $("bank-filter").value = "all";
  $("bank-score").replaceChildren(...(listing ? scoreOf(listing) : []));
  $("bank-changes").replaceChildren(...(has.edits ? changesOf(listing) : []));
  $("bank-changes").hidden = !has.edits;
  arrange(!isNew && filter === $("bank-filter").value);
}

function scoreOf({ score, before, style }) {
  if (!score) return ["no gold trees"];
  return ["uas", "las"].map((measure) => {
    const gain = before ? score[measure] - before[measure] : 0;
    const title = `${counted(score.words, "word")}, in ${style} style`;
    return html("span", { title }, ` ${measure.toUpperCase()} `,
      html("b", {}, score[measure].toFixed(2)),
      gain !== 0 && html("span", { class: gain > 0 ? "mended" : "broken" },
        ` ${gain > 0 ? "+" : "−"}${Math.abs(gain).toFixed(2)}`));
  });
}

function changesOf({ sentences, score }) {
  const counts = Object.keys(CHANGES).map((kind) => [kind,
    sentences.filter(({ change }) => (kind === "changed" ? change : change === kind)).length]);
  const always = score ? ["mended", "broken"] : ["changed"];
  const shown = counts.filter(([kind, count]) => count || always.includes(kind));
  return ["Edits:", ...shown.map(([kind, count]) => html("button", {
    class: `pill ${CHANGES[kind]}`,
    onclick: () => {
      $("bank-filter").value = kind;
      arrange();
    },
  }, `${count} ${kind}`))];
}

function arrange(keepPlace = false) {
  const { listing } = bank;
  const list = $("bank-list");
  const [length, top] = keepPlace ? [list.children.length, list.scrollTop] : [0, 0];
  const choices = ["filter", "rule", "order"].map((menu) => $(`bank-${menu}`).value);
  bank.rows = listing ? arranged(listing, ...choices) : [];
  bank.listed = bank.rows.filter((row) => row.listed);
  const errors = bank.listed.reduce((sum, row) => sum + row.errors.length, 0);
  const count = `${bank.listed.length} of ${counted(bank.rows.length, "sentence")}`;
  $("bank-count").textContent = listing
    && count + (listing.score ? ` · ${counted(errors, "error")}` : "");
  list.replaceChildren();
  extendList(Math.max(length, ROWS_AT_ONCE));
  list.scrollTop = top;
  markCurrent(false);
}

function extendList(length) {
  const list = $("bank-list");
  for (const row of bank.listed.slice(list.children.length, length)) list.append(rowOf(row));
}

function rowOf(row) {
  const { number, words, errors, change, stops } = row;
  const marks = {
    wrong: errors, picked: row.picked, changed: row.changed, mended: row.mended, broken: row.broken,
  };
  const shown = words.flatMap((word, i) => {
    const classes = Object.keys(marks).filter((mark) => marks[mark]?.includes(i)).join(" ");
    return [classes ? html("span", { class: classes, "data-at": i }, word) : word, " "];
  });
  const onclick = ({ target }) => openInFile(number, Number(target.dataset.at ?? stops[0] ?? 0));
  return html("button", { class: "row", title: row.id, "data-number": number, onclick },
    html("span", { class: "note" }, number + 1),
    html("span", { class: "words" }, shown,
      $("bank-order").value === "rule" && html("small", { class: "note" }, row.worst)),
    change && html("span", { class: `pill ${CHANGES[change]}` }, change),
    row.wrong_heads && html("span", { class: "note", title: "Errors / words" },
      `${errors.length}/${words.length}`));
}

function markCurrent(scroll) {
  const list = $("bank-list");
  const at = bank.listed.findIndex(({ number }) => number === live.sentence);
  list.querySelector("[aria-current]")?.removeAttribute("aria-current");
  if (scroll) extendList(at + ROWS_AT_ONCE);
  list.children[at]?.setAttribute("aria-current", true);
  if (scroll) list.children[at]?.scrollIntoView({ block: "nearest" });
}

function goToError(by) {
  if (!live.corpus) return;
  const stop = nextStop(bank.rows, live.sentence, live.word ?? state.word, by);
  if (stop) openInFile(...stop);
}

hooks.onParse = () => {
  $("bank").classList.toggle("aside", Boolean(bank.id) && live.corpus !== bank.id);
  if (live.corpus && live.sentence !== state.sentence) markCurrent(true);
  else if (live.corpus) markCurrent(false);
  refreshListing();
};
keys.j = () => goToError(1);
keys.k = () => goToError(-1);
$("bank-list").onscroll = ({ target: list }) => {
  const left = list.scrollHeight - list.scrollTop - list.clientHeight;
  if (left < SCROLL_MARGIN) extendList(list.children.length + ROWS_AT_ONCE);
};
$("bank-name").onclick = () => { $("bank-reading").hidden = !$("bank-reading").hidden; };
$("bank-back").onclick = () => {
  const current = $("bank-list").querySelector("[aria-current]");
  openInFile(Number(current?.dataset.number ?? 0));
};
$("bank-close").onclick = () => {
  Object.assign(bank, { file: null, id: null, listing: null, rows: [], listed: [] });
  $("bank").hidden = true;
  if (!live.corpus) return;
  ownInput(null);
  hooks.goTo(0);
};
$("load-gold").onclick = () => $("gold").click();
$("gold").onchange = () => {
  const [file] = $("gold").files;
  $("gold").value = "";
  if (file) upload(file);
};
