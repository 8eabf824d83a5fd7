// Asks for a prediction, and checks it against the answer that the trace holds.

import { element } from "../dom.js";

export class Quiz {
  constructor(form, labels) {
    Object.assign(this, { form, labels, asked: 0, right: 0 });
  }

  /** Show a question. `done` gets an element that says how it went. */
  ask(question, done) {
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
  }

  checkButton() {
    return element("button", { class: "main" }, "Check");
  }

  candidates({ options, answer }) {
    const boxes = options.map(() => element("input", { type: "checkbox" }));
    const labelled = boxes.map((box, at) => element("label", {}, box, this.labels[options[at]]));
    return {
      fields: [...labelled, this.checkButton()],
      check: () => options.every((vertex, at) => boxes[at].checked === answer.includes(vertex)),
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

  removed({ answer }) {
    const [yes, no] = ["Yes", "No"].map((word) => element("button", {}, word));
    return { fields: [yes, no], check: (pressed) => (pressed === yes) === answer };
  }
}
