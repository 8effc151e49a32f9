import { Component, NoSuchBeanError } from '@vernal/core';
import {
  DeleteMapping,
  GetMapping,
  ResponseStatusError,
  RestController,
  PostMapping,
  WebMvcAutoConfiguration,
  WebServer,
  WebServerAutoConfiguration,
} from '@vernal/starter-web';
import { ApplicationContextRunner } from '@vernal/test';
import { describe, expect, it, vi } from 'vitest';
import { AuditAutoConfiguration } from '../src/audit-auto-configuration.js';
import { AuditInterceptor } from '../src/audit-interceptor.js';
import { type AuditEvent, AuditTrail, LoggingAuditTrail } from '../src/audit-trail.js';
import { WebAuditAutoConfiguration } from '../src/web-audit-auto-configuration.js';

@Component()
class ListAuditTrail extends AuditTrail {
  readonly events: AuditEvent[] = [];

  record(event: AuditEvent): void {
    this.events.push(event);
  }
}

@RestController('/things')
class ThingController {
  @GetMapping() list(): string[] {
    return [];
  }

  @PostMapping() add(): void {}

  @DeleteMapping('/{id}') remove(): void {
    throw new ResponseStatusError(404);
  }
}

const runner = new ApplicationContextRunner().withAutoConfigurations(AuditAutoConfiguration, WebAuditAutoConfiguration);

describe('the audit starter', () => {
  it('logs the trail by default', () =>
    runner.run((context) => {
      const info = vi.spyOn(console, 'info').mockReturnValueOnce();
      expect(context.getBean(AuditTrail)).toBeInstanceOf(LoggingAuditTrail);
      void context.getBean(AuditTrail).record({ action: 'refund', succeeded: true });
      expect(info.mock.lastCall).toContain('refund succeeded');
    }));

  it('steps aside for a trail that the application defines', () =>
    runner
      .withUserConfigurations(ListAuditTrail)
      .run((context) => expect(context.getBean(AuditTrail)).toBeInstanceOf(ListAuditTrail)));

  it('defines nothing when switched off', () =>
    runner.withProperties({ 'audit.enabled': false }).run((context) => {
      expect(() => context.getBean(AuditTrail)).toThrow(NoSuchBeanError);
      expect(() => context.getBean(AuditInterceptor)).toThrow(NoSuchBeanError);
    }));

  it('needs no web starter', () =>
    runner
      .withHiddenModules('@vernal/starter-web')
      .run((context) => expect(() => context.getBean(AuditInterceptor)).toThrow(NoSuchBeanError)));

  it('records the requests that change something, without their queries', () =>
    runner
      .withAutoConfigurations(WebServerAutoConfiguration, WebMvcAutoConfiguration)
      .withUserConfigurations(ListAuditTrail, ThingController)
      .withProperties({ 'server.port': 0, 'server.address': '127.0.0.1' })
      .run(async (context) => {
        const things = `http://127.0.0.1:${context.getBean(WebServer).port}/things`;
        await fetch(things);
        await fetch(`${things}?token=abc`, { method: 'POST' });
        await fetch(`${things}/7`, { method: 'DELETE' });
        await expect
          .poll(() => context.getBean(ListAuditTrail).events)
          .toMatchObject([
            { action: 'POST /things', succeeded: true },
            { action: 'DELETE /things/7', succeeded: false, details: { status: 404, client: '127.0.0.1' } },
          ]);
      }));
});
