//! Reading and writing loans.

mod history;
mod identity;
mod imported_payments;
mod read;
mod rows;
mod search;
mod selection;
mod set_aside;
mod tables;
mod tags;
mod write;

use dayend_loans::LoanId;
pub use identity::{LoanFilter, LoanIdentity};
pub use imported_payments::ImportedPayment;
pub use read::ReadLoan;
pub(crate) use read::{LOAN_COLUMNS, read_loan, select_loans};
pub use rows::{ChangedLoans, NewLoans};
use sea_query::{Expr, ExprTrait, IntoColumnRef};
pub use search::{LoanRow, LoanSearch};
pub use selection::{Scope, Selection};
pub use set_aside::SetAside;
pub use tags::TagChange;

pub(crate) fn among(column: impl IntoColumnRef, ids: &[LoanId]) -> Expr {
    Expr::col(column).is_in(ids.iter().map(|id| id.0))
}
