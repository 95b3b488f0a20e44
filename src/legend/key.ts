// The part of the legend that is for readers: a note on what was done, and a key to tone or size if either says anything.
import {format} from "d3";
import {type Node, append} from "../render/svg.js";
import {noteOf} from "./note.js";
import {drawSizeKey} from "./sizeKey.js";
import type {Scene} from "./sources.js";
import type {RadiusState} from "./state.js";
import {ToneKey} from "./toneKey.js";
import {type Noun, drawLines} from "./words.js";

/** The space between the note and the samples, in pixels. */
const GAP = 4;

export class Key {
  note = "";
  height = 0;
  private tones?: ToneKey;

  /** Where `room` is too low for both, the swatches stand without the note. */
  constructor(
    private readonly node: Node,
    private readonly width: number,
    private readonly room: number,
    private readonly noun: Noun
  ) {}

  /** For dots whose size follows their crowding. With `keepsHeight` only the swatches are drawn anew. */
  showCrowd(state: RadiusState, keepsHeight: boolean): void {
    const {sizes, scene, model} = state;
    const hasTones = keepsHeight ? !!this.tones : sizes.hasSpecks && !model.shape;
    const scale = state.shown.hasOwnScales ? ", and each swarm has a scale of its own" : "";
    const shape =
      model.shape && `A ${model.shape === "disc" ? "disc’s area" : "swarm’s width"} shows how many there are${scale}.`;
    const size = sizes.differ && "Dot size shows no value: dots are smaller in crowds.";
    this.start(keepsHeight ? this.note : noteOf(this.noun, scene.moves, shape, size));
    if (!hasTones) return;
    if (this.height + GAP + ToneKey.height > this.room) {
      this.node.selectAll("*").remove();
      this.height = -GAP;
    }
    this.tones = new ToneKey(this.below(), state, this.width, this.noun);
    this.height += ToneKey.height;
  }

  /** For dots whose sizes are given, and were multiplied by a `factor`. */
  showGiven({moves, sizeKey}: Partial<Scene>, factor: number): void {
    const size =
      factor < 1 ? `Dots are ${format(".0%")(factor)} of their given sizes.` : "Dots have their given sizes.";
    this.start(noteOf(this.noun, moves, !sizeKey && size));
    const height = sizeKey ? drawSizeKey(this.below(), sizeKey, this.width) : 0;
    this.height += height;
  }

  /** Shows the count at the pointer, if there are tones to compare it with. */
  point(count?: number): void {
    this.tones?.point(count);
  }

  private start(note: string): void {
    this.node.selectAll("*").remove();
    [this.note, this.tones] = [note, undefined];
    this.height = drawLines(this.node, note, 0, this.width);
  }

  private below(): Node {
    return append(this.node, "g", {transform: `translate(0,${(this.height += GAP)})`});
  }
}
