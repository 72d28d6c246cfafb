// Streamlit calls this on every rerun. It loads a module of the view once, and keeps its component alive.

const loading = (globalThis.dsfLoading ??= new Map());

function load(tag, attributes) {
  const key = attributes.src ?? attributes.href;
  if (!loading.has(key)) {
    loading.set(
      key,
      new Promise((onload, reject) => {
        const onerror = () => {
          loading.delete(key);
          reject(new Error(`Could not load ${key}`));
        };
        document.head.append(Object.assign(document.createElement(tag), attributes, { onload, onerror }));
      }),
    );
  }
  return loading.get(key);
}

/** Stretches `node` to the bottom of the window, wherever the widgets above it happen to end. */
function fillWindow(node) {
  const around = [];
  for (let box = node.parentElement; box; box = box.parentElement) around.push(box);
  const stretch = () => {
    const top = around.reduce((sum, box) => sum + box.scrollTop, node.getBoundingClientRect().top);
    node.style.setProperty("--dsf-height", `${Math.floor(innerHeight - top - 10)}px`);
  };
  // Every box is watched, so that nothing depends on what Streamlit calls them.
  const watcher = new ResizeObserver(() => requestAnimationFrame(stretch));
  for (const box of around) watcher.observe(box);
  stretch();
  return () => watcher.disconnect();
}

async function start(parent, state) {
  const { assets, module, styles } = state.latest.data;
  const url = (name) => new URL(assets + name, document.baseURI).href;
  const draws = styles.length > 0;
  const [{ mount }, { address }] = await Promise.all([
    import(url(module)),
    import(url("app/address.js")),
    draws && load("script", { src: url("vis.js") }),
    ...styles.map((style) => load("link", { rel: "stylesheet", href: url(style) })),
  ]);
  if (!parent.isConnected) return;
  const box = parent.appendChild(document.createElement("div"));
  if (draws) state.stopFilling = fillWindow(box);
  const loadPlotly = () => load("script", { src: url("plotly.js") });
  const send = (name, value) => state.latest.setTriggerValue(name, value);
  state.mounted = mount(box, state.latest.data.data, { send, loadPlotly, address });
}

export default function render(component) {
  const parent = component.parentElement;
  const state = (parent.dsfState ??= {});
  state.latest = component;
  if (state.mounted) state.mounted.update(component.data.data);
  else state.starting ??= start(parent, state).finally(() => parent.removeAttribute("aria-busy"));
  if (!state.mounted) parent.setAttribute("aria-busy", "true");
  return () =>
    setTimeout(() => {
      if (parent.isConnected) return;
      state.stopFilling?.();
      state.mounted?.destroy();
      state.mounted = undefined;
    });
}
