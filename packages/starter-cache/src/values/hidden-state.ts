const hiddenState = new WeakMap<object, boolean>();

/** Two objects that differ only in `#private` or built-in state look the same from outside. The source gives it away. */
export function hasHiddenState(prototype: object | null): boolean {
  if (prototype === null || prototype === Object.prototype) return false;
  let isHidden = hiddenState.get(prototype);
  if (isHidden === undefined) {
    const source = Object.hasOwn(prototype, 'constructor') ? String(prototype.constructor) : '[native code]';
    isHidden =
      /\.#|\[native code\]|__privateGet|[cC]lassPrivateField|\.[gs]et\(this\b/.test(source) ||
      hasHiddenState(Object.getPrototypeOf(prototype) as object | null);
    hiddenState.set(prototype, isHidden);
  }
  return isHidden;
}
