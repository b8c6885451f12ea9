use std::io::{self, Write};

use dayend_loans::{BusinessDate, LoanId, Money, TransactionId, TransactionKind};
use dayend_store::{Catalog, JournalFilter, JournalRow};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::days::JournalDays;
use super::journal_csv::{self, what};
use super::lines::{Export, Form, say_if_empty};
use super::pages::JsonArray;
use super::sheet::{Sheet, cells};
use crate::accounting::account;
use crate::configuration::dates;
use crate::offices::OfficeChoice;
use crate::plumbing::cli::{Exit, Page, Present, Session, row, unless_zero};
use crate::plumbing::{Context, Operation, Outcome, Refusal, Result, Route, Tenant, ToCsv, ensure};

const PAGE_LINES: usize = 5_000;
const CSV_PAGE_LINES: usize = 50_000;

/// As text, the journal stops after this many lines. CSV and JSON have all.
const JOURNAL_TEXT_LINES: usize = 1_000;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct JournalLine {
    /// The ledger date: the value date or, if that was in a closed period, the first open day.
    pub date: BusinessDate,
    /// The day on which its transaction counts for the loan.
    pub value_date: BusinessDate,
    /// The business date on which it was posted.
    pub booked_on: BusinessDate,
    pub transaction_id: TransactionId,
    /// 0 for a provision, for money in suspense and for a move between offices, which have no type.
    pub loan_id: LoanId,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub provision: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub move_between_offices: bool,
    #[serde(default)]
    pub office: String,
    pub external_id: Option<String>,
    #[serde(rename = "type")]
    pub kind: Option<TransactionKind>,
    pub reversal: bool,
    pub code: String,
    pub account: String,
    pub currency: String,
    pub debit: Decimal,
    pub credit: Decimal,
}

impl JournalLine {
    fn of(catalog: &Catalog, row: &JournalRow, external_id: Option<&str>) -> Self {
        let (code, account) = account(catalog, row.account);
        Self {
            date: row.date,
            value_date: row.value_date,
            booked_on: row.booked_on,
            transaction_id: row.transaction,
            loan_id: row.loan,
            provision: row.is_provision,
            move_between_offices: row.is_move,
            office: catalog.offices.name(row.office).to_owned(),
            external_id: external_id.map(str::to_owned),
            kind: row.kind,
            reversal: row.is_reversal,
            code,
            account,
            currency: row.currency.to_string(),
            debit: row.currency.major(row.amount.max(Money::ZERO)),
            credit: row.currency.major(-row.amount.min(Money::ZERO)),
        }
    }

