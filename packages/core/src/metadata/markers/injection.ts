import { type Deferred, moduleCycleError, Token, type Type } from '../../support/type.js';
import { defineAnnotation } from '../define-annotation.js';

/** The long form of `@Autowired`. */
export interface AutowiredOptions {
  /** What to inject. `[Type]` means all the beans of that type. By default it is the declared type. */
  readonly type?: Deferred<Type> | readonly [Deferred<Type>] | undefined;
  /** With `false`, a missing bean gives `undefined`, leaves a field as it is, and skips a setter. */
  readonly required?: boolean | undefined;
  /** All the beans as a sorted array or as a `Map` by name, or an `ObjectProvider` that finds them later. */
  readonly as?: 'list' | 'map' | 'provider' | undefined;
}

/**
 * Injects a field or the parameters of a method, or says what a parameter needs when its declared type cannot.
 * ```ts
 * constructor(@Autowired(Region) region: string, @Autowired([TaxRule]) rules: TaxRule[]) {}
 * ```
 */
export const Autowired = defineAnnotation('Autowired', {
  targets: ['parameter', 'field', 'method'],
  attributes: (...args: [wanted?: NonNullable<AutowiredOptions['type']> | AutowiredOptions]): AutowiredOptions => {
    const [wanted = {}] = args;
    const isOptions = typeof wanted === 'object' && !(wanted instanceof Token) && !Array.isArray(wanted);
    const options = (isOptions ? wanted : { type: wanted }) as AutowiredOptions;
    // CommonJS gives `undefined` for a class from a module that has not finished loading.
    if ((args.length > 0 && args[0] === undefined) || ('type' in options && options.type === undefined)) {
      throw moduleCycleError('@Autowired()');
    }
    return options;
  },
});

/** Injects by name: the given one, or else that of the field or setter, falling back on the type. */
export const Resource = defineAnnotation('Resource', {
  targets: ['parameter', 'field', 'method'],
  attributes: (given?: string | { readonly name?: string }) => ({
    name: typeof given === 'string' ? given : given?.name,
  }),
});
