import { send } from "../core/api.js";
import { fill, h, write } from "../core/dom.js";
import { field, form } from "../widgets/forms.js";

export function showSignIn() {
  const token = h("input", { type: "password", required: true, autocomplete: "current-password" });
  const problem = h("p", { class: "problem", role: "alert" });
  const signIn = () =>
    send("POST", "session", { token: token.value.trim() }).then(
      () => location.reload(),
      (error) => write(problem, error.message),
    );

  const content = form(
    signIn,
    h("h1", { class: "brand" }, h("img", { src: "console/icon.svg", alt: "" }), "MotionStream"),
    h("p", { class: "hint" }, "This service holds patients’ data. Ask whoever runs it for its token."),
    field("Token", token),
    problem,
    h("button", { class: "primary" }, "Sign in"),
  );
  fill(document.body, h("main", { class: "sign-in card" }, content));
  token.focus();
}
