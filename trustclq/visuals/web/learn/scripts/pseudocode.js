// TrustCLQ's pseudocode. It has only the lines that the rules of a lesson use, so it grows.

export function trustPseudocode({ activity, rules, maxAttempts }) {
  if (activity === "attempt")
    return [
      ["start", 0, "clique = just v; candidates = its neighbours"],
      ["while", 0, "while there are candidates:"],
      ["pick", 1, "move a random one into the clique"],
      ["pick", 1, "keep only the candidates joined to it"],
    ];
  const [hasTrust, hasCut] = [rules.penalty !== "none", rules.cut !== "off"];
  const live = hasTrust || hasCut ? "live " : "";
  const passes = rules.cut === "once" ? "in one pass" : "until none is left";
  const degree = rules.penalty === "flat" ? "mean live degree" : "live degree";
  const which = rules.choice === "greedy" ? "the best-joined" : "a random";
  const ends = [live && "no vertex is live", maxAttempts && "time is up"].filter(Boolean);
  return [
    ["round", 0, "new round: goal = size of the best + 1"],
    hasCut && ["cut", 1, `${passes}, remove each v with live degree + 1 < goal`],
    hasTrust && ["reset", 1, "give every live vertex trust = SCALE"],
    ["sweep", 1, `for each ${live}v in order, over and over:`],
    ["start", 2, `clique = just v; candidates = its ${live}neighbours`],
    ["while", 2, "while there are candidates, and enough for the goal:"],
    ["pick", 3, `move ${which} one into the clique`],
    ["pick", 3, "keep only the candidates joined to it"],
    ["best", 2, "goal reached? it is the best; new round"],
    hasTrust && ["distrust", 2, `if not, v loses goal / (${degree} + 1) trust`],
    hasTrust && ["remove", 2, "if its trust is 0 or less, remove v"],
    ["end", 0, `when ${ends.join(" or ")}, return the best`],
  ].filter(Boolean);
}
