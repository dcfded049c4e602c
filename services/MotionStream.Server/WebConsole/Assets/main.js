/** @import { Session } from "./core/types.js" */
import { get } from "./core/api.js";
import { showShell } from "./shell/shell.js";
import { showSignIn } from "./shell/sign-in.js";

/** @type {Session} */
const session = await get("session");
if (session.role === "none") {
  showSignIn();
} else {
  showShell(session);
}
