// Starts a saved report, whose parses are in the file itself.
"use strict";

const parses = document.querySelectorAll("script.parse");
document.title = "setparse report";
hooks.goTo = (number) => show(JSON.parse(parses[number].textContent), number, parses.length);
if (parses.length) hooks.goTo(0);
else showError($("error"), "The input held no sentence.");
