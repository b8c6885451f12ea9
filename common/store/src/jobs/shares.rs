use dayend_batch::{IdRange, Share};
use sea_query::{Expr, ExprTrait, Order, SelectStatement};

use crate::database::Row;
use crate::{Store, StoreError};

impl Store {
    /// Ranges of `key` with equal numbers of `rows`, however sparse the keys are. That query has no columns yet.
    pub(crate) async fn shares_of(
        &self,
        rows: &SelectStatement,
        key: &'static str,
        size: u32,
    ) -> Result<Vec<Share>, StoreError> {
        let extent =
            |row: &mut Row| Ok((row.next::<u64>()?, row.next::<Option<i64>>()?.zip(row.next::<Option<i64>>()?)));
        let mut query = rows.clone();
        let extent = self
            .database
            .scanner()
            .await?
            .fetch(
                query.exprs([Expr::cust("count(*)"), ExprTrait::min(Expr::col(key)), ExprTrait::max(Expr::col(key))]),
                extent,
            )
            .await?
            .pop();
        let Some((mut remaining, Some((mut first, highest)))) = extent else {
            return Ok(Vec::new());
        };
        let (mut session, mut shares) = (self.database.reader().await?, Vec::new());
        for later_shares in (0..remaining.div_ceil(Ord::max(size, 1).into())).rev() {
            let items = remaining.div_ceil(later_shares + 1);
            let mut nth = rows.clone();
            nth.column(key).and_where(Expr::col(key).gte(first)).order_by(key, Order::Asc);
            let found = match later_shares {
                0 => None,
                _ => session.fetch(nth.limit(1).offset(items - 1), Row::next::<i64>).await?.pop(),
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
