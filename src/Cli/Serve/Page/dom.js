// Text from the firmware's files only ever goes into text nodes, never into markup.

export const byId = id => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

const drawnFrom = new WeakMap();

// Leaves a list alone while its items are the same, so that it can be clicked while frames arrive.
export function fill(list, items, draw) {
  const key = JSON.stringify(items);
  if (drawnFrom.get(list) === key) return;
  drawnFrom.set(list, key);
  list.replaceChildren(...items.map(draw));
}

export function onSubmit(form, act) {
  form.addEventListener("submit", event => {
    event.preventDefault();
    act();
  });
}

export const isPressed = toggle => toggle.getAttribute("aria-pressed") === "true";

// Whether a key belongs to the browser, or to a field that is being typed in.
export const isTyping = event =>
  event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input:not([type=range]), select");

let toastTimer;

export function complain(message) {
  Object.assign(byId("toast"), { textContent: message, hidden: false });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId("toast").hidden = true, 6000);
}
