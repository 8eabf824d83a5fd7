// What a student has done, kept in the browser's storage if it allows that, and otherwise in memory.

import { shortened } from "../../dom.js";

const VERSION = 1;
const MOST_TRIES = 50;
const isText = (value) => typeof value === "string";
const isCount = (value) => Number.isSafeInteger(value) && value >= 0;

/** The tables of the state, and what each may hold. */
const TABLES = {
  /** By "lesson/item": whether it is `done`, and the answer of each of the `tries` until then. */
  answers: (it) =>
    typeof it?.done === "boolean" && Array.isArray(it.tries) && it.tries.every(isText),
  /** By lesson: how many sections of its text are open. */
  opened: isCount,
  /** By lesson: its edited graph, as in a link. */
  drawings: isText,
  /** By "lesson/field": a rule that was chosen or written. */
  texts: isText,
};

class NewerFormat extends RangeError {}

/** Return the state that a stored text or a results file of this course holds. Throws a RangeError. */
function parseProgress(text, course) {
  let stored;
  try {
    stored = JSON.parse(text);
  } catch {
    stored = null;
  }
  if (isCount(stored?.format_version) && stored.format_version > VERSION)
    throw new NewerFormat("It was saved by a newer version of the course.");
  if (isText(stored?.course) && stored.course !== course)
    throw new RangeError(`It belongs to another course, “${shortened(stored.course, 80)}”.`);
  const { format_version, seed, student, lesson } = stored ?? {};
  const isWhole = (name) =>
    stored[name] &&
    typeof stored[name] === "object" &&
    Object.values(stored[name]).every(TABLES[name]);
  if (
    format_version !== VERSION ||
    !isCount(seed) ||
    !isText(student) ||
    !isText(lesson) ||
    !Object.keys(TABLES).every(isWhole)
  )
    throw new RangeError("It is damaged, or it was not saved by this course.");
  return { format_version, seed, student, lesson, ...tablesOf(stored) };
}

/** Merge the tables of several states. They have no prototype, so a lesson may have any name. */
const tablesOf = (...sources) =>
  Object.fromEntries(
    Object.keys(TABLES).map((name) => [
      name,
      Object.assign(Object.create(null), ...sources.map((it) => it[name])),
    ]),
  );

const fresh = () => ({
  format_version: VERSION,
  seed: 1 + Math.floor(Math.random() * 999_999),
  student: "",
  lesson: "",
  ...tablesOf(),
});

/** Return the tasks, questions and exercises in a lesson's sections. */
export const itemsIn = (sections) => sections.flat().filter(({ kind }) => kind !== "prose");

export class Progress {
  state = fresh();
  isStored = true;

  /** Open a course's saved progress. `warn(text)` is called if work cannot be kept or read. */
  constructor({ id, title }, warn) {
    Object.assign(this, { key: `trustclq-course:${id}`, title, warn });
    this.update(() => {});
  }

  /** Read, change and write back, so that two tabs do not undo each other's work. */
  update(change) {
    this.withStorage(() => this.read());
    change(this.state);
    this.withStorage(() => localStorage.setItem(this.key, JSON.stringify(this.state)));
  }

  withStorage(act) {
    try {
      if (this.isStored) act();
    } catch (error) {
      this.isStored = false;
      const cause =
        error instanceof NewerFormat
          ? "Your saved progress is from a newer version of the course, and is left as it is."
          : "This browser does not let the page keep your progress.";
      this.warn(
        `${cause} The course still works. Before you leave, download your work under Results.`,
      );
    }
  }

  read() {
    const text = localStorage.getItem(this.key);
    try {
      if (text !== null) this.state = parseProgress(text, this.title);
    } catch (error) {
      if (error instanceof NewerFormat) throw error;
      localStorage.setItem(`${this.key}:unreadable`, text);
      this.warn(
        "Your saved progress could not be read, so it was set aside. If you have a results file, open it under Results.",
      );
    }
  }

  /** Set an entry of a table, or with no value remove it. */
  set(table, key, value) {
    this.update((state) => {
      if (value === undefined) delete state[table][key];
      else state[table][key] = value;
    });
  }

  answerTo(lesson, item) {
    return this.state.answers[`${lesson.name}/${item}`];
  }

  /** Note a try. Those after the first right one do not count. */
  record(lesson, item, isRight, answer) {
    this.update(({ answers }) => {
      const { done, tries } = answers[`${lesson.name}/${item}`] ?? { tries: [] };
      const more = answer === undefined ? tries : [...tries.slice(0, MOST_TRIES - 1), answer];
      if (!done) answers[`${lesson.name}/${item}`] = { done: isRight, tries: more };
    });
  }

  /** Add the work in a results file to this one. Throws a RangeError. */
  takeIn(text) {
    const other = parseProgress(text, this.title);
    this.update((state) => {
      const done = Object.entries(state.answers).filter(
        ([item, it]) => it.done && !other.answers[item]?.done,
      );
      this.state = { ...other, ...tablesOf(state, other, { answers: Object.fromEntries(done) }) };
    });
  }

  clear() {
    this.update(() => {
      this.state = fresh();
    });
  }

  scoreOf(lesson) {
    const items = itemsIn(lesson.sections);
    const answers = (blocks) =>
      blocks.map(({ id }) => this.answerTo(lesson, id)).filter((it) => it?.done);
    const questions = items.filter(({ kind, isPrediction }) => kind !== "task" && !isPrediction);
    const done = answers(items).length;
    return {
      finished: done === items.length && this.state.opened[lesson.name] >= lesson.sections.length,
      items: items.length,
      done,
      questions: questions.length,
      right_first_time: answers(questions).filter(({ tries }) => tries.length === 1).length,
    };
  }

  /** Return the file to hand in. It holds the state too, so that it can be opened again. */
  results(lessons) {
    const scores = lessons.map((lesson) => ({ lesson: lesson.name, ...this.scoreOf(lesson) }));
    const sum = (name) => [name, scores.reduce((total, score) => total + score[name], 0)];
    const totals = Object.fromEntries(
      ["finished", "items", "done", "questions", "right_first_time"].map(sum),
    );
    const { format_version, student } = this.state;
    return {
      format_version,
      course: this.title,
      student,
      saved: new Date().toISOString(),
      totals,
      scores,
      ...this.state,
    };
  }
}
