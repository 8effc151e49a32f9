import { sep } from 'node:path';
import {
  AutoConfiguration,
  AutoConfigurationPackages,
  ConditionalOnMissingBean,
  EnableConfigurationProperties,
  UnsupportedProperties,
} from '@vernal/boot';
import {
  AnnotationMetadata,
  type ApplicationContext,
  type BasePackages,
  Bean,
  type Class,
  ClassPathBeanDefinitionScanner,
  Configuration,
  type Deferred,
  DeferredImportSelector,
  defineAnnotation,
  Import,
  ImportBeanDefinitionRegistrar,
  MapPropertySource,
  resolveDeferred,
  Role,
} from '@vernal/core';
import { RestClient } from '../calls/rest-client.js';
import { HttpClients } from '../clients/http-clients.js';
import { FeignProperties } from '../settings/feign-properties.js';
import { UNSUPPORTED } from '../settings/unsupported-properties.js';
import { FeignClientCheck } from './client-check.js';
import { registerListedClients, registerScannedClients } from './register-clients.js';

const DEFAULTS = 'openfeignDefaults';

/** Where `@EnableFeignClients()` finds clients. */
export interface EnableFeignClientsOptions extends BasePackages {
  /** The classes themselves. With these, no folder is scanned unless one is named too. */
  readonly clients?: readonly Deferred<Class>[];
}

/**
 * Makes a bean of each `@FeignClient` class in the application's folder, and defines a `RestClient`. Under boot,
 * installing the starter does this.
 */
export const EnableFeignClients = defineAnnotation('EnableFeignClients', {
  targets: ['class'],
  attributes: (given: string | readonly string[] | EnableFeignClientsOptions = {}): EnableFeignClientsOptions =>
    typeof given === 'string' || Array.isArray(given)
      ? { basePackages: given as string }
      : (given as EnableFeignClientsOptions),
  meta: () => [Import(FeignClientsRegistrar, FeignConfigurationSelector)],
});

class FeignClientsRegistrar extends ImportBeanDefinitionRegistrar {
  async registerBeanDefinitions(importer: AnnotationMetadata, context: ApplicationContext): Promise<void> {
    for (const options of importer.getAllAnnotationAttributes(EnableFeignClients)) {
      const { clients, basePackages, basePackageClasses } = options;
      const namesFolders = Boolean(basePackages?.length || basePackageClasses?.length);
      if (clients) {
        await registerListedClients(
          context,
          clients.map((client) => resolveDeferred(client, () => '@EnableFeignClients')),
        );
        if (!namesFolders) continue;
      }
      const folders =
        !namesFolders && AutoConfigurationPackages.has(context)
          ? AutoConfigurationPackages.get(context)
          : new ClassPathBeanDefinitionScanner(context).foldersOf(importer, options);
      await registerScannedClients(context, folders);
    }
  }
}

/** Deferred, so that the `RestClient` steps aside for one that the application defines. */
class FeignConfigurationSelector extends DeferredImportSelector {
  selectImports(): Class[] {
    return [FeignConfiguration];
  }
}

/** A call can pass the request's id on only if the request has a context, which the web starter gives when asked. */
class RequestContextRegistrar extends ImportBeanDefinitionRegistrar {
  registerBeanDefinitions(_importer: AnnotationMetadata, { environment }: ApplicationContext): void {
    if (environment.propertySources.contains(DEFAULTS)) return;
    environment.propertySources.addFallback(new MapPropertySource(DEFAULTS, { 'server.request-context': 'always' }));
  }
}

@Configuration({ name: 'vernal.feignConfiguration', proxyBeanMethods: false })
@Role('infrastructure')
@EnableConfigurationProperties(FeignProperties)
@UnsupportedProperties(...UNSUPPORTED)
@Import(HttpClients, FeignClientCheck, RequestContextRegistrar)
class FeignConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  restClient(clients: HttpClients): RestClient {
    return clients.createRestClient();
  }
}

/** An application that writes the annotation itself has said where its clients are. */
class AutoConfiguredClientsRegistrar extends ImportBeanDefinitionRegistrar {
  async registerBeanDefinitions(_importer: AnnotationMetadata, context: ApplicationContext): Promise<void> {
    if (!AutoConfigurationPackages.has(context)) return;
    const folders = AutoConfigurationPackages.get(context);
    const isOwn = (name: string): boolean => {
      const { folder } = AnnotationMetadata.introspect(context.getType(name) as Class);
      return folders.some((own) => `${folder}${sep}`.startsWith(`${own}${sep}`));
    };
    if (!context.getBeanNamesForAnnotation(EnableFeignClients).some(isOwn))
      await registerScannedClients(context, folders);
  }
}

/** Enables the clients in the application's folder, and the `RestClient`. */
@AutoConfiguration()
@Import(AutoConfiguredClientsRegistrar, FeignConfiguration)
export class FeignAutoConfiguration {}
