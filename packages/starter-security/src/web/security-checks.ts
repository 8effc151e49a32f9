import { type BeanFactory, ContextCheck, Ordered, VernalError, WiringError } from '@vernal/core';
import {
  FastifyCustomizer,
  type FastifyInstance,
  handlerMethodOf,
  RouteCatalog,
  routeConfigOf,
  RouteTemplate,
  ServerProperties,
} from '@vernal/starter-web';
import { AuthenticationProvider } from '../authentication/authentication-provider.js';
import { LATE_RULES_FIX, loadRules, whyRulesAreLate } from './load-rules.js';
import { type CheckedRoute, faultsOfRules } from './rule-faults.js';

const JWT = 'spring.security.oauth2.resourceserver.jwt';
const WAYS = [
  `JWTs from an identity provider: set ${JWT}.issuer-uri and .audiences`,
  'Opaque tokens: set spring.security.oauth2.resourceserver.opaquetoken.introspection-uri, .client-id, .client-secret and .audiences',
  "The application's own JWTs: set spring.security.jwt.secret, .issuer and .audiences",
  'HTTP Basic: define a UserDetailsService bean, or set spring.security.user.name and .password',
  'Login with OpenID Connect: add a spring.security.oauth2.client.registration',
  'API keys or anything else: define an AuthenticationProvider bean',
];

/** Checks that someone could get in, and the rules against the routes that definitions show. */
export class SecurityCheck extends ContextCheck {
  /** Rules that only a plugin's route could match. `vernal check` shows them; a start goes on to find out. */
  doubts: string[] = [];
  #whyLate: string | undefined;

  check(beanFactory: BeanFactory): VernalError[] {
    return beanFactory.getBeanNamesForType(AuthenticationProvider).length === 0 ? [noAuthentication()] : [];
  }

  override async checkGraph(beanFactory: BeanFactory): Promise<VernalError[]> {
    this.#whyLate = whyRulesAreLate(beanFactory);
    const rules = this.#whyLate === undefined ? await loadRules(beanFactory) : [];
    if (rules.length === 0) return [];
    const catalog = await beanFactory.getBeanProvider(RouteCatalog).getIfAvailableAsync();
    const routes = (await catalog?.getRoutes()) ?? [];
    const others = catalog?.otherCustomizers ?? [];
    const served = { routes, isComplete: true, contextPath: await contextPathIn(beanFactory) };
    const faults = await faultsOfRules(rules, served);
    if (catalog && others.length === 0) return faults;
    this.doubts = faults.map(
      ({ summary }) =>
        `${summary} Start-up stops for that, unless ${others.join(' or ')} adds a route for the rule. A RouteSource bean can declare one.`,
    );
    return faultsOfRules(rules, { ...served, isComplete: false });
  }

  override getWarnings(): string[] {
    return this.#whyLate ? [`${this.#whyLate} To have "vernal check" find their faults, ${LATE_RULES_FIX}`] : [];
  }
}

/** Checks the rules again when the routes of plugins are known too, just before the application's port opens. */
export class ServedRoutesCheck extends FastifyCustomizer {
  constructor(private readonly beanFactory: BeanFactory) {
    super();
  }

  /** First, to see every route. */
  getOrder(): number {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  async customize(app: FastifyInstance): Promise<void> {
    const rules = await loadRules(this.beanFactory);
    if (rules.length === 0) return;
    const catalog = await this.beanFactory.getBeanProvider(RouteCatalog).getIfAvailableAsync();
    const routes: CheckedRoute[] = (await catalog?.getRoutes()) ?? [];
    app.addHook('onRoute', (routeOptions) => {
      const { url, method } = routeOptions;
      // The CORS plugin has the route `*`, which only answers preflight requests.
      if (url === '*' || handlerMethodOf({ routeOptions })) return;
      const config = routeConfigOf({ routeOptions });
      routes.push({ template: RouteTemplate.ofUrl(url, config), methods: [method].flat(), open: config.open });
    });
    const served = { routes, isComplete: true, contextPath: await contextPathIn(this.beanFactory) };
    app.addHook('onReady', async () => WiringError.throwIfAny(await faultsOfRules(rules, served)));
  }
}

async function contextPathIn(beanFactory: BeanFactory): Promise<string> {
  return (await beanFactory.getBeanProvider(ServerProperties).getIfAvailableAsync())?.servlet.contextPath ?? '';
}

function noAuthentication(): VernalError {
  return new VernalError('Every request needs authentication, and the application has no way to authenticate anyone.', {
    code: 'VERNAL_NO_AUTHENTICATION',
    details: { Ways: WAYS },
    fix: 'set up one of those ways.',
  });
}
