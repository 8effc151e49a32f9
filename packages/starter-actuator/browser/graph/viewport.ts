import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { setChildren, svg } from '../dom.js';
import { type Box, scaleToFit, type Size } from './geometry.js';

const MARGIN = 20;
const LARGEST_FIT = 1.15;
const SMALLEST_READABLE = 0.55;

/** A surface that pans and zooms. */
export class Viewport {
  readonly #content = svg('g');
  readonly element = svg(
    'svg',
    { 'aria-label': 'Bean graph' },
    svg('defs', {}, ['arrow', 'selected-arrow'].map(arrow)),
    this.#content,
  );
  readonly #zoom = zoom<SVGSVGElement, unknown>().scaleExtent([0.02, 3]).clickDistance(4);

  constructor() {
    this.#zoom.on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) =>
      this.#content.setAttribute('transform', transform.toString()),
    );
    select(this.element).call(this.#zoom).on('dblclick.zoom', null);
  }

  /** Without the margins. */
  get size(): Size {
    const { width, height } = this.element.getBoundingClientRect();
    return { width: Math.max(width - 2 * MARGIN, 1), height: Math.max(height - 2 * MARGIN, 1) };
  }

  show(content: SVGElement): void {
    setChildren(this.#content, content);
  }

  fit(content: Size): void {
    this.#centre({ ...content, x: 0, y: 0 }, Math.min(scaleToFit(content, this.size), LARGEST_FIT));
  }

  zoomBy(factor: number): void {
    this.#zoom.scaleBy(select(this.element), factor);
  }

  /** Moves only if the box is out of sight or too small to read. */
  reveal(box: Box): void {
    const transform = zoomTransform(this.element);
    const [left, top] = transform.apply([box.x, box.y]);
    const [right, bottom] = transform.apply([box.x + box.width, box.y + box.height]);
    const { width, height } = this.element.getBoundingClientRect();
    if (transform.k < SMALLEST_READABLE) this.#centre(box, 1);
    else if (left < 0 || top < 0 || right > width || bottom > height) this.#centre(box, transform.k);
  }

  #centre({ x, y, width, height }: Box, scale: number): void {
    const { size } = this;
    const middle = zoomIdentity.translate(size.width / 2 + MARGIN, size.height / 2 + MARGIN);
    this.#zoom.transform(select(this.element), middle.scale(scale).translate(-x - width / 2, -y - height / 2));
  }
}

function arrow(id: string): SVGElement {
  const size = { markerWidth: 7, markerHeight: 7, markerUnits: 'userSpaceOnUse' };
  return svg(
    'marker',
    { id, viewBox: '0 0 8 8', refX: 8, refY: 4, orient: 'auto', ...size },
    svg('path', { d: 'M0 0L8 4L0 8z' }),
  );
}
