//! The book summed up: as it is now, or as the close of a day has left it.

use std::cmp::Ordering;

use dayend_loans::{BusinessDate, Currency, Money, Parts, ProductId, RangeId};
use sea_query::{Expr, ExprTrait, Func, Query, SelectStatement};

use crate::database::Type::{BigInt, Boolean, Date, Integer, Text};
use crate::database::{Row, Table, cells_of, sum};
use crate::loans::is_behind;
use crate::{Catalog, OFFICE, Store, StoreError};

static KEPT: Table<14> = Table {
    name: "dayend_standing",
    columns: [
        ("currency", Text),
        ("product_id", Integer),
        ("range_id", Integer),
        ("overdue_since", Date),
        ("is_charged_off", Boolean),
        (OFFICE, Integer),
        ("loans", BigInt),
        ("principal_outstanding", BigInt),
        ("interest_accrued", BigInt),
        ("overdue_principal", BigInt),
        ("overdue_interest", BigInt),
        ("overdue_fees", BigInt),
        ("overdue_penalties", BigInt),
        ("closed_day", Date),
    ],
};

/// The groups, with all columns of [`KEPT`] but its last.
fn select_groups() -> SelectStatement {
    let [_, _, range, since, is_charged_off, office, _, sums @ .., _] = KEPT.column_names();
    let alike = ["copied_currency", "copied_product_id", range, since, is_charged_off, office];
    let mut query = Query::select();
    query.columns(alike).expr(Expr::cust("count(CASE WHEN status = 300 THEN 1 END)")).exprs(sums.map(sum));
    query.from("loan_state").group_by_columns(alike).group_by_col("status").take()
}

/// The sums of loans that are alike.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Standing {
    pub currency: Currency,
    pub product: ProductId,
    pub range: Option<RangeId>,
    pub overdue_since: Option<BusinessDate>,
    pub is_charged_off: bool,
    pub office: i64,
    /// None or all of them are active.
    pub active_loans: u32,
    pub principal_outstanding: Money,
    pub interest_accrued: Money,
    pub overdue: Parts,
}

fn read(row: &mut Row, catalog: &Catalog) -> Result<Standing, StoreError> {
    Ok(Standing {
        currency: catalog.read_currency(row)?,
        product: ProductId(row.next()?),
        range: row.next::<Option<i32>>()?.map(RangeId),
        overdue_since: row.next()?,
        is_charged_off: row.next()?,
        office: row.next()?,
        active_loans: row.next()?,
        principal_outstanding: row.next()?,
        interest_accrued: row.next()?,
        overdue: row.next()?,
    })
}

fn is_of(day: BusinessDate) -> Expr {
    Expr::col("closed_day").eq(day.calendar())
}

impl Store {
    pub async fn standings(&self, catalog: &Catalog) -> Result<Vec<Standing>, StoreError> {
        let mut query = select_groups();
        query.and_where_option(self.reach.holds(OFFICE));
        self.database.scanner().await?.fetch(&mut query, |row| read(row, catalog)).await
    }

    /// There are none for a day that no close of the whole book has ended with.
    pub async fn standings_of(&self, catalog: &Catalog, day: BusinessDate) -> Result<Vec<Standing>, StoreError> {
        let mut query = Query::select();
        query
            .columns(KEPT.column_names())
            .from(KEPT.name)
            .and_where(is_of(day))
            .and_where_option(self.reach.holds(OFFICE));
        self.database.fetch(&mut query, |row| read(row, catalog)).await
    }

    /// The last day through this one that has standings.
    pub async fn last_day_kept(&self, through: BusinessDate) -> Result<Option<BusinessDate>, StoreError> {
        let mut query = Query::select();
        query.expr(Expr::cust("max(closed_day)")).from(KEPT.name);
        self.database.value(query.and_where(Expr::col("closed_day").lte(through.calendar()))).await
    }

    /// Keeps the book as a close has left it, and returns how many loans are not closed through that day. Only a run
    /// that has closed loans replaces what is kept of its day, and none does so in a closed period.
    pub async fn sum_up(&self, day: BusinessDate, has_closed_loans: bool) -> Result<u64, StoreError> {
        let (catalog, mut query, mut behind) = (self.catalog().await?, select_groups(), 0);
        query.expr(Func::count(Expr::case(is_behind(day), Expr::cust("1"))));
        let read = |row: &mut Row| {
            let standing = read(row, &catalog)?;
            behind += row.next::<u64>()?;
            Ok(standing)
        };
        let all = self.database.scanner().await?.fetch(&mut query, read).await?;
        match self.last_day_kept(BusinessDate::LAST).await?.cmp(&Some(day)) {
            Ordering::Less => self.keep_standings(day, &all, false).await?,
            Ordering::Equal if has_closed_loans => self.keep_standings(day, &all, true).await?,
            // After the business date has been set back, the book is not that of this day.
            _ => {}
        }
        Ok(behind)
    }

    async fn keep_standings(&self, day: BusinessDate, all: &[Standing], is_kept: bool) -> Result<(), StoreError> {
        let mut writer = self.begin().await?;
        // Taking turns also keeps a run that was thought dead from adding its rows to its successor's.
        if writer.hold_days().await?.closed_through >= Some(day) && is_kept {
            return Ok(());
        }
        let rows = KEPT.rows(all.iter().map(|one| {
            cells_of![
                one.currency.code(),
                one.product.0,
                one.range.map(|range| range.0),
                one.overdue_since,
                one.is_charged_off,
                one.office,
                i64::from(one.active_loans),
                one.principal_outstanding,
                one.interest_accrued,
                one.overdue.principal,
                one.overdue.interest,
                one.overdue.fees,
                one.overdue.penalties,
                day,
            ]
        }));
        writer.session.execute(Query::delete().from_table(KEPT.name).and_where(is_of(day))).await?;
        writer.session.insert_rows(&rows).await?;
        writer.commit().await
    }
}
