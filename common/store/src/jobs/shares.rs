use dayend_batch::{IdRange, Share};
use sea_query::{Expr, ExprTrait, Order, SelectStatement};

use crate::database::{Row, Statement};
use crate::{Store, StoreError};

impl Store {
    /// Ranges of `key` with equal numbers of `rows`. That query has no columns yet.
    pub(crate) async fn shares_of(
        &self,
        rows: &SelectStatement,
        key: &'static str,
        size: u32,
    ) -> Result<Vec<Share>, StoreError> {
        let mut extent = rows.clone();
        extent.exprs([Expr::cust("count(*)"), ExprTrait::min(Expr::col(key)), ExprTrait::max(Expr::col(key))]);
        let nth = |first, offset| {
            let mut nth = rows.clone();
            nth.column(key).and_where(Expr::col(key).gte(first)).order_by(key, Order::Asc).limit(1).offset(offset);
            let (sql, values) = nth.render(self.database.dialect());
            (sql, values.0.0)
        };
        self.cut(&mut extent, nth, size).await
    }

    /// Ranges with equal numbers of rows, however sparse the keys are. `extent` gives the count and the lowest and
    /// highest key. `nth` gives the key that lies so many rows after a key.
    pub(crate) async fn cut<S: Statement>(
        &self,
        extent: impl Statement,
        nth: impl Fn(i64, u64) -> S,
        size: u32,
    ) -> Result<Vec<Share>, StoreError> {
        let read = |row: &mut Row| Ok((row.next::<u64>()?, row.next::<Option<i64>>()?.zip(row.next::<Option<i64>>()?)));
        let extent = self.database.scanner().await?.fetch(extent, read).await?.pop();
        let Some((mut remaining, Some((mut first, highest)))) = extent else {
            return Ok(Vec::new());
        };
        if first == i64::MIN {
            return Err(StoreError::Unrunnable(format!("a key must be greater than {first}")));
        }
        let (mut session, mut shares) = (self.database.reader().await?, Vec::new());
        for later_shares in (0..remaining.div_ceil(Ord::max(size, 1).into())).rev() {
            let items = remaining.div_ceil(later_shares + 1);
            let found = match later_shares {
                0 => None,
                _ if highest.abs_diff(first) == remaining - 1 => first.checked_add_unsigned(items - 1),
                _ => session.fetch(nth(first, items - 1), Row::next::<i64>).await?.pop(),
            };
            // Rows that go meanwhile can make the ids run out early.
            let last = found.filter(|&id| id < highest).unwrap_or(highest);
            shares.push(Share { ids: IdRange { first, last }, items });
            if last == highest {
                break;
            }
            (first, remaining) = (last + 1, remaining - items);
        }
        Ok(shares)
    }
}
