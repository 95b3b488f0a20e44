// The legend's parts side by side or stacked, and what of them is printed.
import {GROUND, type Node, append} from "../render/svg.js";

/** The control's usual size, and its least height, in pixels. */
export const CONTROL = {width: 250, height: 97, least: 73};

/** The space between the key and the control, when side by side and when stacked; and that within a box. */
const GAP = {across: 24, down: 6, box: 6};

const PRINT_STYLE =
  "@media print{.unfold-controls{display:none}.unfold-key{transform:translateY(var(--unfold-drop))!important}}";

export interface Room {
  width: number;
  /** By default it is as low as its parts allow. */
  height?: number;
  /** Whether it stands over the chart, and needs a ground to be read. */
  isBoxed?: boolean;
}

export class LegendBox {
  /** The groups to draw in, and their widths. */
  readonly key: Node;
  readonly control?: Node;
  readonly keyWidth: number;
  readonly controlWidth: number;
  /** The most of a given height that the key may take. */
  readonly keyRoom: number;
  private controlHeight?: number;
  private readonly isStacked: boolean;
  private readonly padding: number;
  /** What is printed, and a ground for it and for the whole. */
  private readonly printed: Node;
  private readonly grounds: Node[];

  constructor(
    root: Node,
    private readonly room: Room,
    hasControl: boolean
  ) {
    const padding = (this.padding = room.isBoxed ? GAP.box : 0);
    const width = room.width - 2 * padding;
    this.isStacked = !hasControl || width < 2 * CONTROL.width + GAP.across;
    this.controlWidth = this.isStacked ? width : CONTROL.width;
    this.keyWidth = this.isStacked ? width : width - CONTROL.width - GAP.across;
    this.keyRoom =
      (room.height ?? Infinity) - 2 * padding - (hasControl && this.isStacked ? CONTROL.least + GAP.down : 0);
    const whole = hasControl && append(root, "g");
    this.printed = append(root, "g", {class: "unfold-key"});
    this.grounds = [this.printed, ...(whole ? [whole] : [])].map((node) => drawGround(node, room));
    this.key = append(this.printed, "g", {transform: `translate(${padding},${padding})`});
    if (!whole) return;
    const screen = append(root, "g");
    this.control = append(screen, "g").style("user-select", "none");
    keepOnScreen(this.printed, [whole, screen]);
  }

  /** The control takes what the key first leaves of the height. */
  heightOfControl(keyHeight: number): number {
    const left = this.room.height! - 2 * this.padding - (this.isStacked ? keyHeight + GAP.down : 0);
    return (this.controlHeight ??= this.room.height ? Math.max(CONTROL.least, left) : CONTROL.height);
  }

  /** Places the parts for a key of this height. `place` hears the whole size, and says where that stands from 0 to 1. */
  arrange(keyHeight: number, place: (size: [number, number]) => number): void {
    const {padding, control, room} = this;
    const [left, top] = this.isStacked ? [0, keyHeight + GAP.down] : [this.keyWidth + GAP.across, 0];
    const heights = [keyHeight, Math.max(keyHeight, control ? top + this.heightOfControl(keyHeight) : 0)];
    const [own, whole] = heights.map((height) => Math.ceil(height + 2 * padding));
    this.grounds.forEach((ground, k) => ground.attr("height", k ? whole : own));
    control?.attr("transform", `translate(${padding + left},${padding + top})`);
    // Alone, the key keeps to the side of the frame that the whole stood at.
    const drop = place([room.width, whole]) * (whole - own);
    if (control && canAnimate(control))
      this.printed.attr("transform", `translate(0,${drop})`).style("--unfold-drop", `${drop}px`);
  }
}

/** With no box it is unseen, and only keeps the pointer from the chart. */
function drawGround(parent: Node, {width, isBoxed}: Room): Node {
  const paint = {rx: 4, fill: "white", "fill-opacity": 0.94, stroke: "currentColor", "stroke-opacity": 0.2};
  const ground = append(parent, "rect", {width, ...(isBoxed ? paint : {fill: "none", "pointer-events": "all"})});
  return isBoxed ? ground.style("fill", GROUND) : ground;
}

const canAnimate = (node: Node): boolean => !!node.node()!.animate;

/**
 * A chart that is copied or printed has only the key. So that is what the attributes say, and the rest is shown by
 * animations, which belong to these very elements and are never written out.
 */
function keepOnScreen(key: Node, controls: Node[]): void {
  if (!canAnimate(key)) return;
  const hold = (node: Node, style: Keyframe): unknown => node.node()!.animate([style, style], {fill: "both"});
  for (const node of controls)
    hold(node.attr("class", "unfold-controls").attr("visibility", "hidden"), {visibility: "visible"});
  hold(key, {transform: "translateY(0)"});
  append(key, "style").text(PRINT_STYLE);
}
