import {isLive} from "./svg.js";

/** Calls a function when an element is first laid out, and whenever its size in the screen's pixels changes. */
export function watchSize(element: Element, listener: () => void): void {
  const observer = new element.ownerDocument.defaultView!.ResizeObserver(listener);
  try {
    observer.observe(element, {box: "device-pixel-content-box"});
  } catch {
    observer.observe(element); // Safari has no such box.
  }
}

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
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = (): void => (removals.disconnect(), sizes.disconnect(), clearTimeout(timer));
  // Observing anew reports a return even if no frame has passed without the element. It waits for a task of its own:
  // this may be within the page's own ResizeObserver, where a report that can't be delivered is an error.
  function observe(): void {
    stop();
    timer = setTimeout(() => sizes.observe(element));
    if (isThere !== false) removals.observe(document, {childList: true, subtree: true});
  }
  observe();
  return stop;
}
