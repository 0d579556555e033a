// Plays the map over time on a canvas above the figure. The frames come with the figure, so nothing is asked for.
(() => {
  const plot = () => document.getElementById("plot");
  const series = () => plot()?.layout?.meta?.series;
  const slider = () => document.querySelector(".change-slider input");
  let playing = null; // The time shown, in panels, while Play runs.

  /** A side's nodes in one panel: node → its place in the arrays. */
  function frame(side, at) {
    side.frames ??= [];
    const length = side.starts[at + 1] - side.starts[at];
    return (side.frames[at] ??= new Map(Array.from({ length }, (_, i) => [side.nodes[side.starts[at] + i], side.starts[at] + i])));
  }

  function pen() {
    let canvas = document.getElementById("change-frames");
    if (!canvas) plot().after((canvas = Object.assign(document.createElement("canvas"), { id: "change-frames" })));
    const { width, height } = plot().layout;
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    const context = canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    return context;
  }

  function paint(time) {
    const { names, sides, joined, trail } = series();
    const { xaxis, yaxis, paper_bgcolor: paper, font } = plot()._fullLayout;
    const at = Math.floor(time);
    const share = (time - at) ** 2 * (3 - 2 * (time - at));
    const context = pen();
    context.rect(0, 0, plot().layout.width, yaxis._offset + yaxis._length);
    context.fillStyle = paper;
    context.fill();
    context.clip();
    context.font = `bold 12.5px ${font.family}`;
    for (const side of sides) {
      const place = (i) => [xaxis._offset + xaxis.l2p(side.xy[2 * i]), yaxis._offset + yaxis.l2p(side.xy[2 * i + 1])];
      const [now, next] = [frame(side, at), share ? frame(side, at + 1) : new Map()];
      // Across a gap nobody glides: one map fades into the other.
      const glides = (node) => joined[at] && now.has(node) && next.has(node);
      const shown = (node) => place(now.get(node)).map((from, axis) => (glides(node) ? from + share * (place(next.get(node))[axis] - from) : from));
      for (const [node, i] of now) dot(context, side, shown(node), i, glides(node) ? 1 : 1 - share);
      for (const [node, i] of next) if (!glides(node)) dot(context, side, place(i), i, share);
      Object.assign(context, { globalAlpha: 1, fillStyle: font.color, strokeStyle: font.color });
      for (const [node, name] of side.chosen) {
        let seen = null;
        context.beginPath();
        for (let past = Math.max(at - trail, 0); past <= at; past++) {
          const unbroken = past && joined[past - 1] && frame(side, past - 1).has(node);
          if (frame(side, past).has(node)) context[unbroken ? "lineTo" : "moveTo"](...place(frame(side, (seen = past)).get(node)));
        }
        if (now.has(node)) context.lineTo(...shown(node));
        context.stroke();
        if (seen === null || side.chosen.length > 8) continue;
        const [x, y] = now.has(node) ? shown(node) : place(frame(side, seen).get(node));
        context.fillText(now.has(node) ? name : `${name}, until ${names[seen]}`, x + 8, y + 4);
      }
    }
    context.fillText(names[Math.round(time)], 8, 23);
    const label = document.querySelector(".change-slider b")?.firstChild;
    if (label) label.nodeValue = names[Math.round(time)];
  }

  function dot(context, side, [x, y], i, opacity) {
    const radius = side.size / 2;
    Object.assign(context, { globalAlpha: 0.85 * opacity, fillStyle: side.palette[side.codes[i]] });
    context.beginPath();
    if (side.round) context.arc(x, y, radius, 0, 7);
    else for (const [right, down] of [[1, 0], [0, 1], [-1, 0], [0, -1]]) context.lineTo(x + 1.3 * radius * right, y + 1.3 * radius * down);
    context.fill();
  }

  function play(button) {
    const last = series().names.length - 1;
    const from = Number(slider().value) < last ? Number(slider().value) : 0;
    const [start, pace] = [performance.now(), Math.max(220, Math.min(1200, 14000 / last))];
    const run = (playing = { time: from });
    button.ariaPressed = true;
    requestAnimationFrame(function step() {
      if (playing !== run) return;
      if (!series() || !slider()) return stop(false);
      run.time = Math.min(from + (performance.now() - start) / pace, series().names.length - 1);
      paint(run.time);
      slider().value = Math.round(run.time);
      if (run.time < series().names.length - 1) requestAnimationFrame(step);
      else stop(true);
    });
  }

  /** With `keep`, the address goes to the panel on screen, which brings its names and tooltips. */
  function stop(keep) {
    const at = Math.round(playing?.time);
    playing = null;
    document.querySelector("[data-play]")?.removeAttribute("aria-pressed");
    if (keep && at !== series().at) twomode.go({ [slider().name]: String(at) });
    else clear();
  }

  const clear = () => document.getElementById("change-frames")?.remove();

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-play]");
    if (button && series()) playing ? stop(true) : play(button);
    else if (target.closest("button, a")) stop(false);
  });
  document.addEventListener("input", ({ target }) => {
    if (target !== slider() || !series()) return;
    stop(false);
    if (Number(target.value) !== series().at) paint(Number(target.value));
  });
  document.addEventListener("twomode:drawn", () => playing || clear());
  addEventListener("popstate", () => stop(false));
})();
