// The page's state, and what every view needs. Text reaches the page only as text nodes.
"use strict";

const state = {
  data: null, view: "Arcs", word: null, step: null, sentence: 0, sentences: 0, fit: true,
};
// Each view is a function from the parse to an element; its name is its tab.
const views = {};
// What the live page and the report do differently.
const hooks = { goTo: null, openRule: null };
const $ = (id) => document.getElementById(id);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value != null) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}
const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const canvas = (width, height, ...children) =>
  svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, children);

const ruler = document.createElement("canvas").getContext("2d");
const FONTS = { word: "Georgia, serif", small: "monospace", label: "sans-serif" };
function widthOf(text, font, size = 11) {
  ruler.font = `${size}px ${FONTS[font]}`;
  return ruler.measureText(text).width;
}

const counted = (n, noun, plural = `${noun}s`) => `${n} ${n === 1 ? noun : plural}`;
const wordName = (i) => (i < 0 ? "ROOT" : `${state.data.words[i].word}[${i + 1}]`);
const ruleOf = (name) => (Object.hasOwn(state.data.rules, name) ? state.data.rules[name] : null);

// The layers in the order in which they ran, with the tagger's stages around its rules.
function steps() {
  const { layers, readings } = state.data;
  const narrowing = layers.filter((layer) => layer.mode === "disambiguate");
  const tagging = [{ name: "analysis", mode: "analyse" }, ...narrowing,
    { name: "choice", mode: "choose" }].map((step) => ({ ...step, tagging: true }));
  return [...(readings.length ? tagging : []), ...layers.filter((l) => !narrowing.includes(l))];
}
const currentStep = () => (state.step === null ? null : steps()[state.step]);

// Whether a rule has had its turn by the current step. The fallback comes last of all.
function hasRun(name) {
  if (state.step === null) return true;
  const at = steps().findIndex((step) => step.name === ruleOf(name)?.layer);
  return at >= 0 && at <= state.step;
}

function isChanged(i) {
  const { arcs, before } = state.data;
  return Boolean(before) && (before[i].head !== arcs[i].head || before[i].label !== arcs[i].label);
}

// Labels count up to any colon, as in setparse eval.
function isWrong(i) {
  const { arcs, gold } = state.data;
  const label = arcs[i].label.split(":")[0] || "dep";
  return Boolean(gold) && (gold[i].head !== arcs[i].head || gold[i].label !== label);
}

function marksOf(i) {
  const { rule } = state.data.arcs[i];
  const marks = {
    fallback: rule === "fallback",
    fresh: state.step !== null && ruleOf(rule)?.layer === currentStep().name,
    wrong: isWrong(i),
    changed: isChanged(i),
  };
  return Object.keys(marks).filter((mark) => marks[mark]).join(" ");
}

// The attributes that make an element stand for a word.
const standsFor = (i, classes) => ({ class: classes, "data-word": i });
const wordButton = (i) => ({
  ...standsFor(i, "word"), role: "button", tabindex: -1, "aria-label": wordName(i),
});

// Shows the message and a spinner until the promise settles, and passes on its result.
const waits = [];
async function whileLoading(message, promise) {
  const wait = { message };
  const tell = () => { $("loading").textContent = waits[0]?.message ?? ""; };
  waits.push(wait);
  tell();
  try {
    return await promise;
  } finally {
    waits.splice(waits.indexOf(wait), 1);
    tell();
  }
}

function saveFile(name, blob) {
  const url = URL.createObjectURL(blob);
  html("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 10000);
}
