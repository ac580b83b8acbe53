// Saves the figure as it stands.
"use strict";

const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray", "font-family",
  "font-size", "font-weight", "text-anchor", "text-decoration"];
// Browsers refuse a canvas with a longer side.
const MAX_PIXELS = 16000;

// A saved picture has no style sheet, so each element carries its own paint.
function pictureBlob() {
  const shown = $("figure").querySelector("svg");
  const copy = shown.cloneNode(true);
  const originals = shown.querySelectorAll("*");
  copy.querySelectorAll("*").forEach((node, i) => {
    const style = getComputedStyle(originals[i]);
    for (const name of PAINT) node.setAttribute(name, style.getPropertyValue(name));
  });
  copy.prepend(svg("rect", { width: "100%", height: "100%", fill: "white" }));
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}

const pictureName = (suffix) => `${state.view.toLowerCase()}-${state.sentence + 1}.${suffix}`;

$("save-svg").onclick = () => saveFile(pictureName("svg"), pictureBlob());
$("save-png").onclick = async () => {
  const image = html("img", { src: URL.createObjectURL(pictureBlob()) });
  await image.decode();
  const scale = Math.min(2, MAX_PIXELS / Math.max(image.width, image.height));
  const sheet = html("canvas",
    { width: Math.ceil(image.width * scale), height: Math.ceil(image.height * scale) });
  sheet.getContext("2d").drawImage(image, 0, 0, sheet.width, sheet.height);
  URL.revokeObjectURL(image.src);
  sheet.toBlob((blob) => saveFile(pictureName("png"), blob));
};
