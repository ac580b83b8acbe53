// The search box: runs a query on the page's text, and lists the hits as a concordance.
"use strict";

// The concordance holds this many hits at most. The count and the saved file have them all.
const MAX_LISTED = 5000;
// So many notes are shown, as a loose query may give one for each long sentence.
const MAX_NOTES = 5;
const QUERY_SOURCE = "<query>";
const SAMPLE_QUERIES = {
  "An adjective before a noun that it agrees with": "a:adjective n:noun AGREE a n cgn",
  "A verb with its object, on either side": "v:verb GOVERNS v o:any AS obj|Obj",
  "A verb with no subject": "v:verb NOT GOVERNS v AS nsubj|Sb",
  "A preposition anywhere below a verb": "v:verb DOMINATES v p:preposition",
};
// `query` is the last one entered, `asked` the request that `hits` answer, and `open` the hit shown.
// A search stops after `patience` milliseconds, or at `stop()`; `partial` is then what it has found.
const search = {
  query: "", asked: null, busy: false, hits: [], open: null, patience: 15000, stop: null, partial: null,
};

$("corpus").prepend(html("section", { id: "search", role: "search" },
  html("div", { class: "line" },
    html("textarea", { id: "query", rows: 1, spellcheck: "false", "aria-label": "Query",
      placeholder: "Search: type a query and press Enter" }),
    html("button", { id: "search-run", onclick: enterQuery }, "Search")),
  html("div", { id: "search-samples" }, Object.entries(SAMPLE_QUERIES).map(([title, query]) =>
    html("button", { onclick: () => setQuery(query) }, title, html("code", {}, query)))),
  html("div", { id: "search-results" },
    html("div", { class: "line" },
      html("span", { id: "search-count", role: "status" }),
      html("button", { id: "search-stop", hidden: "", onclick: () => search.stop() }, "Stop"),
      html("button", { id: "search-more", hidden: "", onclick: resumeSearch }, "Go on"),
      html("select", { id: "search-trees", "aria-label": "Trees", onchange: refreshSearch },
        html("option", { value: "parsed" }, "our trees"),
        html("option", { value: "given" }, "given trees")),
      html("button", { id: "search-save", title: "Save the sentences as CoNLL-U", onclick: saveHits },
        "Save"),
      html("button", { id: "search-close", "aria-label": "Close the search",
        onclick: () => setQuery("") }, "×")),
    html("pre", { id: "search-error", class: "error", role: "alert", hidden: "" }),
    html("div", { id: "search-notes", class: "note" }),
    html("div", { id: "search-list" }))));
const paintQuery = painterOf($("query"));

function setQuery(query) {
  $("query").value = query;
  paintQuery();
  enterQuery();
}

function enterQuery() {
  startSearch($("query").value.trim() && $("query").value);
}

// An empty query closes the search.
function startSearch(query) {
  Object.assign(search, { query, asked: null, partial: null });
  $("search").classList.toggle("active", Boolean(query));
  showSearchError(null);
  $("search-notes").textContent = "";
  showHits([]);
  refreshSearch();
}

const searchRequest = () => search.query &&
  JSON.stringify({ ...loadedText(), query: search.query, trees: $("search-trees").value });

// The server works through the text a stretch at a time, so a newer request takes over at the next.
// Returns the last answer, or null if `isWanted` gave up.
async function inStretches(path, request, isWanted, take, more = () => ({}), from = 0) {
  for (let start = from; ;) {
    const answer = await call(path, { ...JSON.parse(request), start, ...more() });
    if (!isWanted()) return null;
    if (answer.error) return answer;
    take(answer);
    if (answer.next === null) return answer;
    start = answer.next ?? start;
  }
}

async function refreshSearch() {
  if (search.busy) return;
  search.busy = true;
  for (let asked = searchRequest(); asked && asked !== search.asked; asked = searchRequest()) {
    search.asked = asked;
    await runSearch(asked);
  }
  search.busy = false;
}

function resumeSearch() {
  search.asked = null;
  refreshSearch();
}

async function runSearch(asked) {
  const found = search.partial?.asked === asked ? search.partial
    : { asked, hits: [], count: 0, sentences: 0, notes: new Set(), next: 0 };
  const tell = (text) => { $("search-count").textContent = text; };
  let [isStopped, timer] = [false, null];
  const stopping = new Promise((resolve) => {
    search.stop = () => {
      isStopped = true;
      resolve({});
    };
  });
  const take = (answer) => {
    if (answer.progress) return tell(`Parsing… ${Math.round(100 * answer.progress.share)}%`);
    timer ??= setTimeout(search.stop, search.patience);
    for (const { hits, ...sentence } of answer.listed) {
      for (const hit of hits) found.hits.push({ ...sentence, ...hit });
    }
    for (const note of answer.notes) found.notes.add(note);
    found.count += answer.hits;
    found.sentences += answer.sentences;
    found.next = answer.next;
    tell(`Searching… ${counted(found.count, "hit")}`);
  };
  tell("Searching…");
  $("search-notes").textContent = "";
  $("search-save").disabled = $("search-more").hidden = true;
  $("search-stop").hidden = false;
  $("search").setAttribute("aria-busy", true);
  const isWanted = () => !isStopped && asked === search.asked && asked === searchRequest();
  const last = await Promise.race([stopping, inStretches("api/search", asked, isWanted, take,
    () => ({ limit: MAX_LISTED - found.hits.length }), found.next)]);
  clearTimeout(timer);
  $("search-stop").hidden = true;
  $("search").setAttribute("aria-busy", false);
  search.partial = isStopped ? found : null;
  if (last) showFound(found, last.error);
  else search.asked = null;
}

