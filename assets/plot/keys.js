// The picture by keyboard: a ring walks from mark to mark, and does what the pointer would do there.
(() => {
  const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  const IN_TURN = { PageDown: 1, PageUp: -1 };
  const ZOOMS = { "+": 1.6, "=": 1.6, "-": 1 / 1.6 };
  const RING = 18;
  const PAN = 0.25;
  const TURN_DEGREES = 15;
  const plot = () => document.getElementById("plot");
  let current = null;

  const axesOf = (trace) => [trace.xaxis ?? "x", trace.yaxis ?? "y"].map((id) => plot()._fullLayout[`${id[0]}axis${id.slice(1)}`]);
  const pixel = (axis, value) => axis._offset + axis.d2p(value);
  const within = (axis, at) => at >= axis._offset - 1 && at <= axis._offset + axis._length + 1;

  /** Every point in view that has a tooltip, and every text that can be clicked, in the figure's pixels. */
  function marks() {
    if (plot().hidden || !plot().data) return [];
    const points = plot().data.flatMap((trace, curve) => (trace.hovertemplate && trace.x && !trace.meta?.pointerOnly ? pointsOf(trace, curve) : []));
    const origin = plot().getBoundingClientRect();
    const texts = [...plot().querySelectorAll(".annotation")].flatMap((text) => {
      const index = Number(text.dataset.index);
      const { captureevents, hovertext } = plot().layout.annotations[index] ?? {};
      if (!captureevents) return [];
      const { left, top, width, height } = text.getBoundingClientRect();
      return { index, words: hovertext ?? text.textContent, x: left - origin.left + width / 2, y: top - origin.top + height / 2, width, height };
    });
    return [...points, ...texts];
  }

  function pointsOf(trace, curve) {
    const [across, up] = axesOf(trace);
    // A bar with a base is a rectangle on axes in pixels.
    const area = (point) => ({ x: pixel(across, trace.base[point] + trace.x[point] / 2), width: trace.x[point], height: trace.width[point] });
    return Array.from(trace.x, (x, point) => ({
      ...{ curve, point, x: pixel(across, x), y: pixel(up, trace.y[point]), width: RING, height: RING },
      ...(trace.base && area(point)),
    })).filter(({ x, y }) => within(across, x) && within(up, y));
  }

  const cheapest = (all, cost) => all.reduce((best, mark) => (cost(mark) < (best ? cost(best) : Infinity) ? mark : best), null);
  const nearest = (all, { x, y }) => cheapest(all, (mark) => Math.hypot(mark.x - x, mark.y - y));
  const same = (one, two) => ["curve", "point", "index"].every((name) => one[name] === two[name]);

  function next(key) {
    const all = marks();
    if (!current) return nearest(all, { x: plot().clientWidth / 2, y: plot().clientHeight / 2 });
    if (key in IN_TURN) return all.at((all.findIndex((mark) => same(mark, current)) + IN_TURN[key]) % all.length);
    const [right, down] = WAYS[key];
    return cheapest(all, ({ x, y }) => {
      const ahead = (x - current.x) * right + (y - current.y) * down;
      return ahead < 0.5 ? Infinity : ahead + 3 * Math.abs((x - current.x) * down + (y - current.y) * right);
    });
  }

  function ring() {
    const made = () => Object.assign(document.createElement("div"), { id: "ring", role: "status" });
    return document.getElementById("ring") ?? plot().parentNode.appendChild(made());
  }

  function show(mark) {
    current = mark;
    plot().dataset.walking = Boolean(mark);
    ring().hidden = !mark;
    if (plot().data) Plotly.Fx.unhover(plot());
    if (!mark) return;
    const { x, y, width, height, curve, point } = mark;
    Object.assign(ring().style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
    ring().textContent = mark.words ?? tooltip(curve, point);
  }

  /** Shows it, and gives its words for a screen reader. */
  function tooltip(curveNumber, pointNumber) {
    const [across, up] = axesOf(plot().data[curveNumber]);
    Plotly.Fx.hover(plot(), [{ curveNumber, pointNumber }], across._id + up._id);
    const lines = ["text.nums .line", "text.nums"].map((part) => [...plot().querySelectorAll(`.hovertext ${part}`)]);
    return (lines[0].length ? lines[0] : lines[1]).map((line) => line.textContent).join(", ");
  }

  function press(gesture, add) {
    const { curve, point, index } = current;
    twomode.send(index === undefined ? { gesture, points: { [curve]: [point] }, add } : { gesture: "annotation", points: {}, index, add });
  }

  /** Zoom on the ring, or move by that many quarters of the view. plot.js writes the new view to the address. */
  function reframe(factor, [right, down] = [0, 0]) {
    const zooms = (trace) => trace && !axesOf(trace)[0].fixedrange;
    const trace = [plot().data[current?.curve], ...plot().data].find(zooms);
    if (!trace) return;
    const ranges = axesOf(trace).map((axis, at) => {
      const [low, high] = axis.range;
      const pivot = current?.curve === undefined ? (low + high) / 2 : axis.p2d([current.x, current.y][at] - axis._offset);
      return [`${axis._name}.range`, [low, high].map((end) => pivot + (end - pivot) / factor + [right, -down][at] * PAN * (high - low))];
    });
    Plotly.relayout(plot(), Object.fromEntries(ranges));
  }

  function move([right, down]) {
    if (twomode.tool() !== "turn") return reframe(1, [right, down]);
    const [yaw, pitch] = plot().layout.meta.turn;
    const turn = [(yaw + right * TURN_DEGREES) % 360, Math.max(-90, Math.min(90, pitch + down * TURN_DEGREES))];
    twomode.go({ turn: turn.join(",") }, { replace: true });
  }

  document.addEventListener("keydown", (event) => {
    const { key, shiftKey } = event;
    if (event.target !== plot() || event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in WAYS && shiftKey) move(WAYS[key]);
    else if (key in WAYS || key in IN_TURN) show(next(key) ?? current);
    else if (key in ZOOMS) reframe(ZOOMS[key]);
    else if (key === "0") twomode.go({ zoom: null }, { replace: true });
    else if (current && (key === "Enter" || key === " ")) press("click", shiftKey);
    else if (current && key.toLowerCase() === "o") press("double", false);
    else return;
    event.preventDefault();
  });

  document.addEventListener("twomode:drawn", () => current && show(nearest(marks(), current)));
  for (const type of ["focusout", "pointerdown"]) document.addEventListener(type, () => current && show(null), true);
})();
