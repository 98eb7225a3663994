/**
 * Handlers that light a leaf in every view while an element is pointed at or has the focus.
 * @param {number | null} leaf
 * @param {(leaf: number | null) => void} light
 */
export function pointing(leaf, light) {
  return {
    // A move, not an entry: content that scrolls under a resting pointer must not take the light.
    onPointerMove: () => light(leaf),
    /** @param {PointerEvent} event */
    onPointerLeave: (event) => event.pointerType !== "touch" && light(null),
    onFocus: () => light(leaf),
    onBlur: () => light(null),
  };
}