function showFound({ hits, count, sentences, notes, next }, error) {
  const isPartial = Boolean(search.partial);
  const lines = [
    isPartial && `Stopped after ${counted(next, "sentence")}; the rest were not searched. ` +
      "A query is quicker with narrower elements or fewer gaps.",
    count > hits.length && `The first ${hits.length} are listed${isPartial ? "" : "; Save has them all"}.`,
    ...[...notes].slice(0, MAX_NOTES),
    notes.size > MAX_NOTES && `… and ${counted(notes.size - MAX_NOTES, "more note")}`];
  showSearchError(error);
  $("search-notes").textContent = error ? "" : lines.filter(Boolean).join("\n");
  $("search-count").textContent = error ? "" : `${counted(count, "hit")} in ${counted(sentences, "sentence")}`;
  $("search-more").hidden = !isPartial;
  $("search-save").disabled = Boolean(error) || !count || isPartial;
  showHits(error ? [] : hits);
}

// The editor shows a mistake in the patterns in full.
function showSearchError(error) {
  const inQuery = error?.file === QUERY_SOURCE;
  const box = $("search-error");
  showError(box, error?.file && !inQuery ? error.message.split("\n")[0] : error?.message);
  if (!inQuery) return;
  // The query and the caret under it must not wrap, as the cause and the hint do.
  const [cause, ...rest] = error.message.split("\n");
  const quoted = rest.filter((line) => line.startsWith(" "));
  const quote = html("div", {}, quoted.map((line) => line.slice(4)).join("\n"));
  box.replaceChildren(cause, quote, rest.slice(quoted.length).join("\n"));
  const share = (quoted.at(-1)?.length ?? 0) / (quoted[0]?.length ?? 1);
  quote.scrollLeft = share * quote.scrollWidth - quote.clientWidth / 2;
}

function showHits(hits) {
  const same = (hit) => String([hit.number, hit.tokens, hit.words]);
  const { open } = search;
  const list = $("search-list");
  // After an edit the reader keeps their place.
  const [top, length] = [list.scrollTop, list.children.length];
  search.hits = hits;
  search.open = (open && hits.find((hit) => hit.number === open.number && same(hit) === same(open))) ?? null;
  list.replaceChildren();
  extendHits(Math.max(length, ROWS_AT_ONCE));
  list.scrollTop = top;
  markHit();
}

function extendHits(length) {
  const list = $("search-list");
  for (const hit of search.hits.slice(list.children.length, length)) list.append(hitRow(hit));
}

function hitRow(hit) {
  const { number, words, tokens, elements } = hit;
  const stretch = tokens.map((token, i) => {
    const gap = words.slice(token + 1, tokens[i + 1]);
    const names = Object.keys(elements).filter((name) => elements[name] === token);
    return [html("mark", { title: names.join(", ") }, words[token]),
      gap.length > 0 && html("span", { class: i + 1 < tokens.length ? "gap" : "rest" }, gap.join(" "))];
  });
  const row = html("button", {
    class: "hit-row", title: words.join(" "), "aria-current": hit === search.open ? true : null,
    onclick: () => {
      $("search-list").querySelector("[aria-current]")?.removeAttribute("aria-current");
      row.setAttribute("aria-current", true);
      search.open = hit;
      hooks.goTo(number, tokens[0]);
    },
  }, html("span", { class: "note" }, number + 1),
  html("span", { class: "left" }, html("span", {}, words.slice(0, tokens[0]).join(" "))),
  html("span", { class: "right" }, stretch));
  return row;
}

function markHit() {
  const { open } = search;
  const isShown = open?.number === state.sentence &&
    String(open.words) === String(state.data?.words.map(({ word }) => word));
  for (const node of $("stage").querySelectorAll("[data-word]:not(.arc, .phrase)")) {
    node.classList.toggle("hit", isShown && open.tokens.includes(Number(node.dataset.word)));
  }
}

async function saveHits() {
  const { asked } = search;
  const parts = [];
  $("search-save").disabled = true;
  const last = await whileLoading("Saving…", inStretches("api/search/conllu", asked,
    () => asked === search.asked, ({ conllu }) => parts.push(conllu ?? "")));
  if (!last) return;
  $("search-save").disabled = false;
  showSearchError(last.error);
  if (!last.error) saveFile("hits.conllu", new Blob(parts, { type: "application/octet-stream" }));
}

// Every view draws its words anew.
new MutationObserver(markHit).observe($("stage"), { childList: true, subtree: true });
hooks.onText = refreshSearch;
keys.s = () => $("query").focus();
$("query").oninput = paintQuery;
// These buttons filter the list of sentences, which the hits would hide.
$("bank-changes").addEventListener("click", () => startSearch(""));
$("query").onkeydown = (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  enterQuery();
};
$("search-list").onscroll = ({ target: list }) => {
  const left = list.scrollHeight - list.scrollTop - list.clientHeight;
  if (left < SCROLL_MARGIN) extendHits(list.children.length + ROWS_AT_ONCE);
};
