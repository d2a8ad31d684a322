// What the checked scripts use of those that .ci/js/unchecked.txt lists. A page joins them all into one scope.

type Child = Node | string | false | undefined | Child[];
type Marker = Point & { r: number; name: string; colour?: string; detail?: string; number?: string; faint?: boolean };

declare function byId(id: string): HTMLElement;
declare function html(tag: string, attributes: Record<string, string | number>, ...children: Child[]): HTMLElement;
declare function svg(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement;

declare function clock(seconds: number): string;

declare const textRuler: CanvasRenderingContext2D;
declare function distance(a: Point, b: Point): number;
declare function overlap(a: Box, b: Box): boolean;
declare function square(middle: Point, half: number): Box;

declare class MapView {
  constructor(box: HTMLElement, basemap: Basemap | undefined, onPick?: (index: number) => void);
  markers: Marker[];
  picked?: Marker;
  view?: Point & { scale: number };
  underlay?: () => SVGElement;
  overlay?: () => SVGElement;
  draw(): void;
  onScreen(marker: Marker): Marker;
  show(markers: Marker[], home: Point[], route?: Point[]): void;
  pick(marker: Marker | undefined): void;
}
