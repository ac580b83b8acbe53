// The pattern editor. Edits live in this tab, and outlast a reload.
"use strict";

const editor = {
  code: null, added: null, files: {}, edits: {}, file: null, marked: null, onEdit: null,
};
const LINE_HEIGHT = 19;
const paintSource = painterOf($("source"));

function loadFiles(code, { files, added, layers }) {
  const layer = layers.includes("dependencies") ? "dependencies" : layers.at(-1);
  const start = `# Rules here join the layer of the same name. The layers:\n${
    layers.map((name, i) => (i % 3 ? ", " : `${i ? "\n" : ""}#   `) + name).join("")
  }\n\n::: ${layer} :::\n\n`;
  const kept = Object.entries(JSON.parse(sessionStorage.getItem(`edits ${code}`)) ?? {});
  const edits = Object.fromEntries(kept.filter(([name]) => Object.hasOwn(files, name)));
  Object.assign(editor, { code, added, edits, files: { ...files, [added]: start }, marked: null });
  const names = [added, ...Object.keys(files).filter((name) => name !== added)];
  $("file").replaceChildren(...names.map((name) => html("option", { value: name })));
  openFile(added);
}

function openFile(name) {
  editor.file = $("file").value = name;
  $("source").value = editor.edits[name] ?? editor.files[name];
  $("source").scrollTop = 0;
  decorate();
}

function decorate() {
  const { marked, edits, file } = editor;
  const gutter = $("gutter");
  const lines = $("source").value.split("\n").length;
  let numbered = gutter.childElementCount;
  for (; numbered > lines; numbered--) gutter.lastChild.remove();
  while (numbered < lines) gutter.append(html("div", {}, ++numbered));
  gutter.querySelector("[class]")?.removeAttribute("class");
  if (marked?.file === file) gutter.children[marked.line - 1]?.classList.add(marked.kind);
  gutter.scrollTop = $("source").scrollTop;
  paintSource();
  for (const option of $("file").options) {
    option.textContent = option.value + (option.value in edits ? " (edited)" : "");
  }
  $("revert").disabled = !(file in edits);
  $("download").disabled = !Object.keys(edits).length;
}

function goToLine({ file, line, column = 1 }, kind) {
  if (!Object.hasOwn(editor.files, file)) return;
  editor.marked = { file, line, kind };
  openFile(file);
  const source = $("source");
  const above = source.value.split("\n").slice(0, Math.max(0, line - 1));
  const at = above.reduce((sum, text) => sum + text.length + 1, Math.max(0, column - 1));
  source.setSelectionRange(at, at);
  source.focus();
  source.scrollTop = (line - 4) * LINE_HEIGHT;
}

// The caret stays where it is, since the user may still be typing.
function markMistake(error) {
  const source = $("source");
  const line = source.value.slice(0, source.selectionEnd).split("\n").length;
  const hiddenBy = () => (line + 1) * LINE_HEIGHT - source.scrollTop - source.clientHeight;
  const wasInSight = hiddenBy() <= LINE_HEIGHT;
  showError($("mistake"), error?.message);
  if (error) {
    $("mistake").append("\n", html("button",
      { class: "link", onclick: () => goToLine(error, "bad") }, `Go to line ${error.line}`));
  }
  // The message takes its room from the editor, and must not cover the line that is being typed.
  if (error && wasInSight) source.scrollTop += Math.max(0, hiddenBy());
  if (error || editor.marked?.kind === "bad") editor.marked = error && { ...error, kind: "bad" };
  decorate();
}

function recordEdit() {
  const text = $("source").value;
  if (text === editor.files[editor.file]) delete editor.edits[editor.file];
  else editor.edits[editor.file] = text;
  decorate();
  editor.onEdit();
  sessionStorage.setItem(`edits ${editor.code}`, JSON.stringify(editor.edits));
}

hooks.openRule = (rule) => goToLine(rule, "here");
keys.e = () => {
  const rule = state.word !== null && ruleOf(state.data.arcs[state.word].rule);
  if (rule) hooks.openRule(rule);
  else $("source").focus();
};
$("file").onchange = () => openFile($("file").value);
$("source").oninput = recordEdit;
$("source").onscroll = () => { $("gutter").scrollTop = $("source").scrollTop; };
$("revert").onclick = () => {
  $("source").value = editor.files[editor.file];
  recordEdit();
};
$("download").onclick = () => {
  for (const [name, text] of Object.entries(editor.edits)) {
    saveFile(name.split("/").at(-1), new Blob([text], { type: "application/octet-stream" }));
  }
};
