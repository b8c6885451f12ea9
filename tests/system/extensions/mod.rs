//! A lender's own steps, data and events, and rehearsals.

mod datatables;
mod events;
mod extra_columns;
mod http_steps;
mod own_worker;
mod rehearsal;

use serde_json::{Value, json};

use crate::harness::Book;

pub const ALLOWED: &str = "DAYEND_ALLOWED_HOSTS=127.0.0.1";

/// At the business date 2024-03-01, the first two are in arrears.
const GRADED: &str = "\
external_id,principal,annual_rate,repayments,disbursed_on,Grade,Credit Score,Reviewed on,ZIP
A-1,12000,12,12,2023-12-01,A,712.5,2024-01-15,01234
A-2,6000,12,12,2023-12-01,D,580,,90210
A-3,3000,0,12,2024-02-20,D,,2024-02-20,
";

fn import_graded(book: &Book) {
    book.import("loans", GRADED, "--extra-columns scoring").exits(0);
}

pub fn save_settings(book: &Book, step: &str, settings: Value) -> crate::harness::Ran {
    book.write("settings.json", settings.to_string());
    book.run(&format!("steps settings {step} settings.json"))
}

/// Tags the loans of a poor grade that are in arrears.
pub fn watch_rule(table: &str) -> Value {
    let is_poor = json!({"field": format!("{table}.grade"), "op": "in", "value": ["D", "E", "F", "G"]});
    json!({"rules": [{"tag": "watch", "when": {"all": [is_poor, {"field": "pastDueDays", "op": ">", "value": 0}]}}]})
}

/// One field of each object in a list.
pub fn each(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}
