// Talks to the server: languages, examples, gold files and parses.
"use strict";

const TYPING_PAUSE = 200;
// A gold file stays in the page and is sent a sentence at a time, so it may be of any size.
const live = { examples: [], gold: null, sentence: 0, timer: 0, busy: false, again: false };

async function call(path, body) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" } };
  try {
    const response = await fetch(path, body && { ...post, body: JSON.stringify(body) });
    if (response.status === 413) return { error: { message: "The input is over 1 MiB." } };
    return await response.json();
  } catch {
    return { error: { message: "The server does not answer. Is setparse serve still running?" } };
  }
}

// One request at a time, so that typing builds no queue and no late answer is shown.
async function parse() {
  live.again = live.busy;
  if (live.busy) return;
  live.busy = true;
  $("stage").setAttribute("aria-busy", true);
  const data = await whileLoading("Parsing…", call("api/parse", {
    language: editor.code, text: $("text").value, sentence: live.gold ? 0 : live.sentence,
    ranking: $("ranking").value || null, style: $("style").value || null, edits: editor.edits,
    format: live.gold && "conllu",
  }));
  live.busy = false;
  if (live.again) return parse();
  const { error } = data;
  markMistake(error?.file ? error : null);
  showError($("error"), error?.file ? null : error?.message);
  $("stage").classList.toggle("stale", Boolean(error));
  if (!error && live.gold) show(data, live.sentence, live.gold.length);
  else if (!error) show(data, data.sentence, data.sentences);
  else if (live.gold) state.sentence = live.sentence;
  if (!error && live.gold && !data.gold) showError($("error"), "This sentence has no gold heads.");
  $("stage").setAttribute("aria-busy", false);
}

function parseSoon() {
  clearTimeout(live.timer);
  live.timer = setTimeout(parse, TYPING_PAUSE);
}

function pickExample() {
  Object.assign(live, { gold: null, sentence: 0 });
  $("text").value = live.examples[$("example").selectedIndex]?.text ?? "";
  parse();
}

async function pickLanguage() {
  const code = $("language").value;
  const language = await whileLoading(`Loading the grammar of ${code}…`,
    call(`api/languages/${encodeURIComponent(code)}`));
  if (code !== $("language").value) return;
  if (language.error) return showError($("error"), language.error.message);
  live.examples = language.examples;
  $("example").replaceChildren(...live.examples.map(({ title }) => html("option", {}, title)));
  $("style").value = "";
  $("style").options[1].disabled = language.style === "ud";
  loadFiles(code, language);
  // What the user brought outlasts a change of language.
  if ($("text").dataset.own) {
    $("example").selectedIndex = -1;
    parse();
  } else pickExample();
}

function ownInput(gold) {
  live.gold = gold;
  $("text").dataset.own = "yes";
  $("example").selectedIndex = -1;
}

hooks.goTo = (number) => {
  live.sentence = number;
  if (live.gold) $("text").value = `${live.gold[number]}\n`;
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
  if (live.gold) live.sentence = 0;
  ownInput(null);
  parseSoon();
};
$("load-gold").onclick = () => $("gold").click();
$("gold").onchange = async () => {
  const [file] = $("gold").files;
  if (!file) return;
  const blocks = (await file.text()).split(/\n\s*\n/).filter((block) => /^\d+\t/m.test(block));
  $("gold").value = "";
  if (!blocks.length) return showError($("error"), `${file.name} holds no CoNLL-U sentence.`);
  ownInput(blocks);
  hooks.goTo(0);
};

whileLoading("Starting…", call("api/languages")).then(({ languages, error }) => {
  if (error) return showError($("error"), error.message);
  $("language").replaceChildren(...languages.map((code) => html("option", {}, code)));
  pickLanguage();
});
