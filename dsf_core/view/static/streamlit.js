// @ts-check
// All that our scripts take from Streamlit's own page and that it does not promise. A test looks for each of these.

const part = (/** @type {string} */ id) => `[data-testid=${id}]`;

export const PARTS = {
  main: part("stMain"),
  header: part("stHeader"),
  openMenuGroup: part("stTopNavPopover"),
  popover: part("stPopoverBody"),
  dataFrame: part("stDataFrame"),
  sideMenuLink: part("stSidebarNavLink"),
  sideMenuCloser: `${part("stSidebarCollapseButton")} [aria-expanded=true]`,
};

const SCRIPT_STATE = "data-test-script-state";
const CONNECTION_STATE = "data-test-connection-state";

const isScript = (/** @type {string} */ state) => Boolean(document.querySelector(`[${SCRIPT_STATE}=${state}]`));
export const isRunning = () => isScript("running");
export const isAboutToRun = () => isScript("rerunRequested");

/** @param {() => void} listener */
export function onConnected(listener) {
  const check = (/** @type {MutationRecord[]} */ [{ target }]) =>
    target instanceof Element && target.getAttribute(CONNECTION_STATE) === "CONNECTED" && listener();
  new MutationObserver(check).observe(document.body, { subtree: true, attributeFilter: [CONNECTION_STATE] });
}

/** Streamlit sends the address to the server only for Back and Forward, so this poses as those. */
export const sendAddress = () => dispatchEvent(new PopStateEvent("popstate"));

/**
 * A host that shows the app in a frame copies this message of Streamlit's into its own address.
 * @param {string} queryParams
 */
export function tellHostOfQuery(queryParams) {
  if (parent !== window) parent.postMessage({ stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams }, "*");
}
