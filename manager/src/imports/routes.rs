//! Filling the book from files, or with made-up loans.

use std::str::FromStr;

use dayend_tables::{Mapping, ReadOptions};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::file::ImportOptions;
use super::generate::{Generated, Mix, generate};
use super::loan_file::{LoanImport, LoanOptions, Postings, import_loans};
use super::payment_file::{PaymentImport, import_payments};
use crate::access::BYPASS_LOAN_WRITE_PROTECTION;
use crate::plumbing::shapes::pair;
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Refusal, Result, Route, ensure, sections};

const MOST_GENERATED: u64 = 100_000_000;

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Imports": ImportLoans, ImportPayments, Generate;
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
    /// `dmy`, `mdy` or `ymd`.
    pub date_order: Option<String>,
    pub encoding: Option<String>,
    /// One character, or `tab`.
    pub delimiter: Option<String>,
    pub sheet: Option<String>,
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
            },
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
    pub fn postings(&self, context: &Context<'_>) -> Result<Postings> {
        Postings::of(&self.file.read(context)?)
    }
}

impl Operation for ImportLoans {
    type Reply = LoanImport;
    const ROUTES: &[Route] = &[Route::post("/api/v1/imports/loans", "IMPORT_LOAN").with_file()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(import_loans(context.tenant, context.caller, &self.file.read(context)?, &self.loans, context.progress)
            .await?
            .into())
    }

    fn is_dry_run(&self) -> bool {
        self.file.dry_run
    }
}

/// Post the payment file in the body.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ImportPayments {
    #[serde(flatten)]
    pub file: FileOptions,
}

impl Operation for ImportPayments {
    type Reply = PaymentImport;
    const ROUTES: &[Route] = &[Route::post("/api/v1/imports/payments", "IMPORT_REPAYMENT").with_file()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let closer = (!context.caller.may(BYPASS_LOAN_WRITE_PROTECTION)).then_some(&**context.host);
        Ok(import_payments(context.tenant, &self.file.read(context)?, closer, context.progress).await?.into())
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
        Ok(generate(context.tenant, self.loans, (self.seed, self.mix.unwrap_or_default()), context.progress)
            .await?
            .into())
    }
}
