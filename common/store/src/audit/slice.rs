//! Auditing some thousand neighbouring loans, in groups that are remembered together.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use dayend_batch::IdRange;
use dayend_loans::audit::Check;
use dayend_loans::{AccountId, BusinessDate, Loan, LoanId, Money, TransactionId};
use sea_query::{Expr, ExprTrait, Query};

use super::case::Case;
use super::memory::{Memory, Seen};
use super::postings::{Postings, all_days};
use super::{Depth, Discrepancy};
use crate::database::{Purpose, Row, Session, on_days};
use crate::ledger::{CurrencyCode, LOANS_PER_BLOCK, LedgerDays, ledger_dates_booked_since, provided, suspended};
use crate::loans::select_loans;
use crate::{Catalog, PackedLoan, ReadLoan, Store, StoreError};

pub(super) const LOANS_PER_SLICE: i64 = 10 * LOANS_PER_BLOCK;
/// Groups are read together while they have no more than this, which bounds the memory.
const TRANSACTIONS_AT_ONCE: i64 = 50_000;

#[derive(Default)]
pub(super) struct Slice {
    pub(super) loans: u64,
    pub(super) found: Vec<Discrepancy>,
    pub(super) memories: Vec<Memory>,
}

/// What a loan's state repeats of its schedule: the product, the currency, and whether it is charged off.
type Copies = (Option<i32>, CurrencyCode, bool);

/// The loans that share blocks. Each is unpacked only while it is judged.
struct Group {
    first: i64,
    /// Of transactions. The first group and the last also answer for those that lie outside the book.
    ids: RangeInclusive<i64>,
    loans: Vec<(PackedLoan, Copies)>,
    memory: Option<Memory>,
    seen: Vec<(LoanId, Seen)>,
}

impl Group {
    fn transactions(&self) -> i64 {
        self.loans.iter().map(|(loan, _)| i64::from(loan.transactions())).sum()
    }

    fn unseen(&self) -> i64 {
        self.transactions() - self.seen.iter().map(|(_, seen)| seen.transactions()).sum::<i64>()
    }

    /// The group with the entries of no loan is always read whole, since nothing says how many they have.
    fn audited_on(&self) -> Option<BusinessDate> {
        self.memory.as_ref().filter(|_| self.first != LoanId::NONE.0)?.audited_on
    }

    fn has(&self, id: LoanId) -> bool {
        self.loans.binary_search_by_key(&id, |(loan, _)| loan.id).is_ok()
    }

    fn seen_of(&self, id: LoanId) -> Option<&Seen> {
        self.seen.binary_search_by_key(&id, |known| known.0).ok().map(|at| &self.seen[at].1)
    }

    /// Whether these hold all that its loans have posted since they were seen.
    fn is_completed_by(&self, postings: &Postings) -> bool {
        let adds_up = |(loan, _): &(PackedLoan, Copies)| {
            let seen = self.seen_of(loan.id).map_or(0, Seen::transactions);
            seen + postings.of(loan.id, seen).0.len() as i64 == i64::from(loan.transactions())
        };
        let is_there = |(id, _): &(LoanId, Seen)| self.has(*id);
        postings.unreadable.is_empty() && self.loans.iter().all(adds_up) && self.seen.iter().all(is_there)
    }
}

struct Auditor<'a> {
    session: Session,
    catalog: &'a Catalog,
    today: BusinessDate,
    slice: Slice,
}

impl Slice {
    pub(super) async fn audit(store: &Store, catalog: &Catalog, first: i64, depth: Depth) -> Result<Self, StoreError> {
        let mut session = store.database.open(Purpose::Snapshot).await?;
        let today = LedgerDays::read(&mut session).await?.today;
        let mut auditor = Auditor { session, catalog, today, slice: Self::default() };
        let (known, mut unknown): (Vec<_>, Vec<_>) = auditor
            .groups(first)
            .await?
            .into_iter()
            .partition(|group| depth == Depth::New && group.audited_on().is_some());
        for stretch in stretches(known, Group::unseen) {
            unknown.extend(auditor.audit_news(stretch).await?);
        }
        unknown.sort_by_key(|group| group.first);
        for stretch in stretches(unknown, Group::transactions) {
            auditor.audit_whole(stretch).await?;
        }
        auditor.slice.found.sort_by_key(|found| found.loan_id);
        Ok(auditor.slice)
    }
}

