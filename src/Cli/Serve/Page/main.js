import { createButtons } from "./buttons.js";
import { createCode } from "./code.js";
import { byId, complain, isPressed } from "./dom.js";
import { createFace } from "./face.js";
import { createInspector } from "./inspector.js";
import { createSound } from "./sound.js";
import { createTransport } from "./transport.js";

const RETRY_MILLISECONDS = 1000;

const device = await (await fetch("/device")).json();
const socket = new WebSocket(`ws://${location.host}/socket`);

function send(action, details = {}) {
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ do: action, ...details }));
}

document.title = `${device.name} · Recompiler`;
byId("name").textContent = device.name;
byId("chip").textContent = device.chip;
byId("description").textContent = byId("description").title = device.description;

const play = createSound(device, send);
const code = createCode(device, send);
const views = [createFace(device), createTransport(send), code.show, createInspector(device, send, code.goTo)];
createButtons(device, send);

// Each frame is the whole state, so only the latest is drawn.
let waiting = null;

function draw() {
  const frame = waiting;
  waiting = null;
  document.body.dataset.state = frame.state;
  for (const view of views) view(frame);
}

socket.binaryType = "arraybuffer";
socket.onmessage = ({ data }) => {
  if (data instanceof ArrayBuffer) return play(new Int16Array(data));
  const message = JSON.parse(data);
  if (message.error) return complain(message.error);
  if (!waiting) requestAnimationFrame(draw);
  waiting = message;
};

// The server may come back with other firmware, so the page starts afresh.
socket.onclose = () => setInterval(() => {
  document.body.dataset.state = "connecting";
  complain("The server has gone. This page comes back when it does.");
  fetch("/icon.svg").then(() => location.reload(), () => {});
}, RETRY_MILLISECONDS);

async function request(path, options) {
  const response = await fetch(path, options);
  if (response.ok) return response.blob();
  complain(await response.text() || response.statusText);
  return null;
}

async function download(kind) {
  const file = await request(`/${kind}`);
  if (!file) return;
  const href = URL.createObjectURL(file.slice(0, file.size, "application/octet-stream"));
  Object.assign(document.createElement("a"), { href, download: `${device.name}.${kind}` }).click();
  URL.revokeObjectURL(href);
}

byId("save").onclick = () => download("snapshot");
byId("script").onclick = () => download("script");
byId("load").onclick = () => byId("snapshot-file").click();
byId("snapshot-file").onchange = async ({ target }) => {
  await request("/snapshot", { method: "POST", body: target.files[0] }).catch(() => complain("The file could not be sent."));
  target.value = "";
};
byId("debugging").onclick = ({ target }) =>
  target.setAttribute("aria-pressed", !document.body.classList.toggle("plain", isPressed(target)));

// A button that kept the focus after a click would take the space bar from play and pause.
addEventListener("click", event => event.detail > 0 && event.target.closest("button")?.blur());
