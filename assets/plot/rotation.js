// Turning a 3-D map under the pointer. It repeats the rotation of components/node_map/rotation.py.
(() => {
  const DEGREES_A_PIXEL = 0.4;
  const radians = (degrees) => (degrees * Math.PI) / 180;

  function rotation([yaw, pitch]) {
    const [cy, sy, cp, sp] = [Math.cos(radians(yaw)), Math.sin(radians(yaw)), Math.cos(radians(pitch)), Math.sin(radians(pitch))];
    return [
      [cy, 0, sy],
      [sp * sy, cp, -sp * cy],
      [-cp * sy, sp, cp * cy],
    ];
  }

  /** A trace's x and y, seen from `to` in place of `from`. */
  function turned({ x, y, meta }, from, to) {
    const [before, after] = [rotation(from), rotation(to)];
    return [0, 1].map((axis) => {
      const [a, b, c] = before.map((row) => row.reduce((sum, value, k) => sum + value * after[axis][k], 0));
      return Float32Array.from(x, (_, i) => (x[i] === null ? NaN : a * x[i] + b * y[i] + c * meta.depth[i]));
    });
  }

  function drag(start) {
    const plot = document.getElementById("plot");
    const from = plot.layout.meta.turn;
    const indices = plot.data.flatMap((trace, index) => (trace.meta?.depth ? [index] : []));
    const originals = indices.map((index) => ({ ...plot.data[index] }));
    const annotations = plot.layout.annotations.filter(({ name }) => name !== "label" && name !== "leader");
    let to = null;
    let frame = 0;

    const move = (event) => {
      const [right, down] = [event.clientX - start.clientX, event.clientY - start.clientY];
      if (!to && Math.hypot(right, down) < 4) return;
      to = [(from[0] + right * DEGREES_A_PIXEL) % 360, Math.max(-90, Math.min(90, from[1] + down * DEGREES_A_PIXEL))];
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        const views = originals.map((trace) => turned(trace, from, to));
        Plotly.update(plot, { x: views.map(([x]) => x), y: views.map(([, y]) => y) }, { annotations }, indices);
      });
    };
    const end = () => {
      removeEventListener("pointermove", move);
      cancelAnimationFrame(frame);
      if (to) twomode.go({ turn: to.map((angle) => angle.toFixed(1)).join(",") }, { replace: true });
    };
    addEventListener("pointermove", move);
    addEventListener("pointerup", end, { once: true });
  }

  addEventListener("pointerdown", (event) => event.target.closest("#plot") && twomode.tool() === "turn" && drag(event), true);
})();
