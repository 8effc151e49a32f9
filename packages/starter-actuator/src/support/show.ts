import type { BeanFactory, ContextValue } from '@vernal/core';

/** The bean by which the security starter, if it is installed, tells who is calling. */
const CURRENT_AUTHENTICATION = 'vernal.currentAuthentication';

export type Show = 'never' | 'when-authorized' | 'always';

/** Whether the running request may see what a setting covers. With no roles, any known caller is authorized. */
export function isShown(show: Show, roles: readonly string[], beans: BeanFactory): boolean {
  if (show !== 'when-authorized') return show === 'always';
  if (!beans.containsBean(CURRENT_AUTHENTICATION)) return false;
  const caller = beans.getBean<ContextValue<{ authorities: readonly string[] }>>(CURRENT_AUTHENTICATION).get();
  if (!caller) return false;
  const has = (role: string): boolean => [role, `ROLE_${role}`].some((name) => caller.authorities.includes(name));
  return roles.length === 0 || roles.some(has);
}
