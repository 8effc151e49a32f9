import type { CoreTooling } from '../../project/import-vernal.js';
import type { Layout } from './layout.js';
import type { Links } from './links.js';
import type { Packages } from './packages.js';
import type { AliasResolver } from './path-aliases.js';
import type { Survey } from './survey.js';

/** What the steps of a build share. */
export interface BuildContext {
  readonly core: CoreTooling;
  readonly packages: Packages;
  readonly survey: Survey;
  readonly links: Links;
  readonly layout: Layout;
  readonly resolveAlias: AliasResolver;
}
