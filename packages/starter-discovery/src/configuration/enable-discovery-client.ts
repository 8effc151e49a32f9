import { AutoConfiguration, AutoConfigureOrder } from '@vernal/boot';
import {
  type AnnotationMetadata,
  type Class,
  DeferredImportSelector,
  defineAnnotation,
  type Environment,
  Import,
  ImportSelector,
  MapPropertySource,
  Ordered,
} from '@vernal/core';
import { AutoRegistrationConfiguration, ConsulConfiguration, SimpleDiscoveryConfiguration } from './configurations.js';

const AUTO_REGISTRATION = 'spring.cloud.service-registry.auto-registration.enabled';
const OPT_OUT = 'enableDiscoveryClient';

/**
 * Defines a `DiscoveryClient`, and registers this process if there is a `ServiceRegistry`. Under boot, installing the
 * starter does this, and the annotation is needed only for `autoRegister: false`.
 */
export const EnableDiscoveryClient = defineAnnotation('EnableDiscoveryClient', {
  targets: ['class'],
  defaults: { autoRegister: true },
  meta: () => [Import(AutoRegisterSelector, DiscoverySelector)],
});

/** Turns the attribute into the property, so that it also holds for the auto-configuration's use of the annotation. */
class AutoRegisterSelector extends ImportSelector {
  #environment!: Environment;

  setEnvironment(environment: Environment): void {
    this.#environment = environment;
  }

  selectImports(importer: AnnotationMetadata): Class[] {
    const { propertySources } = this.#environment;
    if (!importer.getAnnotationAttributes(EnableDiscoveryClient)!.autoRegister && !propertySources.contains(OPT_OUT)) {
      propertySources.addFallback(new MapPropertySource(OPT_OUT, { [AUTO_REGISTRATION]: false }));
    }
    return [];
  }
}

/** Deferred, so that the defaults step aside for the beans of the application and of other starters. */
class DiscoverySelector extends DeferredImportSelector {
  #environment!: Environment;

  setEnvironment(environment: Environment): void {
    this.#environment = environment;
  }

  selectImports(): Class[] {
    const environment = this.#environment;
    const isOn = (key: string, otherwise = true): boolean => environment.getProperty(key, Boolean, otherwise);
    if (!isOn('spring.cloud.discovery.enabled')) return [];
    const hasHost = Boolean(environment.getProperty('spring.cloud.consul.host'));
    const usesConsul = isOn('spring.cloud.consul.enabled', hasHost) && isOn('spring.cloud.consul.discovery.enabled');
    // A test reads the application's own files, and must not be sent the requests of real callers.
    const registers = isOn(AUTO_REGISTRATION, !isOn('spring.test.context', false));
    return [
      usesConsul ? ConsulConfiguration : SimpleDiscoveryConfiguration,
      ...(registers ? [AutoRegistrationConfiguration] : []),
    ];
  }
}

/** Enables discovery. It comes last, so that another starter's `DiscoveryClient` needs no `before`. */
@AutoConfiguration()
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@EnableDiscoveryClient()
export class DiscoveryClientAutoConfiguration {}
