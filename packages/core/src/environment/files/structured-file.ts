import { extname } from 'node:path';
import { malformed, unreadable } from './file-errors.js';
import { readText } from './read-text.js';
import { parseTrees, type Tree } from './yaml-tree.js';

/** Reads one YAML or JSON document as plain data, with its numbers and booleans. An empty file gives `undefined`. */
export function readStructuredFile(path: string): unknown {
  const extension = extname(path).toLowerCase();
  if (!['.yml', '.yaml', '.json'].includes(extension)) {
    throw unreadable(path, 'is not in a known format', 'use a .yml, .yaml or .json file.');
  }
  const [tree, extra] = parseTrees(readText(path), path, extension === '.json' ? 'json' : 'yaml');
  if (extra) throw malformed({ file: path, line: extra.line }, 'starts a second document', 'keep one in each file.');
  return tree && toData(tree);
}

function toData(tree: Tree): unknown {
  if (tree.kind === 'scalar') return tree.value;
  if (tree.kind === 'list') return tree.items.map(toData);
  // fromEntries defines own properties, so a key named __proto__ stays data.
  return Object.fromEntries([...tree.entries].map(([key, value]) => [key, toData(value)]));
}
