export {countOverlaps} from "./overlaps.js";
export {
  densityPreservation,
  displacement,
  evaluate,
  knnPreservation,
  overallSimilarity,
  shapePreservation
} from "./scores.js";
export type {Scatter} from "./input.js";
export type {Scores} from "./scores.js";
