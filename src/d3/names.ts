export {type OverlapFree, type OverlapFreeNode, overlapFree} from "./overlapFree.js";
