import {
  AutoConfiguration,
  ConditionalOnBean,
  ConditionalOnClass,
  ConditionalOnMissingBean,
  ConditionalOnWebApplication,
} from '@vernal/boot';
import { Bean, Logger } from '@vernal/core';
import { Kysely } from 'kysely';
import { DatabaseSessionStore, type SessionTables } from '../sessions/database-session-store.js';
import { SessionStore } from '../sessions/session-store.js';
import { conditionalOnSessionsIn } from './sessions.js';

/** Keeps sessions in the primary database. Kysely is an optional peer, so only this file imports it. */
@AutoConfiguration({ after: ['@vernal/starter-data#DataSourceAutoConfiguration'] })
@ConditionalOnWebApplication()
@ConditionalOnClass('kysely')
@conditionalOnSessionsIn('jdbc')
export class DatabaseSessionAutoConfiguration {
  @Bean()
  @ConditionalOnBean(Kysely)
  @ConditionalOnMissingBean()
  databaseSessionStore(database: Kysely<SessionTables>, logger: Logger): SessionStore {
    return new DatabaseSessionStore(database, logger.named('Sessions'));
  }
}
