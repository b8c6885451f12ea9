//! Filling the book from files, or with made-up loans.

use std::str::FromStr;

use dayend_loans::InterestBasis;
use dayend_tables::{Mapping, ReadOptions};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::file::ImportOptions;
use super::generate::{Generated, Mix, generate};
use super::loan_fields;
pub use super::loan_file::POSTINGS;
use super::loan_file::{LoanImport, LoanOptions, import_loans, postings};
use super::log::{self, ImportLine};
use super::payments::{self, PaymentImport, PaymentOptions, import_payments};
use super::preview::{FilePreview, preview};
use super::reconcile::{Reconciliation, reconcile};
use crate::access::BYPASS_LOAN_WRITE_PROTECTION;
use crate::plumbing::shapes::{Done, pair};
use crate::plumbing::{Context, Endpoint, Key, Operation, Outcome, Refusal, Result, Route, ensure, sections};

const MOST_GENERATED: u64 = 100_000_000;

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Imports": PreviewLoans, PreviewPayments, ImportLoans, ListImports, UndoImport, Reconcile, ImportPayments, Generate;
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct FileOptions {
    /// FIELD=COLUMN: read a field from this column.
    pub map: Vec<String>,
    /// FIELD=VALUE: give a field the same value in every row.
    pub set: Vec<String>,
    pub dry_run: bool,
    pub skip_invalid: bool,
    /// `point` or `comma`.
    pub decimal: Option<String>,
    /// `dmy`, `mdy`, `ymd` or `ym`.
    pub date_order: Option<String>,
    pub encoding: Option<String>,
    /// One character, or `tab`.
    pub delimiter: Option<String>,
    pub sheet: Option<String>,
    /// COLUMN=VALUE: take only the rows that have one of these values.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub only: Vec<String>,
    /// COLUMN=VALUE: leave these rows out.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub except: Vec<String>,
    /// WORD=MEANING: what a status or a type of the file means.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub word: Vec<String>,
    /// The first row is data, and the columns are called 1, 2 and so on.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub no_header: bool,
    /// Round amounts that have more decimals than their currency.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub round: bool,
}

pub fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" | b"\t" => Ok(b'\t'),
        &[byte] if byte.is_ascii_punctuation() && byte != b'"' => Ok(byte),
        _ => Err("must be one punctuation mark, or \"tab\""),
    }
}

fn each<'a, T>(
    field: &str,
    texts: impl IntoIterator<Item = &'a String>,
    read: fn(&str) -> Result<T, &'static str>,
) -> Result<Vec<T>, Refusal> {
    texts.into_iter().map(|text| read(text).map_err(|rule| Refusal::invalid(field, rule))).collect()
}

impl FileOptions {
    fn read(&self, context: &Context<'_>) -> Result<ImportOptions, Refusal> {
        Ok(ImportOptions {
            file: context.upload.cloned().ok_or_else(|| Refusal::missing("file"))?,
            read: ReadOptions {
                encoding: self.encoding.clone(),
                delimiter: each("delimiter", &self.delimiter, delimiter)?.pop(),
                sheet: self.sheet.clone(),
                lacks_header: self.no_header,
            },
            copy: None,
            only: each("only", &self.only, pair)?,
            except: each("except", &self.except, pair)?,
            words: each("word", &self.word, pair)?,
            rounds: self.round,
            mapping: Mapping { columns: each("map", &self.map, pair)?, values: each("set", &self.set, pair)? },
            decimal_mark: each("decimal", &self.decimal, FromStr::from_str)?.pop(),
            date_order: each("dateOrder", &self.date_order, FromStr::from_str)?.pop(),
            dry_run: self.dry_run,
            skip_invalid: self.skip_invalid,
        })
    }
}

/// Load a loan book from the CSV, TSV or xlsx file in the body.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ImportLoans {
    #[serde(flatten)]
    pub file: FileOptions,
    #[serde(flatten)]
    pub loans: LoanOptions,
}

impl ImportLoans {
    pub fn postings(&self, context: &Context<'_>) -> Result<Vec<&'static str>> {
        postings(&self.file.read(context)?, &self.loans)
    }
}

impl Operation for ImportLoans {
    type Reply = LoanImport;
    const ROUTES: &[Route] = &[Route::post("/api/v1/imports/loans", "IMPORT_LOAN").for_branches().with_file()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(import_loans(context.tenant, context.caller, &self.file.read(context)?, &self.loans, context.progress)
            .await?
            .into())
    }

