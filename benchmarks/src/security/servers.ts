import { REPORT } from '../web/servers.js';

export const ISSUER = 'https://login.example';
export const AUDIENCE = 'notes';

const SERVICE = `
class Notes {
  async find(id: number) { return { id, title: 'Shopping', body: 'Milk, bread and tea', tags: ['home', 'food'] }; }
}`;

/** With a key, it has the security starter at its defaults. Either way, its logger turns the request context on. */
export function vernal(keyFile?: string): string {
  const jwt = {
    'issuer-uri': ISSUER,
    audiences: AUDIENCE,
    'public-key-location': `file:${keyFile}`,
    'authorities-claim-name': 'roles',
    'authority-prefix': 'ROLE_',
  };
  const args = [
    '--server.port=0',
    '--server.address=127.0.0.1',
    '--spring.main.banner-mode=off',
    '--logging.level.root=warn',
    ...Object.entries(keyFile ? jwt : {}).map(
      ([key, value]) => `--spring.security.oauth2.resourceserver.jwt.${key}=${value}`,
    ),
  ];
  const secured = (code: string): string => (keyFile ? code : '');
  return `
import { SpringApplication, SpringBootApplication } from '@vernal/boot';
import { Logger, Service } from '@vernal/core';
import { GetMapping, PathVariable, RestController, WebServer } from '@vernal/starter-web';
${secured("import { hasRole, PermitAll, PreAuthorize } from '@vernal/starter-security';")}
@Service() ${SERVICE}
@RestController()
class NoteController {
  constructor(private readonly notes: Notes, private readonly logger: Logger) {}
  @GetMapping('/notes/{id}') ${secured("@PreAuthorize(hasRole('CLERK'))")}
  async get(@PathVariable('id') id: number) { return await this.notes.find(id); }
  @GetMapping('/samples/{id}') ${secured('@PermitAll()')}
  async sample(@PathVariable('id') id: number) { return await this.notes.find(id); }
}
@SpringBootApplication() class App {}
const { port } = (await SpringApplication.run(App, ${JSON.stringify(args)})).getBean(WebServer);
${REPORT}`;
}

/** Each verifies the signature, the expiry, the issuer and the audience of every token, and then asks for a role. */
export function peers(publicKey: string): Record<'Fastify with jose' | 'NestJS with Passport', string> {
  const pem = JSON.stringify(publicKey);
  const claims = `issuer: '${ISSUER}', audience: '${AUDIENCE}', algorithms: ['RS256']`;
  return {
    'Fastify with jose': `
import Fastify from 'fastify';
import { importSPKI, jwtVerify } from 'jose';
${SERVICE}
const notes = new Notes();
const key = await importSPKI(${pem}, 'RS256');
const options = { ${claims}, requiredClaims: ['exp'] };
async function onRequest(request, reply) {
  try {
    request.user = (await jwtVerify(request.headers.authorization.slice('Bearer '.length), key, options)).payload;
  } catch {
    return reply.code(401).send();
  }
  if (!request.user.roles.includes('CLERK')) return reply.code(403).send();
}
const app = Fastify();
app.decorateRequest('user', null);
const params = { type: 'object', properties: { id: { type: 'number' } } };
app.get('/notes/:id', { onRequest, schema: { params } }, async (request) => await notes.find(request.params.id));
await app.listen({ port: 0, host: '127.0.0.1' });
const { port } = app.server.address();
${REPORT}`,

    // A strategy and a guard for roles, as its manual shows.
    'NestJS with Passport': `
import 'reflect-metadata';
import { Controller, Get, Injectable, Module, Param, ParseIntPipe, UseGuards } from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import { AuthGuard, PassportModule, PassportStrategy } from '@nestjs/passport';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { ExtractJwt, Strategy } from 'passport-jwt';
const Roles = Reflector.createDecorator<string[]>();
@Injectable()
class JwtStrategy extends PassportStrategy(Strategy) {
  constructor() { super({ jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken(), secretOrKey: ${pem}, ${claims} }); }
  validate(payload: object) { return payload; }
}
@Injectable()
class RolesGuard {
  constructor(private readonly reflector: Reflector) {}
  canActivate(context) {
    const { user } = context.switchToHttp().getRequest();
    return this.reflector.get(Roles, context.getHandler()).some((role) => user.roles.includes(role));
  }
}
@Injectable() ${SERVICE}
@Controller('notes')
class NoteController {
  constructor(private readonly notes: Notes) {}
  @Get(':id') @Roles(['CLERK']) @UseGuards(AuthGuard('jwt'), RolesGuard)
  async get(@Param('id', ParseIntPipe) id: number) { return await this.notes.find(id); }
}
@Module({ imports: [PassportModule], controllers: [NoteController], providers: [Notes, JwtStrategy] }) class AppModule {}
const app = await NestFactory.create(AppModule, new FastifyAdapter(), { logger: false });
await app.listen(0, '127.0.0.1');
const { port } = app.getHttpServer().address();
${REPORT}`,
  };
}
