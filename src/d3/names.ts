export {type OverlapFree, type OverlapFreeNode, overlapFree} from "./overlapFree.js";
export {type DotRenderer, type DotRendererOptions, dotRenderer} from "./dotRenderer.js";
export {type RadiusInput, type RadiusInputOptions, radiusInput} from "../radiusInput.js";
