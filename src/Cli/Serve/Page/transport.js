import { byId, element, fill, isTyping, onSubmit, setText } from "./dom.js";

const DAY = 86400, YEAR = 365.25 * DAY;

function formatTime(seconds, decimals) {
  const years = Math.floor(seconds / YEAR), days = Math.floor(seconds % YEAR / DAY), rest = seconds % YEAR % DAY;
  const clock = [rest / 3600, rest / 60 % 60, rest % 60].map(part => String(Math.floor(part)).padStart(2, "0")).join(":");
  const fraction = decimals ? "." + String(Math.floor(rest % 1 * 10 ** decimals + 1e-6)).padStart(decimals, "0") : "";
  return (years ? `${years}y ` : "") + (years || days ? `${days}d ` : "") + clock + fraction;
}

export function createTransport(send) {
  const slider = byId("timeline"), speed = byId("speed");
  let isPaused = false, isDragging = false, seekIsOut = false, wanted = null;

  const playOrPause = () => send(isPaused ? "play" : "pause");
  const keys = new Map([[" ", playOrPause]]);
  byId("play").onclick = playOrPause;
  for (const [key, step] of [[",", "step-back"], [".", "step"], ["/", "step-over"]]) keys.set(key, byId(step).onclick = () => send(step));
  addEventListener("keydown", event => {
    if (isTyping(event) || !keys.has(event.key) || event.key === " " && event.target.matches("button")) return;
    event.preventDefault();
    keys.get(event.key)();
  });

  function playAt(value) {
    send("speed", { value });
    send("play");
  }

  for (const button of byId("speeds").children) button.onclick = () => playAt(Number(button.dataset.speed));
  for (const button of byId("jumps").children) button.onclick = () => send("jump", { text: button.dataset.jump });
  onSubmit(byId("speed-form"), () => {
    send("speed", { value: Number(speed.value.replace(",", ".")) || 0 });
    speed.blur();
  });
  onSubmit(byId("jump-form"), () => send("jump", { text: byId("distance").value }));
  byId("jump-back").onclick = () => send("jump-back", { text: byId("distance").value });

  // One seek at a time: a drag asks for far more than need be made.
  function seek() {
    if (seekIsOut || wanted === null) return;
    send("seek", { value: wanted });
    [seekIsOut, wanted] = [true, null];
  }

  slider.onpointerdown = () => isDragging = true;
  addEventListener("pointerup", () => isDragging = false);
  slider.oninput = () => {
    wanted = slider.value / slider.max;
    seek();
  };

  return frame => {
    const { start, end, presses, queued } = frame.timeline, placeOf = seconds => end > start ? (seconds - start) / (end - start) : 1;
    [isPaused, seekIsOut] = [frame.state === "paused", false];
    seek();
    if (!isDragging && !seekIsOut) slider.value = placeOf(frame.seconds) * slider.max;
    if (document.activeElement !== speed) speed.value = frame.speed;
    for (const button of byId("speeds").children) button.setAttribute("aria-pressed", Number(button.dataset.speed) === frame.speed);

    const waiting = isPaused && queued ? ` · ${queued} ${queued > 1 ? "presses wait" : "press waits"} for time to move` : "";
    setText(byId("time"), formatTime(frame.seconds, isPaused || frame.speed < 0.1 ? frame.seconds < YEAR ? 6 : 3 : 1));
    setText(byId("counts"), `${frame.clocks} clocks · ${frame.instructions} instructions${waiting}`);
    setText(byId("track-start"), formatTime(start, 0));
    setText(byId("track-end"), formatTime(end, 0));
    byId("progress").value = frame.progress ?? 0;
    const percents = presses.filter(seconds => seconds <= end).map(seconds => Math.round(placeOf(seconds) * 500) / 5);
    fill(byId("presses"), [...new Set(percents)], left => {
      const mark = element("i");
      mark.style.left = `${left}%`;
      return mark;
    });
  };
}
