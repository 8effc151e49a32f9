import {
  AutoConfiguration,
  ConditionalOnMissingBean,
  ConditionalOnWebApplication,
  EnableConfigurationProperties,
} from '@vernal/boot';
import { Bean, BeanFactory, ContextCheck, Environment, Logger, Role } from '@vernal/core';
import { ControllerCheck } from '../dispatch/controller-check.js';
import { ControllerRoutes } from '../dispatch/controller-routes.js';
import { MultipartProperties, WebMvcProperties } from '../dispatch/web-mvc-properties.js';
import { ExceptionHandlerExceptionResolver } from '../errors/exception-handler-resolver.js';
import { HandlerExceptionResolver } from '../errors/handler-exception-resolver.js';
import { Interceptors } from '../interceptors/interceptors.js';
import { PatternCheck } from '../interceptors/pattern-check.js';
import { RequestMappingHandlerMapping } from '../mapping/handler-mapping.js';
import { RouteCatalog } from '../routes/route-catalog.js';
import { ServerProperties } from '../server/server-properties.js';
import { FastifyCustomizer } from '../server/web-server.js';

/** Turns controllers into routes, with their interceptors and exception handlers. */
@AutoConfiguration()
@ConditionalOnWebApplication()
@EnableConfigurationProperties(ServerProperties, WebMvcProperties, MultipartProperties)
export class WebMvcAutoConfiguration {
  /** @internal */
  @Bean({ name: 'vernal.handlerMapping' })
  @Role('infrastructure')
  handlerMapping(beanFactory: BeanFactory, environment: Environment): RequestMappingHandlerMapping {
    return new RequestMappingHandlerMapping(beanFactory, environment);
  }

  /** @internal */
  @Bean({ name: 'vernal.routeCatalog' })
  @Role('infrastructure')
  routeCatalog(mapping: RequestMappingHandlerMapping, beanFactory: BeanFactory): RouteCatalog {
    return new RouteCatalog(mapping, beanFactory);
  }

  /** @internal */
  @Bean({ name: 'vernal.controllerCheck' })
  @Role('infrastructure')
  controllerCheck(mapping: RequestMappingHandlerMapping): ContextCheck {
    return new ControllerCheck(mapping);
  }

  /** @internal */
  @Bean({ name: 'vernal.interceptors' })
  @Role('infrastructure')
  interceptors(beanFactory: BeanFactory): Interceptors {
    return new Interceptors(beanFactory);
  }

  /** @internal */
  @Bean({ name: 'vernal.patternCheck' })
  @Role('infrastructure')
  patternCheck(interceptors: Interceptors, logger: Logger): FastifyCustomizer {
    return new PatternCheck(interceptors, logger.named('WebServer'));
  }

  /** @internal */
  @Bean({ name: 'vernal.controllerRoutes' })
  @Role('infrastructure')
  controllerRoutes(
    mapping: RequestMappingHandlerMapping,
    interceptors: Interceptors,
    beanFactory: BeanFactory,
    server: ServerProperties,
    mvc: WebMvcProperties,
    multipart: MultipartProperties,
  ): FastifyCustomizer {
    return new ControllerRoutes(mapping, interceptors, beanFactory, { server, mvc, multipart });
  }

  /** @internal */
  @Bean()
  @ConditionalOnMissingBean()
  handlerExceptionResolver(beanFactory: BeanFactory): HandlerExceptionResolver {
    return new ExceptionHandlerExceptionResolver(beanFactory);
  }
}
