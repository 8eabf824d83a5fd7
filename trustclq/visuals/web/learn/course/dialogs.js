// The three dialogs of the course: its contents, the student's results, and sharing.

import { page, source } from "assets";
import { button, counted, element } from "../../dom.js";
import { LONGEST_TEXT, LONGEST_TITLE } from "./link.js";

const LARGEST_RESULTS = 5 * 2 ** 20;

function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Fill the template as `visuals/document.py` does, so that a download needs no server. */
function offlinePage(view) {
  const values = {
    "view.title | e": element("p", {}, view.title).innerHTML,
    "view | tojson": JSON.stringify(view).replaceAll("<", "\\u003c"),
    bundle: source(),
  };
  return page.replace(/\{\{ (.+?) \}\}/g, (_, name) => values[name]);
}

export class Dialogs {
  constructor(course) {
    Object.assign(this, { course, part: course.part });
    for (const name of ["contents", "results", "share"]) {
      this.on(`open-${name}`, "click", () => {
        this[name]();
        this.part(name).showModal();
        this.part(name).querySelector("[aria-current]")?.focus();
      });
    }
    this.listenToResults();
    this.listenToShare();
  }

  on(id, event, act) {
    this.part(id).addEventListener(event, act);
  }

  contents() {
    const { course, part } = this;
    const parts = [];
    course.lessons.forEach((lesson, at) => {
      if (lesson.part !== parts.at(-1)?.title) parts.push({ title: lesson.part, entries: [] });
      const { finished, done, items } = course.progress.scoreOf(lesson);
      const open = () => {
        part("contents").close();
        course.goTo(lesson.name);
      };
      const entry = button(lesson.isFree ? lesson.title : `${at + 1}. ${lesson.title}`, "", open);
      if (lesson.name === course.work.name) entry.setAttribute("aria-current", "page");
      if (!lesson.isFree && (finished || done))
        entry.append(element("small", {}, finished ? " ✓" : ` ${done} of ${items}`));
      parts.at(-1).entries.push(element("li", {}, entry));
    });
    const lists = parts.map(({ title, entries }) =>
      element("section", {}, title && element("h3", {}, title), element("ul", {}, ...entries)),
    );
    part("contents-list").replaceChildren(...lists);
  }

  results(status = "") {
    const { course, part } = this;
    const { totals, student, seed } = course.progress.results(course.view.lessons);
    part("student").value = student;
    part("totals").textContent =
      `You have finished ${totals.finished} of ${counted(course.view.lessons.length, "lesson", "lessons")}, and done ${totals.done} of ${totals.items} tasks and questions. Right at the first try: ${totals.right_first_time} of ${totals.questions} marked questions. Your exercises come from the seed ${seed}.`;
    part("results-status").textContent = status;
    part("erase").textContent = "Start afresh";
    this.isErasing = false;
  }

  listenToResults() {
    const { course, part } = this;
    this.on("student", "input", ({ target }) =>
      course.progress.update((state) => Object.assign(state, { student: target.value })),
    );
    this.on("save-results", "click", () => {
      const results = course.progress.results(course.view.lessons);
      const stem = `results ${results.student}`.trim().replace(/[^\p{L}\p{N}]+/gu, "-");
      download(`${stem}.json`, "application/json", JSON.stringify(results, null, 1));
    });
    this.on("open-file", "click", () => part("results-file").click());
    this.on("results-file", "change", async ({ target }) => {
      const [file] = target.files;
      if (!file) return;
      try {
        course.progress.takeIn(file.size > LARGEST_RESULTS ? "" : await file.text());
        course.restart();
        this.results("The work in that file has been added to what was here.");
      } catch (error) {
        this.results(`That file could not be opened. ${error.message}`);
      }
      target.value = "";
    });
    this.on("erase", "click", () => {
      if (this.isErasing) {
        course.progress.clear();
        course.restart();
        return this.results("All is erased, and you have new exercises.");
      }
      this.isErasing = true;
      part("erase").textContent = "Yes, erase my answers and drawings";
    });
  }

  share() {
    const { course, part } = this;
    Object.assign(part("own-title"), { value: course.work.title, maxLength: LONGEST_TITLE });
    Object.assign(part("own-text"), { value: course.work.text, maxLength: LONGEST_TEXT });
    part("link").value = course.address;
  }

  listenToShare() {
    const { course, part } = this;
    this.on("link", "focus", ({ target }) => target.select());
    this.on("own-words", "submit", (event) => {
      event.preventDefault();
      Object.assign(course.work, {
        title: part("own-title").value.trim(),
        text: part("own-text").value.trim(),
      });
      course.open(course.work.name);
      this.share();
    });
    this.on("save-lesson", "click", () => {
      const lesson = { ...course.work.asLesson(), part: "", isFree: false };
      const { kind, network } = course.view;
      const view = {
        kind,
        network,
        id: `lesson ${Date.now()}`,
        title: lesson.title,
        lessons: [lesson],
      };
      download("trustclq-lesson.html", "text/html", offlinePage(view));
    });
    this.on("save-course", "click", () => {
      download(
        "trustclq-course.html",
        "text/html",
        offlinePage({ ...course.view, app: undefined }),
      );
    });
  }
}
