import { logIn, Refused, session } from "../api.js";
import { fill, h } from "../dom.js";
import { cause } from "../format.js";
import { field, problem } from "../widgets.js";

/** @param {HTMLElement} frame @param {() => void} onward */
export function login(frame, onward) {
  document.title = "Log in · dayend";
  const user = h("input", { autocomplete: "username", autocapitalize: "none", required: true });
  const password = h("input", { type: "password", autocomplete: "current-password", required: true });
  const [tenant, errors] = [h("input", { value: session.tenant, autocapitalize: "none", required: true }), h("div")];
  const fields = [
    field("User", user),
    field("Password", password),
    field("Tenant", tenant),
    errors,
    h("button", { class: "primary" }, "Log in"),
  ];
  const form = h(
    "form",
    { class: "card stack" },
    h("h1", { class: "brand" }, h("img", { src: "icon.svg", alt: "" }), "dayend"),
    isSecureContext
      ? fields
      : problem("A password would travel in the clear. Open the console over HTTPS, or on localhost."),
  );
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    session.tenant = tenant.value.trim();
    try {
      await logIn({ user: user.value.trim(), password: password.value });
    } catch (error) {
      const isWrong = error instanceof Refused && error.status === 401;
      return fill(errors, problem(isWrong ? "The user, the password or the tenant is wrong." : `${cause(error)}.`));
    }
    const query = session.tenant === "default" ? "" : `?${new URLSearchParams({ tenant: session.tenant })}`;
    history.replaceState(null, "", location.pathname + query + location.hash);
    onward();
  });
  fill(frame, h("main", { class: "login" }, form));
  user.focus();
}
