import { createRequire } from 'node:module';

type Tokenize = (source: string) => Iterable<{ type: string; value: string }>;

const NOT_CODE = /Comment|String|Template|RegularExpression/;
let tokenize: Tokenize | undefined;

/** The source with comments and literals blanked. Every offset and line stays where it was. */
export function codeOnly(source: string): string {
  tokenize ??= createRequire(import.meta.url)('js-tokens') as Tokenize;
  let code = '';
  for (const { type, value } of tokenize(source)) code += NOT_CODE.test(type) ? value.replace(/[^\n]/g, ' ') : value;
  return code;
}

/** The code up to the bracket that closes it or to `stop`, with everything inside further brackets blanked. */
export function outerLevel(code: string, stop?: string): string {
  let outer = '';
  let depth = 0;
  for (let index = 0; index < code.length; index++) {
    const character = code[index]!;
    if ((depth === 0 && character === stop) || (')]}'.includes(character) && --depth < 0)) break;
    outer += depth === 0 ? character : ' ';
    if ('([{'.includes(character)) depth++;
  }
  return outer;
}
