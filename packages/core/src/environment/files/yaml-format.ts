import { malformed } from './file-errors.js';
import { type PropertyDocument, PropertyDocuments } from './file-property-source.js';
import type { Dialect } from './yaml-syntax.js';
import { isNull, parseTrees, type Tree } from './yaml-tree.js';

/** Flattens YAML or JSON to keys such as `a.b[0]`. Values keep their spelling: `010`, `1.10` and `no` stay as they are. */
export function parseYamlProperties(text: string, file: string, dialect: Dialect): PropertyDocument[] {
  const documents = new PropertyDocuments(file);

  const flatten = (key: string, tree: Tree): void => {
    if (tree.kind === 'list' && tree.items.length > 0) {
      tree.items.forEach((item, index) => flatten(`${key}[${index}]`, item));
    } else if (tree.kind === 'map' && tree.entries.size > 0) {
      for (const [name, value] of tree.entries) flatten(name.startsWith('[') ? key + name : `${key}.${name}`, value);
    } else if (dialect === 'yaml' || !isNull(tree)) {
      // An empty list leaves an empty value behind, so that it can override a full one.
      documents.add(key, tree.kind === 'scalar' && !isNull(tree) ? tree.text : '', tree.line);
    }
  };

  for (const root of parseTrees(text, file, dialect)) {
    if (root.kind !== 'map') {
      const fix = dialect === 'json' ? 'write one JSON object.' : 'write "key: value", with a space after the colon.';
      throw malformed({ file, line: root.line }, 'does not hold keys with values', fix);
    }
    documents.startDocument();
    for (const [key, value] of root.entries) flatten(key, value);
  }
  return documents.all;
}
