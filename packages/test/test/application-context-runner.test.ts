import {
  AutoConfiguration,
  ConditionalOnBean,
  ConditionalOnClass,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
} from '@vernal/boot';
import { type ApplicationContext, Bean, Component, Configuration, NoSuchBeanError, Profile } from '@vernal/core';
import { ApplicationContextRunner, MockEnvironment } from '@vernal/test';
import { describe, expect, it, vi } from 'vitest';

class Clock {
  constructor(readonly kind: string) {}
}
class Trail {}

@AutoConfiguration()
@ConditionalOnClass('vitest/config')
@ConditionalOnProperty({ name: 'clock.enabled', havingValue: 'true', matchIfMissing: true })
class ClockAutoConfiguration {
  @Bean() @ConditionalOnMissingBean() defaultClock(): Clock {
    return new Clock('default');
  }
}

@AutoConfiguration({ after: [ClockAutoConfiguration] })
class AuditAutoConfiguration {
  @Bean() @ConditionalOnBean(Clock) trail(): Trail {
    return new Trail();
  }
}

@Configuration()
class UserConfiguration {
  @Bean() userClock(): Clock {
    return new Clock('user');
  }
}

const runner = new ApplicationContextRunner().withAutoConfigurations(AuditAutoConfiguration, ClockAutoConfiguration);
const hasNoClock = (context: ApplicationContext): void => expect(() => context.getBean(Clock)).toThrow(NoSuchBeanError);

describe('ApplicationContextRunner', () => {
  it('sorts the auto-configurations', () =>
    runner.run((context) => expect(context.getBean(Trail)).toBeInstanceOf(Trail)));

  it("registers the user's configurations first", () =>
    runner
      .withUserConfigurations(UserConfiguration)
      .run((context) => expect(context.getBean(Clock).kind).toBe('user')));

  it('takes a bean from a supplier', () =>
    runner
      .withBean(Clock, () => new Clock('given'))
      .run((context) => expect(context.getBean('clock', Clock).kind).toBe('given')));

  it('takes properties, and leaves the runner that it came from alone', async () => {
    await runner.withProperties({ 'clock.enabled': false }).run(hasNoClock);
    await runner.run((context) => expect(context.getBean(Clock).kind).toBe('default'));
  });

  it('takes profiles', () => {
    @Component()
    @Profile('dev')
    class DevOnly {}
    return runner
      .withUserConfigurations(DevOnly)
      .withProfiles('dev')
      .run((context) => expect(context.containsBean('devOnly')).toBe(true));
  });

  it('hides a package, with its subpaths', () =>
    runner.withHiddenModules('vitest').run((context) => expect(context.containsBean('defaultClock')).toBe(false)));

  it('ignores the variables of the process', () =>
    runner.run((context) => expect(context.environment.containsProperty('PATH')).toBe(false)));

  it('closes the context when the test fails', async () => {
    const dispose = vi.fn();
    const failing = runner
      .withBean(Trail, () => ({ [Symbol.dispose]: dispose }), 'disposable')
      .run(() => Promise.reject(new Error('no')));
    await expect(failing).rejects.toThrow('no');
    expect(dispose).toHaveBeenCalledOnce();
  });

  it('fails when a bean fails to close', async () => {
    const stuck = { [Symbol.asyncDispose]: () => Promise.reject(new Error('stuck')) };
    vi.spyOn(console, 'error').mockReturnValueOnce();
    const closing = runner.withBean(Trail, () => stuck, 'stuck');
    await expect(closing.run(() => {})).rejects.toMatchObject({ code: 'VERNAL_CLOSE_FAILED' });
  });

  it('hands a failed start to runFailing, and rejects run with it', async () => {
    @Component()
    class Needy {
      constructor(readonly clock: Clock) {}
    }
    const broken = runner.withUserConfigurations(Needy).withProperties({ 'clock.enabled': false });
    const test = vi.fn();
    await broken.runFailing(test);
    expect(test.mock.calls[0]![0]).toBeInstanceOf(NoSuchBeanError);
    await expect(broken.run(test)).rejects.toThrow('because clock.enabled is "false"');
    expect(test).toHaveBeenCalledOnce();
  });

  it('rejects runFailing when the context starts', () =>
    expect(runner.runFailing(() => {})).rejects.toMatchObject({ code: 'VERNAL_UNEXPECTED_START' }));
});

describe('MockEnvironment', () => {
  it('holds what it was given, with relaxed names and placeholders', () => {
    const environment = new MockEnvironment({ 'mail.maxSize': 1 }).withProperty('copy', '${mail.max-size}');
    expect(environment.getProperty('copy')).toBe('1');
    environment.setProperty('mail.maxSize', 2);
    expect(environment.getProperty('copy')).toBe('2');
  });
});

it('lets a later property win in any spelling, except for text in brackets', () =>
  new ApplicationContextRunner()
    .withProperties({ 'mail.max-size': 1, 'mail.to[0]': 'a', 'mail.to[1]': 'b', 'mail.by[X]': 'x' })
    .withProperties({ 'mail.maxSize': 2, 'mail.to[0]': 'c', 'mail.by[x]': 'y' })
    .run(({ environment }) =>
      expect(environment.resolvePlaceholders('${mail.max-size} ${mail.to[0]} ${mail.to[1]} ${mail.by[X]}')).toBe(
        '2 c b x',
      ),
    ));

it('sets a property of a MockEnvironment in any spelling, and a list item by item', () => {
  const environment = new MockEnvironment({ 'mail.max-size': 1, 'mail.to[0]': 'a' })
    .withProperty('mail.maxSize', 2)
    .withProperty('mail.to[1]', 'b');
  expect(environment.resolvePlaceholders('${mail.max-size} ${mail.to[0]} ${mail.to[1]}')).toBe('2 a b');
});
