import {select} from "d3";
import {type RadiusOptions, checkOptions, invalid} from "../core/options.js";
import type {Node} from "../render/svg.js";
import {listenToBrush, listenToHandles} from "./gestures.js";
import {Graph} from "./graph.js";
import {Key} from "./key.js";
import {LegendBox, type Room} from "./box.js";
import type {RadiusSource, Scene} from "./sources.js";
import {RadiusState} from "./state.js";
import {type KeyWords, type Noun, readNoun} from "./words.js";

export interface ControlOptions extends RadiusOptions {
  /** The legend's width in pixels, from 200. */
  width?: number;
  /** Its height, from 120. By default it is as low as its parts allow. */
  height?: number;
  /** What a row is, such as "film" or ["child", "children"]. */
  noun?: string | Noun;
}

export function checkControl({width, height, noun, hd, ld}: ControlOptions): void {
  checkOptions({hd, ld});
  readNoun(noun);
  if (width !== undefined && !(width >= 200 && width <= 4000))
    throw invalid("width", width, "a number from 200 to 4000");
  if (height !== undefined && !(height >= 120 && height <= 4000))
    throw invalid("height", height, "a number from 120 to 4000");
}

export interface Control {
  /** These are undefined until a worker has laid the dots out. Dots whose sizes are given have no state. */
  key?: Key;
  state?: RadiusState;
  set(value: RadiusOptions): void;
}

/** What a control needs of the mark or the element that holds it. */
export interface Host {
  room: Room;
  /** Whether a reader is to work it. If not, only its key is drawn. */
  isWorked: boolean;
  /** Hears of each change that the reader makes. */
  onInput(): void;
  /** Hears how large it is. Returns where it stands: from 0 at the top of its frame, to 1 at the bottom. */
  place(size: [number, number]): number;
}

/** Draws the legend in a group, once its dots are laid out. */
export function mountControl(
  node: SVGGElement,
  source: RadiusSource,
  options: ControlOptions & KeyWords,
  host: Host
): Control {
  let wanted: RadiusOptions = {hd: options.hd, ld: options.ld};
  const control: Control = {set: (value) => void (wanted = value)};
  const noun = readNoun(options.noun);
  const mount = (): void => {
    const [{model, factor}] = source.layouts!;
    const state = (control.state = model && !source.hasSizeKey ? new RadiusState(source) : undefined);
    const root = startLegend(select(node), source.hasSizeKey ? "dot size key" : "dot size by density");
    const box = new LegendBox(root, host.room, !!state && host.isWorked);
    const key = (control.key = new Key(box.key, box.keyWidth, box.keyRoom, {
      noun,
      note: options.note,
      label: options.label
    }));
    if (state) {
      control.set = (value) => state.set(value);
      if (wanted.hd ?? wanted.ld) state.set(wanted);
      source.watchPointer?.((count) => key.point(count));
      return followState(state, box, key, noun, host);
    }
    if (!source.hasSizeKey) root.attr("aria-disabled", true);
    const show = (scene: Partial<Scene>): void => {
      key.showGiven(scene, factor);
      box.arrange(key.height, host.place);
    };
    if (source.watchScene) source.watchScene(show);
    else show({});
  };
  const isLate = !source.layouts;
  source.whenReady(mount);
  if (isLate) source.whenReady(host.onInput);
  return control;
}

/** Its words are placed from the left, whichever way the page runs. */
function startLegend(root: Node, label: string): Node {
  return root
    .attr("role", "group")
    .attr("aria-label", label)
    .attr("font-size", 10)
    .attr("text-anchor", "start")
    .attr("direction", "ltr")
    .attr("fill", "currentColor");
}

function followState(state: RadiusState, box: LegendBox, key: Key, noun: Noun, host: Host): void {
  // The key keeps its height during a drag, so that the control stays under the pointer.
  const showKey = (): void => {
    key.showCrowd(state, state.dragging);
    box.arrange(key.height, host.place);
  };
  showKey();
  state.onDrawn = showKey;
  if (!box.control) return;

  const graph = new Graph(box.control, state, [box.controlWidth, box.heightOfControl(key.height)], noun);
  const change = (action: () => void): void => {
    action();
    showGraph();
    host.onInput();
  };
  listenToHandles(graph, state, change);
  const showRange = listenToBrush(graph, state, change, noun);
  const showGraph = (): void => {
    graph.update();
    showRange();
  };
  showGraph();
  state.onDrawn = () => {
    showKey();
    showGraph();
  };
}
