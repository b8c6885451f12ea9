//! The three dates, closed periods, and the reports that an accountant takes.

mod any_order;
mod blocks;
mod exports;
mod periods;
mod provisions;
mod races;
mod statements;

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde_json::Value;

use crate::harness::{Book, LOANS};

/// Its loans are closed through 29 February, and loan 2 has paid 90.00 on the 20th.
fn paid_in_february(book: &Book) {
    book.ok("date set 2024-02-20");
    book.import("loans", LOANS, "").exits(0);
    book.ok("close");
    book.ok("loan pay 2 90 --reference february");
    book.ok("close --nights 10");
}

fn list(lines: &Value) -> &[Value] {
    lines.as_array().unwrap()
}

fn amount(number: &Value) -> Decimal {
    number.to_string().parse().unwrap()
}

/// The debits and credits of journal lines, of a summary or of a trial balance, by the values of some keys.
fn sums<'a>(lines: impl IntoIterator<Item = &'a Value>, keys: &[&str]) -> BTreeMap<Vec<String>, [Decimal; 2]> {
    let mut sums = BTreeMap::<_, [Decimal; 2]>::new();
    for line in lines {
        let [debit, credit] = sums.entry(keys.iter().map(|key| line[key].to_string()).collect()).or_default();
        (*debit, *credit) = (*debit + amount(&line["debit"]), *credit + amount(&line["credit"]));
    }
    sums.retain(|_, sum| *sum != [Decimal::ZERO; 2]);
    sums
}

const ACCOUNT: &[&str] = &["code", "currency"];
const DAY_AND_ACCOUNT: &[&str] = &["date", "code", "currency"];

/// The ledger date, the value date and the booking date of those lines that meet a condition.
fn dates(lines: &Value, is_wanted: impl Fn(&Value) -> bool) -> Vec<[String; 3]> {
    let of = |line: &Value| ["date", "valueDate", "bookedOn"].map(|key| line[key].as_str().unwrap().to_owned());
    let mut dates = Vec::from_iter(list(lines).iter().filter(|line| is_wanted(line)).map(of));
    dates.dedup();
    dates
}
