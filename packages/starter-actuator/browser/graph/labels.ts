import { shortName } from '../format.js';
import type { Size } from './geometry.js';

const LONGEST = 36;
const PADDING = 10;
export const NODE_HEIGHT = 26;

const canvas = document.createElement('canvas').getContext('2d')!;

export function labelOf(name: string): string {
  const label = shortName(name);
  return label.length > LONGEST ? `${label.slice(0, LONGEST - 1)}…` : label;
}

export function sizeOfNode(name: string): Size {
  return { width: widthOf(labelOf(name), '13px') + 2 * PADDING, height: NODE_HEIGHT };
}

export function widthOfHeading(text: string): number {
  return widthOf(text, '600 13px');
}

let family: string | undefined;

function widthOf(text: string, font: string): number {
  canvas.font = `${font} ${(family ??= getComputedStyle(document.body).fontFamily)}`;
  return Math.ceil(canvas.measureText(text).width);
}
