//! Payment files. One that names each loan in a column is posted row by row. Any other is a statement, whose money
//! finds its loan by a text or else goes to suspense.

mod bank_file;
pub mod cashier;
mod line;
mod matching;
mod returns;
mod row;
mod statement;
mod table;

use dayend_bank::Format;
use dayend_loans::{Currency, Money};
use dayend_tables::Input;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::file::{FileReport, ImportOptions};
use super::totals::Totals;
use crate::plumbing::{Caller, Explain as _, Host, Progress, Result, Tenant};
use crate::policies::guards::Guards;
use cashier::Cashier;
pub use row::FIELDS;

const MOST_FLAGGED: usize = 1_000;
const POSTED_IN_PART: &str = "the file is posted in part; import it again to post the rest";

/// What becomes of a payment if its loan has one of the same date and amount, and no reference tells them apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Equal {
    /// It is the same payment
    Skip,
    /// It is another one
    Post,
}

/// What only a payment file is read with.
#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct PaymentOptions {
    pub equal: Option<Equal>,
    /// A reference may come again with another date or amount, as a standing order's does.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub references_repeat: bool,
    /// A row that no loan takes goes to suspense, and is not bad.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub suspense: bool,
    /// The codes of the accounts for money in suspense.
    pub fund_account: Option<String>,
    pub suspense_account: Option<String>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PaymentImport {
    /// Such as `MT940`. A table has none.
    pub format: Option<String>,
    #[serde(flatten)]
    pub counts: Counts,
    #[serde(flatten)]
    pub file: FileReport,
}

#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Counts {
    /// In a dry run, how many would be.
    pub posted: u64,
    pub amount: Totals,
    /// How many of those left their loan overpaid.
    pub overpaying: u64,
    pub already_posted: u64,
    /// Payments that the bank has taken back.
    pub reversed: u64,
    pub suspended: u64,
    pub suspended_amount: Totals,
    /// The lines of the first thousand that were posted although the loan had a payment of their date and amount.
    pub equal_posted: Vec<u64>,
    /// The same for those that were taken for that payment.
    pub equal_skipped: Vec<u64>,
}

impl Counts {
    fn add_posted(&mut self, line: u64, (currency, amount): (Currency, Money), overpaid: bool, has_equal: bool) {
        self.posted += 1;
        self.overpaying += u64::from(overpaid);
        self.amount.add(currency, amount);
        self.equal_posted.extend((has_equal && self.equal_posted.len() < MOST_FLAGGED).then_some(line));
    }

    fn add_equal(&mut self, line: u64) {
        self.already_posted += 1;
        self.equal_skipped.extend((self.equal_skipped.len() < MOST_FLAGGED).then_some(line));
    }
}

struct Job<'a> {
    cashier: Cashier<'a>,
    caller: &'a Caller,
    options: &'a ImportOptions,
    payments: &'a PaymentOptions,
    progress: &'a dyn Progress,
}

/// Checks the whole file, then posts it in short transactions, so that it keeps no loan from being closed or paid.
/// If that is interrupted, importing the file again posts the rest.
pub async fn import_payments(
    (tenant, caller): (&Tenant, &Caller),
    options: &ImportOptions,
    payments: &PaymentOptions,
    closer: Option<&Host>,
    progress: &dyn Progress,
) -> Result<PaymentImport> {
    let cannot = || format!("cannot import {}", options.file_name());
    let input = Input::open(&options.file.path).with_context(cannot)?;
    let format = Format::detect(&input.start().with_context(cannot)?);
    let (catalog, today, guards) =
        (tenant.store.catalog().await?, tenant.store.business_date().await?, Guards::read(tenant).await?);
    let cashier = Cashier {
        tenant,
        catalog: &catalog,
        today,
        dry_run: options.dry_run,
        closer,
        guards: &guards,
        posts_equals: payments.equal == Some(Equal::Post),
        references_repeat: payments.references_repeat,
    };
    let options = &ImportOptions { copy: Some(input.path().to_owned()), ..options.clone() };
    let job = Job { cashier, caller, options, payments, progress };
    match format {
        Some(format) => bank_file::import(&job, &input, format).await,
        None => table::import(&job).await,
    }
}
