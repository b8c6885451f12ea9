//! The journal's lines as CSV text. A day has millions, so what they share is spelt out only once.

use std::borrow::Cow;
use std::fmt::{Display, Write};

use dayend_loans::{Currency, LoanId, Money, TransactionKind};
use dayend_store::{Catalog, JournalRow};
use dayend_tables::SafeCsv;

use crate::accounting::account;
use crate::plumbing::Result;

pub fn what(
    loan: LoanId,
    [is_provision, is_move]: [bool; 2],
    kind: Option<TransactionKind>,
    is_reversal: bool,
) -> Cow<'static, str> {
    let without_loan = match loan {
        LoanId::NONE if is_provision => "provision",
        LoanId::NONE if is_move => "move between offices",
        LoanId::NONE => "suspense",
        _ => "unknown",
    };
    let name = kind.map_or(without_loan, TransactionKind::name);
    if is_reversal { format!("reversal of {name}").into() } else { name.into() }
}

/// A cell that keeps its text while its value stays the same.
struct Spelt<T> {
    value: Option<T>,
    text: String,
}

impl<T: PartialEq + Copy> Spelt<T> {
    const fn new() -> Self {
        Self { value: None, text: String::new() }
    }

    fn of<D: Display>(&mut self, value: T, show: impl FnOnce(T) -> D) -> &str {
        if self.value.replace(value) != Some(value) {
            self.text.clear();
            _ = write!(self.text, "{}", show(value));
        }
        &self.text
    }
}

/// Each row comes with its loan's external id.
pub fn render<'a>(
    catalog: &Catalog,
    rows: impl Iterator<Item = (&'a JournalRow, Option<&'a str>)>,
    has_all_dates: bool,
) -> Result<String> {
    let mut text = Vec::new();
    let mut csv = SafeCsv::new(&mut text, b',');
    let [mut date, mut value_date, mut booked_on] = [const { Spelt::new() }; 3];
    let ([mut transaction, mut loan], [mut amount, mut zero]) =
        ([const { Spelt::new() }; 2], [const { Spelt::new() }; 2]);
    for (row, external_id) in rows {
        let major = |(currency, amount): (Currency, Money)| currency.major(amount);
        let amount = amount.of((row.currency, row.amount.max(-row.amount)), major);
        let zero = zero.of((row.currency, Money::ZERO), major);
        let (debit, credit) = if row.amount.is_positive() { (amount, zero) } else { (zero, amount) };
        let unknown;
        let (code, name) = match catalog.accounts.get(&row.account) {
            Some(known) => (&known.code, &known.name),
            None => {
                unknown = account(catalog, row.account);
                (&unknown.0, &unknown.1)
            }
        };
        let cells = [
            date.of(row.date, |date| date),
            transaction.of(row.transaction.0, |id| id),
            loan.of(row.loan.0, |id| id),
            external_id.unwrap_or_default(),
            &what(row.loan, [row.is_provision, row.is_move], row.kind, row.is_reversal),
            code,
            name,
            row.currency.code(),
            debit,
            credit,
            value_date.of(row.value_date, |date| date),
            booked_on.of(row.booked_on, |date| date),
        ];
        csv.write_row(&cells[..cells.len() - if has_all_dates { 0 } else { 2 }])?;
    }
    csv.finish()?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}
