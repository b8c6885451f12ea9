//! Which rows of a list are read, and in which order.

use sea_query::{Expr, ExprTrait, Order, SelectStatement};

/// A stretch of a list.
#[derive(Debug, Clone, Copy)]
pub struct Page {
    pub offset: u64,
    pub limit: u64,
}

impl Page {
    pub const ALL: Self = Self::first(i32::MAX as u64);

    pub const fn first(limit: u64) -> Self {
        Self { offset: 0, limit }
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Sorted<T> {
    pub by: T,
    pub descends: bool,
}

impl<T> Sorted<T> {
    /// Rows that lack the value come last on every database, and equal ones go by their `id`.
    pub(crate) fn apply<'a>(&self, query: &'a mut SelectStatement, column: &'static str) -> &'a mut SelectStatement {
        let order = if self.descends { Order::Desc } else { Order::Asc };
        if column != "id" {
            query.order_by_expr(Expr::col(column).is_null(), Order::Asc).order_by(column, order.clone());
        }
        query.order_by("id", order)
    }
}
