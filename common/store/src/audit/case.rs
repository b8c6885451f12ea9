//! Judging one loan by its postings.

use dayend_loans::audit::{self, Check};
use dayend_loans::{AccountId, Loan, LoanId, Money, TransactionKind};

use super::Discrepancy;
use super::memory::Seen;
use super::postings::{Posted, entry_of, fingerprint_of};
use crate::Catalog;
use crate::ledger::{CurrencyCode, StoredTransfer};

pub(super) struct Case<'a> {
    pub(super) id: LoanId,
    pub(super) catalog: &'a Catalog,
    /// Those that have not been seen yet.
    pub(super) posted: &'a [Posted],
    pub(super) transfers: &'a [StoredTransfer],
    pub(super) found: &'a mut Vec<Discrepancy>,
}

impl Case<'_> {
    pub(super) fn find(&mut self, check: Check, detail: String) {
        self.found.push(Discrepancy { check, loan_id: self.id, detail });
    }

    /// Returns all that has been seen of it now.
    pub(super) fn judge(&mut self, loan: &Loan, mut seen: Seen) -> Seen {
        for posted in self.posted {
            seen.evidence.add(&posted.transaction);
            for (account, amount) in loan.booked_elsewhere(&posted.transaction) {
                seen.evidence.book(account, amount);
            }
            seen.seal = seen.seal.wrapping_add(posted.fingerprint());
            self.check_entry(loan, posted);
        }
        let currency = CurrencyCode::of(loan.currency().code());
        for stored in self.transfers {
            self.add_transfer(stored, &mut seen);
            let (id, date) = (stored.transaction, stored.dated_on);
            let at = self.posted.binary_search_by_key(&entry_of(stored), |one| one.transaction.id).ok();
            if at
                .map(|at| &self.posted[at].transaction)
                .is_none_or(|one| (one.id, one.dated_on) != (id, stored.value_date))
            {
                let detail =
                    format!("the journal has lines for a transaction {} of {date}, which does not exist", id.0);
                self.find(Check::BalancesMatchJournal, detail);
            }
            if stored.currency != currency {
                let detail = format!(
                    "currency of journal lines: found {}, expected {}",
                    stored.currency.text(),
                    currency.text()
                );
                self.find(Check::BalancesMatchJournal, detail);
            }
        }
        self.check_nights(loan, &mut seen);
        audit::examine(loan, &seen.evidence).into_iter().for_each(|finding| self.find(finding.check, finding.detail));
        seen
    }

    /// For the entries that belong to no loan, all of which must have been read.
    pub(super) fn judge_without_loan(&mut self, expected: &[(AccountId, Money)]) {
        let mut seen = Seen::default();
        self.transfers.iter().for_each(|stored| self.add_transfer(stored, &mut seen));
        let mut rest = seen.evidence;
        expected.iter().for_each(|&(account, amount)| rest.book(account, -amount));
        for (account, amount) in rest.journal.into_iter().filter(|(_, amount)| !amount.is_zero()) {
            let detail = format!(
                "the provisions and the money in suspense differ from their entries on account {} by {} minor units",
                account.0,
                amount.minor()
            );
            self.find(Check::BalancesMatchJournal, detail);
        }
    }

    /// For all of a loan's postings. Those that an earlier audit has read must be as they were.
    pub(super) fn compare_with(&mut self, earlier: &Seen) {
        let count = earlier.transactions();
        let posted = self.posted.iter().filter(|one| i64::from(one.transaction.id.number()) <= count);
        let transfers = self.transfers.iter().filter(|one| i64::from(entry_of(one).number()) <= count);
        let all = posted.map(Posted::fingerprint).chain(transfers.map(fingerprint_of));
        if all.fold(0, u64::wrapping_add) != earlier.seal {
            let detail =
                format!("its first {count} transactions, or their entries, are not as an earlier audit found them");
            self.find(Check::BalancesMatchTransactions, detail);
        }
    }

    fn add_transfer(&mut self, stored: &StoredTransfer, seen: &mut Seen) {
        let (transfer, is_known) = (stored.transfer, |account: AccountId| self.catalog.accounts.contains_key(&account));
        if !(transfer.amount.is_positive() && is_known(transfer.debit) && is_known(transfer.credit)) {
            let (id, date) = (stored.transaction.0, stored.dated_on);
            let detail =
                format!("transaction {id} of {date} does not move a positive amount between two accounts of the chart");
            self.find(Check::JournalBalances, detail);
        }
        seen.evidence.book(transfer.debit, transfer.amount);
        seen.evidence.book(transfer.credit, -transfer.amount);
        seen.seal = seen.seal.wrapping_add(fingerprint_of(stored));
    }

    /// Sums alone would miss an amount that has moved from one transaction to another.
    fn check_entry(&mut self, loan: &Loan, Posted { transaction, is_consistent, .. }: &Posted) {
        let (id, date) = (transaction.id, transaction.dated_on);
        if !is_consistent {
            let detail = format!("the columns of transaction {} of {date} contradict each other", id.0);
            self.find(Check::BalancesMatchTransactions, detail);
        }
        let later = &self.transfers[self.transfers.partition_point(|one| entry_of(one) < id)..];
        let stored = || later.iter().take_while(|one| entry_of(one) == id).map(|one| one.transfer);
        let expected = loan.entry_of(transaction);
        let surplus = || {
            let lines = stored().flat_map(|one| [(one.debit, one.amount), (one.credit, -one.amount)]);
            lines.chain(expected.lines().map(|(account, amount)| (account, -amount)))
        };
        let on = |account| surplus().filter(|line| line.0 == account).map(|line| line.1).sum::<Money>();
        if !stored().eq(expected.transfers().iter().copied())
            && let Some((account, _)) = surplus().find(|&(account, _)| !on(account).is_zero())
        {
            let detail = format!("transaction {} of {date} has left a wrong balance on account {}", id.0, account.0);
            self.find(Check::BalancesMatchJournal, detail);
        }
    }

    /// It counts what business steps have posted since the disbursement was last undone.
    fn check_nights(&mut self, loan: &Loan, seen: &mut Seen) {
        let is_undoing =
            |one: &Posted| one.transaction.kind == TransactionKind::Disbursement && one.transaction.reverses.is_some();
        let undone = self.posted.iter().rposition(is_undoing);
        let nightly = || self.posted[undone.unwrap_or(0)..].iter().filter(|one| one.transaction.step.is_some());
        let mut unique = Vec::from_iter(
            nightly()
                .map(|one| &one.transaction)
                .filter(|one| one.is_once_a_night())
                .map(|one| (one.booked_on, one.step, one.kind.code(), one.dated_on)),
        );
        let mut nights = Vec::from_iter(nightly().map(|one| (one.transaction.booked_on, one.execution)));
        nights.extend(seen.last_night.filter(|_| undone.is_none()));
        unique.sort_unstable();
        nights.sort_unstable();
        nights.dedup();
        for same in unique.chunk_by(PartialEq::eq).filter(|same| same.len() > 1) {
            self.find(Check::ClosedOnce, format!("closing {} posted the same entry {} times", same[0].0, same.len()));
        }
        for runs in nights.chunk_by(|one, next| one.0 == next.0) {
            let (date, runs) = (runs[0].0, runs.iter().filter(|(_, run)| run.is_some()).count());
            if runs > 1 {
                self.find(Check::ClosedOnce, format!("{runs} runs have closed {date}"));
            } else if loan.state().closed_through < Some(date) {
                let detail = format!("{date} has been posted, but is not marked as closed and would be closed again");
                self.find(Check::ClosedOnce, detail);
            }
        }
        seen.last_night = nights.pop();
    }
}
