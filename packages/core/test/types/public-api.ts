// Compiled, never run. Each `@ts-expect-error` fails the compilation if the mistake below it is accepted.
import {
  AnnotationConfigApplicationContext,
  type AnnotationMetadata,
  Autowired,
  Bean,
  BeanDefinitionBuilder,
  type BeanDefinitionRegistry,
  Condition,
  Conditional,
  Configuration,
  defineAnnotation,
  FactoryBean,
  Import,
  ImportBeanDefinitionRegistrar,
  ImportSelector,
  type ObjectProvider,
  Qualifier,
  Service,
  token,
  Value,
} from '@vernal/core';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): { is<Expected>(proof: Same<Actual, Expected>): void };

export abstract class Clock {
  abstract now(): Date;
}
export class SystemClock extends Clock {
  readonly zone = 'UTC';
  now = (): Date => new Date();
}
export class Pool {
  private constructor(readonly size: number) {}
  static open = (): Promise<Pool> => Promise.resolve(new Pool(1));
}
export class Box<T> {
  constructor(readonly content: T) {}
}
export const Region = token<string>('region');
export const Mode = token<'fast' | 'safe'>('mode');

@Service({ name: 'billing', provides: [Clock, () => Pool] })
export class Billing {
  @Autowired() readonly clock!: Clock;

  constructor(
    @Autowired(Region) readonly region: string,
    @Autowired([Clock]) readonly clocks: Clock[],
    @Autowired({ type: Pool, required: false }) readonly pool: Pool | undefined,
    @Autowired({ type: () => Pool, as: 'provider' }) readonly pools: ObjectProvider<Pool>,
    @Qualifier('archive') readonly store: Clock,
    @Value('${billing.retries:3}') readonly retries: number,
  ) {}
}

export class Always extends Condition {
  matches = (): boolean => true;
}

@Configuration({ proxyBeanMethods: false })
@Import(Billing, Pool, () => DeclaredLater, '@acme/audit#FileAudit')
@Conditional(Always, () => Always)
export class Accepted {
  @Bean() clock(): Clock {
    return new SystemClock();
  }
  @Bean(Pool) async pool(_clock: Clock): Promise<Pool> {
    return Pool.open();
  }
  @Bean(() => Pool) static later(): Promise<Pool> {
    return Pool.open();
  }
  @Bean({ name: 'archive', type: Clock, destroyMethod: 'close' }) subclass(): SystemClock {
    return new SystemClock();
  }
  @Bean(Box) box(): Box<string> {
    return new Box('');
  }
  @Bean(Region) region(): string {
    return 'eu';
  }
  @Bean(Mode) mode(): 'fast' {
    return 'fast';
  }
}
export class DeclaredLater {}

export class Refused {
  // @ts-expect-error
  @Bean(Pool) async byClass(): Promise<Clock> {
    return new SystemClock();
  }
  // @ts-expect-error
  @Bean(Clock) byAbstractClass(): Promise<Pool> {
    return Pool.open();
  }
  // @ts-expect-error
  @Bean({ type: SystemClock }) byOption(): Clock {
    return new SystemClock();
  }
  // @ts-expect-error
  @Bean(() => Pool) byThunk(): Clock {
    return new SystemClock();
  }
  // @ts-expect-error
  @Bean({ type: () => Pool }) byThunkInOption(): Clock {
    return new SystemClock();
  }
  // @ts-expect-error
  @Bean(Region) byToken(): number {
    return 1;
  }
  // @ts-expect-error
  @Bean(Pool) nothing(): void {}
}

// @ts-expect-error
Conditional(Pool);
// @ts-expect-error
Service(Clock);
// @ts-expect-error
Configuration(Billing);

export const EnableAudit = defineAnnotation('EnableAudit', {
  defaults: { store: 'memory' as 'memory' | 'file' },
  meta: () => [Import(AuditSelector, AuditRegistrar)],
});
EnableAudit({ store: 'file' });
// @ts-expect-error
EnableAudit({ store: 'disk' });

class AuditSelector extends ImportSelector {
  selectImports(metadata: AnnotationMetadata) {
    return metadata.getAnnotationAttributes(EnableAudit)?.store === 'file' ? [Billing] : [SystemClock];
  }
}

class AuditRegistrar extends ImportBeanDefinitionRegistrar {
  registerBeanDefinitions(_metadata: AnnotationMetadata, registry: BeanDefinitionRegistry) {
    const builder = BeanDefinitionBuilder.genericBeanDefinition(Clock, () => new SystemClock());
    registry.registerBeanDefinition('clock', builder.addPropertyReference('clock', 'clock').getBeanDefinition());
    // @ts-expect-error
    BeanDefinitionBuilder.genericBeanDefinition(Clock, () => Pool.open());
  }
}

export class PoolFactory extends FactoryBean<Pool> {
  getObject = (): Promise<Pool> => Pool.open();
  getObjectType = (): typeof Pool => Pool;
}

await using context = new AnnotationConfigApplicationContext();
typeOf(context.getBean(Clock)).is<Clock>(true);
typeOf(context.getBean(Pool)).is<Pool>(true);
typeOf(context.getBean(Region)).is<string>(true);
typeOf(context.getBean(Mode)).is<'fast' | 'safe'>(true);
typeOf(context.getBean('clock')).is<unknown>(true);
typeOf(context.getBean('clock', Clock)).is<Clock>(true);
typeOf(context.getBean<Box<string>>(Box)).is<Box<string>>(true);
typeOf(await context.getBeanAsync(Pool)).is<Pool>(true);
typeOf(await context.getBeanAsync('pool', Pool)).is<Pool>(true);
typeOf(context.getBeansOfType(Clock)).is<Map<string, Clock>>(true);
typeOf(context.getBeanProvider(Clock).getIfAvailable()).is<Clock | undefined>(true);
context.registerSingleton('clock', new SystemClock(), Clock);
// @ts-expect-error
context.registerSingleton('region', 1, Region);
