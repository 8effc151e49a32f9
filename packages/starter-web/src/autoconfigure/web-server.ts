import {
  AutoConfiguration,
  ConditionalOnMissingBean,
  ConditionalOnWebApplication,
  EnableConfigurationProperties,
  UnsupportedProperties,
} from '@vernal/boot';
import { ApplicationContext, Bean, ContextCheck, Environment, Logger, ResourceLoader, Role } from '@vernal/core';
import { HandlerExceptionResolver } from '../errors/handler-exception-resolver.js';
import { FastifyWebServerFactory } from '../server/fastify-web-server.js';
import { ServerProperties } from '../server/server-properties.js';
import { SslCheck } from '../server/ssl-check.js';
import { UNSUPPORTED } from '../server/unsupported-properties.js';
import { FastifyCustomizer, WebServer, WebServerFactory, WebServerInitializedEvent } from '../server/web-server.js';

/** Runs Fastify with the application's customizers. Exclude it to start with no server. */
@AutoConfiguration()
@ConditionalOnWebApplication()
@EnableConfigurationProperties(ServerProperties)
@UnsupportedProperties(...UNSUPPORTED)
export class WebServerAutoConfiguration {
  /** @internal */
  @Bean({ name: 'vernal.sslCheck' })
  @Role('infrastructure')
  sslCheck(environment: Environment, resources: ResourceLoader): ContextCheck {
    return new SslCheck('server', environment, resources);
  }

  /** @internal */
  @Bean()
  @ConditionalOnMissingBean()
  webServerFactory(properties: ServerProperties, resources: ResourceLoader, logger: Logger): WebServerFactory {
    return new FastifyWebServerFactory(properties, resources, logger.named('WebServer'));
  }

  /** @internal */
  @Bean()
  @ConditionalOnMissingBean()
  webServer(factory: WebServerFactory, context: ApplicationContext): WebServer {
    return factory.getWebServer({
      customizers: () => context.getBeanProvider(FastifyCustomizer).getAllAsync(),
      exceptionResolver: () => context.getBeanProvider(HandlerExceptionResolver).getIfAvailableAsync(),
      onStarted: (server) => context.publishEvent(new WebServerInitializedEvent(server)),
    });
  }
}

/** Refuses the keys under `spring.security` unless the security starter is there to honour them. */
@AutoConfiguration({ after: ['@vernal/starter-security#SecurityAutoConfiguration'] })
@ConditionalOnWebApplication()
@ConditionalOnMissingBean({ name: 'vernal.authenticationFilter' })
@UnsupportedProperties({
  key: 'spring.security',
  fix: 'install @vernal/starter-security and do not exclude it, or remove the key.',
})
export class MissingSecurityAutoConfiguration {}
