// The part of the legend that is for readers: a note on what was done, and a key to tone or size if either says anything.
import {format} from "d3";
import {type Node, append} from "../render/svg.js";
import {noteOf} from "./note.js";
import {drawSizeKey} from "./sizeKey.js";
import type {Scene} from "./sources.js";
import type {RadiusState} from "./state.js";
import {ToneKey} from "./toneKey.js";
import {type Wording, drawLines} from "./words.js";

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
    private readonly words: Wording
  ) {}

  /** For dots whose size follows their crowding. With `keepsHeight` only the swatches are drawn anew. */
  showCrowd(state: RadiusState, keepsHeight: boolean): void {
    const {sizes, scene, model} = state;
    const hasTones = keepsHeight ? !!this.tones : sizes.hasSpecks && !model.shape;
    const scale = state.shown.hasOwnScales ? ", and each swarm has a scale of its own" : "";
    const shape =
      model.shape && `A ${model.shape === "disc" ? "disc’s area" : "swarm’s width"} shows how many there are${scale}.`;
    const size = sizes.differ && "Dot size shows no value: dots are smaller in crowds.";
    this.start(keepsHeight ? this.note : noteOf(this.words, scene.moves, shape, size));
    if (!hasTones) return;
    const below = append(this.node, "g");
    this.tones = new ToneKey(below, state, this.width, this.words);
    if (this.height + GAP + this.tones.height > this.room) {
      this.node.select("text").remove();
      this.height = 0;
    }
    this.put(below, this.tones.height);
  }

  /** For dots whose sizes are given, and were multiplied by a `factor`. */
  showGiven({moves, sizeKey}: Partial<Scene>, factor: number): void {
    const size =
      factor < 1 ? `Dots are ${format(".0%")(factor)} of their given sizes.` : "Dots have their given sizes.";
    this.start(noteOf(this.words, moves, !sizeKey && size));
    if (!sizeKey) return;
    const [below, {label = sizeKey.label}] = [append(this.node, "g"), this.words];
    this.put(below, drawSizeKey(below, {...sizeKey, label: label ?? ""}, this.width));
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

  /** Puts a part of some height below the note. */
  private put(part: Node, height: number): void {
    const top = this.height && this.height + GAP;
    part.attr("transform", `translate(0,${top})`);
    this.height = top + height;
  }
}
