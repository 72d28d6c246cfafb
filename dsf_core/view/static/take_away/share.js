// The link field of the app's Share menu. Streamlit runs this file as it is, so it imports nothing.
// The server knows the graph and the settings; the address and the player's view are known only here.

const ON_THIS_COMPUTER = ["localhost", "127.0.0.1", "[::1]"];
// nginx refuses an address of over 8 KB unless told otherwise. A fragment never reaches it.
const LONGEST_QUERY = 7500;

const view = () => document.querySelector(".dsf-player:not(.dsf-still)")?.dataset.view ?? "";

function address({ parameter, token }) {
  const url = new URL(location.pathname, location.origin);
  const isLong = token.length > LONGEST_QUERY;
  url.searchParams.set(parameter, isLong ? "" : token);
  if (isLong) url.hash = token;
  for (const [name, value] of new URLSearchParams(view())) url.searchParams.set(name, value);
  return url.href;
}

async function copy(field) {
  field.select();
  // Plain http has no navigator.clipboard, so the older way comes first.
  if (document.execCommand("copy")) return true;
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    return false;
  }
}

export default function render({ parentElement, data, setStateValue }) {
  const parts = ["input", "button", "p", "img", "span"];
  const [field, button, status, code, caption] = parts.map((tag) => parentElement.querySelector(tag));
  const refresh = () => {
    const place = `${location.origin}${location.pathname}?${view()}`;
    const isCurrent = data.place === place;
    if (!isCurrent) setStateValue("place", place);
    code.hidden = !data.picture;
    code.style.visibility = isCurrent ? "" : "hidden";
    if (data.picture) code.src = data.picture;
    caption.textContent = data.reason ?? `Phones on this network: ${new URL(data.address).host}`;
    if (field.value === address(data)) return;
    field.value = address(data);
    status.textContent = ON_THIS_COMPUTER.includes(location.hostname)
      ? "The link is to your own computer. Others can open it if they run the app too."
      : "";
  };
  code.onclick = () => code.classList.toggle("dsf-enlarged");
  field.onfocus = () => field.select();
  button.onclick = async () => {
    refresh();
    status.textContent = (await copy(field)) ? "Copied." : "The link is selected: copy it with Ctrl+C or ⌘C.";
  };
  refresh();
  const watcher = new MutationObserver(refresh);
  watcher.observe(document.body, { subtree: true, attributeFilter: ["data-view"] });
  return () => watcher.disconnect();
}
