// Dragging nodes and boxes on the Multilevel page. components/multilevel/handles.py says what can be dragged.
(() => {
  const SLACK = 4; // Pixels that a click may wander.
  const SMALLEST_BOX = [50, 44];
  const plot = () => document.getElementById("plot");

  /** Between the sheet's units and the window's pixels, for one panel. */
  function projection(panel) {
    const { layout } = plot();
    const { left, top } = plot().querySelector(".main-svg").getBoundingClientRect();
    const [x, y] = [panel.x, panel.y].map((axis) => layout[`${axis[0]}axis${axis.slice(1)}`]);
    const frame = [
      left + x.domain[0] * layout.width,
      top + (1 - y.domain[1]) * layout.height,
      (x.domain[1] - x.domain[0]) * layout.width,
      (y.domain[1] - y.domain[0]) * layout.height,
    ];
    const scale = frame[2] / (x.range[1] - x.range[0]);
    const onScreen = ([left, top, width, height]) => [
      frame[0] + (left - x.range[0]) * scale,
      frame[1] + (top - y.range[1]) * scale,
      width * scale,
      height * scale,
    ];
    return { frame, scale, onScreen };
  }

  const holds = ([left, top, width, height], { clientX: x, clientY: y }) =>
    x >= left && x <= left + width && y >= top && y <= top + height;

  function handleAt(event) {
    if (!event.target.closest?.("#plot")) return null;
    for (const panel of plot().layout?.meta?.multilevel ?? []) {
      const view = projection(panel);
      const handle = holds(view.frame, event) && panel.handles.findLast(({ area }) => holds(view.onScreen(area), event));
      if (handle) return { panel, view, handle };
    }
    return null;
  }

  /** The entry's numbers, and the outline to show, after a drag of that many of the sheet's units. */
  function dragged({ kind, numbers, per, area, outline = area }, right, down) {
    const [left, top, width, height] = outline;
    if (kind !== "corner") {
      const moved = [numbers[0] + right * per[0], numbers[1] + down * per[1], ...numbers.slice(2)];
      return { numbers: moved, outline: [left + right, top + down, width, height] };
    }
    const size = [Math.max(width + right, SMALLEST_BOX[0]), Math.max(height + down, SMALLEST_BOX[1])];
    const centre = [numbers[0] + (size[0] - width) / 2, numbers[1] + (size[1] - height) / 2];
    return { numbers: [...centre, ...size], outline: [left, top, ...size] };
  }

  function changes(panel, handles, distance) {
    const state = structuredClone(panel.state);
    for (const handle of handles) {
      const numbers = dragged(handle, ...distance).numbers.map((number) => Number(number.toFixed(1)));
      const entries = state[handle.param];
      const place = entries.findIndex((entry) => entry.startsWith(`${handle.head}_`));
      entries[place < 0 ? entries.length : place] = [handle.head, ...numbers].join("_");
    }
    return state;
  }

  /** A drag's pixels along one axis, as far as they take nothing further out of the panel. */
  function keptInside(pixels, axis, handles, { frame, onScreen }) {
    return handles.reduce((far, { kind, area, outline = area }) => {
      const box = onScreen(outline);
      const before = box[axis] - frame[axis];
      const after = frame[axis + 2] - before - box[axis + 2];
      return Math.min(kind === "corner" ? far : Math.max(far, -Math.max(before, 0)), Math.max(after, 0));
    }, pixels);
  }

  function ghostOf({ kind }) {
    const ghost = document.body.appendChild(document.createElement("div"));
    ghost.className = `tm-ghost ${kind}`;
    return ghost;
  }

  function drag(start, { panel, view, handle }) {
    const handles = handle.together ? panel.handles.filter(({ together }) => together) : [handle];
    const pixels = (event) => [event.clientX - start.clientX, event.clientY - start.clientY];
    const distance = (event) => pixels(event).map((far, axis) => keptInside(far, axis, handles, view) / view.scale);
    const listeners = new AbortController();
    const options = { signal: listeners.signal, capture: true };
    let ghosts = null;
    const stop = () => {
      listeners.abort();
      ghosts?.forEach((ghost) => ghost.remove());
    };
    const move = (event) => {
      if (!ghosts && Math.hypot(...pixels(event)) < SLACK) return;
      ghosts ??= handles.map(ghostOf);
      handles.forEach((one, at) => {
        const [left, top, width, height] = view.onScreen(dragged(one, ...distance(event)).outline).map((n) => `${n}px`);
        Object.assign(ghosts[at].style, { left, top, width, height });
      });
    };
    const drop = (event) => {
      stop();
      if (ghosts) twomode.go(changes(panel, handles, distance(event)));
      else passClick(start);
    };
    const cancel = (event) => event.key === "Escape" && (event.stopPropagation(), stop());
    addEventListener("pointermove", move, options);
    addEventListener("pointerup", drop, options);
    addEventListener("pointercancel", stop, options);
    addEventListener("keydown", cancel, options);
  }

  /** The press was kept from Plotly, in case it became a drag. It did not, so Plotly gets its click. */
  function passClick({ clientX, clientY, shiftKey }) {
    const target = document.elementFromPoint(clientX, clientY);
    const options = { bubbles: true, cancelable: true, view: window, clientX, clientY, shiftKey };
    for (const type of ["mousedown", "mouseup"]) target.dispatchEvent(new MouseEvent(type, options));
  }

  document.addEventListener(
    "pointerdown",
    (event) => {
      const found = event.button === 0 && event.pointerType !== "touch" && handleAt(event);
      if (!found) return;
      // Without this the mouse events would follow, and Plotly would start a selection.
      event.preventDefault();
      drag(event, found);
    },
    true,
  );

  document.addEventListener("pointermove", (event) => {
    if (plot() && !event.buttons) plot().dataset.handle = handleAt(event)?.handle.kind ?? "";
  });
})();
