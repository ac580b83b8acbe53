// Talks to the server: languages, examples and parses.
"use strict";

const TYPING_PAUSE = 200;
// `corpus` is the id of the loaded file while it is shown, and `word` the word to choose once the
// sentence has come.
const live = {
  examples: [], corpus: null, sentence: 0, word: null, timer: 0, busy: false, again: false,
};

// The fields that tell the server which text is on the page, and how to parse it.
const loadedText = () => ({
  ...(live.corpus ? { corpus: live.corpus } : { text: $("text").value }),
  language: editor.code, ranking: $("ranking").value || null, style: $("style").value || null,
  edits: editor.edits,
});

// Posts any body: a file as it is, and an object as JSON.
async function call(path, body) {
  const [type, sent] = body instanceof Blob
    ? ["application/octet-stream", body] : ["application/json", JSON.stringify(body)];
  const post = { method: "POST", headers: { "Content-Type": type }, body: sent };
  try {
    const response = await fetch(path, body && post);
    if (response.status === 413) return { error: { message: "Over 1 MiB; load it as a file." } };
    return await response.json();
  } catch {
    return { error: { message: "The server does not answer. Is setparse serve still running?" } };
  }
}

// One request at a time, so that typing builds no queue and no late answer is shown.
async function parse() {
  hooks.onParse?.();
  hooks.onText?.();
  live.again = live.busy;
  if (live.busy) return;
  live.busy = true;
  $("stage").setAttribute("aria-busy", true);
  const data = await whileLoading("Parsing…",
    call("api/parse", { ...loadedText(), sentence: live.sentence }));
  live.busy = false;
  if (live.again) return parse();
  const { error } = data;
  markMistake(error?.file ? error : null);
  showError($("error"), error?.file ? null : error?.message);
  showWarnings(data.warnings ?? []);
  $("stage").classList.toggle("stale", Boolean(error));
  if (!error) show(data, data.sentence, data.sentences);
  else if (live.corpus) state.sentence = live.sentence;
  if (!error && live.corpus) $("text").value = data.input;
  if (!error && live.word !== null) choose(live.word);
  live.word = null;
  $("stage").setAttribute("aria-busy", false);
}

function parseSoon() {
  clearTimeout(live.timer);
  live.timer = setTimeout(parse, TYPING_PAUSE);
}

function pickExample() {
  Object.assign(live, { corpus: null, sentence: 0 });
  $("text").value = live.examples[$("example").selectedIndex]?.text ?? "";
  parse();
}

// A menu has only what the language can do, and is hidden if that leaves no choice.
function offer(menu, choices) {
  const chosen = choices.length > 1 && choices.includes(menu.value) ? menu.value : "";
  menu.replaceChildren(menu.options[0], ...choices.map((choice) => html("option", {}, choice)));
  menu.value = chosen;
  menu.parentElement.hidden = choices.length < 2;
}

function showWarnings(warnings) {
  $("warnings").replaceChildren(...warnings.map((warning) => html("p", {},
    html("button", { class: "link", onclick: () => hooks.openRule(warning) },
      `${warning.file}:${warning.line}`), ` warning: ${warning.message}`)));
}

async function pickLanguage() {
  const code = $("language").value;
  const language = await whileLoading(`Loading the grammar of ${code}…`,
    call(`api/languages/${encodeURIComponent(code)}`));
  if (code !== $("language").value) return;
  if (language.error) return showError($("error"), language.error.message);
  live.examples = language.examples;
  $("example").replaceChildren(...live.examples.map(({ title }) => html("option", {}, title)));
  $("example").parentElement.hidden = !live.examples.length;
  $("checker").hidden = !language.checks;
  $("style").value = "";
  offer($("style"), language.styles);
  offer($("ranking"), language.rankings);
  loadFiles(code, language);
  // What the user brought outlasts a change of language.
  if ($("text").dataset.own) {
    $("example").selectedIndex = -1;
    parse();
  } else pickExample();
}

function ownInput(corpus) {
  live.corpus = corpus;
  $("text").dataset.own = "yes";
  $("example").selectedIndex = -1;
}

hooks.goTo = (sentence, word = null) => {
  Object.assign(live, { sentence, word });
  parse();
};
editor.onEdit = parseSoon;
keys["/"] = () => $("text").focus();
$("language").onchange = pickLanguage;
$("example").onchange = () => {
  delete $("text").dataset.own;
  pickExample();
};
$("ranking").onchange = $("style").onchange = parse;
$("text").oninput = () => {
  if (live.corpus) live.sentence = 0;
  ownInput(null);
  parseSoon();
};

whileLoading("Starting…", call("api/languages")).then(({ languages, error }) => {
  if (error) return showError($("error"), error.message);
  $("language").replaceChildren(...languages.map((code) => html("option", {}, code)));
  pickLanguage();
});
