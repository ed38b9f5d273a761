import { byId, element, setText } from "./dom.js";

const PARTS = /^(\s*[\w.$?@]+:+)?(\s*[\w.$/]+)?((?:"[^"]*"|[^;])*)(.*)$/s;
const NUMBER = /(\b\d\w*)/;

const canBeFollowed = frame => frame.state === "paused" || frame.state === "playing" && frame.speed < 0.1;

function colour(text) {
  const [, label = "", operation = "", operands, comment] = PARTS.exec(text);
  const span = (className, part) => element("span", { className }, part);
  return [
    span("label", label), span(label || /^\s/.test(operation) ? "operation" : "", operation),
    ...operands.split(NUMBER).map((part, index) => index % 2 ? span("number", part) : part), span("comment", comment),
  ];
}

export function createCode(device, send) {
  const view = byId("code"), picker = byId("sheet");
  let shownSheet = null, wantedSheet = null, prefersSource = true, frame = null, followed = null, markedAs = null;

  for (const [label, isSource] of [["Source", true], ["Disassembly", false]]) {
    const options = device.sheets.flatMap((sheet, index) => sheet.isSource === isSource ? [new Option(sheet.title, index)] : []);
    if (options.length) picker.append(element("optgroup", { label }, ...options));
  }

  const sheetOf = place => prefersSource && place.source ? place.source.sheet : place.disassembly;

  function lineOf(place) {
    if (place.source?.sheet === shownSheet) return view.children[place.source.row];
    return place.disassembly === shownSheet ? view.querySelector(`[data-address="${place.address}"]`) : null;
  }

  function mark(name, places) {
    for (const line of view.querySelectorAll(`.${name}`)) line.classList.remove(name);
    for (const place of places) lineOf(place)?.classList.add(name);
  }

  function markLines() {
    const here = canBeFollowed(frame) ? [frame.pc] : [];
    const key = JSON.stringify([shownSheet, here, frame.breakpoints]);
    if (key === markedAs) return;
    markedAs = key;
    mark("here", here);
    mark("break", frame.breakpoints);
  }

  async function open(sheet) {
    picker.value = wantedSheet = sheet;
    if (sheet === shownSheet) return;
    const lines = await (await fetch(`/code?sheet=${sheet}`)).json();
    if (sheet !== wantedSheet || sheet === shownSheet) return;
    view.replaceChildren(...lines.map(({ margin, address, text }) => {
      const line = element("div", { className: "line" }, element("span", { className: "margin" }, margin), ...colour(text));
      if (address !== null) line.dataset.address = address;
      return line;
    }));
    shownSheet = sheet;
    view.scrollTo(0, 0);
    markLines();
  }

  async function reveal(place) {
    if (sheetOf(place) === null) return;
    await open(sheetOf(place));
    const line = lineOf(place), top = line?.offsetTop - view.scrollTop;
    if (line && (top < 40 || top > view.clientHeight - 60)) view.scrollTop = line.offsetTop - view.clientHeight / 2;
  }

  picker.onchange = () => {
    const sheet = Number(picker.value);
    prefersSource = device.sheets[sheet].isSource;
    if (sheetOf(frame.pc) === sheet) reveal(frame.pc);
    else open(sheet);
    picker.blur();
  };

  view.onclick = ({ target }) => {
    const line = target.closest(".margin")?.closest("[data-address]");
    if (!line) return;

    // A line that calls a macro can hold several.
    const set = frame.breakpoints.filter(place => lineOf(place) === line);
    for (const place of set) send("break", { text: place.hex, on: false });
    if (!set.length) send("break", { text: line.dataset.address, on: true });
  };

  return {
    async goTo(place) {
      await reveal(place);
      mark("shown", [place]);
    },

    show(latest) {
      frame = latest;
      setText(byId("remark"), frame.remark ?? "");
      setText(byId("next"), [frame.pc.hex, frame.pc.name, "·", frame.next].filter(Boolean).join(" "));
      markLines();

      // While the machine runs, the code stays where the reader left it.
      const moment = canBeFollowed(frame) ? `${frame.instructions} ${frame.pc.address}` : "running";
      if (followed === null || moment !== followed && moment !== "running") {
        mark("shown", []);
        reveal(frame.pc);
      }
      followed = moment;
    },
  };
}
