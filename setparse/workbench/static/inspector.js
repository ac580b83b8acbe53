// Why: the rule behind a word's arc and its rivals, or all that a layer found.
"use strict";

const PAGE = 40;
const note = (...text) => html("p", { class: "note" }, text);
// Under neural ranking: the head that a match offers the chosen word, and its probability.
const chanceOf = (match) => match.chances[state.word] ?? match.chances[match.weighed?.[0]];

function arcsOf(match) {
  const own = match.chances[state.word];
  if (own) return [[state.word, own.head]];
  return match.arcs.length || !match.weighed ? match.arcs : [match.weighed];
}

function ruleSource(name) {
  const rule = ruleOf(name);
  if (!rule) return note("No pattern attached this word, so the fallback did.");
  const place = `${rule.file}:${rule.line}`;
  const link = hooks.openRule
    ? html("button", { class: "link", onclick: () => hooks.openRule(rule) }, place) : place;
  return [note(link, ` · layer ${rule.layer} · PROB ${rule.prob}`), colouredBlock(rule.text, rule.colours)];
}

function scoreParts(match) {
  if (match.share === null) return null;
  const parts = [["the rule", match.share], ...match.features];
  const rest = parts.reduce((left, [, weight]) => left - weight, match.score);
  if (!chanceOf(match)) parts.push(["the rest", rest]);
  return html("table", {}, parts.map(([text, weight]) => html("tr", {},
    html("td", { class: "number" }, (weight < 0 ? "" : "+") + weight.toFixed(2)),
    html("td", {}, text))));
}

function matchRow(match) {
  const winner = state.data.matches[match.beaten_by];
  // The chosen word is named above, so its own arcs start at the arrow.
  const said = ([word, head]) => `${word === state.word ? "" : `${wordName(word)} `}→ ${wordName(head)}`;
  const effect = arcsOf(match).map(said).join("; ") || match.tokens.map(wordName).join(" ");
  const score = chanceOf(match)?.text
    ?? (state.data.learned && match.weighed ? match.score.toFixed(2) : `PROB ${ruleOf(match.rule).prob}`);
  const verdict = match.selected ? "selected"
    : match.reason + (winner ? ` (beaten by ${winner.rule})` : "");
  const row = html("details", { class: match.selected ? "match won" : "match lost" },
    html("summary", { title: verdict }, html("span", { class: "score" }, score),
      html("b", {}, match.rule), " ", effect, " ", html("small", {}, verdict)));
  row.addEventListener("toggle", () => fill(row, {}, [ruleSource(match.rule), scoreParts(match)]),
    { once: true });
  return row;
}

// Loose rules find thousands of matches in a long sentence, so they come a page at a time.
function matchRows(matches) {
  const rest = matches.slice(PAGE);
  const more = html("button", { onclick: () => more.replaceWith(...matchRows(rest)) },
    `Show more (${rest.length})`);
  return [...matches.slice(0, PAGE).map(matchRow), ...(rest.length ? [more] : [])];
}

function matchLists(matches, losers) {
  const lost = matches.filter((match) => !match.selected);
  const odds = (match) => chanceOf(match)?.probability ?? 0;
  lost.sort((a, b) => Boolean(b.weighed) - Boolean(a.weighed) || odds(b) - odds(a) || b.score - a.score);
  const won = matches.filter((match) => match.selected);
  const title = [won.length > 0 && `Selected (${won.length})`, lost.length > 0 && `${losers} (${lost.length})`];
  return matches.length > 0
    ? [html("h3", {}, title.filter(Boolean).join(" · ")), matchRows([...won, ...lost])] : [];
}

function readingRow(reading, prefix = "") {
  const { removed_by: rule, chosen, chance } = reading;
  return html("details", { class: chosen ? "match won" : "match lost" },
    html("summary", {}, html("span", { class: "score" },
      rule ? `removed by ${rule}` : `${(100 * (chance ?? 0)).toFixed(1)}%`),
    prefix, html("b", {}, reading.tag), " ", reading.lemma),
    rule ? ruleSource(rule) : note("No rule removed it."));
}

function aboutWord(i) {
  const { words, arcs, matches, readings, gold, before, converted } = state.data;
  const said = (arc) => `→ ${wordName(arc.head)}${arc.label && ` as ${arc.label}`}`;
  const mine = matches.filter((match) => {
    if (match.chances[i]) return true;
    const proposed = match.weighed ? [...match.arcs, match.weighed] : match.arcs;
    return proposed.length ? proposed.some(([word]) => word === i) : match.tokens.includes(i);
  });
  const tags = readings.length > 0 && [html("h3", {}, `Readings (${readings[i].length})`),
    readings[i].toSorted((a, b) => (b.chance ?? -1) - (a.chance ?? -1)).map((r) => readingRow(r))];
  const title = html("h2", {}, words[i].word,
    html("small", {}, `${words[i].lemma} ${words[i].tag || words[i].upos}`));
  if (currentStep()?.tagging) return [title, tags];
  return [html("div", { class: "headline" }, title,
    html("p", {}, said(arcs[i]), " by ", html("b", {}, arcs[i].rule),
      isWrong(i) && html("span", { class: "pill gold" }, `gold: ${said(gold[i])}`),
      isChanged(i) && html("span", { class: "pill changed" }, `was: ${said(before[i])}`)),
    hooks.wordActions?.(i)),
    converted && note("The arc is converted to UD; the matches are in the grammar's own style."),
    ruleSource(arcs[i].rule), matchLists(mine, "Rivals"), tags];
}

function aboutStep(step) {
  const { matches, readings } = state.data;
  const concerns = (reading) => step.mode === "analyse" ||
    (step.mode === "choose" ? reading.chosen : ruleOf(reading.removed_by)?.layer === step.name);
  const rows = step.tagging
    ? readings.flatMap((list, i) => list.filter(concerns).map((r) => readingRow(r, `${wordName(i)} `)))
    : matchLists(matches.filter((match) => match.layer === step.name), "Lost");
  return [html("h2", {}, step.name, html("small", {}, step.mode)),
    rows.length ? rows : note("This layer found nothing in the sentence.")];
}

function aboutSentence() {
  return [html("h2", {}, "Why this tree?"),
    note("Choose a word or an arc to see its rule and its rivals, or step through the layers."),
    matchLists(state.data.matches.filter((match) => match.selected), "")];
}

function inspect() {
  const step = currentStep();
  $("inspector").replaceChildren();
  fill($("inspector"), {},
    [state.word !== null ? aboutWord(state.word) : step ? aboutStep(step) : aboutSentence()]);
  $("inspector").scrollTop = 0;
  hooks.onInspect?.();
}
