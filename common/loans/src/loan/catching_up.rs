//! Closing a day that lies before some of the loan's transactions. They are held back until their day has come, so
//! that no step depends on how far behind the loan is.

use super::{Booking, Loan};
use crate::{BusinessDate, LoanError, RangeId, Transaction, TransactionKind};

#[derive(Debug, Clone)]
pub(super) struct Rewound {
    /// In order. There is at least one.
    held_back: Vec<Transaction>,
    /// As the last of them has left it.
    range: Option<RangeId>,
}

impl Loan {
    /// Makes it the loan as it stood at the end of a day. The chain comes next, and then [`Self::end_day`].
    pub fn begin_day(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        if self.rewound.is_some() {
            return self.let_in(day);
        }
        // Such a tranche has earned on the days before it too.
        let counts_already = |kind| kind == TransactionKind::Tranche && self.terms().tranches_earn_all_period();
        let is_later = |one: &Transaction| one.kind.is_replayed() && one.dated_on > day && !counts_already(one.kind);
        let has_later = self.record.ledger.latest_on > Some(day) || self.history.iter().flatten().any(is_later);
        // A charge-off has accrued all that the nights before it would.
        if !has_later || !self.is_performing() || self.has_stopped_earning() {
            return Ok(());
        }
        let (held_back, earlier): (Vec<_>, Vec<_>) = self.history()?.iter().cloned().partition(is_later);
        if !held_back.is_empty() {
            self.rebuild(&earlier)?;
            self.recalculate(day)?;
            self.record.state.principal_outstanding = self.outstanding().principal;
            (self.history, self.rewound) = (Some(earlier), Some(Rewound { held_back, range: self.state().range }));
            self.classify(day);
        }
        Ok(())
    }

    /// After the last day that is to be closed, all that is held back comes in.
    pub fn end_day(&mut self, day: BusinessDate, is_last: bool) -> Result<(), LoanError> {
        self.record.state.closed_through = Some(day);
        match self.rewound.as_ref().and_then(|rewound| rewound.held_back.last()) {
            Some(last) if is_last => self.let_in(last.dated_on),
            Some(_) => Ok(()),
            None => self.return_to_tranche(day),
        }
    }

    /// A later tranche that counts already is not held back, so the night has recalculated for a day before it. With
    /// less interest then, the last installment may have come to nothing, and would stay so.
    fn return_to_tranche(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        let may_differ = self.follows_payments() && self.terms().tranches_earn_all_period() && self.is_performing();
        let Some(latest) = self.record.ledger.latest_on.filter(|&latest| may_differ && latest > day) else {
            return Ok(());
        };
        let history = self.history()?.to_vec();
        self.rebuild(&history)?;
        self.changes.schedule_changed = true;
        self.recalculate(latest)
    }

    /// As if the transactions through this day had been entered on it.
    fn let_in(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        let Some((rewound, history)) = self.rewound.as_mut().zip(self.history.as_mut()) else { return Ok(()) };
        let count = rewound.held_back.partition_point(|transaction| transaction.dated_on <= day);
        if count == 0 {
            return Ok(());
        }
        history.extend(rewound.held_back.drain(..count));
        if let Some(Rewound { range, .. }) = self.rewound.take_if(|rewound| rewound.held_back.is_empty()) {
            self.record.state.range = range;
        }
        self.booking = Booking { on: day, today: day, step: None };
        self.replay(None, None)?;
        self.settle()?;
        self.review_arrears();
        Ok(())
    }
}
