//! Which office an entry counts under.
//!
//! No entry stores its office. It has the one that its loan was in, which follows from the loan's moves.

use std::collections::HashMap;

use dayend_loans::{LoanId, TransactionId};
use sea_query::{Expr, ExprTrait, Order, Query};

use crate::database::{Row, Session, listed};
use crate::{HEAD_OFFICE, OFFICE, StoreError};

pub(super) const MOVES: &str = "dayend_move";

/// The offices of some loans and of their entries. The head office has all that it does not know of.
#[derive(Default)]
pub(crate) struct Whereabouts {
    now: HashMap<LoanId, i64>,
    /// For each move, oldest first: the last transaction before it, and the office that it left.
    before: HashMap<LoanId, Vec<(TransactionId, i64)>>,
    of_moves: HashMap<TransactionId, i64>,
}

/// It may take in other loans between them.
fn about(loans: &[LoanId]) -> Expr {
    match loans.iter().min().zip(loans.iter().max()) {
        Some((first, last)) if last.0 - first.0 < 8 * loans.len() as i64 => {
            Expr::col("loan_id").between(first.0, last.0)
        }
        _ => listed("loan_id", loans.iter().map(|id| id.0)),
    }
}

impl Whereabouts {
    pub(super) fn of_a_move(entries: [(TransactionId, i64); 2]) -> Self {
        Self { of_moves: entries.into(), ..Self::default() }
    }

    /// For entries that are being posted.
    pub(super) async fn now(session: &mut Session, loans: &[LoanId]) -> Result<Self, StoreError> {
        let mut query = Query::select();
        query.columns(["loan_id", OFFICE]).from("loan_state").and_where(about(loans));
        query.and_where(Expr::col(OFFICE).ne(HEAD_OFFICE));
        let now = session.fetch(&mut query, |row| Ok((row.next()?, row.next()?))).await?;
        Ok(Self { now: now.into_iter().collect(), ..Self::default() })
    }

    /// For stored entries. The moves are read last, so that one in between is seen.
    pub(super) async fn of(session: &mut Session, entries: Vec<TransactionId>) -> Result<Self, StoreError> {
        let mut loans = Vec::from_iter(entries.iter().map(|id| id.loan()));
        loans.sort_unstable();
        loans.dedup();
        let mut known = Self::now(session, &loans).await?;
        let alone = entries.iter().filter(|id| id.loan() == LoanId::NONE).flat_map(|id| [id.0 - 1, id.0]);
        let mut query = Query::select();
        query.columns(["loan_id", "last_transaction_id", "from_office_id", "to_office_id", "entry_id"]).from(MOVES);
        query.and_where(about(&loans).or(listed("entry_id", alone))).order_by("id", Order::Asc);
        let read = |row: &mut Row| {
            let (loan, last, from, to) = (row.next()?, TransactionId(row.next()?), row.next()?, row.next()?);
            known.before.entry(loan).or_default().push((last, from));
            known.of_moves.extend(row.next::<Option<i64>>()?.into_iter().flat_map(|first| entries_of(first, from, to)));
            Ok(())
        };
        session.fetch(&mut query, read).await?;
        Ok(known)
    }

    pub(super) fn are_all_at_the_head(&self) -> bool {
        self.now.is_empty() && self.before.is_empty() && self.of_moves.is_empty()
    }

    pub(super) fn office_of(&self, entry: TransactionId) -> i64 {
        let left = self.before.get(&entry.loan()).and_then(|moves| moves.iter().find(|(last, _)| entry <= *last));
        let office = left.map(|(_, office)| office).or(self.now.get(&entry.loan())).or(self.of_moves.get(&entry));
        office.copied().unwrap_or(HEAD_OFFICE)
    }

    pub(super) fn is_of_a_move(&self, entry: TransactionId) -> bool {
        self.of_moves.contains_key(&entry)
    }
}

pub(super) fn entries_of(first: i64, from: i64, to: i64) -> [(TransactionId, i64); 2] {
    [(TransactionId(first), from), (TransactionId(first + 1), to)]
}
