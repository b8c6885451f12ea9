//! What a rehearsal finds. Its size does not depend on the number of loans.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use dayend_batch::Tally;
use dayend_loans::{AccountId, BusinessDate, LoanId, LoanStatus, Money};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::Loan;
use crate::chain::Action;
use crate::night::{Failure, Nights, Outcome};

/// How many loans each list names.
const NAMED: usize = 20;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Findings {
    pub current: Forecast,
    pub proposed: Option<Forecast>,
    /// The number of loans that the two leave differently.
    pub differing: u64,
    pub most_different: Vec<LoanDifference>,
}

/// What one chain would do.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Forecast {
    pub tally: Tally,
    /// Each account and currency, with its debits and credits.
    pub accounts: Vec<((AccountId, String), [Decimal; 2])>,
    pub range_moves: Vec<RangeMove>,
    pub first_unclosed: Vec<Unclosed>,
    pub left_out: Vec<String>,
}

/// The loans that would go from one delinquency range to another.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RangeMove {
    pub from: Option<String>,
    pub to: Option<String>,
    pub loans: u64,
    pub first_loans: Vec<LoanId>,
}

/// A loan that would be set aside.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Unclosed {
    pub loan_id: LoanId,
    pub date: BusinessDate,
    pub step: String,
    pub error: String,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanDifference {
    pub loan_id: LoanId,
    pub current: LoanResult,
    pub proposed: LoanResult,
}

/// How a close would leave a loan.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct LoanResult {
    pub status: Option<LoanStatus>,
    /// The sum of its debits.
    pub booked: Decimal,
    pub outstanding: Decimal,
    pub range: Option<String>,
    pub tags: Vec<String>,
    /// If it would be set aside, there is nothing else.
    pub error: Option<String>,
}

type Results = BTreeMap<LoanId, LoanResult>;

impl Forecast {
    /// `ranges` has each loan's from before.
    pub(super) fn of(nights: &Nights, outcome: &Outcome, ranges: &HashMap<LoanId, Option<String>>) -> (Self, Results) {
        let left_out = nights.chain.links.iter().filter(|link| matches!(link.action, Action::LeftOut));
        let left_out = left_out.map(|link| link.name.clone()).collect();
        let (mut forecast, mut results) =
            (Self { tally: nights.tally(outcome, &[]), left_out, ..Self::default() }, Results::new());
        for loan in &outcome.closed {
            let (id, range) = (loan.core.id(), loan.range().map(str::to_owned));
            if let Some(from) = ranges.get(&id).filter(|before| **before != range) {
                forecast.add_move(RangeMove { from: from.clone(), to: range.clone(), loans: 1, first_loans: vec![id] });
            }
            let (status, tags) = (Some(loan.core.state().status), loan.tags().map(str::to_owned).collect());
            let outstanding = loan.core.currency().major(loan.core.outstanding().total());
            results
                .insert(id, LoanResult { status, booked: forecast.book(loan), outstanding, range, tags, error: None });
        }
        for Failure { loan, day, step, error, .. } in &outcome.failures {
            let error: String = error.chars().take(500).collect();
            results.insert(*loan, LoanResult { error: Some(format!("{step}: {error}")), ..LoanResult::default() });
            forecast.first_unclosed.push(Unclosed { loan_id: *loan, date: *day, step: step.clone(), error });
        }
        forecast.first_unclosed.sort_by_key(|unclosed| unclosed.loan_id);
        forecast.first_unclosed.truncate(NAMED);
        (forecast, results)
    }

    /// Returns the sum of the loan's debits.
    fn book(&mut self, loan: &Loan) -> Decimal {
        let (currency, mut booked) = (loan.core.currency(), Money::ZERO);
        for transaction in &loan.core.changes().transactions {
            for transfer in loan.core.entry_of(transaction).transfers() {
                let amount = currency.major(transfer.amount);
                self.add_to_account(transfer.debit, currency.code(), [amount, currency.major(Money::ZERO)]);
                self.add_to_account(transfer.credit, currency.code(), [currency.major(Money::ZERO), amount]);
                booked += transfer.amount;
            }
        }
        currency.major(booked)
    }

    fn add_to_account(&mut self, account: AccountId, currency: &str, [debit, credit]: [Decimal; 2]) {
        match self.accounts.iter_mut().find(|((id, code), _)| *id == account && code == currency) {
            Some((_, sums)) => *sums = [sums[0].saturating_add(debit), sums[1].saturating_add(credit)],
            None => self.accounts.push(((account, currency.to_owned()), [debit, credit])),
        }
    }

    fn add_move(&mut self, new: RangeMove) {
        match self.range_moves.iter_mut().find(|known| (&known.from, &known.to) == (&new.from, &new.to)) {
            Some(known) => {
                known.loans += new.loans;
                known.first_loans.extend(new.first_loans);
                known.first_loans.truncate(NAMED);
            }
            None => self.range_moves.push(new),
        }
    }

    fn add(&mut self, other: Self) {
        self.tally += &other.tally;
        self.left_out = other.left_out;
        other
            .accounts
            .into_iter()
            .for_each(|((account, currency), sums)| self.add_to_account(account, &currency, sums));
        other.range_moves.into_iter().for_each(|moved| self.add_move(moved));
        self.first_unclosed.extend(other.first_unclosed);
        self.first_unclosed.truncate(NAMED);
    }
}

impl Findings {
    pub(super) fn of((current, mut by_current): (Forecast, Results), proposed: Option<(Forecast, Results)>) -> Self {
        let (proposed, by_proposed) = proposed.unzip();
        let differences = by_proposed.into_iter().flatten().filter_map(|(loan_id, proposed)| {
            let current = by_current.remove(&loan_id).filter(|current| *current != proposed)?;
            Some(LoanDifference { loan_id, current, proposed })
        });
        let (most_different, mut findings) = (Vec::from_iter(differences), Self::default());
        findings.add(Self { current, proposed, differing: most_different.len() as u64, most_different });
        findings
    }

    /// Those of later loans.
    pub fn add(&mut self, other: Self) {
        self.current.add(other.current);
        if let Some(proposed) = other.proposed {
            self.proposed.get_or_insert_default().add(proposed);
        }
        self.differing += other.differing;
        self.most_different.extend(other.most_different);
        self.most_different.sort_by_key(|LoanDifference { current, proposed, .. }| {
            let apart = (current.booked - proposed.booked).abs() + (current.outstanding - proposed.outstanding).abs();
            Reverse((current.error != proposed.error, apart))
        });
        self.most_different.truncate(NAMED);
    }
}
