const MAY_HAVE_LONG_INTEGER = /(?:^|[:,[\s])-?\d{16}/;
const ESCAPE_QUOTE_OR_LONG_INTEGER = /\\.|"|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

/**
 * Parses JSON, and gives an integer as text if a number would change its digits, since a rounded id names another row.
 * @param takesBigints Whether every integer beyond the safe ones is wanted as text. It is asked only if there may be one.
 */
export function parseJson(json: string, takesBigints: () => boolean): unknown {
  const value: unknown = JSON.parse(json);
  if (!MAY_HAVE_LONG_INTEGER.test(json)) return value;
  const isStrict = takesBigints();
  let isInString = false;
  const quoted = json.replace(ESCAPE_QUOTE_OR_LONG_INTEGER, (token) => {
    if (token === '"') isInString = !isInString;
    if (isInString || token === '"') return token;
    const isKept = isStrict ? Number.isSafeInteger(Number(token)) : String(Number(token)) === token;
    return isKept ? token : `"${token}"`;
  });
  return quoted.length === json.length ? value : JSON.parse(quoted);
}
