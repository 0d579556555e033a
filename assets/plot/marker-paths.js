// Plotly makes an SVG element for each marker, which is most of the time that a map of a few thousand takes.
// On screen, a crowd of plain dots is painted here as a few paths. Plotly still hovers, clicks and lassoes it.
(() => {
  const FEWEST = 500;
  // Dots in one path do not darken one another, and a later colour lies on top, so a crowd is painted in turns.
  const TURNS = 8;
  const each = (value) => (typeof value === "object" ? (index) => value[index] : () => value);
  const crowds = new WeakSet();

  function isCrowd({ type, mode, x, marker }) {
    if (type !== "scatter" || mode !== "markers" || x.length < FEWEST || marker.maxdisplayed) return false;
    return (marker.symbol ?? "circle") === "circle" && marker.line?.width === 0;
  }

  /** Call it before drawing, so that Plotly leaves their markers out. */
  twomode.withholdCrowds = (data) => {
    for (const trace of data.filter(isCrowd)) {
      trace.marker.maxdisplayed = 1;
      crowds.add(trace);
    }
  };

  twomode.paintCrowds = (plot) => {
    plot.querySelectorAll(".crowd").forEach((old) => old.remove());
    plot.data.forEach((trace, index) => {
      const points = crowds.has(trace) && plot.querySelector(`.trace${plot._fullData[index].uid} .points`);
      if (!points) return;
      const axes = [trace.xaxis, trace.yaxis].map((id) => plot._fullLayout[`${id[0]}axis${id.slice(1)}`]);
      const crowd = element("g", { class: "crowd" });
      for (const { d, fill, opacity } of paths(trace, ...axes)) crowd.append(element("path", { d, fill, "fill-opacity": opacity }));
      points.replaceChildren(crowd);
    });
  };

  function paths({ x, y, marker, selectedpoints, selected, unselected }, across, up) {
    const [sizeOf, colorOf] = [each(marker.size), marker.colorscale ? (at) => marker.colorscale[marker.color[at]][1] : each(marker.color)];
    const lit = selectedpoints && new Set(selectedpoints);
    const found = new Map();
    for (let at = 0; at < x.length; at++) {
      const state = !lit ? {} : (lit.has(at) ? selected : unselected)?.marker;
      const [fill, opacity] = [state?.color ?? colorOf(at), state?.opacity ?? marker.opacity ?? 1];
      const key = `${Math.floor((at * TURNS) / x.length)} ${fill} ${opacity}`;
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
