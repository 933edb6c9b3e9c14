// Zooms the Gantt chart, and follows one job through it.
(() => {
  const byId = (id) => document.getElementById(id);
  const [plot, view, axis, details] = ["plot", "view", "axis", "details"].map(byId);
  const span = Number(plot.dataset.span);
  const labels = [...plot.querySelectorAll("[data-zoom]")];
  const shape = (parent, tag, attributes) => {
    const element = parent.appendChild(document.createElementNS(plot.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  };
  const trail = shape(plot, "g", { id: "trail", stroke: "#1c2430", "stroke-dasharray": "3 2" });
  let zoom = 1;
  let kept = null;

  function drawAxis(width) {
    const rough = (span * 90) / width;
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
    axis.replaceChildren();
    for (let i = 0; i * step <= span; i++) {
      const x = `${(100 * i * step) / span}%`;
      const anchor = i === 0 ? "start" : (i + 0.3) * step > span ? "end" : "middle";
      shape(axis, "line", { x1: x, x2: x, y1: 20, y2: "100%", stroke: "#e4e8ed" });
      shape(axis, "text", { x, y: 14, "text-anchor": anchor }).textContent = Number((i * step).toPrecision(12));
    }
  }

  // Keeps the time under that point of the view where it is.
  function zoomTo(factor, point = view.clientWidth / 2) {
    const share = (view.scrollLeft + point) / (view.clientWidth * zoom);
    zoom = Math.min(512, Math.max(1, factor));
    const width = view.clientWidth * zoom;
    plot.style.width = `${100 * zoom}%`;
    view.scrollLeft = share * width - point;
    const scale = width / plot.dataset.width;
    labels.forEach((label) => label.setAttribute("display", label.dataset.zoom <= scale ? "inline" : "none"));
    drawAxis(width);
  }

  function follow(bar) {
    plot.querySelectorAll(".followed").forEach((other) => other.classList.remove("followed"));
    trail.replaceChildren();
    plot.classList.toggle("following", Boolean(bar));
    if (!bar) return;
    details.textContent = bar.querySelector("title").textContent;
    const path = [...plot.querySelectorAll(`[data-job="${bar.dataset.job}"]`)];
    path.forEach((step) => step.classList.add("followed"));
    const boxes = path.map((step) => {
      const size = (name) => step.querySelector("rect").getAttribute(name);
      const x = parseFloat(size("x"));
      const width = size("width").endsWith("%") ? parseFloat(size("width")) : 0;
      return { x, end: x + width, y: Number(size("y")) + size("height") / 2 };
    });
    boxes.sort((a, b) => a.x - b.x);
    boxes.slice(1).forEach((to, i) => shape(trail, "line", { x1: `${boxes[i].end}%`, y1: boxes[i].y, x2: `${to.x}%`, y2: to.y }));
  }

  byId("in").onclick = () => zoomTo(zoom * 2);
  byId("out").onclick = () => zoomTo(zoom / 2);
  byId("fit").onclick = () => zoomTo(1);
  byId("only").onchange = (event) => plot.classList.toggle("only", event.target.checked);
  plot.onmouseover = (event) => follow(event.target.closest(".op") ?? kept);
  plot.onmouseleave = () => follow(kept);
  plot.onclick = (event) => follow((kept = event.target.closest(".op")));
  view.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoomTo(zoom * (event.deltaY < 0 ? 1.25 : 0.8), event.clientX - view.getBoundingClientRect().left);
  }, { passive: false });
  window.addEventListener("resize", () => zoomTo(zoom));
  zoomTo(1);
})();