    fn is_dry_run(&self) -> bool {
        self.file.dry_run
    }
}

/// The columns and the first rows of the loan file in the body, and which fields they would be.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct PreviewLoans {
    #[serde(flatten)]
    pub file: FileOptions,
}

impl Operation for PreviewLoans {
    type Reply = FilePreview;
    const ROUTES: &[Route] =
        &[Route::post("/api/v1/imports/loans/preview", "IMPORT_LOAN").for_branches().with_file().query()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(preview(&self.file.read(context)?, &loan_fields::FIELDS)?.into())
    }
}

/// The same for a payment file. One in a bank's format has only that format's name.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct PreviewPayments {
    #[serde(flatten)]
    pub file: FileOptions,
}

impl Operation for PreviewPayments {
    type Reply = FilePreview;
    const ROUTES: &[Route] =
        &[Route::post("/api/v1/imports/payments/preview", "IMPORT_REPAYMENT").for_branches().with_file().query()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(preview(&self.file.read(context)?, &payments::FIELDS)?.into())
    }
}

/// List the last thousand imports of loans, the latest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListImports {}

impl Operation for ListImports {
    type Reply = Vec<ImportLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/imports", "READ_LOAN").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(log::list(context.tenant, context.caller).await?.into())
    }
}

/// Take the loans of an import out of the book again, if nothing has been posted to them since.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct UndoImport {
    pub id: Key,
}

impl Operation for UndoImport {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/api/v1/imports/{id}/undo", "UNDOIMPORT_LOAN").long()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Done::stored(log::undo(context.tenant, &self.id, &context.caller.name).await?))
    }
}

/// Compare the book with the balances of the CSV, TSV or xlsx file in the body. It changes nothing.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Reconcile {
    #[serde(flatten)]
    pub file: FileOptions,
    /// By how much an amount may differ.
    pub tolerance: Option<Decimal>,
    /// What `interest_outstanding` means, if the file is not to settle that.
    pub interest: Option<InterestBasis>,
}

impl Operation for Reconcile {
    type Reply = Reconciliation;
    const ROUTES: &[Route] = &[Route::post("/api/v1/reconciliation", "READ_LOAN").for_branches().with_file().query()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let options = ImportOptions { skip_invalid: false, ..self.file.read(context)? };
        let terms = (self.tolerance.unwrap_or_default(), self.interest);
        Ok(reconcile(context.tenant, &options, terms, context.progress).await?.into())
    }
}

/// Post the payment file in the body: a table, camt, MT940, BAI2, OFX or NACHA.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ImportPayments {
    #[serde(flatten)]
    pub file: FileOptions,
    #[serde(flatten)]
    pub payments: PaymentOptions,
}

impl Operation for ImportPayments {
    type Reply = PaymentImport;
    const ROUTES: &[Route] = &[Route::post("/api/v1/imports/payments", "IMPORT_REPAYMENT").for_branches().with_file()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let closer = (!context.caller.may(BYPASS_LOAN_WRITE_PROTECTION)).then_some(&**context.host);
        Ok(import_payments(
            (context.tenant, context.caller),
            &self.file.read(context)?,
            &self.payments,
            closer,
            context.progress,
        )
        .await?
        .into())
    }

    fn is_dry_run(&self) -> bool {
        self.file.dry_run
    }
}

/// Add a synthetic, repeatable book at the business date.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Generate {
    pub loans: u64,
    pub seed: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mix: Option<Mix>,
}

impl Operation for Generate {
    type Reply = Generated;
    const ROUTES: &[Route] = &[Route::post("/api/v1/imports/generated", "GENERATE_LOAN").task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        ensure!(
            (1..=MOST_GENERATED).contains(&self.loans),
            Refusal::invalid("loans", format!("must lie between 1 and {MOST_GENERATED}"))
        );
        Ok(generate(
            context.tenant,
            &context.caller.name,
            self.loans,
            (self.seed, self.mix.unwrap_or_default()),
            context.progress,
        )
        .await?
        .into())
    }
}
