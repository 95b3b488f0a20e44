export {layout} from "./layout.js";
export {drawRadii, polarPack, settle, transcribe} from "./stages.js";
export type {Layout} from "./job.js";
export type {LayoutOptions, RadiusOptions} from "./options.js";
