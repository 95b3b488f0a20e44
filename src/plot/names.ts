export {type UnfoldDot, type UnfoldDotOptions, unfoldDot} from "./dot/unfoldDot.js";
export type {ChartEvents} from "./state/events.js";
export type {View} from "./state/views.js";
export {unfoldLabel} from "./label/unfoldLabel.js";
export {type RadiusLegend, type RadiusLegendOptions, radiusLegend} from "./radiusLegend.js";
export {type SamplePathOptions, samplePath} from "./samplePath.js";
export {type UnfoldTransformOptions as UnfoldOptions, unfold} from "./unfold.js";
export {type RadiusInput, type RadiusInputOptions, radiusInput} from "../radiusInput.js";
