// A loan's tags, its rows in datatables, and their corrections.

import { get, may, Refused } from "../api.js";
import { h, link } from "../dom.js";
import { day, plain } from "../format.js";
import { section } from "../section.js";
import { badge, card, facts, note, sideBySide, table } from "../widgets.js";

/** @param {View} view @param {Loan} loan */
export function ownFields(view, loan) {
  const tags = loan.tags.map((tag) => link(["loans"], badge(tag, "busy"), { tag }));
  const ranges = table(
    "Delinquency",
    loan.delinquencyTags,
    [
      ["Range", (one) => one.range],
      ["From", (one) => day(one.addedOn)],
      ["Until", (one) => day(one.liftedOn)],
    ],
    { empty: "It has never been delinquent." },
  );
  return [
    sideBySide(
      card("Tags", tags.length ? h("p", { class: "tags" }, tags) : note("No step has tagged it.")),
      card("Delinquency", ranges),
    ),
    may("READ_DATATABLE") &&
      section(
        view,
        (options) => readable(loan.id, options),
        (tables) => tables.map(datatable),
      ),
    loan.corrections.length > 0 &&
      card(
        "Corrections",
        table("Corrections", loan.corrections, [
          ["Field", (one) => one.field],
          ["Corrected to", (one) => plain(one.value)],
          ["The source says", (one) => plain(one.source)],
          ["By", (one) => one.maker],
        ]),
      ),
  ];
}

/** @typedef {Reply<"/datatables">[number] & {rows: Record<string, unknown>[]}} Filled */

/** Each datatable has a permission of its own. @param {number} entityId @param {CallOptions} options @returns {Promise<Filled[]>} */
async function readable(entityId, options) {
  const tables = await get("/datatables", { apptable: "m_loan" }, options);
  const filled = await Promise.all(
    tables.map(async (table) => {
      try {
        const rows = await get(
          "/datatables/{datatable}/{entityId}",
          { datatable: table.registeredTableName, entityId },
          options,
        );
        return [{ ...table, rows: /** @type {Filled["rows"]} */ (rows) }];
      } catch (error) {
        if (error instanceof Refused && error.status === 403) return [];
        throw error;
      }
    }),
  );
  return filled.flat();
}

/** @param {Schema<"ColumnHeader">} column @param {unknown} value */
function cell(column, value) {
  if (!Array.isArray(value)) return column.columnValues.find(({ id }) => id === value)?.value ?? plain(value);
  return `${day(value)} ${value
    .slice(3)
    .map((part) => String(part).padStart(2, "0"))
    .join(":")}`;
}

/** @param {Filled} filled */
function datatable({ registeredTableName: name, multiRow, columnHeaderData, rows }) {
  const columns = columnHeaderData.slice(multiRow ? 2 : 1);
  if (rows.length === 1)
    return card(name, facts(columns.map((column) => [column.columnName, cell(column, rows[0][column.columnName])])));
  /** @type {[string, (row: Filled["rows"][number]) => string][]} */
  const cells = columns.map((column) => [column.columnName, (row) => cell(column, row[column.columnName])]);
  return card(name, table(name, rows, cells, { empty: "The loan has no row here." }));
}
