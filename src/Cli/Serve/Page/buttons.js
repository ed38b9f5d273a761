import { byId, element, isTyping } from "./dom.js";

const MOST_LARGE_BUTTONS = 8, MOST_SHOWN_BUTTONS = 24;
const NAMED_KEYS = new Map([
  ["UP", ["arrowup", "↑"]], ["DOWN", ["arrowdown", "↓"]], ["LEFT", ["arrowleft", "←"]], ["RIGHT", ["arrowright", "→"]],
]);

// The key that its name suggests: an arrow, the digit that it ends in, or else the first of its letters that is free.
function keyFor(name, taken) {
  const characters = [...name.toLowerCase().match(/\d$/) ?? [], ...name.toLowerCase().match(/[a-z]/g) ?? []];
  const choices = [NAMED_KEYS.get(name.toUpperCase()), ...characters.map(character => [character, character.toUpperCase()])];
  return choices.find(choice => choice && !taken.has(choice[0])) ?? [];
}

export function createButtons(device, send) {
  const byKey = new Map(), holders = [];
  for (const name of device.buttons) {
    const [key, legend] = keyFor(name, byKey);
    const button = element("button", { name }, name, ...legend && legend !== name ? [element("kbd", {}, legend)] : []);
    const hold = down => {
      if (button.classList.contains("down") === down) return;
      button.classList.toggle("down", down);
      send("button", { text: name, on: down });
    };
    button.onpointerdown = event => {
      if (event.button !== 0) return;
      button.setPointerCapture(event.pointerId);
      hold(true);
    };
    button.onpointerup = button.onpointercancel = () => hold(false);

    // Enter or a screen reader clicks without a pointer.
    button.onclick = event => event.detail === 0 && [true, false].forEach(hold);
    if (key) byKey.set(key, hold);
    holders.push(hold);
    byId("buttons").append(button);
  }
  byId("buttons").classList.toggle("many", device.buttons.length > MOST_LARGE_BUTTONS);
  byId("buttons").classList.toggle("crowd", device.buttons.length > MOST_SHOWN_BUTTONS);

  addEventListener("keydown", event => {
    const hold = isTyping(event) ? null : byKey.get(event.key.toLowerCase());
    if (!hold) return;
    event.preventDefault();
    hold(true);
  });
  addEventListener("keyup", event => byKey.get(event.key.toLowerCase())?.(false));
  addEventListener("blur", () => holders.forEach(hold => hold(false)));
}
