// A drag goes on until the reader lets go, wherever that is, and whatever has become of the element that it began on.

const TOUCHES = ["touchmove", "touchend", "touchcancel"];

/** Sees to it that an element hears the whole of each drag that begins within it. */
export function keepDrags(root: SVGElement): void {
  // A finger's events stay with its first element, and no longer bubble once that has been drawn anew.
  const forward = (event: Event): void => {
    if (event.composedPath().includes(root)) return;
    const {type, cancelable, touches, changedTouches} = event as TouchEvent;
    const copy = new root.ownerDocument.defaultView!.Event(type, {cancelable});
    if (!root.dispatchEvent(Object.assign(copy, {touches, changedTouches}))) event.preventDefault();
  };
  const watch = ({target}: Event): void =>
    TOUCHES.forEach((type) => target!.addEventListener(type, forward, {passive: false}));
  root.addEventListener("touchstart", watch, {capture: true, passive: true});

  // A mouse's events go to any frame that it passes over, unless they are captured. Text is left free to be selected.
  let pressed: Element | undefined;
  const capture = ({type, target, buttons, pointerId, pointerType, isTrusted}: PointerEvent): void => {
    if (!isTrusted || pointerType === "touch") return;
    if (type === "pointerdown" || !buttons) pressed = buttons ? (target as Element) : undefined;
    const holder = pressed && (root.contains(pressed) ? pressed : root);
    if (holder && !holder.closest("[aria-label=tip]")) holder.setPointerCapture(pointerId);
  };
  for (const type of ["pointerdown", "pointermove", "pointerup"] as const) root.addEventListener(type, capture, true);
}

/**
 * D3's gestures keep the page from scrolling under any finger that moves, so they are not told of one that sets off alone
 * along the `free` axis. Returns a function that says whether the latest finger did.
 */
export function letScroll(element: Element, free: "x" | "y"): () => boolean {
  let start: Touch;
  let scrolls: boolean | undefined;
  const begin = ({touches}: TouchEvent): void => void ([start, scrolls] = [touches?.[0], undefined]);
  const move = (event: TouchEvent): void => {
    const [{clientX, clientY}, second] = event.touches;
    const isUpright = Math.abs(clientY - start.clientY) > Math.abs(clientX - start.clientX);
    scrolls ??= !second && isUpright === (free === "y");
    if (scrolls) event.stopImmediatePropagation();
  };
  for (const [type, listener] of Object.entries({touchstart: begin, mousedown: begin, touchmove: move}))
    element.addEventListener(type, listener as EventListener, {capture: true, passive: true});
  return () => !!scrolls;
}
