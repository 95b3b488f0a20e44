import {isLive} from "./svg.js";

/** Calls a function with false when an element leaves the page, and with true when it returns. Returns a way to stop. */
export function watchPresence(element: Element, listener: (isThere: boolean) => void): () => void {
  const document = element.ownerDocument;
  if (!isLive(document)) return () => {};
  // It is undefined until the element has been on the page.
  let isThere: boolean | undefined = element.isConnected || undefined;
  const check = (records: MutationRecord[] = []): void => {
    isThere ??=
      element.isConnected ||
      records.some(({removedNodes}) => [...removedNodes].some((node) => node.contains(element))) ||
      undefined;
    if (isThere === undefined || isThere === element.isConnected) return;
    isThere = element.isConnected;
    observe();
    listener(isThere);
  };
  const removals = new document.defaultView!.MutationObserver(check);
  // This one also sees into shadow trees, and does not keep the element alive.
  const sizes = new document.defaultView!.ResizeObserver(() => check());
  const stop = (): void => (removals.disconnect(), sizes.disconnect());
  // Observing anew reports a return even if no frame has passed without the element.
  function observe(): void {
    stop();
    sizes.observe(element);
    if (isThere !== false) removals.observe(document, {childList: true, subtree: true});
  }
  observe();
  return stop;
}
