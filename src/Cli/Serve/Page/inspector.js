import { byId, element, fill, onSubmit, setText } from "./dom.js";

const COLUMNS = 16, CELLS_PER_PAGE = 160, LARGE_PAGE = 128;

const hex = (number, digits) => number.toString(16).toUpperCase().padStart(digits, "0");
const ramTerm = address => `ram[0x${hex(address, 2)}]`;

function createRam(device, send) {
  const picker = byId("ram-page"), length = device.ramCells.length, size = length <= CELLS_PER_PAGE ? length : LARGE_PAGE;
  const digits = hex(length - 1, 2).length;
  let cells = [], latest = null;
  for (let start = 0; start < length; start += size) picker.append(new Option(`from 0x${hex(start, digits)}`, start));
  picker.hidden = size === length;

  function lay() {
    const start = Number(picker.value), parts = [element("b")];
    for (let column = 0; column < COLUMNS; column++) parts.push(element("b", {}, hex(column, 1)));
    cells = [];
    for (let address = start; address < Math.min(start + size, length); address++) {
      if (address % COLUMNS === 0) parts.push(element("b", {}, hex(address, digits)));
      const name = device.ramCells[address];
      const cell = name === null ? element("span") : element("button", { title: name || ramTerm(address), tabIndex: -1 });
      parts.push(cell);
      if (name === null) continue;
      cell.onclick = () => send("watch", { text: ramTerm(address), on: !cell.classList.contains("watched") });
      cells.push([address, cell]);
    }
    byId("ram").replaceChildren(...parts);
    if (latest) show(...latest);
  }

  function show(frame, earlier) {
    latest = [frame, earlier];
    const now = atob(frame.ram), before = atob(earlier.ram), watched = new Set(frame.watches.map(watch => watch.text));
    for (const [address, cell] of cells) {
      setText(cell, hex(now.charCodeAt(address), device.ramDigits));
      cell.classList.toggle("zero", now[address] === "\0");
      cell.classList.toggle("changed", now[address] !== before[address]);
      cell.classList.toggle("watched", watched.has(ramTerm(address)));
    }
  }

  picker.onchange = lay;
  lay();
  return show;
}

export function createInspector(device, send, goTo) {
  const showRam = createRam(device, send);
  const registers = device.registers.map(() => element("dd")), pins = device.pins.map(name => element("span", {}, name));
  byId("registers").append(...registers.map((value, index) => element("div", {}, element("dt", {}, device.registers[index]), value)));
  byId("pins").append(...pins);

  for (const action of ["break", "watch"]) {
    onSubmit(byId(`${action}-form`), () => {
      send(action, { text: byId(action).value.trim(), on: true });
      byId(action).value = "";
      byId(action).blur();
    });
  }

  const aside = text => element("span", { className: "aside" }, text);
  const remover = (action, text) =>
    element("button", { className: "remove", title: "Remove", onclick: () => send(action, { text, on: false }) }, "×");
  const link = place => place.address === undefined
    ? [place.hex]
    : [element("button", { onclick: () => goTo(place) }, place.name ?? place.hex), aside(place.name ? place.hex : "")];

  // Changes are marked against the last frame that showed another moment.
  let earlier = null, last = null;
  return frame => {
    if (frame.instructions !== last?.instructions || frame.seconds !== last.seconds) earlier = last ?? frame;
    last = frame;
    registers.forEach((value, index) => {
      setText(value, frame.registers[index]);
      value.classList.toggle("changed", frame.state === "paused" && frame.registers[index] !== earlier.registers[index]);
    });
    pins.forEach((pin, index) => {
      pin.classList.toggle("on", frame.pins[index] !== 0);
      pin.title = frame.pins[index];
    });
    showRam(frame, earlier);
    fill(byId("stack"), frame.stack, place => element("li", {}, ...link(place)));
    fill(byId("breakpoints"), frame.breakpoints, place => element("li", {}, ...link(place), remover("break", place.hex)));
    fill(byId("watches"), frame.watches, watch => element("li", {}, watch.text, aside(watch.value), remover("watch", watch.text)));
    fill(byId("faults"), frame.faults, fault =>
      element("li", { title: `First at ${fault.time}` }, fault.kind, " at ", ...link(fault.place)));
    byId("fault-card").hidden = frame.faults.length === 0;
  };
}
