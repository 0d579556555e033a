// Turns a figure into SVG or PNG, which only the browser can draw.
(() => {
  const INCHES_A_METRE = 39.3701;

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

  Object.assign(twomode, { svgOf, pngOf });
})();
