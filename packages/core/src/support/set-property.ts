/** Sets a property through `setName()` if the object has that method, and otherwise assigns it. */
export function setProperty(instance: object, name: string, value: unknown): void {
  const setter: unknown = Reflect.get(instance, `set${name.charAt(0).toUpperCase()}${name.slice(1)}`);
  if (typeof setter === 'function') setter.call(instance, value);
  else (instance as Record<string, unknown>)[name] = value;
}
