import {
  AutoConfiguration,
  ConditionalOnMissingBean,
  ConditionalOnWebApplication,
  EnableConfigurationProperties,
  UnsupportedProperties,
} from '@vernal/boot';
import { isRedisConfigured, RedisConnection } from '@vernal/boot/redis';
import {
  Bean,
  BeanFactory,
  Configuration,
  ContextCheck,
  type Decorator,
  Environment,
  Import,
  ResourceLoader,
  Role,
  VernalError,
} from '@vernal/core';
import { AuthenticationProvider } from '../authentication/authentication-provider.js';
import { CrossOriginGuard } from '../csrf/cross-origin-guard.js';
import { Cookie } from '../sessions/cookies.js';
import { RedisSessionStore } from '../sessions/redis-session-store.js';
import { SessionAuthenticationProvider } from '../sessions/session-authentication-provider.js';
import { ServletSessionProperties, SessionProperties } from '../sessions/session-properties.js';
import { SessionStore } from '../sessions/session-store.js';
import { Sessions } from '../sessions/sessions.js';
import { applicationNameOf, SecurityRedisConfiguration } from '../stores/redis.js';
import { conditionalOn, tryToBind } from './conditions.js';
import { hasLogin } from './oauth2-login.js';

const COOKIE = 'SESSION';

function usesSessions(environment: Environment): boolean {
  return environment.containsProperty('spring.session.store-type') || hasLogin(environment);
}

export function conditionalOnSessionsIn(wanted: 'jdbc' | 'redis'): Decorator {
  const isWanted = (environment: Environment): boolean => {
    const type = tryToBind(SessionProperties, environment)?.storeType;
    return usesSessions(environment) && (type ?? (isRedisConfigured(environment) ? 'redis' : 'jdbc')) === wanted;
  };
  const place = wanted === 'jdbc' ? 'the database' : 'Redis';
  return conditionalOn(isWanted, `sessions are kept in ${place}`, `no sessions are kept in ${place}`);
}

@Configuration({ proxyBeanMethods: false })
@conditionalOnSessionsIn('redis')
@Import(SecurityRedisConfiguration)
class RedisSessionConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  redisSessionStore(redis: RedisConnection): SessionStore {
    return new RedisSessionStore(redis);
  }
}

class SessionStoreCheck extends ContextCheck {
  check(beanFactory: BeanFactory): VernalError[] {
    if (beanFactory.getBeanNamesForType(SessionStore).length > 0) return [];
    return [
      new VernalError('Browsers log in to this application, and there is nowhere to keep their sessions.', {
        code: 'VERNAL_NO_SESSION_STORE',
        fix: 'install @vernal/starter-data with a database, set spring.data.redis.url, or define a SessionStore bean.',
      }),
    ];
  }
}

/** Knows browsers by a session cookie, if there is an OpenID Connect login or `spring.session.store-type` is set. */
@AutoConfiguration()
@ConditionalOnWebApplication()
@conditionalOn(
  usesSessions,
  'there is a login, or spring.session.store-type is set',
  'there is no OpenID Connect login, and spring.session.store-type is not set',
)
@EnableConfigurationProperties(SessionProperties, ServletSessionProperties)
@UnsupportedProperties(
  {
    key: 'spring.session.jdbc.table-name',
    fix: 'remove it. The table is vernal_session, and spring.application.name keeps applications apart.',
  },
  {
    key: 'spring.session.redis.namespace',
    fix: 'remove it, and give each application a spring.application.name of its own.',
  },
  { key: 'server.servlet.session.cookie.partitioned', harmless: [false], fix: 'remove it.' },
)
@Import(RedisSessionConfiguration)
export class SessionAutoConfiguration {
  /** @internal */
  @Bean({ name: 'vernal.sessionStoreCheck' })
  @Role('infrastructure')
  sessionStoreCheck(): ContextCheck {
    return new SessionStoreCheck();
  }

  /** @internal */
  @Bean({ name: 'vernal.sessions' })
  sessions(
    store: SessionStore,
    guard: CrossOriginGuard,
    own: SessionProperties,
    servlet: ServletSessionProperties,
    environment: Environment,
    resources: ResourceLoader,
  ): Sessions {
    return new Sessions(store, guard, {
      application: applicationNameOf(environment, resources),
      cookie: new Cookie(COOKIE, servlet.cookie),
      idleTimeout: own.timeout ?? servlet.timeout,
      absoluteTimeout: own.absoluteTimeout,
    });
  }

  /** @internal */
  @Bean()
  @ConditionalOnMissingBean({ name: 'sessionAuthenticationProvider' })
  sessionAuthenticationProvider(
    sessions: Sessions,
    guard: CrossOriginGuard,
    { cookie }: ServletSessionProperties,
  ): AuthenticationProvider {
    return new SessionAuthenticationProvider(sessions, guard, new Cookie(COOKIE, cookie).nameOverHttps);
  }
}
