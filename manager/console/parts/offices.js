// Choosing one of the offices that the user sees. A user with only one has no choice.

import { session } from "../api.js";
import { field, select } from "../widgets.js";

export const seesSeveral = () => session.offices.length > 1;

/** @returns {[string, string][]} */
const choices = () => session.offices.map((name) => [name, name]);

/** @param {string | null | undefined} chosen */
export const officeField = (chosen) => seesSeveral() && field("Office", select("office", choices(), chosen ?? ""));

/** For an office with those below it. @param {View} view */
export const officeFilter = ({ query }) =>
  seesSeveral() && field("Office", select("office", [["", "All"], ...choices()], query.get("office") ?? ""));
