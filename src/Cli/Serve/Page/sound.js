import { byId, isPressed } from "./dom.js";

// Sound starts this late, so that the next piece has come before one ends.
const LEAD_SECONDS = 0.09, MOST_LAG_SECONDS = 0.5, VOLUME = 0.25;

export function createSound(device, send) {
  const toggle = byId("sound");
  toggle.hidden = byId("buzzer").hidden = !device.hasSound;
  let context = null, nextStart = 0;

  // A browser allows sound only after the user has done something.
  function listen() {
    context ??= new AudioContext({ sampleRate: device.sampleRate });
    send("sound", { on: isPressed(toggle) });
  }

  if (device.hasSound) for (const gesture of ["pointerdown", "keydown"]) addEventListener(gesture, listen, { once: true });
  toggle.onclick = () => {
    toggle.setAttribute("aria-pressed", !isPressed(toggle));
    listen();
  };

  return samples => {
    if (context.state !== "running") return void context.resume();
    if (nextStart > context.currentTime + MOST_LAG_SECONDS) return;
    const buffer = context.createBuffer(1, samples.length, device.sampleRate);
    buffer.copyToChannel(Float32Array.from(samples, sample => sample / 32768 * VOLUME), 0);
    if (nextStart < context.currentTime) nextStart = context.currentTime + LEAD_SECONDS;
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start(nextStart);
    nextStart += buffer.duration;
  };
}
