// Dragging by mouse, pen or finger. A press that hardly moves stays a click.

const SLACK_PIXELS = 4;

/**
 * @typedef {object} Drag
 * @property {(event: PointerEvent) => void} move
 * @property {(isCancelled: boolean) => void} [end] Only after a move.
 */

/**
 * @param {Element} element
 * @param {(event: PointerEvent, target: Element) => Drag | undefined} begin Nothing, to decline.
 */
export function onDrag(element, begin) {
  element.addEventListener("pointerdown", (down) => {
    if (!(down instanceof PointerEvent) || down.button || !down.isPrimary) return;
    const drag = begin(down, /** @type {Element} */ (down.target));
    if (drag) follow(down, drag);
  });
}

/** @param {PointerEvent} down @param {Drag} drag */
function follow(down, drag) {
  const following = new AbortController();
  const { signal } = following;
  let hasMoved = false;
  /** @param {PointerEvent} event */
  const move = (event) => {
    if (event.pointerId !== down.pointerId) return;
    hasMoved ||= Math.hypot(event.x - down.x, event.y - down.y) > SLACK_PIXELS;
    if (hasMoved) drag.move(event);
  };
  /** @param {PointerEvent} event */
  const end = (event) => {
    if (event.pointerId !== down.pointerId) return;
    following.abort();
    if (!hasMoved) return;
    // A mouse's release is followed at once by a click, on whatever was dragged.
    addEventListener("click", swallow, true);
    setTimeout(() => removeEventListener("click", swallow, true));
    drag.end?.(event.type === "pointercancel");
  };
  addEventListener("pointermove", move, { signal });
  addEventListener("pointerup", end, { signal });
  addEventListener("pointercancel", end, { signal });
  // `touch-action` is not honoured inside an SVG everywhere. A touch stays with its first target,
  // even once a redraw has taken that off the page.
  down.target?.addEventListener("touchmove", swallow, { signal, passive: false });
  addEventListener("selectstart", swallow, { signal });
}

/** @param {Event} event */
function swallow(event) {
  if (event.cancelable) event.preventDefault();
  event.stopPropagation();
}
