// Values as people read them.

import { session } from "./api.js";

/** @param {Decimal} value */
const digits = (value) => (typeof value === "object" ? value.rawJSON : String(value));

/** With commas between thousands, and every decimal that it came with. @param {Decimal} value */
export const number = (value) => digits(value).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));

/** For the size of a bar, never for a figure. @param {Decimal} value */
export const roughly = (value) => Number(digits(value));

/** Nothing for zero, so that the figures that matter stand out. @param {Decimal} value */
export const unlessZero = (value) => (roughly(value) === 0 ? "" : number(value));

/** Exact. @param {Decimal[]} values @returns {Decimal} */
export function sum(values) {
  const parts = values.map((value) => digits(value).split("."));
  const scale = parts.reduce((most, [, fraction = ""]) => Math.max(most, fraction.length), 0);
  const total = parts.reduce((all, [whole, fraction = ""]) => all + BigInt(whole + fraction.padEnd(scale, "0")), 0n);
  const text = String(total < 0n ? -total : total).padStart(scale + 1, "0");
  return { rawJSON: `${total < 0n ? "-" : ""}${scale ? `${text.slice(0, -scale)}.${text.slice(-scale)}` : text}` };
}

/** @param {Record<string, Decimal> | undefined} byCurrency */
export function amounts(byCurrency = {}) {
  return Object.entries(byCurrency)
    .map(([currency, amount]) => `${number(amount)}\u00a0${currency}`)
    .join(", ");
}

/** @param {number} howMany @param {string} noun */
export const count = (howMany, noun) => `${number(howMany)} ${noun}${howMany === 1 ? "" : "s"}`;

/** @param {number} seconds */
export function duration(seconds) {
  const minutes = Math.floor(Math.round(seconds) / 60);
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  if (minutes < 1) return `${seconds < 10 ? Number(seconds.toFixed(1)) : Math.round(seconds)} s`;
  if (minutes < 60) return `${minutes} min${Math.round(seconds) % 60 ? ` ${Math.round(seconds) % 60} s` : ""}`;
  if (minutes < 2880) return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ""}`;
  return `${number(Math.round(minutes / 1440))} days`;
}

/** @param {string} from @param {string} to */
export const secondsBetween = (from, to) => (Date.parse(to) - Date.parse(from)) / 1000;

const DAY = /** @type {const} */ ({ day: "numeric", month: "short", year: "numeric" });
const DAYS = new Intl.DateTimeFormat("en-GB", { ...DAY, timeZone: "UTC" });

/** A business date, also as Apache Fineract's list of its parts. @param {string | number[] | null | undefined} date */
export function day(date) {
  if (!date) return "";
  const time = Array.isArray(date) ? Date.UTC(date[0], date[1] - 1, date[2]) : Date.parse(date);
  return Number.isNaN(time) ? String(date) : DAYS.format(time).replaceAll(" ", "\u00a0");
}

/** In the tenant's time zone. @param {string | number | null | undefined} time */
export function moment(time) {
  const form = /** @type {const} */ ({ ...DAY, hour: "2-digit", minute: "2-digit", timeZone: session.timeZone });
  return time ? new Date(time).toLocaleString("en-GB", form).replaceAll(" ", "\u00a0") : "";
}

/** `partiallyApproved`, `penalty-wait-period` or `STARTED` as a phrase. @param {string | null | undefined} name */
export function words(name) {
  const spaced = (name ?? "")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[-_]/g, " ")
    .toLowerCase();
  return spaced.replace(/^./, (letter) => letter.toUpperCase());
}

/** Any value from the API in one line. @param {unknown} value */
export function plain(value) {
  return value == null ? "" : typeof value === "string" ? value : JSON.stringify(value);
}

/** @param {unknown} error */
export const cause = (error) => (error instanceof Error ? error.message : String(error));
