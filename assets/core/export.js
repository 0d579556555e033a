// Downloads an exported file, with progress and Cancel for a slow one, and copies text from the Export menu.
(() => {
  const MS_BETWEEN_CHECKS = 250;
  const STOPPED = "twomode stopped before the file was done. Start it again, and export again.";

  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const download = (href, name) => make("a", { href, download: name }).click();

  const FILES = {
    svg: ([figure]) => new Blob([figure.text], { type: "image/svg+xml" }),
    png: ([figure], { scale, dpi }) => twomode.pngOf(figure, scale, dpi),
    html(figures, { page, markers }) {
      const filled = figures.reduce((html, { text }, at) => html.replace(markers[at], () => text), page);
      return new Blob([filled], { type: "text/html" });
    },
  };

  /** A card with the file's progress and Cancel. Its style hides it for the first moment. */
  function progressCard(name, stop = () => {}) {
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
    const card = progressCard(name, () => navigator.sendBeacon(`${address}/cancel`));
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
    const card = progressCard(detail.name);
    try {
      const figures = [];
      for (const packed of detail.figures) {
        if (!(await card.goesOn(figures.length / detail.figures.length))) return;
        figures.push(await twomode.svgOf(packed));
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
    const source = target.closest("[data-copy]")?.closest(".tm-copyable").lastElementChild;
    if (!source) return;
    navigator.clipboard.writeText(source.innerText).then(
      () => twomode.toast("Copied."),
      () => twomode.toast("The browser would not copy it. Select the text, and press Ctrl+C.", true),
    );
  });
})();
