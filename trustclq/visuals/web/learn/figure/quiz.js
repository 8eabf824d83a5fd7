// Pauses a run before some of its steps, and asks the student to predict them.

import { button, element } from "../../dom.js";
import { QuestionForm } from "../question-form.js";

export class Quiz {
  /** Set up the quiz. `changed()` is called when the student ticks a vertex. */
  constructor(box, changed) {
    Object.assign(this, { box, changed });
  }

  /** Start counting afresh. */
  reset() {
    this.solved = new Set();
    this.close();
  }

  /** Show a question. When it is settled, `done` gets an element that says how it went. */
  ask(question, labels, done) {
    if (this.form?.question === question) return;
    const reveal = button("Show me", "Skip this question", () => done(""));
    const answered = (isRight) => {
      if (!isRight) return;
      this.solved.add(question);
      done(element("b", { class: "right" }, `✓ Right (${this.solved.size} so far). `));
    };
    this.form = new QuestionForm(question, { labels, answered, changed: this.changed });
    this.form.fields.append(reveal);
    this.box.replaceChildren(this.form.box);
    this.box.hidden = false;
    this.form.focus();
  }

  close() {
    this.form = null;
    this.box.hidden = true;
  }
}
