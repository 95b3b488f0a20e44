export {type OverlapFree, type OverlapFreeNode, overlapFree} from "./d3/overlapFree.js";
export * from "./plot/names.js";
