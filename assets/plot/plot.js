// Drawing the server's figure with Plotly, and reporting clicks, lassos and zooms back.
(() => {
  const TYPED = { f4: Float32Array, f8: Float64Array, i1: Int8Array, i2: Int16Array, i4: Int32Array };
  Object.assign(TYPED, { u1: Uint8Array, u2: Uint16Array, u4: Uint32Array });
  const CONFIG = { displayModeBar: false, displaylogo: false, showSendToCloud: false, showTips: false };
  Object.assign(CONFIG, { scrollZoom: true, doubleClick: false });
  const DOUBLE_CLICK_MS = 500;
  const plot = () => document.getElementById("plot");
  const chosenTools = {};
  const lists = new WeakMap();
  const takings = new WeakMap();
  let arrays = new Map();
  let picture = null;
  let untouched = ""; // The figure on screen, until a gesture may have changed it.
  let listening = false;
  let pointer = { down: false, shift: false };
  let wheelUntil = 0;
  let lastClick = {};

  twomode.plotly = () =>
    window.Plotly
      ? Promise.resolve(window.Plotly)
      : new Promise((resolve) => document.getElementById("plotly-script").addEventListener("load", () => resolve(window.Plotly)));

  twomode.pictureState = () => ({ held: [...arrays.keys()], shown: picture?.name ?? "" });

  /** The figure of `transport.pack`, whole. `used` collects its named arrays. */
  twomode.unpack = (packed, used = new Map()) => {
    const walk = (value) => {
      if (Array.isArray(value)) return value.map(walk);
      if (value === null || typeof value !== "object") return value;
      if (value.$take) return take(...value.$take.map(walk));
      if (!value.$array) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, walk(item)]));
      const name = value.$array;
      if (!used.has(name)) used.set(name, arrays.get(name) ?? decode(packed.arrays[name]));
      return used.get(name);
    };
    return walk(packed.figure);
  };

  twomode.drawPicture = async (packed) => {
    const used = new Map();
    const { data, layout } = twomode.unpack(packed, used);
    const Plotly = await twomode.plotly();
    arrays = used;
    picture = packed;
    for (const trace of data) if (trace.selectedpoints) trace.selectedpoints = asList(trace.selectedpoints);
    plot().hidden = false;
    const json = JSON.stringify([packed.figure, packed.tools]);
    if (json !== untouched) {
      twomode.avoidMissingWebgl(data);
      twomode.withholdMarkers(data);
      await Plotly.react(plot(), data, { ...layout, dragmode: dragmode(), selections: [] }, CONFIG);
      await twomode.drawMarkerPaths(plot());
    }
    untouched = json;
    if (!listening) listen();
    showTools();
    document.dispatchEvent(new CustomEvent("twomode:drawn"));
  };

  twomode.clearPicture = () => {
    picture = null;
    plot().hidden = true;
    showTools();
  };

  twomode.tool = () => {
    const chosen = chosenTools[picture?.tools];
    return picture?.tools.includes(chosen) ? chosen : picture?.tools[0];
  };

  twomode.chooseTool = (tool) => {
    chosenTools[picture.tools] = tool;
    showTools();
    window.Plotly.relayout(plot(), { dragmode: dragmode() });
  };

  /** A new figure under a moving hand would cut the gesture short. */
  twomode.gesturing = () => pointer.down || performance.now() < wheelUntil;
  twomode.afterGesture = (then) => (twomode.gesturing() ? setTimeout(twomode.afterGesture, 50, then) : then());

  twomode.zoomBy = (factor) => {
    const scaled = ([low, high]) => [low, high].map((end) => (low + high) / 2 + (end - (low + high) / 2) / factor);
    setZoom(mapRanges().flatMap(scaled));
  };

  twomode.watchSize = () => {
    let timer;
    const area = document.getElementById("picture");
    new ResizeObserver(() => {
      clearTimeout(timer);
      const drawn = () => picture?.figure.layout ?? {};
      const differs = () => drawn().width !== area.clientWidth || drawn().height !== area.clientHeight;
      timer = setTimeout(() => picture && area.clientWidth && differs() && twomode.refresh(), 80);
    }).observe(area);
  };

  function decode({ list, type, shape, base64 }) {
    if (list) return list;
    const bytes = Uint8Array.fromBase64?.(base64) ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const flat = new TYPED[type](bytes.buffer);
    if (shape.length === 1) return flat;
    return Array.from({ length: shape[0] }, (_, row) => flat.subarray(row * shape[1], (row + 1) * shape[1]));
  }

  /** As in components/figure/indexed_array.py. The same parts give the same array, which Plotly then knows to be unchanged. */
  function take(index, ...sources) {
    const known = takings.get(index)?.find((old) => old.sources.every((source, at) => source === sources[at]));
    if (known) return known.values;
    const all = [].concat(...sources.map((source) => Array.from(source)));
    const values = Array.from(index, (at) => all[at]);
    takings.set(index, [{ sources, values }, ...(takings.get(index) ?? []).slice(0, 7)]);
    return values;
  }

  /** Plotly takes selected points as a plain list only, and redraws everything if it is a new one. */
  function asList(points) {
    if (!lists.has(points)) lists.set(points, Array.from(points));
    return lists.get(points);
  }

  function dragmode() {
    return ["lasso", "select", "pan"].includes(twomode.tool()) ? twomode.tool() : false;
  }

  function showTools() {
    for (const button of document.querySelectorAll("#plot-tools [data-tool]")) {
      button.hidden = !picture?.tools.includes(button.dataset.tool);
      button.ariaPressed = button.dataset.tool === twomode.tool();
    }
    for (const button of document.querySelectorAll("#plot-tools [data-command]")) {
      button.hidden = !(picture && mapRanges());
    }
    plot().dataset.dragging = twomode.tool() ?? "";
  }

  /** The ranges of the first map. The others follow it. */
  function mapRanges() {
    const layout = plot().layout;
    const name = Object.keys(layout).find((key) => key.startsWith("xaxis") && layout[key].fixedrange === false);
    return name && [layout[name].range, layout[name.replace("x", "y")].range];
  }

  function setZoom(bounds) {
    twomode.go({ zoom: bounds.map((end) => Number(end.toPrecision(7))).join(",") }, { replace: true });
  }

  function report(gesture, points, more = {}) {
    const byTrace = {};
    for (const { curveNumber, pointNumber } of points) (byTrace[curveNumber] ??= []).push(...[pointNumber].flat());
    twomode.send({ gesture, points: byTrace, add: pointer.shift, ...more });
  }

  function listen() {
    listening = true;
    plot().addEventListener("pointerdown", (event) => (pointer = { down: true, shift: event.shiftKey, at: event.timeStamp }), true);
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (pointer.down = false), true);
    plot().addEventListener("wheel", () => (wheelUntil = performance.now() + 150), { passive: true, capture: true });
    for (const change of ["selecting", "selected", "deselect", "relayout", "relayouting", "restyle", "update"]) {
      plot().on(`plotly_${change}`, () => (untouched = ""));
      // While a map is dragged, Plotly moves what is already painted.
      if (change !== "relayouting") plot().on(`plotly_${change}`, () => twomode.drawMarkerPaths(plot()));
    }
    plot().on("plotly_click", clicked);
    plot().on("plotly_clickannotation", ({ index }) => report("annotation", [], { index }));
    plot().on("plotly_selected", (selected) => {
      const area = selected?.range ?? selected?.lassoPoints;
      if (!area) return;
      const axis = Object.keys(area).find((name) => name.startsWith("x"));
      const box = [area[axis], area[axis.replace("x", "y")]].flatMap((ends) => [Math.min(...ends), Math.max(...ends)]);
      report("region", selected.points, { axis, box });
    });
    plot().on("plotly_relayout", (changes) => {
      if (Object.keys(changes).some((name) => name.includes(".range"))) setZoom(mapRanges().flat());
    });
  }

  // Plotly has no double-click event for a point, so two clicks on one spot are timed.
  function clicked({ points, event }) {
    const now = { at: pointer.at, x: event?.clientX, y: event?.clientY };
    const near = Math.hypot(now.x - lastClick.x, now.y - lastClick.y) < 5;
    const double = near && now.at - lastClick.at < DOUBLE_CLICK_MS;
    lastClick = double ? {} : now;
    report(double ? "double" : "click", points.slice(0, 1));
  }
})();
