import { randomBytes } from 'node:crypto';
import { Bean, Configuration } from '@vernal/core';
import { AuthProperties } from './auth-properties.js';
import { SigningKeyMapper } from './signing-key-mapper.js';
import { Tokens } from './tokens.js';

@Configuration()
export class TokenConfiguration {
  @Bean(Tokens)
  async tokens({ secret, tokenLifetime }: AuthProperties, keys: SigningKeyMapper): Promise<Tokens> {
    return new Tokens(secret ?? (await storedSecret(keys)), tokenLifetime);
  }
}

/** In the database, the secret outlives a restart and is the same for every process. */
async function storedSecret(keys: SigningKeyMapper): Promise<string> {
  await keys.insertIfAbsent(randomBytes(32).toString('base64url'));
  return (await keys.get()).secret;
}
