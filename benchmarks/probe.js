// Runs ahead of the page's own scripts, in the lab and in its baselines alike.
window.probe = { layoutShift: 0, strokes: 0 };

probe.ready = new Promise((resolve, reject) => {
  new MutationObserver(() => {
    const { state } = document.documentElement.dataset;
    if (state === "ready") resolve(performance.now());
    if (state === "failed") reject(new Error("the lab did not start"));
  }).observe(document, { subtree: true, attributeFilter: ["data-state"] });
});

new PerformanceObserver((list) => {
  for (const shift of list.getEntries()) probe.layoutShift += shift.value;
}).observe({ type: "layout-shift", buffered: true });

/** A hand on a control's slider: `move(n)` takes it n steps towards its far end, which is `reach` away. */
function onSlider(path) {
  const slider = document.querySelector(`[type=range][data-param="${path}"]`);
  const [home, low, high] = [slider.value, slider.min, slider.max].map(Number);
  const way = (high - home > home - low ? high : low) - home;
  const step = Math.sign(way) * (Number(slider.step) || 1);
  const send = (type) => slider.dispatchEvent(new Event(type, { bubbles: true }));
  slider.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true }));
  const move = (steps) => {
    slider.value = home + step * steps;
    send("input");
  };
  return { move, reach: Math.floor(way / step), letGo: () => ["pointerup", "change"].forEach(send) };
}

const PAST_A_TAP = 6; // steps; a shorter way would be taken for a tap

/** A hand on the part of a drawing that moves a control, in steps of so many of its units. */
function inDrawing(path, [right, down]) {
  const part = () => document.querySelector(`[data-drag="${path}"]`);
  const { x, y, width, height } = part().getBoundingClientRect();
  const pixels = part().getScreenCTM().a;
  const send = (type, steps = 0) => {
    const at = { clientX: x + width / 2 + right * pixels * steps, clientY: y + height / 2 + down * pixels * steps };
    part().dispatchEvent(new PointerEvent(type, { bubbles: true, isPrimary: true, ...at }));
  };
  send("pointerdown");
  return { move: (steps) => send("pointermove", steps + PAST_A_TAP), letGo: () => send("pointerup") };
}

/**
 * Moves a control one way, a step in each frame, for `moves` steps, to its end, or for `seconds`.
 * With `toAndFro` it turns back at the end, and goes on for `seconds`, `updates` or `until` it says so.
 * A frame counts as `drawn` if by then the `watched` element has changed and, where the drag `paints`
 * and a chart is in sight, a canvas was stroked. With no `path`, the frames are only counted.
 */
probe.drag = async ({
  path = "tanks.0.elevation_m",
  step = null,
  watched = '[data-result="flow_m3_s"]',
  paints = true,
  moves = 80,
  toAndFro = false,
  seconds = Infinity,
  updates = Infinity,
  until = () => false,
}) => {
  const { stroke } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.stroke = function (...shape) {
    probe.strokes += 1;
    return stroke.apply(this, shape);
  };
  const hand = path ? (step ? inDrawing(path, step) : onSlider(path)) : null;
  const reach = Math.min(moves, hand?.reach ?? moves);
  const isInSight = (canvas) => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    return document.elementFromPoint(left + width / 2, top + height / 4) === canvas;
  };
  paints &&= [...document.querySelectorAll("canvas")].some(isInSight);
  let changes = 0;
  const watcher = new MutationObserver(() => (changes += 1));
  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  watcher.observe(document.querySelector(watched) ?? document.head, everything);
  const count = { frames: 0, drawn: 0, longest: 0 };
  await new Promise(requestAnimationFrame);
  const start = performance.now();
  while (count.frames < (toAndFro ? updates : reach) && performance.now() - start < 1000 * seconds && !until()) {
    const before = { changes, strokes: probe.strokes, time: performance.now() };
    hand?.move(reach - Math.abs(((count.frames + 1) % (2 * reach)) - reach));
    await new Promise(requestAnimationFrame);
    count.frames += 1;
    count.longest = Math.max(count.longest, performance.now() - before.time);
    if (changes > before.changes && (!paints || probe.strokes > before.strokes)) count.drawn += 1;
  }
  count.seconds = (performance.now() - start) / 1000;
  probe.letGo = () => {
    hand?.move(0);
    hand?.letGo();
  };
  if (toAndFro) probe.letGo();
  watcher.disconnect();
  CanvasRenderingContext2D.prototype.stroke = stroke;
  return count;
};

/** What Python holds, and the proxies between it and JavaScript that were made since the first call. */
probe.python = async () => {
  const loader = document.querySelector('script[src$="loader.js"]').src;
  const pyodide = await (await import(new URL("interpreter.js", loader))).loadPyodide();
  const runtime = pyodide._module;
  runtime.enable_pyproxy_allocation_tracing();
  pyodide.runPython("import gc; gc.collect()");
  // Every Python object here comes from malloc, whose statistics have the bytes in use eighth.
  const statistics = runtime._malloc(40);
  runtime._mallinfo(statistics);
  const used = runtime.HEAPU32[statistics / 4 + 7];
  runtime._free(statistics);
  return {
    used,
    heap: runtime.HEAPU8.length,
    proxies: runtime.pyproxy_alloc_map.size + runtime._hiwire_num_refs(),
  };
};
