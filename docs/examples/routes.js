import * as Plot from "plot-unfold/plot";
import {mesh} from "topojson-client";

export default function chart(routes, airports, us, width) {
  const place = new Map(airports.map((d) => [d.iata, d]));
  // One path for every 1,000 flights on a route out of these hubs, and at least one.
  const stops = (test) =>
    routes
      .filter((route) => ["LAX", "ORD", "ATL", "JFK"].includes(route.origin) && test(route.count))
      .flatMap((route) => new Array(Math.ceil(route.count / 1000)).fill(route))
      .flatMap((route, path) =>
        [route.origin, route.destination].map((iata) => ({...route, ...place.get(iata), path}))
      );
  const samples = (step, name) =>
    Plot.samplePath({
      x: "longitude",
      y: "latitude",
      z: "path",
      step,
      fill: () => name,
      title: (d) => `${d.origin} to ${d.destination}: ${d.count}`
    });

  return Plot.plot({
    width,
    projection: "albers-usa",
    color: {legend: true, range: ["#5b9bf8", "#e11d48"]},
    marks: [
      Plot.geo(mesh(us, us.objects.states), {strokeOpacity: 0.15}),
      // The rare routes keep their size, and the busy ones flow around them.
      Plot.unfoldDot(
        stops((count) => count < 60),
        {...samples(3, "under 60 flights"), r: 1.2, shrink: false, tip: true}
      ),
      Plot.unfoldDot(
        stops((count) => count > 3000),
        {...samples(1.5, "over 3,000 flights"), r: 1.2, tip: true}
      )
    ]
  });
}
