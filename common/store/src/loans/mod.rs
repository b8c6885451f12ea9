//! Reading and writing loans.

mod history;
mod identity;
mod imported_payments;
mod imports;
mod notes;
mod read;
mod rows;
mod search;
mod selection;
mod set_aside;
mod tables;
mod tags;
mod write;

use dayend_loans::LoanId;
pub(crate) use history::read_transaction;
pub use identity::{LoanFilter, LoanIdentity, LoanOrder};
pub use imported_payments::ImportedPayment;
pub use imports::{Hindrance, LoggedImport};
pub(crate) use read::select_loans;
pub use read::{PackedLoan, ReadLoan, in_handfuls};
pub use rows::{ChangedLoans, LoanChanges, NewLoans};
use sea_query::{Expr, ExprTrait, IntoColumnRef};
pub use search::{LoanRow, LoanSearch};
pub(crate) use selection::is_behind;
pub use selection::{Scope, Selection};
pub use set_aside::SetAside;
pub(crate) use tables::TRANSACTION;
pub use tags::TagChange;

pub(crate) fn among(column: impl IntoColumnRef, ids: &[LoanId]) -> Expr {
    Expr::col(column).is_in(ids.iter().map(|id| id.0))
}
