use dayend_batch::IdRange;
use dayend_loans::{Arrears, BusinessDate, Loan, LoanId, LoanState, LoanStatus, Money, ProductId, RangeId};
use sea_query::{Expr, ExprTrait, Query, SelectStatement};

use super::tables::{SCHEDULE, STATE};
use super::{Scope, Selection, among};
use crate::database::{Purpose, Row};
use crate::formats::packed;
use crate::{Catalog, OFFICE, Store, StoreError};

/// A loan, or why its rows make no sense. That is the loan's problem, and not its neighbours'.
pub struct ReadLoan {
    pub id: LoanId,
    pub loan: Result<Loan, StoreError>,
}

/// A loan as it was read. Unpacked, it takes twenty times the memory.
#[derive(Clone)]
pub struct PackedLoan {
    pub id: LoanId,
    stored: Result<Stored, String>,
}

#[derive(Clone)]
struct Stored {
    state: LoanState,
    amortized: Money,
    product: ProductId,
    schedule: Vec<u8>,
}

impl PackedLoan {
    pub(crate) fn read(row: &mut Row) -> Result<Self, StoreError> {
        let id = row.next()?;
        let stored = Stored::read(row).map_err(|error| match error {
            StoreError::Unreadable(cause) => cause,
            other => other.to_string(),
        });
        Ok(Self { id, stored })
    }

    pub fn closed_through(&self) -> Option<BusinessDate> {
        self.stored.as_ref().ok()?.state.closed_through
    }

    pub fn transactions(&self) -> i32 {
        self.stored.as_ref().map_or(0, |stored| stored.state.transactions)
    }

    /// In bytes.
    fn size(&self) -> usize {
        self.stored.as_ref().map_or(0, |stored| stored.schedule.len())
    }

    pub fn unpack(self, catalog: &Catalog) -> ReadLoan {
        let unpack = |Stored { state, amortized, product, schedule }| {
            let listing =
                catalog.products.get(&product).ok_or_else(|| StoreError::unreadable("the product is missing"))?;
            Ok(Loan::restore(packed::unpack(self.id, state, amortized, &schedule)?, listing.product.clone()))
        };
        ReadLoan { id: self.id, loan: self.stored.map_err(StoreError::Unreadable).and_then(unpack) }
    }
}

/// In runs that are small enough to be unpacked together, however long their schedules are.
pub fn in_handfuls(loans: Vec<PackedLoan>) -> Vec<Vec<PackedLoan>> {
    const MOST_BYTES: usize = 1 << 20;
    let (mut all, mut room) = (Vec::<Vec<_>>::new(), 0);
    for loan in loans {
        if all.is_empty() || loan.size() > room {
            all.push(Vec::new());
            room = MOST_BYTES;
        }
        room = room.saturating_sub(loan.size());
        all.last_mut().into_iter().zip([loan]).for_each(|(run, loan)| run.push(loan));
    }
    all
}

impl Stored {
    fn read(row: &mut Row) -> Result<Self, StoreError> {
        let (version, closed_through, transactions) = (row.next()?, row.next()?, row.next()?);
        let (interest_accrued, amortized) = (row.next()?, row.next()?);
        let state = LoanState {
            version,
            closed_through,
            transactions,
            interest_accrued,
            status: LoanStatus::from_code(row.next()?)
                .ok_or_else(|| StoreError::unreadable("the status is unknown"))?,
            principal_outstanding: row.next()?,
            range: row.next::<Option<i32>>()?.map(RangeId),
            arrears: Arrears { overdue: row.next()?, since: row.next()? },
        };
        let product = row.next::<Option<i32>>()?.ok_or_else(|| StoreError::unreadable("the schedule is missing"))?;
        Ok(Self { state, amortized, product: ProductId(product), schedule: row.bytes()?.to_vec() })
    }
}

/// Joins the schedules to a query over `loan_state`, whose ids lie within a range if one is given.
pub(crate) fn select_loans(mut states: SelectStatement, ids: Option<IdRange>) -> SelectStatement {
    let ([read @ .., _, _, _, _], schedule) = (STATE.column_names(), || Expr::col((SCHEDULE.name, "loan_id")));
    let is_within = ids.map(|ids| schedule().between(ids.first, ids.last));
    Query::select()
        .columns(read.map(|column| ("state", column)))
        .columns([(SCHEDULE.name, "product_id"), (SCHEDULE.name, "packed")])
        .from_subquery(states.columns(STATE.column_names()).take(), "state")
        .left_join(SCHEDULE.name, is_within.into_iter().fold(schedule().equals(("state", "loan_id")), Expr::and))
        .take()
}

impl Store {
    /// The first `limit` selected loans within `ids`, in id order, in one query and without locks or history.
    pub async fn read_chunk(
        &self,
        selection: &Selection,
        ids: IdRange,
        limit: u32,
    ) -> Result<Vec<PackedLoan>, StoreError> {
        let are_many = matches!(selection.scope, Scope::All | Scope::UpToDate);
        let mut session = self.database.open(if are_many { Purpose::Snapshot } else { Purpose::Read }).await?;
        let mut query = select_loans(selection.first_within(ids, limit), are_many.then_some(ids));
        let mut loans = session.fetch(&mut query, PackedLoan::read).await?;
        loans.sort_by_key(|loan| loan.id);
        Ok(loans)
    }

    /// The loans that exist of these, in id order.
    pub async fn packed_loans(&self, ids: &[LoanId]) -> Result<Vec<PackedLoan>, StoreError> {
        let mut states = Query::select();
        states.from(STATE.name).and_where(among("loan_id", ids)).and_where_option(self.reach.holds(OFFICE));
        let mut query = select_loans(states, None);
        let mut loans = self.database.fetch(&mut query, PackedLoan::read).await?;
        loans.sort_by_key(|loan| loan.id);
        Ok(loans)
    }

    pub async fn loans(&self, catalog: &Catalog, ids: &[LoanId]) -> Result<Vec<ReadLoan>, StoreError> {
        Ok(self.packed_loans(ids).await?.into_iter().map(|loan| loan.unpack(catalog)).collect())
    }

    /// The same, ready for a replay.
    pub async fn loans_with_history(&self, catalog: &Catalog, ids: &[LoanId]) -> Result<Vec<ReadLoan>, StoreError> {
        self.with_history(catalog, self.packed_loans(ids).await?).await
    }

    /// The loans are read first: a payment in between then fails the version check, rather than going unseen.
    pub async fn with_history(&self, catalog: &Catalog, loans: Vec<PackedLoan>) -> Result<Vec<ReadLoan>, StoreError> {
        let ids = &Vec::from_iter(loans.iter().map(|loan| loan.id));
        let mut histories = self.histories_of(ids).await?;
        let mut complete = |ReadLoan { id, loan }| {
            let history = histories.remove(&id).unwrap_or_default();
            ReadLoan { id, loan: loan.map(|loan| loan.with_history(history)) }
        };
        Ok(loans.into_iter().map(|loan| complete(loan.unpack(catalog))).collect())
    }
}
