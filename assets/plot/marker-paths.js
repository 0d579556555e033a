// Plotly makes an SVG element for each marker, which is most of the time that a map of a few thousand takes.
// On screen, a trace of many plain dots is drawn here as a few paths. Plotly still hovers, clicks and lassoes it.
// That needs internals of Plotly. Where they are missing, Plotly draws its own markers after all.
(() => {
  const FEWEST = 500;
  // Dots in one path do not darken one another, and a later colour lies on top, so a trace is drawn in batches.
  const BATCHES = 8;
  const each = (value) => (typeof value === "object" ? (index) => value[index] : () => value);
  const withheld = new WeakSet();
  let supported = true;

  function hasManyPlainDots({ type, mode, x, marker }) {
    if (type !== "scatter" || mode !== "markers" || x.length < FEWEST || marker.maxdisplayed) return false;
    return (marker.symbol ?? "circle") === "circle" && marker.line?.width === 0;
  }

  /** Call it before drawing, so that Plotly leaves out the markers that will be paths. */
  twomode.withholdMarkers = (data) => {
    for (const trace of supported ? data.filter(hasManyPlainDots) : []) {
      trace.marker.maxdisplayed = 1;
      withheld.add(trace);
    }
  };

  /** Draws the withheld markers as paths, or else hands them back to Plotly. */
  twomode.drawMarkerPaths = async (plot) => {
    plot.querySelectorAll(".crowd").forEach((old) => old.remove());
    const indices = [...plot.data.keys()].filter((index) => supported && withheld.has(plot.data[index]));
    const targets = indices.map((index) => internalsOf(plot, index));
    if (targets.includes(null)) {
      supported = false;
      await Plotly.restyle(plot, { "marker.maxdisplayed": 0 }, indices);
      return;
    }
    for (const { trace, points, axes } of targets) {
      const group = element("g", { class: "crowd" });
      for (const { d, fill, opacity } of paths(trace, ...axes)) group.append(element("path", { d, fill, "fill-opacity": opacity }));
      points.replaceChildren(group);
    }
  };

  /** A trace with its SVG group and its axes, or null if Plotly does not keep them where they are expected. */
  function internalsOf(plot, index) {
    const trace = plot.data[index];
    const points = plot.querySelector(`.trace${plot._fullData?.[index]?.uid} .points`);
    const axes = [trace.xaxis, trace.yaxis].map((id) => plot._fullLayout?.[`${id[0]}axis${id.slice(1)}`]);
    return points && axes.every((axis) => axis?.l2p) ? { trace, points, axes } : null;
  }

  function paths({ x, y, marker, selectedpoints, selected, unselected }, across, up) {
    const [sizeOf, colorOf] = [each(marker.size), marker.colorscale ? (at) => marker.colorscale[marker.color[at]][1] : each(marker.color)];
    const lit = selectedpoints && new Set(selectedpoints);
    const found = new Map();
    for (let at = 0; at < x.length; at++) {
      const state = !lit ? {} : (lit.has(at) ? selected : unselected)?.marker;
      const [fill, opacity] = [state?.color ?? colorOf(at), state?.opacity ?? marker.opacity ?? 1];
      const key = `${Math.floor((at * BATCHES) / x.length)} ${fill} ${opacity}`;
      if (!found.has(key)) found.set(key, { d: "", fill, opacity });
      const [radius, width] = [0.5, 1].map((part) => (part * (state?.size ?? sizeOf(at))).toFixed(2));
      const left = `M${(across.l2p(x[at]) - radius).toFixed(2)},${up.l2p(y[at]).toFixed(2)}`;
      found.get(key).d += `${left}a${radius},${radius} 0 1 0 ${width},0a${radius},${radius} 0 1 0 -${width},0`;
    }
    return found.values();
  }

  function element(name, attributes) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", name);
    for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
    return made;
  }
})();
