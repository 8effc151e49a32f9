import { Insert, mapped, Mapper, SelectOne } from '@vernal/starter-data';

/** The table has one row. Of processes that start together, the first to insert decides it for all. */
@Mapper()
export class SigningKeyMapper {
  @Insert('insert into signing_key (id, secret) values (1, #{secret}) on conflict do nothing')
  insertIfAbsent(secret: string): Promise<number> {
    return mapped(secret);
  }

  @SelectOne('select secret from signing_key')
  get(): Promise<{ secret: string }> {
    return mapped();
  }
}
