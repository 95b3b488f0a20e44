export {type UnfoldTransformOptions as UnfoldOptions, unfold} from "./unfold.js";
