// Reports each exception box as it appears, because the next rerun may wipe it before the test ends.
{
  const reported = new WeakSet();
  new MutationObserver(() => {
    for (const box of document.querySelectorAll('[data-testid="stException"]')) {
      if (!reported.has(box)) {
        reported.add(box);
        window.reportStreamlitException(box.textContent);
      }
    }
  }).observe(document, { childList: true, subtree: true });
}
