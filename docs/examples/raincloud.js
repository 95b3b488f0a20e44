import {cross, mean, range} from "d3";
import * as Plot from "plot-unfold/plot";

export default function chart(penguins, width) {
  const birds = penguins.filter((d) => d["Body Mass (g)"]).map((d) => ({species: d.Species, mass: d["Body Mass (g)"]}));
  const cloud = cross(new Set(birds.map((d) => d.species)), range(2400, 6701, 25), (species, mass) => ({
    species,
    mass,
    density: mean(birds, (d) => (d.species === species ? Math.exp(-(((d.mass - mass) / 200) ** 2)) : undefined))
  }));
  const own = {x: "mass", fy: "species", fill: "species"};
  const box = {...own, y: -0.06, stroke: "species"};
  return Plot.plot({
    width,
    height: 460,
    marginLeft: 70,
    x: {label: "Body mass (g)", grid: true},
    y: {axis: null, domain: [-0.45, 0.4]},
    fy: {label: null},
    marks: [
      Plot.areaY(cloud, {...own, y: "density", fillOpacity: 0.35}),
      Plot.ruleY(birds, Plot.groupZ({x1: "min", x2: "max"}, box)),
      Plot.ruleY(birds, Plot.groupZ({x1: "p25", x2: "p75"}, {...box, strokeWidth: 7})),
      Plot.dot(birds, Plot.groupZ({x: "median"}, {...box, fill: "white", r: 4})),
      // The rain stands on a constant, and has 50 px across it.
      Plot.dot(birds, Plot.unfold({...own, y: -0.29, bandwidth: [0, 50]}))
    ]
  });
}
