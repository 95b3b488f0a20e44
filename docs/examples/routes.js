import * as Plot from "plot-unfold/plot";
import {mesh} from "topojson-client";

export default function chart(routes, airports, us, width) {
  // One path for every 1,000 flights on a route out of these hubs, and at least one, with the rarest routes first.
  const hubs = ["LAX", "ORD", "ATL", "JFK"];
  const place = new Map(airports.map((d) => [d.iata, d]));
  const stops = routes
    .filter(({origin, count}) => hubs.includes(origin) && (count > 3000 || count < 60))
    .sort((a, b) => a.count - b.count)
    .flatMap((route) => new Array(Math.ceil(route.count / 1000)).fill(route))
    .flatMap((route, path) => [route.origin, route.destination].map((iata) => ({...route, ...place.get(iata), path})));

  const samples = Plot.samplePath({
    x: "longitude",
    y: "latitude",
    z: "path",
    step: 1.5,
    fill: (d) => (d.count < 60 ? "under 60 flights" : "over 3,000 flights"),
    title: (d) => `${d.origin} to ${d.destination}: ${d.count}`
  });
  return Plot.plot({
    width,
    projection: "albers-usa",
    color: {legend: true, range: ["#3b82f6", "#ff4f30"]},
    marks: [
      Plot.geo(mesh(us, us.objects.states), {strokeOpacity: 0.15}),
      Plot.unfoldDot(stops, {...samples, r: 0.7, zoom: true, tip: true})
    ]
  });
}
