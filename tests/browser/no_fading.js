// @ts-check
// Streamlit's fades and pulses end at once, as painting them takes much of a test's time. The player's motion stays.
{
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("*, ::before, ::after { animation-duration: 0s !important; transition-duration: 0s !important }");
  document.adoptedStyleSheets = [sheet];
}

// Such a visitor loads plotly.js for a chart, and not on every page in advance. One who is new still does.
Object.defineProperty(navigator, "connection", { value: { saveData: true } });
