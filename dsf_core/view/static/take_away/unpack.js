// Starts an exported lesson. Its parts are gzip in base 64, and each is unpacked only when it is needed.

async function unpack(name) {
  const text = atob(document.getElementById(`packed-${name}`).textContent);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).text();
}

function addToHead(tag, properties) {
  document.head.append(Object.assign(document.createElement(tag), properties));
}

async function start() {
  const [code, lesson, vis] = await Promise.all(["code", "lesson", "vis"].map(unpack));
  const { modules, entry, styles } = JSON.parse(code);
  const address = (source) => `data:text/javascript;charset=utf-8,${encodeURIComponent(source)}`;
  const imports = Object.fromEntries(Object.entries(modules).map(([name, source]) => [name, address(source)]));
  addToHead("script", { type: "importmap", textContent: JSON.stringify({ imports }) });
  addToHead("script", { textContent: vis });
  addToHead("style", { textContent: styles });
  let plotly;
  const loadPlotly = () => (plotly ??= unpack("plotly").then((textContent) => addToHead("script", { textContent })));
  const { show } = await import(entry);
  show(document.querySelector("main"), JSON.parse(lesson), loadPlotly);
}

document.querySelector("main").textContent = "Opening…";
start().catch((error) => {
  document.querySelector("main").textContent =
    `This page could not start. It needs the whole file, and a browser from 2024 or later. (${error.message})`;
});
