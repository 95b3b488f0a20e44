import * as Plot from "plot-unfold/plot";

export default function chart(movies, width) {
  const xy = {x: "IMDB Rating", y: "Rotten Tomatoes Rating"};
  const picked = movies.filter((d) => ["Jaws", "Hook", "The Terminal", "Minority Report"].includes(d.Title));
  return Plot.plot({
    width,
    height: 400,
    marks: [
      Plot.dot(movies, Plot.unfold({...xy, fill: "#64748b"})),
      Plot.dot(picked, Plot.unfold({...xy, r: 5, fill: "#e11d48"})),
      Plot.unfoldLabel(picked, {...xy, text: "Title", fontSize: 12, fontWeight: "bold"})
    ]
  });
}