    fn what(&self) -> String {
        what(self.loan_id, [self.provision, self.move_between_offices], self.kind, self.reversal).into()
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct JournalPage {
    /// The ledger date of its last line.
    pub date: BusinessDate,
    #[serde(flatten)]
    pub days: JournalDays,
    pub lines: Vec<JournalLine>,
    /// In place of the lines, if they were asked for so.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub csv: Option<String>,
    /// If more lines follow: what to ask for them `after`, with this `date`.
    pub next: Option<TransactionId>,
}

impl JournalPage {
    fn following(&self, office: OfficeChoice, as_csv: bool) -> Option<Journal> {
        let (date, as_csv) = (Some(self.date), as_csv.then_some(true));
        self.next.map(|after| Journal { office, date, after: Some(after), days: self.days, as_csv })
    }

    fn write_csv(&self, mut output: impl Write, is_first: bool) -> io::Result<()> {
        self.sheet().write_csv(&mut output, is_first)?;
        output.write_all(self.csv.as_deref().unwrap_or_default().as_bytes())
    }

    /// The file of one `date` keeps the columns that its readers know.
    fn sheet(&self) -> Sheet {
        const HEADER: &str = "date,transactionId,loanId,externalId,type,code,account,currency,debit,credit";
        const WITH_DATES: &str =
            "date,transactionId,loanId,externalId,type,code,account,currency,debit,credit,valueDate,bookedOn";
        let row = |line: &JournalLine| {
            let JournalLine { date, transaction_id, loan_id, external_id, code, account, currency, .. } = line;
            let mut row = cells![date, transaction_id.0, loan_id, external_id, line.what(), code, account, currency];
            row.extend(cells![line.debit, line.credit]);
            if self.days.are_given() {
                row.extend(cells![line.value_date, line.booked_on]);
            }
            row
        };
        Sheet {
            header: if self.days.are_given() { WITH_DATES } else { HEADER },
            rows: self.lines.iter().map(row).collect(),
        }
    }
}

/// Whole entries, by ledger date and transaction.
async fn journal(tenant: &Tenant, &Journal { date, after, days, as_csv, .. }: &Journal) -> Result<JournalPage> {
    let (catalog, mut span) = (tenant.store.catalog().await?, days.span()?);
    let first = match date {
        Some(date) => date,
        None => dates::read(tenant).await?.cob_date,
    };
    if days.are_given() {
        ensure!(
            date.is_some() == after.is_some(),
            Refusal::invalid("date", "goes with booked, from and to only as the place to go on from, with after")
        );
        span.from = span.from.max(date);
    } else {
        (span.from, span.to) = (Some(first), Some(first));
    }
    let filter = JournalFilter { span, after: after.filter(|_| span.from == Some(first)), ..JournalFilter::default() };
    let most = if as_csv == Some(true) { CSV_PAGE_LINES } else { PAGE_LINES };
    let (mut rows, mut next) =
        (tenant.store.journal(&catalog, &filter, dayend_store::Page::first(most as u64)).await?, None);
    // The next page starts with the entry that this one may have cut short.
    if let Some(last) = rows.get(most - 1).map(|row| row.transaction) {
        rows.retain(|row| row.transaction != last);
        next = rows.last().map(|row| row.transaction);
    }
    let mut loans = Vec::from_iter(rows.iter().map(|row| row.loan));
    loans.sort_unstable();
    loans.dedup();
    let known = tenant.store.external_ids(&loans).await?;
    let external_id = |loan| known.binary_search_by_key(&loan, |known| known.0).ok().map(|at| known[at].1.as_str());
    let named = rows.iter().map(|row| (row, external_id(row.loan)));
    let (lines, csv) = match as_csv {
        Some(true) => (Vec::new(), Some(journal_csv::render(&catalog, named, days.are_given())?)),
        _ => (named.map(|(row, external_id)| JournalLine::of(&catalog, row, external_id)).collect(), None),
    };
    Ok(JournalPage { date: rows.last().map_or(first, |row| row.date), days, lines, csv, next })
}

/// Up to 5,000 journal lines: of one ledger date, of several, or of one booking date. As CSV, all of them.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Journal {
    #[serde(flatten)]
    pub office: OfficeChoice,
    /// A ledger date. The day before the business date, unless any days are given.
    pub date: Option<BusinessDate>,
    pub after: Option<TransactionId>,
    /// Gives up to 50,000 lines as CSV text without a header, which is several times as fast.
    pub as_csv: Option<bool>,
    #[serde(flatten)]
    pub days: JournalDays,
}

impl Operation for Journal {
    type Reply = JournalPage;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/journal", "READ_JOURNALENTRY").for_branches()];
    const CSV: Option<ToCsv> = Some(journal_piece);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(journal(&self.office.of(context.tenant).await?, self).await?.into())
    }
}

impl Present for Vec<JournalLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "There are no such entries.");
        let rows = self.iter().take(JOURNAL_TEXT_LINES).map(|line| {
            let JournalLine { date, booked_on, transaction_id, loan_id, account, currency, .. } = line;
            let (debit, credit) = (unless_zero(line.debit), unless_zero(line.credit));
            row![date, booked_on, transaction_id.0, loan_id, line.what(), account, debit, credit, currency]
        });
        page.table(["Date", "Booked on", ">Transaction", ">Loan", "Type", "Account", ">Debit", ">Credit", ""], rows);
        if self.len() > JOURNAL_TEXT_LINES {
            page.heading("More lines follow. --csv and --json give them all.");
        }
    }
}

fn journal_piece(reply: &str, csv: &mut Vec<u8>, is_first: bool) -> Result<Option<Value>> {
    let page: JournalPage = serde_json::from_str(reply)?;
    page.write_csv(csv, is_first)?;
    Ok(page.following(OfficeChoice::default(), true).map(|following| json!(following)))
}

async fn stream(session: &Session, first: Journal, mut write: impl FnMut(&JournalPage) -> Result<()>) -> Result<()> {
    let (as_csv, office, mut next) = (first.as_csv.is_some(), first.office.clone(), Some(first));
    while let Some(request) = next {
        let page = session.call(request).await?;
        write(&page)?;
        next = page.following(office.clone(), as_csv);
    }
    Ok(())
}

/// As a file or as JSON it has all lines, and holds only a page at a time.
pub async fn print(session: &Session, first: Journal, form: &Form) -> Result<Exit> {
    match form.export()? {
        Some(Export::Csv { mut is_first }) => {
            let write = |page: &JournalPage| Ok(page.write_csv(io::stdout(), std::mem::take(&mut is_first))?);
            return stream(session, Journal { as_csv: Some(true), ..first }, write).await.map(|()| Exit::Success);
        }
        Some(mut workbook) => {
            stream(session, first, |page| workbook.append(&page.sheet())).await?;
            return workbook.finish(session);
        }
        None => {}
    }
    if !session.output.json {
        return session.output.show(&session.call(first).await?.lines);
    }
    let mut json = JsonArray::new();
    stream(session, first, |page| json.append(&page.lines)).await?;
    json.finish()
}
