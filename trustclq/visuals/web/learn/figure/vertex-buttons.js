// A button for each vertex, so that the keyboard can do whatever a click in the drawing does.

import { button, element, shortened } from "../../dom.js";

export class VertexButtons {
  constructor(onPress) {
    this.onPress = onPress;
    this.box = element("div", {
      class: "switch vertices",
      role: "group",
      "aria-label": "Vertices",
    });
  }

  /** Show a button for each vertex. Existing buttons are reused, so that the focus stays. */
  show(looks, isPressed) {
    const { box } = this;
    while (box.children.length > looks.length) box.lastChild.remove();
    looks.forEach((look, at) => {
      if (!box.children[at]) box.append(button("", "", () => this.onPress(at)));
      const made = box.children[at];
      made.textContent = shortened(look.name, 12) + (look.note ? `: ${look.note}` : "");
      made.setAttribute("aria-pressed", Boolean(isPressed(look)));
      made.classList.toggle("candidate", Boolean(look.candidate));
    });
  }
}
