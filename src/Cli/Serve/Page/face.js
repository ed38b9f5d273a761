import { byId, setText } from "./dom.js";

export function createFace(device) {
  const shapes = new Map(device.segments.map(name => [name, []]));
  if (device.face) {
    const svg = new DOMParser().parseFromString(device.face, "image/svg+xml").documentElement;
    for (const shape of svg.querySelectorAll("[data-segment]")) shapes.get(shape.getAttribute("data-segment"))?.push(shape);
    byId("face").append(svg);
  }

  let lit = "";
  return frame => {
    if (frame.lit !== lit) {
      device.segments.forEach((name, index) => {
        if (frame.lit[index] === lit[index]) return;
        for (const shape of shapes.get(name)) shape.toggleAttribute("data-lit", frame.lit[index] === "1");
      });
      lit = frame.lit;
    }
    setText(byId("text"), frame.text === "" ? " " : frame.text ?? "");
    setText(byId("mode"), frame.mode);
    byId("mode").classList.toggle("on", frame.mode === "running");
    byId("buzzer").classList.toggle("on", frame.sounding);
  };
}
