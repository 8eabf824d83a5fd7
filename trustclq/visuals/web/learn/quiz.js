// Asks for a prediction, and checks it against the answer that the trace holds.

import { element } from "../dom.js";

export class Quiz {
  /** `changed()` hears when the student picks a vertex. */
  constructor(form, labels, changed) {
    Object.assign(this, { form, labels, changed, asked: 0, right: 0, boxes: new Map() });
  }

  /** Show a question. `done` gets an element that says how it went. */
  ask(question, done) {
    this.close();
    const { fields, check } = this[question.kind](question);
    this.form.replaceChildren(element("span", {}, question.text), ...fields);
    this.form.hidden = false;
    this.form.onsubmit = (event) => {
      event.preventDefault();
      const isRight = check(event.submitter);
      this.asked += 1;
      this.right += isRight;
      const verdict = `${isRight ? "✓ Right" : "✗ Not quite"} (${this.right} of ${this.asked} answers right so far). `;
      const why = question.why ? `${question.why} ` : "";
      done(element("span", {}, element("b", { class: isRight ? "right" : "wrong" }, verdict), why));
    };
    this.form.querySelector("input, button").focus({ preventScroll: true });
  }

  close() {
    this.form.hidden = true;
    this.boxes.clear();
  }

  isPicked(vertex) {
    return this.boxes.get(vertex)?.checked;
  }

  /** A click in the drawing ticks that vertex's box, which is there for the keyboard. */
  pick(vertex) {
    this.boxes.get(vertex)?.click();
  }

  checkButton() {
    return element("button", { class: "main" }, "Check");
  }

  vertices({ options, answer }) {
    const labelled = options.map((vertex) => {
      const box = element("input", { type: "checkbox" });
      box.addEventListener("change", this.changed);
      this.boxes.set(vertex, box);
      return element("label", {}, box, this.labels[vertex]);
    });
    return {
      fields: [...labelled, this.checkButton()],
      check: () => options.every((vertex) => this.isPicked(vertex) === answer.includes(vertex)),
    };
  }

  trust({ answer }) {
    const pattern = String.raw`\s*[\-−]?(\d+[.,]?\d*|[.,]\d+)\s*`;
    const field = element("input", {
      type: "text",
      required: "",
      pattern,
      title: "A number, such as 0.33",
      "aria-label": "New trust",
    });
    // The student works from a trust that is rounded to two places, and rounds again.
    const check = () =>
      Math.abs(Number(field.value.replace(",", ".").replace("−", "-")) - answer) < 0.0151;
    return { fields: [field, this.checkButton()], check };
  }

  choice({ options, answer }) {
    const fields = options.map((words) => element("button", {}, words));
    return { fields, check: (pressed) => pressed === fields[answer] };
  }
}
