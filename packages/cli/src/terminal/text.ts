import colors from 'picocolors';

export const YES = colors.green('✓');
export const NO = colors.red('✗');

/** A label and its lines. A row with no line is left out. */
export type Row = readonly [label: string, lines: string | undefined | readonly (string | undefined)[]];

/** Indented rows, with the lines aligned after the labels. */
export function rows(all: readonly Row[]): string {
  const filled = all
    .map(([label, lines]) => ({ label, lines: [lines].flat().filter(Boolean) }))
    .filter(({ lines }) => lines.length > 0);
  const width = Math.max(9, ...filled.map(({ label }) => label.length));
  return filled
    .flatMap(({ label, lines }) =>
      lines.map((line, at) => `  ${colors.dim((at === 0 ? label : '').padEnd(width))}  ${line}`),
    )
    .join('\n');
}

export function paragraphs(...texts: readonly (string | undefined)[]): string {
  return texts.filter(Boolean).join('\n\n');
}

/** Text followed by a remark that matters less, such as where it is written. */
export function aside(text: string, remark: string | undefined): string {
  return remark ? `${text}  ${colors.dim(remark)}` : text;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function warning(text: string): string {
  return `${colors.yellow('Warning:')} ${text}`;
}

/** Escapes control characters other than line ends and colours, so that no name or value can command the terminal. */
export function printable(text: string): string {
  // oxlint-disable-next-line no-control-regex -- these are what it looks for
  const controls = colors.isColorSupported ? /(?!\x1b\[\d+m)[^\P{Cc}\n\t]/gu : /[^\P{Cc}\n\t]/gu;
  return text.replace(controls, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
