// The entry point, for the app's component and for the offline files alike.

import { markup, styles } from "assets";
import { element } from "./dom.js";
import { ExplorePlayer } from "./explore/explore.js";
import { CoursePlayer } from "./learn/course/course.js";
import { SolvePlayer } from "./solve.js";

const KINDS = { explore: ExplorePlayer, learn: CoursePlayer, solve: SolvePlayer };

/**
 * Build a player of this kind inside `host`, which must be in the document. It has `load(view)`
 * and `refresh()`. `send(event, value)` tells Python what the user did, and is null offline.
 */
export function createPlayer(host, kind, send = null) {
  const root = host.attachShadow({ mode: "open" });
  root.innerHTML = markup[kind];
  root.prepend(element("style", {}, styles));
  const player = new KINDS[kind]((id) => root.getElementById(id), send);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => player.refresh());
  document.fonts.addEventListener("loadingdone", () => player.refresh());
  return player;
}
