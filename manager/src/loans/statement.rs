//! A borrower's statement.

use std::collections::HashMap;

use dayend_loans::{BusinessDate, Money, Parts, Transaction, TransactionId, TransactionKind};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service;
use crate::plumbing::cli::{Page, Present, number, optional, row, unless_zero};
use crate::plumbing::{Context, Key, Operation, Outcome, Result, Route, Tenant, ToCsv};
use crate::reports::days::check_order;
use crate::reports::lines::{Line, say_if_empty, whole};
use crate::reports::sheet::{Cell, cells};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct StatementLine {
    /// The value date.
    pub date: BusinessDate,
    /// The balance that is brought forward has neither this nor a type.
    pub transaction_id: Option<TransactionId>,
    #[serde(rename = "type")]
    pub kind: Option<TransactionKind>,
    /// It was taken back, as a payment that has bounced, and does not count.
    pub reversed: bool,
    pub reference: Option<String>,
    pub currency: String,
    pub amount: Decimal,
    pub principal: Decimal,
    pub interest: Decimal,
    pub fees: Decimal,
    pub penalties: Decimal,
    pub overpayment: Decimal,
    /// The principal outstanding after it.
    pub balance: Decimal,
}

/// What the borrower has received, paid or been relieved of, each with whether it was taken back.
fn movements(mut all: Vec<Transaction>) -> Vec<(Transaction, bool)> {
    // A reversal that nobody asked for is half of a replay, whose other half stands in for the transaction.
    let was_asked_for: HashMap<_, _> =
        all.iter().filter_map(|one| Some((one.reverses?, one.balance_reversed.is_some()))).collect();
    all.retain(|one| one.reverses.is_none() && was_asked_for.get(&one.id) != Some(&false));
    all.retain(|one| one.principal_change().is_some() || one.kind == TransactionKind::RecoveryRepayment);
    all.sort_by_key(Transaction::place);
    let mark = |one: Transaction| {
        let is_reversed = was_asked_for.contains_key(&one.id);
        (one, is_reversed)
    };
    all.into_iter().map(mark).collect()
}

async fn statement(tenant: &Tenant, Statement { loan, from, to }: &Statement) -> Result<Vec<StatementLine>> {
    let loan = service::find(tenant, loan).await?.loan;
    let (currency, mut references) = (loan.currency(), tenant.store.transaction_references(&[loan.id()]).await?);
    let line = |date, parts: Parts, balance| StatementLine {
        date,
        transaction_id: None,
        kind: None,
        reversed: false,
        reference: None,
        currency: currency.to_string(),
        amount: currency.major(Money::ZERO),
        principal: currency.major(parts.principal),
        interest: currency.major(parts.interest),
        fees: currency.major(parts.fees),
        penalties: currency.major(parts.penalties),
        overpayment: currency.major(Money::ZERO),
        balance: currency.major(balance),
    };
    let change =
        |(one, is_reversed): &(Transaction, bool)| one.principal_change().filter(|_| !is_reversed).unwrap_or_default();
    let all = movements(tenant.store.transactions_outside_blocks(&loan).await?);
    let (earlier, later) = all.split_at(all.partition_point(|(one, _)| Some(one.dated_on) < *from));
    let mut balance: Money = earlier.iter().map(change).sum();
    let mut lines = Vec::from_iter(from.map(|first| line(first, Parts::default(), balance)));
    for movement @ (one, is_reversed) in later.iter().take_while(|(one, _)| to.is_none_or(|last| one.dated_on <= last))
    {
        balance += change(movement);
        lines.push(StatementLine {
            transaction_id: Some(one.original_id()),
            kind: Some(one.kind),
            reversed: *is_reversed,
            reference: references.remove(&one.original_id()),
            amount: currency.major(one.amount()),
            overpayment: currency.major(one.overpayment),
            ..line(one.dated_on, one.parts, balance)
        });
    }
    Ok(lines)
}

/// A borrower's statement, with the principal outstanding after each line.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Statement {
    pub loan: Key,
    pub from: Option<BusinessDate>,
    pub to: Option<BusinessDate>,
}

impl Operation for Statement {
    type Reply = Vec<StatementLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/loans/{loan|external-id}/statement", "READ_LOAN")];
    const CSV: Option<ToCsv> = Some(whole::<StatementLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        check_order(self.from, self.to)?;
        Ok(statement(context.tenant, self).await?.into())
    }
}

impl StatementLine {
    fn what(&self) -> String {
        let kind = self.kind.map_or("brought forward", |kind| kind.name());
        format!("{kind}{}", if self.reversed { " (reversed)" } else { "" })
    }
}

impl Line for StatementLine {
    const HEADER: &str =
        "date,transactionId,type,reference,currency,amount,principal,interest,fees,penalties,overpayment,balance";

    fn cells(&self) -> Vec<Cell> {
        let Self { date, reference, currency, amount, principal, interest, fees, penalties, overpayment, .. } = self;
        let (id, what) = (self.transaction_id.map(|id| id.0), self.what());
        cells![
            date,
            id,
            what,
            reference,
            currency,
            amount,
            principal,
            interest,
            fees,
            penalties,
            overpayment,
            self.balance
        ]
    }
}

impl Present for Vec<StatementLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "Nothing was paid out or received on those days.");
        let rows = self.iter().map(|line| {
            let [amount, principal, interest, charges, overpaid] =
                [line.amount, line.principal, line.interest, line.fees + line.penalties, line.overpayment]
                    .map(unless_zero);
            let (reference, balance) = (optional(line.reference.as_ref()), number(line.balance));
            row![
                line.date,
                line.what(),
                reference,
                amount,
                principal,
                interest,
                charges,
                overpaid,
                balance,
                line.currency
            ]
        });
        page.table(
            [
                "Date",
                "Type",
                "Reference",
                ">Amount",
                ">Principal",
                ">Interest",
                ">Charges",
                ">Overpaid",
                ">Balance",
                "",
            ],
            rows,
        );
    }
}