/// Runs of neighbours that are small enough to be read together. None is empty.
fn stretches(groups: Vec<Group>, size: fn(&Group) -> i64) -> Vec<Vec<Group>> {
    let (mut all, mut room) = (Vec::<Vec<Group>>::new(), 0);
    for group in groups {
        let (needed, before) = (size(&group), group.first - LOANS_PER_BLOCK);
        match all.last_mut().filter(|run| needed <= room && run.last().is_some_and(|last| last.first == before)) {
            Some(run) => run.push(group),
            None => {
                all.push(vec![group]);
                room = TRANSACTIONS_AT_ONCE;
            }
        }
        room -= needed;
    }
    all
}

fn ids_of(stretch: &[Group]) -> RangeInclusive<i64> {
    *stretch[0].ids.start()..=*stretch[stretch.len() - 1].ids.end()
}

impl Auditor<'_> {
    async fn groups(&mut self, first: i64) -> Result<Vec<Group>, StoreError> {
        let highest: i64 = self.session.value("SELECT last_id FROM id_counter WHERE name = 'loan'").await?;
        let group = |first: i64| {
            let start = if first == 0 { i64::MIN } else { first * TransactionId::PER_LOAN };
            let next = first + LOANS_PER_BLOCK;
            let end = if next > highest { i64::MAX } else { next * TransactionId::PER_LOAN - 1 };
            Group { first, ids: start..=end, loans: Vec::new(), memory: None, seen: Vec::new() }
        };
        let last = first + LOANS_PER_SLICE - 1;
        let mut groups =
            Vec::from_iter((first..=highest.clamp(first, last)).step_by(LOANS_PER_BLOCK as usize).map(group));
        let most = groups.len() - 1;
        let place = |id: i64| Ord::min(((id.clamp(first, last) - first) / LOANS_PER_BLOCK) as usize, most);
        for memory in Memory::read(&mut self.session, first..=last).await? {
            let group = &mut groups[place(memory.first)];
            (group.seen, group.memory) = (memory.loans(), Some(memory));
        }
        let ids = IdRange {
            first: if first == 0 { i64::MIN } else { first },
            last: if last >= highest { i64::MAX } else { last },
        };
        let is_within = Expr::col("loan_id").between(ids.first, ids.last);
        let mut query = select_loans(Query::select().from("loan_state").and_where(is_within).take(), Some(ids));
        query.columns(["copied_product_id", "copied_currency", "is_charged_off"].map(|copy| ("state", copy)));
        let read = |row: &mut Row| {
            let loan = PackedLoan::read(row)?;
            let mut copies = || Ok::<_, StoreError>((row.next()?, CurrencyCode::of(row.text()?), row.next()?));
            Ok((loan, copies().unwrap_or((None, CurrencyCode::of(""), false))))
        };
        let mut loans = self.session.fetch(&mut query, read).await?;
        self.slice.loans = loans.len() as u64;
        loans.sort_by_cached_key(|(loan, _)| loan.id);
        loans.into_iter().for_each(|read| groups[place(read.0.id.0)].loans.push(read));
        Ok(groups)
    }

    /// It reads the days on which something has been posted since. Returns the groups for which that is not enough.
    async fn audit_news(&mut self, stretch: Vec<Group>) -> Result<Vec<Group>, StoreError> {
        let since = stretch.iter().filter_map(Group::audited_on).fold(self.today, Ord::min);
        let (mut days, latest) = (ledger_dates_booked_since(&mut self.session, since).await?, self.today - since);
        days.retain(|&day| day < since);
        // Most nights have been booked before that audit, and their blocks need no second reading.
        days.extend((0..=latest).map(|more| since + more));
        let (in_rows, in_blocks) = (on_days(&days), on_days(&days[days.len() - 1 - latest as usize..]));
        let (in_rows, in_blocks) = (Vec::from_iter(in_rows), Vec::from_iter(in_blocks));
        let postings = Postings::read(&mut self.session, ids_of(&stretch), &in_blocks, &in_rows).await?;
        let (complete, others): (Vec<_>, _) = stretch.into_iter().partition(|group| group.is_completed_by(&postings));
        for group in complete {
            self.judge(group, &postings, Depth::New, &[])?;
        }
        Ok(others)
    }

    async fn audit_whole(&mut self, stretch: Vec<Group>) -> Result<(), StoreError> {
        let days = Vec::from_iter(on_days(&all_days(&mut self.session).await?));
        let postings = Postings::read(&mut self.session, ids_of(&stretch), &days, &days).await?;
        let mut without_loan = Vec::new();
        if stretch[0].first == LoanId::NONE.0 {
            without_loan = suspended(&mut self.session).await?;
            for (provision, amount) in provided(&mut self.session, self.catalog, None).await? {
                without_loan.extend([(provision.expense, amount), (provision.liability, -amount)]);
            }
        }
        let is_known = |id: &LoanId| stretch.iter().any(|group| group.has(*id));
        let mut named = Vec::from_iter(postings.loans());
        named.dedup();
        let strays = BTreeSet::from_iter(named.into_iter().filter(|id| *id != LoanId::NONE && !is_known(id)));
        let strays = strays.into_iter().map(|id| (id, "there are postings, but no such loan".to_owned()));
        for (loan_id, detail) in strays.chain(postings.unreadable.iter().map(|cause| (LoanId::NONE, cause.clone()))) {
            self.slice.found.push(Discrepancy { check: Check::BalancesMatchTransactions, loan_id, detail });
        }
        stretch.into_iter().try_for_each(|group| self.judge(group, &postings, Depth::All, &without_loan))
    }

    fn judge(
        &mut self,
        group: Group,
        postings: &Postings,
        depth: Depth,
        without_loan: &[(AccountId, Money)],
    ) -> Result<(), StoreError> {
        let (catalog, found, mut now_seen) =
            (self.catalog, &mut self.slice.found, Vec::with_capacity(group.loans.len()));
        if group.first == LoanId::NONE.0 {
            let (id, (posted, transfers)) = (LoanId::NONE, postings.of(LoanId::NONE, 0));
            Case { id, catalog, posted, transfers, found }.judge_without_loan(without_loan);
        }
        for (packed, copies) in &group.loans {
            let ReadLoan { id, loan } = packed.clone().unpack(catalog);
            let earlier = group.seen_of(id);
            let seen = earlier.filter(|_| depth == Depth::New).cloned().unwrap_or_default();
            let (posted, transfers) = postings.of(id, seen.transactions());
            let mut case = Case { id, catalog, posted, transfers, found };
            if loan.as_ref().is_ok_and(|loan| copies_of(loan) != *copies) {
                let detail = "its state has another product, currency or charge-off than its schedule";
                case.find(Check::SchedulesHold, detail.into());
            }
            match &loan {
                Ok(loan) => now_seen.push((id, case.judge(loan, seen))),
                Err(error) => case.find(Check::SchedulesHold, error.to_string()),
            }
            earlier.filter(|_| depth == Depth::All).inspect(|earlier| case.compare_with(earlier));
        }
        for &(loan_id, _) in group.seen.iter().filter(|(id, _)| !group.has(*id)) {
            let detail = "an earlier audit has seen it, but now there is no such loan".into();
            found.push(Discrepancy { check: Check::BalancesMatchTransactions, loan_id, detail });
        }
        let is_its = |one: &Discrepancy| group.ids.contains(&one.loan_id.0.saturating_mul(TransactionId::PER_LOAN));
        self.slice.memories.extend(match postings.unreadable.is_empty() && !found.iter().any(is_its) {
            true => Some(Memory::of_loans(group.first, self.today, &now_seen)?),
            false => group.memory.map(Memory::in_doubt),
        });
        Ok(())
    }
}

fn copies_of(loan: &Loan) -> Copies {
    (Some(loan.product().id.0), CurrencyCode::of(loan.currency().code()), loan.record().ledger.charged_off_on.is_some())
}
