import * as Plot from "plot-unfold/plot";

export default function chart(fashion, imageOf, width) {
  const shoes = fashion
    .slice(0, 750)
    .flatMap((d, i) => (/Sandal|Sneaker|Ankle boot/.test(d.kind) ? {...d, src: imageOf(i)} : []));
  const options = {x: "x", y: "y", src: "src", r: width / 40, shrink: false, title: "kind"};
  return Plot.image(shoes, Plot.unfold(options)).plot({width, height: 0.7 * width, axis: null, margin: 20});
}
