/** Calls `listener` with true just before the page is laid out for paper, and with false afterwards. */
export function onPrinting(listener: (isPrinting: boolean) => void): void {
  let isPrinting = false;
  const turn = (next: boolean): void => {
    if (next !== isPrinting) listener(next);
    isPrinting = next;
  };
  addEventListener("beforeprint", () => turn(true));
  addEventListener("afterprint", () => turn(false));
  // Some browsers tell only the media query, as when they export a PDF.
  matchMedia("print").addEventListener("change", ({ matches }) => turn(matches));
}
