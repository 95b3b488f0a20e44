import {scaleLog, select} from "d3";
import {type RadiusOptions, checkOptions, invalid} from "../core/options.js";
import {type Node, append} from "../render/svg.js";
import {listenToBrush, listenToHandles} from "./gestures.js";
import {Graph} from "./graph.js";
import {drawKey, drawNotice} from "./key.js";
import {drawGround, keepOnScreen, startLegend} from "./panel.js";
import type {RadiusSource} from "./sources.js";
import {RadiusState} from "./state.js";
import {ToneKey} from "./toneKey.js";

export interface ControlOptions extends RadiusOptions {
  /** The control's size in pixels; 250 by 170 by default. */
  width?: number;
  height?: number;
}

export function readSize(options: ControlOptions, usual = [250, 170]): [width: number, height: number] {
  const {width = usual[0], height = usual[1], hd, ld} = options;
  checkOptions({hd, ld});
  if (!(width >= 200 && width <= 4000)) throw invalid("width", width, "a number from 200 to 4000");
  if (!(height >= 120 && height <= 4000)) throw invalid("height", height, "a number from 120 to 4000");
  return [width, height];
}

export interface Control {
  /** Undefined until a worker has laid the dots out, and for dots whose sizes are given. */
  state?: RadiusState;
  set(value: RadiusOptions): void;
}

/** What a control needs of the mark or the element that holds it. */
export interface Host {
  /** Whether a reader can work it. If not, only its key is drawn. */
  isLive: boolean;
  /** Hears of each change that the reader makes. */
  onInput(): void;
  /** Hears how large it is. Returns where it stands: from 0 at the top of its frame, to 1 at the bottom. */
  place(size: [number, number]): number;
}

/** Draws the radius control in a group, once its dots are laid out. Where size encodes data it draws a key to that. */
export function mountControl(node: SVGGElement, source: RadiusSource, options: ControlOptions, host: Host): Control {
  let wanted: RadiusOptions = {hd: options.hd, ld: options.ld};
  const control: Control = {set: (value) => void (wanted = value)};
  const root = select(node);
  const mount = (): void => {
    const [{model, factor}] = source.layouts!;
    if (source.watchKey) return source.watchKey((key) => host.place(drawKey(root, key)));
    if (!model) return void host.place(drawNotice(root, readSize(options)[0], factor));
    const state = (control.state = new RadiusState(source));
    control.set = (value) => state.set(value);
    if (wanted.hd ?? wanted.ld) state.set(wanted);
    drawControl(startLegend(root), source, state, readSize(options), host);
  };
  const isLate = !source.layouts;
  source.whenReady(mount);
  if (isLate) source.whenReady(host.onInput);
  return control;
}

function drawControl(root: Node, source: RadiusSource, state: RadiusState, size: [number, number], host: Host): void {
  const [width, height] = size;
  const ground = host.isLive && append(root, "g");
  const key = new ToneKey(append(root, "g"), state, size);
  const x = scaleLog([8, width - 8]).clamp(true);
  const fitAxis = (): typeof x => x.domain(state.domain.map((density) => density * state.rowsAtPeak));
  key.update(fitAxis());
  if (!ground) {
    state.onDrawn = () => key.update(fitAxis());
    return void host.place([width, key.height]);
  }

  drawGround(ground, width, height);
  const controls = append(root, "g");
  keepOnScreen(key.node, [ground, controls], host.place(size) * (height - key.height));
  const graph = new Graph(controls, state, x, key.height, height);
  const change = (action: () => void): void => {
    action();
    show();
    host.onInput();
  };
  listenToHandles(graph, state, change);
  const showRange = listenToBrush(graph, state, change, key.band?.[0] ?? key.height);
  const show = (): void => {
    graph.update();
    showRange();
  };
  state.onDrawn = () => {
    key.update(fitAxis());
    show();
  };
  show();

  if (!key.band) return;
  const marker = append(controls, "path", {"pointer-events": "none"});
  source.watchPointer?.((rows) => {
    const [top, bottom] = key.band!;
    key.point(rows);
    marker.attr("d", rows ? `M${x(rows)},${top + 2}l-4,-5h8zm0,${bottom - top - 4}l-4,5h8z` : null);
  });
}
