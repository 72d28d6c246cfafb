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
  const page = node.closest("[data-testid=stMain]");
  const stretch = () => {
    if (document.fullscreenElement) return;
    const top = node.getBoundingClientRect().top + page.scrollTop;
    node.style.setProperty("--dsf-height", `${Math.floor(innerHeight - top - 10)}px`);
  };
  const watcher = new ResizeObserver(() => requestAnimationFrame(stretch));
  for (const box of [page, node.closest("[data-testid=stMainBlockContainer]")]) watcher.observe(box);
  stretch();
  return () => watcher.disconnect();
}

async function start(parent, state) {
  const first = state.latest;
  const { urls, module, styles } = first.data;
  const absolute = (url) => new URL(url, document.baseURI).href;
  const [{ mount }] = await Promise.all([
    import(absolute(urls.view + module)),
    load("script", { src: absolute(urls.vis) }),
    ...styles.map((style) => load("link", { rel: "stylesheet", href: absolute(urls.view + style) })),
  ]);
  if (!parent.isConnected) return;
  const box = parent.appendChild(document.createElement("div"));
  state.stopFilling = fillWindow(box);
  state.mounted = mount(box, first.data.data, {
    send: (name, value) => state.latest.setTriggerValue(name, value),
    loadPlotly: () => load("script", { src: absolute(urls.plotly) }),
  });
  // Some data is sent only once, such as a link's step, so a rerun during loading must not replace it.
  if (state.latest !== first) state.mounted.update(state.latest.data.data);
}

export default function render(component) {
  const parent = component.parentElement;
  const state = (parent.dsfState ??= {});
  state.latest = component;
  if (state.mounted) state.mounted.update(component.data.data);
  else state.starting ??= start(parent, state);
  return () =>
    setTimeout(() => {
      if (parent.isConnected) return;
      state.stopFilling?.();
      state.mounted?.destroy();
      state.mounted = undefined;
    });
}
