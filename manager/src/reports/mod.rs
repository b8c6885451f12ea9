//! The book as a whole. A report is one file, with its lines, its route, its cells and its text, and is listed here.

pub mod aging;
pub mod as_of;
pub mod days;
pub mod income;
pub mod journal;
mod journal_csv;
pub mod lines;
pub mod pages;
pub mod portfolio;
pub mod sheet;
pub mod split;
pub mod summary;
pub mod trial_balance;
pub mod verification;
mod workbook;

use aging::Aging;
use income::Income;
use journal::Journal;
use portfolio::Portfolio;
use summary::JournalSummary;
use trial_balance::TrialBalance;
use verification::Verify;

use crate::plumbing::{Endpoint, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Reports": Portfolio, TrialBalance, Aging, Income, Journal, JournalSummary, Verify;
    }
}
