import * as d3 from "d3";
import * as Plot from "plot-unfold/plot";

const normal = d3.randomNormal.source(d3.randomLcg(0.1))();

// One gene in twelve has a true effect, and each is measured with an error of its own.
const genes = d3.range(15_000).map((i) => {
  const error = 0.25 * Math.exp(0.35 * normal());
  const change = (i % 12 ? 0 : 0.9 * normal()) + error * normal();
  const z = Math.abs(change / error);
  return {change, evidence: (0.717 * z + 0.416 * z * z) / Math.LN10};
});

export default function chart(width) {
  const threshold = -Math.log10(0.001);
  const call = (d) => (d.evidence < threshold || Math.abs(d.change) < 1 ? "Neither" : d.change > 0 ? "Up" : "Down");
  return Plot.plot({
    width,
    height: 420,
    x: {label: "Fold change (log₂)", inset: 6},
    y: {type: "sqrt", label: "−log₁₀ p", ticks: [0, 1, 3, 10, 25, 50, 75]},
    color: {legend: true, domain: ["Down", "Neither", "Up"], range: ["#3b82f6", "#888", "#e11d48"]},
    marks: [
      Plot.ruleY([threshold], {strokeOpacity: 0.4}),
      Plot.ruleX([-1, 1], {strokeOpacity: 0.4}),
      Plot.dot(genes, Plot.unfold({x: "change", y: "evidence", fill: call, emphasis: null}))
    ]
  });
}
