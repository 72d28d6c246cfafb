// @ts-check
// Streamlit's fades and pulses end at once, as painting them takes much of a test's time. The player's motion stays.
{
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("*, ::before, ::after { animation-duration: 0s !important; transition-duration: 0s !important }");
  document.adoptedStyleSheets = [sheet];
}
