const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [34, 92, 91, 93, 123, 125];

/** Whether JSON text nests deeper than `limit`. It is asked before parsing, so a deep body never becomes objects. */
export function isDeeperThan(json: string, limit: number): boolean {
  if (json.length <= limit * 2) return false;
  let depth = 0;
  for (let index = 0; index < json.length; index++) {
    const character = json.charCodeAt(index);
    if (character === QUOTE) index = endOfString(json, index);
    else if (character === CLOSE_LIST || character === CLOSE_OBJECT) depth--;
    else if ((character === OPEN_LIST || character === OPEN_OBJECT) && ++depth > limit) return true;
  }
  return false;
}

function endOfString(json: string, start: number): number {
  for (let end = json.indexOf('"', start + 1); end !== -1; end = json.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (json.charCodeAt(end - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return json.length;
}
