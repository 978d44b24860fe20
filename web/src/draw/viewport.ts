/** A canvas that keeps to its size on screen, pixel for pixel, and repaints only when asked. */

import { Camera } from "./camera";
import { Pen } from "./pen";
import type { Style } from "./style";

export abstract class Viewport {
  readonly camera = new Camera();
  private readonly observer = new ResizeObserver(() => this.repaint());
  private request = 0;

  /** CSS must give the canvas its size. */
  constructor(
    readonly canvas: HTMLCanvasElement,
    private currentStyle: Style,
  ) {
    try {
      // This box also changes when the window moves to a screen of another density.
      this.observer.observe(canvas, { box: "device-pixel-content-box" });
    } catch {
      this.observer.observe(canvas);
    }
  }

  get style(): Style {
    return this.currentStyle;
  }

  set style(style: Style) {
    this.currentStyle = style;
    this.invalidate();
  }

  invalidate(): void {
    this.request ||= requestAnimationFrame(() => this.repaint());
  }

  dispose(): void {
    this.observer.disconnect();
    cancelAnimationFrame(this.request);
  }

  /** The visitor has panned the camera. */
  abstract steered(): void;

  /** The visitor has zoomed it. */
  zoomed(): void {
    this.steered();
  }

  /** Moves the camera, if it moves by itself, before each picture. */
  protected abstract aim(): void;

  protected abstract paint(pen: Pen): void;

  private repaint(): void {
    cancelAnimationFrame(this.request);
    this.request = 0;
    const { canvas, camera } = this;
    const { clientWidth, clientHeight } = canvas;
    if (!clientWidth || !clientHeight) return;
    const width = Math.round(clientWidth * devicePixelRatio);
    const height = Math.round(clientHeight * devicePixelRatio);
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    Object.assign(camera, { width: clientWidth, height: clientHeight });
    const context = canvas.getContext("2d", { alpha: false }) as CanvasRenderingContext2D;
    context.setTransform(width / clientWidth, 0, 0, height / clientHeight, 0, 0);
    this.aim();
    this.paint(new Pen(context, camera, this.style));
  }
}
