import * as Plot from "plot-unfold/plot";

const NAMES = [
  "The Shawshank Redemption",
  "Fight Club",
  "Toy Story 3",
  "Patch Adams",
  "Spy Kids",
  "Titanic",
  "Catwoman",
  "Daredevil"
];

export default function chart(films, width) {
  const xy = {x: "Rotten Tomatoes Rating", y: "IMDB Rating"};
  const rated = films.filter((d) => d[xy.x] !== null && d[xy.y] !== null);
  const named = rated.filter((d) => NAMES.includes(d.Title));
  const budget = (d) => (d["Production Budget"] >= 5e7 ? "$50 million or more" : "A smaller budget");
  const dots = Plot.dot(rated, Plot.unfold({...xy, fill: budget}));
  return Plot.plot({
    width,
    height: 420,
    marginTop: 28,
    marginBottom: 38,
    marginLeft: 28,
    style: {fontSize: "12px"},
    title: "Critics and audiences mostly agree",
    subtitle: "Two scores for each of 2,260 films",
    caption: "Sources: Rotten Tomatoes and IMDb",
    x: {label: "Critics who liked it (%)"},
    y: {label: "Audience score", domain: [1, 10]},
    color: {legend: true, range: ["#e8590c", "#3b74b8"]},
    marks: [
      dots,
      Plot.linearRegressionY(rated, {...xy, ci: 0}),
      Plot.text(["Above the line, audiences\nwere kinder than usual"], {
        frameAnchor: "top-left",
        dx: 8,
        fontStyle: "italic"
      }),
      Plot.unfoldLabel(named, {...xy, text: "Title"}),
      Plot.radiusLegend(dots, {
        control: false,
        label: "Films to a square",
        note: ({x, y}) =>
          `Each dot is a film, shown within ${Math.ceil(x)}% and ${Math.ceil(10 * y) / 10} points of its scores.`
      })
    ]
  });
}
