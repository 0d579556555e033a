// Remote desktops and virtual machines often lack WebGL. There the server's large scatters are drawn as SVG.
(() => {
  let available;

  function isAvailable() {
    if (available === undefined) {
      const context = document.createElement("canvas").getContext("webgl");
      available = Boolean(context);
      context?.getExtension("WEBGL_lose_context")?.loseContext();
    }
    return available;
  }

  twomode.avoidMissingWebgl = (data) => {
    for (const trace of data.filter(({ type }) => type === "scattergl" && !isAvailable())) {
      trace.type = "scatter";
      // components/figure/canvas.py gives WebGL a colour as its three channels.
      const colors = trace.marker?.color;
      if (typeof colors?.[0] === "object") trace.marker.color = colors.map((channels) => `rgb(${channels})`);
    }
  };
})();
