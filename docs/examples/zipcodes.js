import * as Plot from "plot-unfold/plot";

export default function chart(zipcodes, width) {
  return Plot.plot({
    width,
    projection: "albers-usa",
    marks: [Plot.unfoldDot(zipcodes, {x: "longitude", y: "latitude", title: "city", zoom: true, tip: true})]
  });
}
