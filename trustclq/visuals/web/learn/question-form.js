// Shows a question, and gives a diagnosis and another try after each wrong answer.
//
// Besides the kinds in `questions.js` there is "choice", whose options are `{content, reply,
// isRight}`. If no option is right, it is a prediction, and any answer will do.

import { element } from "../dom.js";
import { plainText, typeset } from "./words.js";

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)$/;

export class QuestionForm {
  boxes = new Map();

  /**
   * Build a question's form. It calls `answered(isRight, answer)` after each try, and `changed()`
   * after each tick.
   */
  constructor(question, { labels, answered, changed = () => {} }) {
    Object.assign(this, { question, labels, answered, changed });
    this.reply = element("div", { class: "reply", role: "status" });
    this.fields = element("div", { class: `answers ${question.kind}` }, ...this[question.kind]());
    const prompt = element(
      "div",
      { class: "prompt" },
      ...(question.content ?? typeset(question.text)),
    );
    this.box = element(
      "form",
      { class: "asking" },
      prompt,
      question.figure ?? "",
      this.fields,
      this.reply,
    );
    this.box.addEventListener("submit", (event) => {
      event.preventDefault();
      this.check(event.submitter);
    });
  }

  focus() {
    this.fields.querySelector("input, button").focus({ preventScroll: true });
  }

  isPicked(vertex) {
    return this.boxes.get(vertex)?.checked;
  }

  /** Tick the box of a vertex that was clicked in the drawing. */
  pick(vertex) {
    this.boxes.get(vertex)?.click();
  }

  say(style, verdict, ...reason) {
    this.reply.replaceChildren(element("b", { class: style }, verdict), " ", ...reason);
    if (this.box.isConnected) this.reply.scrollIntoView({ block: "nearest" });
  }

  judge(answer, written) {
    const diagnosis = this.question.diagnose(answer);
    if (diagnosis) this.say("wrong", "✗ Not yet.", ...typeset(diagnosis), " Try again.");
    else this.say("right", "✓ Right.");
    this.answered(!diagnosis, written);
  }

  vertices() {
    const labelled = this.question.options.map((vertex) => {
      const box = element("input", { type: "checkbox" });
      box.addEventListener("change", this.changed);
      this.boxes.set(vertex, box);
      return element("label", {}, box, this.labels[vertex]);
    });
    this.check = () => {
      const ticked = this.question.options.filter((vertex) => this.isPicked(vertex));
      this.judge(ticked, ticked.map((vertex) => this.labels[vertex]).join(" "));
    };
    return [...labelled, element("button", { class: "main" }, "Check")];
  }

  number() {
    const field = element("input", {
      type: "text",
      maxlength: 20,
      "aria-label": "Your answer",
      autocomplete: "off",
    });
    this.check = () => {
      const text = field.value
        .trim()
        .replace("−", "-")
        .replace(/^([1-9]\d*),(\d{3})$/, this.question.answer >= 1000 ? "$1$2" : "$&");
      if (NUMBER.test(text.replace(",", "."))) this.judge(Number(text.replace(",", ".")), text);
      else this.say("", "Type a number,", "such as 3 or 0.25.");
    };
    return [field, element("button", { class: "main" }, "Check")];
  }

  choice() {
    const { options } = this.question;
    const buttons = options.map(({ content }) => element("button", {}, ...content));
    const isPrediction = !options.some(({ isRight }) => isRight);
    this.show = (pressed) => {
      const { isRight, reply } = options[buttons.indexOf(pressed)];
      for (const it of buttons) it.classList.toggle("pressed", it === pressed);
      if (isPrediction) this.say("", "Noted.", ...reply);
      else if (isRight) this.say("right", "✓ Right.", ...reply);
      else this.say("wrong", "✗ Not yet.", ...reply, " Try again.");
      return isRight || isPrediction;
    };
    this.check = (pressed) => this.answered(this.show(pressed), pressed.textContent);
    return buttons;
  }

  /** Show the answer that settled the question on an earlier visit. */
  recall(written) {
    const pressed = this.show && [...this.fields.children].find((it) => it.textContent === written);
    if (pressed) this.show(pressed);
    else this.say("right", "✓ Done.", `You answered: ${plainText(written ?? "") || "none"}.`);
  }
}
