import { mapped, Mapper, Param, Update } from '@vernal/starter-data';

@Mapper()
export class PasswordHashMapper {
  /** Only if the hash is still the old one, so that upgrading it cannot undo a change of password. */
  @Update('update users set password_hash = #{upgraded} where id = #{id} and password_hash = #{old}')
  replace(@Param('id') id: number, @Param('old') old: string, @Param('upgraded') upgraded: string): Promise<number> {
    return mapped(id, old, upgraded);
  }
}
