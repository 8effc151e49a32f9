const NATIVE = '[native code]';
const PRIVATE_ACCESS = /\.#|__privateGet|[cC]lassPrivateField|\.[gs]et\(this\b/;
/** Their `#private` state is their contents, though they are not native. */
const READABLE = new Set<unknown>([URL.prototype, URLSearchParams.prototype]);

const hiddenState = new WeakMap<object, boolean>();

/** Two objects that differ only in `#private` or built-in state look the same from outside. The source gives it away. */
export function hasHiddenState(prototype: object | null): boolean {
  if (prototype === null || prototype === Object.prototype) return false;
  let isHidden = hiddenState.get(prototype);
  if (isHidden === undefined) {
    const source = Object.hasOwn(prototype, 'constructor') ? String(prototype.constructor) : NATIVE;
    isHidden =
      source.includes(NATIVE) ||
      PRIVATE_ACCESS.test(source) ||
      hasHiddenState(Object.getPrototypeOf(prototype) as object | null);
    hiddenState.set(prototype, isHidden);
  }
  return isHidden;
}

/** Whether a subclass of a built-in type, such as `Date` or `Map`, has such state beside the contents that it inherits. */
export function addsHiddenState(prototype: object | null): boolean {
  if (prototype === null || READABLE.has(prototype)) return false;
  const source = String(prototype.constructor);
  if (source.includes(NATIVE)) return false;
  return PRIVATE_ACCESS.test(source) || addsHiddenState(Object.getPrototypeOf(prototype) as object | null);
}
