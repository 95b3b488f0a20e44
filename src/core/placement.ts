import type {Points} from "./space/columns.js";
import type {Tree} from "./space/tree.js";

/** Rows with a position, and each one's given radius if size encodes data. */
export interface Group extends Points {
  r?: Float64Array;
}

/** Where a method puts one group of rows. No two circles of radius `rPack` overlap. */
export interface Placement extends Points {
  rPack: Float64Array;
  /** Rows per px² around each dot; 0 where it is left to be measured from the dot's neighbours. */
  crowding: Float64Array;
  /** A tree of these points, if the method has one already. */
  tree?: Tree;
}

/** What a method makes of all the groups, which share one rule for their radii. */
export interface Packing {
  placements: Placement[];
  /** The `rPack` of a dot outside a crowd. */
  radius: number;
  /** The crowding from which `rPack` falls. */
  crowded: number;
  /** The radius that most dots should be drawn at by default. */
  typical: number;
  /** If radii are given, the factor by which they are all multiplied. */
  factor?: number;
}

export function countRows(groups: Points[]): number {
  return groups.reduce((rows, {x}) => rows + x.length, 0);
}
