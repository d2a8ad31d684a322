// What the planner uses of the report's unchecked scripts, beyond what their unchecked.d.ts declares.

declare function duration(seconds: number): string;
declare function plural(count: number, noun: string): string;
declare function twoDigits(value: number): string;
declare const REST: number;

interface MapView {
  resting: number;
  canvas: SVGElement;
  width: number;
  height: number;
  home: Point[];
  route: Point[];
  fit(points: Point[]): void;
  pan(dx: number, dy: number): void;
  inView(pixel: Point): boolean;
  markerAt(pixel: Point): Marker | undefined;
  names(markers: Marker[], route: Point[]): SVGElement;
}
