export type Pixel = readonly [x: number, y: number];

const PADDING = 30;
const ZOOM = { least: 0.5, most: 200, perNotch: 1.3 };
/** A press that moves fewer pixels than this is a click. */
const CLICK_SLACK = 4;

/** A layout's middle, and the scale at which all of it fits a frame. */
function fitting(positions: readonly Pixel[]): { middle: Pixel; scaleFor(frame: Pixel): number } {
  const [xs, ys] = [positions.map(([x]) => x), positions.map(([, y]) => y)];
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return {
    middle: [(left + right) / 2, (bottom + top) / 2],
    scaleFor: ([width, height]) =>
      Math.min((width - 2 * PADDING) / (right - left || 1), (height - 2 * PADDING) / (top - bottom || 1)),
  };
}

function project(
  positions: readonly Pixel[],
  [width, height]: Pixel,
  [centreX, centreY]: Pixel,
  scale: number,
): Pixel[] {
  return positions.map(([x, y]) => [width / 2 + (x - centreX) * scale, height / 2 - (y - centreY) * scale]);
}

/** The pixels at which the whole layout fills a frame. */
export function wholeLayout(positions: readonly Pixel[], frame: Pixel): Pixel[] {
  const { middle, scaleFor } = fitting(positions);
  return project(positions, frame, middle, scaleFor(frame));
}

export function frameOf({ clientWidth, clientHeight }: HTMLElement): Pixel {
  return [clientWidth, clientHeight];
}

/** Maps layout positions to a container's pixels, and lets the reader drag and zoom. */
export class Lens {
  zoom = 1;
  /** The layout position in the middle of the container. */
  #centre: Pixel;
  #travel = 0;
  readonly #fit: ReturnType<typeof fitting>;

  constructor(
    readonly container: HTMLElement,
    readonly positions: readonly Pixel[],
    readonly onChange: () => void,
  ) {
    this.#fit = fitting(positions);
    this.#centre = this.#fit.middle;
    container.addEventListener("mousedown", () => {
      this.#travel = 0;
    });
    container.addEventListener("mousemove", (event) => event.buttons === 1 && this.#drag(event));
    container.addEventListener("wheel", (event) => this.#zoomAt(event), { passive: false });
    addEventListener("resize", onChange);
  }

  /** Whether the latest press was a drag. */
  get dragged(): boolean {
    return this.#travel > CLICK_SLACK;
  }

  pixels(): Pixel[] {
    return project(this.positions, frameOf(this.container), this.#centre, this.#scale());
  }

  /** Centres on a vertex, at `zoom` or closer, or shows everything. */
  moveTo(vertex: number | undefined, zoom: number): void {
    this.zoom = vertex === undefined ? 1 : Math.max(zoom, this.zoom);
    this.#centre = vertex === undefined || this.zoom === 1 ? this.#fit.middle : this.positions[vertex];
    this.onChange();
  }

  #scale(): number {
    return this.zoom * this.#fit.scaleFor(frameOf(this.container));
  }

  #pan(right: number, down: number): void {
    this.#centre = [this.#centre[0] - right / this.#scale(), this.#centre[1] + down / this.#scale()];
    this.onChange();
  }

  #drag({ movementX, movementY }: MouseEvent): void {
    this.#travel += Math.hypot(movementX, movementY);
    this.#pan(movementX, movementY);
  }

  /** Zooms so that the place under the pointer stays under the pointer. */
  #zoomAt(event: WheelEvent): void {
    event.preventDefault();
    const [x, y] = [event.offsetX - this.container.clientWidth / 2, event.offsetY - this.container.clientHeight / 2];
    this.#pan(-x, -y);
    this.zoom = Math.max(ZOOM.least, Math.min(ZOOM.most, this.zoom * ZOOM.perNotch ** -Math.sign(event.deltaY)));
    this.#pan(x, y);
  }
}
