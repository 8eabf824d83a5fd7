// The state of one lesson while the page is open: its settings, its mode and its graph.

import { ACTIVITIES } from "../activities.js";
import { packSketch, unpackSketch } from "../graphs/packing.js";
import { shapeOf, sketchOf } from "../graphs/sketch.js";

export class LessonWork {
  title = "";
  text = "";
  past = [];
  future = [];
  seedsTried = new Set();
  isAllSeeds = false;
  /**
   * The outcomes that the student has seen over all seeds: true if every seed found the maximum.
   */
  verdictsSeen = new Set();

  /**
   * Begin a lesson. `drawing` is the packed graph that the student drew on an earlier visit, if
   * any.
   */
  constructor(lesson, drawing, warn) {
    const { name, settings, mode, isQuiz, isFree = false } = lesson;
    Object.assign(this, { lesson, name, settings, defaults: settings, mode, isQuiz, isFree });
    this.original = sketchOf(lesson.graph);
    try {
      this.saved = drawing && unpackSketch(drawing);
    } catch {
      warn("The graph that you drew in this lesson could not be read.");
    }
    this.sketch = this.saved || this.original;
  }

  get isEdited() {
    return this.sketch !== this.original && !ACTIVITIES[this.settings.activity]?.sketch;
  }

  /** Whether the text may no longer describe what the figure shows. */
  get differsFromText() {
    if (this.isFree || this.text) return false;
    const isOtherGraph = this.isEdited && shapeOf(this.sketch) !== shapeOf(this.original);
    return (
      isOtherGraph ||
      Object.keys(this.settings).some((it) => this.settings[it] !== this.defaults[it])
    );
  }

  /** Show another graph. Undo brings back the one before. */
  turnTo(sketch) {
    if (sketch !== this.sketch) this.past.push(this.sketch);
    this.sketch = sketch;
  }

  /** Take a graph that was chosen in the app. It stays in the background unless it `isNew`. */
  offer(source) {
    const wasOriginal = this.sketch === this.original;
    Object.assign(this, { source, original: sketchOf(source) });
    if (source.isNew || wasOriginal) this.turnTo(this.original);
  }

  /** Take the values that `readLink` gives. */
  follow(link) {
    const ofAnyGraph = this.isFree ? { activity: link.watch, isSet: link.independent_set } : {};
    const given = {
      scale: link.scale,
      rival: link.rival,
      seed: link.seed,
      wishes: link.wishes,
      ...ofAnyGraph,
    };
    this.settings = {
      ...this.defaults,
      ...Object.fromEntries(Object.entries(given).filter(([, it]) => it !== undefined)),
    };
    this.mode =
      link.mode ?? (this.isFree && link.watch === "challenge" ? "edit" : this.lesson.mode);
    Object.assign(this, {
      isQuiz: link.quiz ?? this.lesson.isQuiz,
      title: link.title ?? "",
      text: link.text ?? "",
    });
    if (link.typed && packSketch(link.typed) !== packSketch(this.sketch)) this.turnTo(link.typed);
  }

  /** Go back to the graph and the settings that the text describes. The saved drawing stays. */
  reset() {
    this.settings = this.defaults;
    this.turnTo(this.original);
  }

  /** Return the lesson as it now stands, with the teacher's own words if there are any. */
  asLesson() {
    const { lesson, settings, mode, isQuiz, sketch } = this;
    const own = [
      [
        {
          kind: "prose",
          content: [{ tag: "p", attributes: { class: "own-words" }, children: [this.text] }],
        },
      ],
    ];
    const title = this.title || (this.source && !this.isEdited ? this.source.name : lesson.title);
    return {
      ...lesson,
      title,
      settings,
      mode,
      isQuiz,
      graph: sketch,
      sections: this.text ? own : lesson.sections,
    };
  }
}
