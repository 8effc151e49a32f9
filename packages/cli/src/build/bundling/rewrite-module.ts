import { type ModuleFacts, type Span, usesOwnLocation } from '../analysis/read-module.js';
import { HOST } from '../runtime/manifest.js';

interface Edit extends Span {
  readonly text: string;
}

export interface ModuleRole {
  /** Its path in the build. */
  readonly path: string;
  /** It may hold beans, so core must know the file of each class. */
  readonly declaresClasses: boolean;
  /** Other code may look it up in `require.cache`. */
  readonly isResolved: boolean;
}

/** Hands to the host whatever a module asks Node about itself. Every line stays where it was. */
export function rewriteModule(facts: ModuleFacts, { path, declaresClasses, isResolved }: ModuleRole): string {
  const self = JSON.stringify(path);
  const meta = `${HOST}.meta(${self})`;
  const replace = (spans: readonly Span[], text: string): Edit[] => spans.map((span) => ({ ...span, text }));
  const insert = (offsets: readonly number[], text: string): Edit[] =>
    offsets.map((start) => ({ start, end: start, text }));
  const prologue = [
    usesOwnLocation(facts) && `var __filename = ${meta}.filename, __dirname = ${meta}.dirname;`,
    isResolved && `${HOST}.remember(${self}, module);`,
  ];
  const edits = [
    ...insert(facts.isCommonJs ? [facts.bodyStart] : [], prologue.filter(Boolean).join('')),
    ...replace(facts.importMetas, meta),
    ...replace(facts.computedImports, `${HOST}.import(${self}, `),
    ...replace(facts.requires, `${HOST}.requireFrom(${self})`),
    ...replace(facts.deferredRequires, `${HOST}.requireLater`),
    ...replace(facts.requireMains, `${HOST}.mainModule(${self}, module)`),
    ...insert(declaresClasses ? facts.classEnds : [], `;static { ${HOST}.declareClass(${self}, this); }`),
  ].sort((a, b) => a.start - b.start);

  const parts = edits.map(({ start, text }, index) => facts.text.slice(edits[index - 1]?.end ?? 0, start) + text);
  return parts.join('') + facts.text.slice(edits.at(-1)?.end ?? 0);
}
