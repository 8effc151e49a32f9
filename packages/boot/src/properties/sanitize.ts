export const MASK = '******';

const SECRET_ANYWHERE = /passw(or)?d|passphrase|secret(?!ar)|credential/;
const SECRET_ENDING = /(token|apikeys?|privatekey|accesskey|authorization|cookie|applicationjson)$/;
const SECRET_LAST_WORDS = /(^| )(pass|dsn|(tokens|keys) \d+)$| (pwd|key)$/;
const HARMLESS_KEY = /(^| )(cache|primary|foreign|sort|partition|public|routing|idempotency|lock) key$/;

// A password may hold / or @ unescaped, so it runs to the last @. "host:8080/@name" is a port and a path instead.
const URL_PASSWORD = /(:\/\/[^\s:/[]*:)((?:(?!:\/\/)\S)+)(?=@)/g;
const WHOLE_URL_PASSWORD = /^([\w+.:-]+:\/\/[^\s:/[]*:)((?:(?!:\/\/).)+)(?=@)/g;
const SECRET_NAME = '(?:passw(?:or)?d|passphrase|pwd|secret|token|api[-_]?key)';
const PARAMETER = new RegExp(`(${SECRET_NAME}=)("[^"]*"|'[^']*'|[^\\s&;"']+)`, 'gi');
const JSON_FIELD = new RegExp(String.raw`(${SECRET_NAME}" ?: ?")((?:[^"\\]|\\.)+)`, 'gi');
const MAY_HOLD_SECRET = new RegExp(`@|${SECRET_NAME}`, 'i');

/**
 * A value as it may be shown. It is masked whole if its key names a secret (`password`, `secret`, `token`, `api-key`
 * and the like), and otherwise wherever it holds a password, as a URL may.
 */
export function sanitize(key: string, value: string): string;
export function sanitize(key: string, value: unknown): unknown;
export function sanitize(key: string, value: unknown): unknown {
  if (value === undefined || value === null || typeof value === 'boolean') return value;
  if (Array.isArray(value) || value instanceof Set)
    return [...value].map((item, at) => sanitize(`${key}[${at}]`, item));
  if (value instanceof Map || Object.getPrototypeOf(value) === Object.prototype) {
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    const inherits = isSecretKey(key);
    return Object.fromEntries(entries.map(([name, item]) => [name, sanitize(inherits ? key : `${key}.${name}`, item)]));
  }
  if (isSecretKey(key.replace(/(\[\d+\])+$/, '')) || isSecretKey(key)) return MASK;
  const text = value instanceof URL ? value.href : value;
  return typeof text === 'string' ? replaceInlineSecrets(text, () => MASK, true) : value;
}

export function isSecretKey(key: string): boolean {
  const words = key
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .trim();
  if (SECRET_ANYWHERE.test(words) || SECRET_ENDING.test(words.replaceAll(' ', ''))) return true;
  return SECRET_LAST_WORDS.test(words) && !HARMLESS_KEY.test(words);
}

/** Finds passwords in URLs, in `password=…` and in JSON. In a whole value, unlike in prose, one may hold spaces. */
export function replaceInlineSecrets(text: string, replace: (secret: string) => string, isWholeValue = false): string {
  if (!MAY_HOLD_SECRET.test(text)) return text;
  const inUrl = (match: string, start: string, secret: string, offset: number, whole: string): string => {
    const isWeb = /(http|ws)s?$/.test(whole.slice(Math.max(0, offset - 5), offset) + start.split('://', 1)[0]);
    return (isWeb ? /^\d+[/?#"',]/ : /^\d+["']/).test(secret) ? match : start + replace(secret);
  };
  const named = (_: string, start: string, secret: string): string => start + replace(secret);
  return (isWholeValue ? text.replace(WHOLE_URL_PASSWORD, inUrl) : text)
    .replace(URL_PASSWORD, inUrl)
    .replace(PARAMETER, named)
    .replace(JSON_FIELD, named);
}
