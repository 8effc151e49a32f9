export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** Boxes by key, and the room that they take together. */
export interface Arrangement extends Size {
  readonly boxes: ReadonlyMap<string, Box>;
}

export function arrangementOf(boxes: ReadonlyMap<string, Box>): Arrangement {
  let [width, height] = [0, 0];
  for (const box of boxes.values()) {
    width = Math.max(width, box.x + box.width);
    height = Math.max(height, box.y + box.height);
  }
  return { boxes, width, height };
}

export function move(box: Box, right: number, down: number): Box {
  return { ...box, x: box.x + right, y: box.y + down };
}

export function moveAll(boxes: ReadonlyMap<string, Box>, right: number, down: number): [string, Box][] {
  return Array.from(boxes, ([key, box]) => [key, move(box, right, down)]);
}

/** Side by side, each stacked from the top. A box is as wide as its column. */
export function inColumns(columns: readonly (readonly [string, Size])[][], gap: Size): Arrangement {
  const boxes = new Map<string, Box>();
  let x = 0;
  for (const column of columns.filter(({ length }) => length > 0)) {
    const width = Math.max(...column.map(([, size]) => size.width));
    let y = 0;
    for (const [key, { height }] of column) {
      boxes.set(key, { x, y, width, height });
      y += height + gap.height;
    }
    x += width + gap.width;
  }
  return arrangementOf(boxes);
}

/** Like words in a paragraph of the given width. */
export function inRows(sizes: readonly (readonly [string, Size])[], width: number, gap: Size): Arrangement {
  const boxes = new Map<string, Box>();
  let [x, y] = [0, 0];
  for (const [key, size] of sizes) {
    if (x > 0 && x + size.width > width) [x, y] = [0, y + size.height + gap.height];
    boxes.set(key, { x, y, ...size });
    x += size.width + gap.width;
  }
  return arrangementOf(boxes);
}

/** The scale at which `content` just fits. */
export function scaleToFit(content: Size, viewport: Size): number {
  return Math.min(viewport.width / content.width, viewport.height / content.height);
}
