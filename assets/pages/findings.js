// Exports that only the browser can draw, the wait for a slow one, copying text, and saving a pin's words as they are edited.
(() => {
  const INCHES_A_METRE = 39.3701;
  const MS_BETWEEN_CHECKS = 250;
  const STOPPED = "twomode stopped before the file was done. Start it again, and export again.";

  async function svgOf(packed) {
    const Plotly = await twomode.plotly();
    const { data, layout } = twomode.unpack(packed);
    for (const trace of data) if (trace.selectedpoints) trace.selectedpoints = Array.from(trace.selectedpoints);
    const size = { width: layout.width, height: layout.height };
    const text = await Plotly.toImage({ data, layout }, { format: "svg", imageDataOnly: true, ...size });
    const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    svg.querySelectorAll("text[style*=text-shadow]").forEach(outline);
    return { text: new XMLSerializer().serializeToString(svg), ...size };
  }

  /** Drawing programs know no CSS shadow, so a label's halo becomes a stroke behind its letters. */
  function outline(text) {
    const color = text.style.textShadow.match(/rgba?\([^)]*\)|#\w+/)?.[0];
    text.style.removeProperty("text-shadow");
    if (!color) return;
    const halo = text.cloneNode(true);
    Object.assign(halo.style, { fill: color, stroke: color, strokeWidth: "2.5px", strokeLinejoin: "round", opacity: 0.8 });
    halo.setAttribute("aria-hidden", "true");
    text.before(halo);
  }

  async function pngOf({ text, width, height }, scale, dpi) {
    const image = new Image();
    image.src = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
    await image.decode();
    const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    URL.revokeObjectURL(image.src);
    const png = await canvas.convertToBlob({ type: "image/png" });
    // The signature and the header chunk take 33 bytes.
    return new Blob([png.slice(0, 33), resolutionChunk(dpi), png.slice(33)], { type: "image/png" });
  }

  /** PNG's pHYs chunk, without which a journal's checker takes the image for 72 dpi. */
  function resolutionChunk(dpi) {
    const chunk = new Uint8Array(21);
    const view = new DataView(chunk.buffer);
    view.setUint32(0, 9);
    chunk.set(new TextEncoder().encode("pHYs"), 4);
    for (const at of [8, 12]) view.setUint32(at, Math.round(dpi * INCHES_A_METRE));
    chunk[16] = 1;
    let crc = ~0;
    for (const byte of chunk.subarray(4, 17)) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    }
    view.setInt32(17, ~crc);
    return chunk;
  }

  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const download = (href, name) => make("a", { href, download: name }).click();

  const FILES = {
    svg: ([figure]) => new Blob([figure.text], { type: "image/svg+xml" }),
    png: ([figure], { scale, dpi }) => pngOf(figure, scale, dpi),
    html(figures, { page, markers }) {
      const filled = figures.reduce((html, { text }, at) => html.replace(markers[at], () => text), page);
      return new Blob([filled], { type: "text/html" });
    },
  };

  /** A card with the file's progress and Cancel. Its style hides it for the first moment. */
  function making(name, stop = () => {}) {
    const [card, bar] = [make("div", { className: "tm-making", role: "status" }), make("progress", { ariaLabel: "Progress" })];
    let cancelled = false;
    const onclick = () => {
      cancelled = true;
      card.remove();
      stop();
    };
    card.append(make("span", { textContent: `Making ${name}` }), make("button", { className: "tm-button", textContent: "Cancel", onclick }), bar);
    // Whatever lies outside an open window cannot be clicked.
    (twomode.ui.dialog ? document.getElementById("dialog") : document.body).append(card);
    return {
      end: () => card.remove(),
      /** Lets the page paint and hear a click. False once the file is cancelled. */
      async goesOn(share, pause = 30) {
        if (share) bar.value = share;
        await new Promise((resume) => setTimeout(resume, pause));
        return !cancelled;
      },
    };
  }

  async function follow({ fetch: address, name, afterwards }) {
    const card = making(name, () => navigator.sendBeacon(`${address}/cancel`));
    let state = {};
    while (!state.done && !state.error) {
      state = await fetch(`${address}/progress`).then((reply) => reply.json()).catch(() => ({ error: STOPPED }));
      if (!(await card.goesOn(state.share, state.done ? 0 : MS_BETWEEN_CHECKS))) return;
    }
    card.end();
    if (!state.error) download(address, name);
    twomode.toast(state.error || afterwards, Boolean(state.error));
  }

  async function draw(detail) {
    const card = making(detail.name);
    try {
      const figures = [];
      for (const packed of detail.figures) {
        if (!(await card.goesOn(figures.length / detail.figures.length))) return;
        figures.push(await svgOf(packed));
      }
      if (!(await card.goesOn(0.9))) return;
      const file = await FILES[detail.export](figures, detail);
      if (!(await card.goesOn(1))) return;
      const href = URL.createObjectURL(file);
      download(href, detail.name);
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      twomode.toast(`Downloaded ${detail.name}.`);
    } catch (error) {
      twomode.toast(`The browser could not draw the figure (${error.message}). Filter it down, and try again.`, true);
    } finally {
      card.end();
    }
  }

  document.addEventListener("twomode:outcome", ({ detail }) => {
    if (detail.afterwards) follow(detail);
    else if (detail.fetch) download(detail.fetch, detail.name);
    else if (detail.export) draw(detail);
  });

  document.addEventListener("click", ({ target }) => {
    if (target.closest("[data-closes]")) twomode.show({ dialog: null });
    const dataset = target.closest("[data-statistics]")?.dataset.statistics;
    if (dataset) twomode.open(dataset, "/statistics");
    const source = target.closest("[data-copy]")?.closest(".tm-copyable").lastElementChild;
    if (!source) return;
    navigator.clipboard.writeText(source.innerText).then(
      () => twomode.toast("Copied."),
      () => twomode.toast("The browser would not copy it. Select the text, and press Ctrl+C.", true),
    );
  });

  document.addEventListener("change", ({ target }) => {
    const pin = target.closest("[data-pin]");
    if (!pin) return;
    const [title, note] = ["title", "note"].map((name) => pin.querySelector(`[name=${name}]`).value);
    twomode.send({ action: "edit-pin", arguments: { number: pin.dataset.pin, title, note } });
  });
})();
