use std::io::{self, BufWriter, Write};

use dayend_loans::{BusinessDate, LoanId, Money, TransactionId, TransactionKind};
use dayend_store::JournalFilter;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::lines::{CsvLine, cells, say_if_empty, write_csv};
use crate::accounting::account;
use crate::configuration::dates;
use crate::plumbing::cli::{Exit, Page, Present, Session, row, unless_zero};
use crate::plumbing::{Context, Operation, Outcome, Result, Route, Tenant, ToCsv};

const PAGE_LINES: usize = 5_000;

/// As text, the journal stops after this many lines. CSV and JSON have all.
const JOURNAL_TEXT_LINES: usize = 1_000;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct JournalLine {
    pub date: BusinessDate,
    pub transaction_id: TransactionId,
    pub loan_id: LoanId,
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
    pub fn what(&self) -> String {
        format!(
            "{}{}",
            if self.reversal { "reversal of " } else { "" },
            self.kind.map_or("unknown", |kind| kind.name())
        )
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct JournalPage {
    pub date: BusinessDate,
    pub lines: Vec<JournalLine>,
    /// If more lines follow: what to ask for them `after`.
    pub next: Option<TransactionId>,
}

/// Whole entries of a date, by default the day before the business date.
pub async fn journal(tenant: &Tenant, date: Option<BusinessDate>, after: Option<TransactionId>) -> Result<JournalPage> {
    let (catalog, date) = (tenant.store.catalog().await?, date.unwrap_or(dates::read(tenant).await?.cob_date));
    let filter = JournalFilter { from: Some(date), to: Some(date), after, ..JournalFilter::default() };
    let (mut rows, mut next) =
        (tenant.store.journal(&catalog, &filter, dayend_store::Page::first(PAGE_LINES as u64)).await?, None);
    // The next page starts with the entry that this one may have cut short.
    if let Some(last) = rows.get(PAGE_LINES - 1).map(|row| row.transaction) {
        rows.retain(|row| row.transaction != last);
        next = rows.last().map(|row| row.transaction);
    }
    let lines = rows.into_iter().map(|row| {
        let (code, account) = account(&catalog, row.account);
        JournalLine {
            date,
            transaction_id: row.transaction,
            loan_id: row.loan,
            external_id: row.external_id,
            kind: row.kind,
            reversal: row.reverses.is_some(),
            code,
            account,
            currency: row.currency.to_string(),
            debit: row.currency.major(row.amount.max(Money::ZERO)),
            credit: row.currency.major(-row.amount.min(Money::ZERO)),
        }
    });
    Ok(JournalPage { date, lines: lines.collect(), next })
}

/// Up to 5,000 journal lines of one date. As CSV, all of them.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Journal {
    /// The day before the business date unless given.
    pub date: Option<BusinessDate>,
    pub after: Option<TransactionId>,
}

impl Operation for Journal {
    type Reply = JournalPage;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/journal", "READ_JOURNALENTRY")];
    const CSV: Option<ToCsv> = Some(journal_piece);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(journal(context.tenant, self.date, self.after).await?.into())
    }
}

impl CsvLine for JournalLine {
    const HEADER: &str = "date,transactionId,loanId,externalId,type,code,account,currency,debit,credit";

    fn cells(&self) -> Vec<String> {
        let Self { date, transaction_id, loan_id, code, account, currency, debit, credit, .. } = self;
        let external_id = self.external_id.as_deref().unwrap_or_default();
        cells![date, transaction_id.0, loan_id, external_id, self.what(), code, account, currency, debit, credit]
    }
}

impl Present for Vec<JournalLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "There are no entries on that date.");
        let rows = self.iter().take(JOURNAL_TEXT_LINES).map(|line| {
            let (debit, credit) = (unless_zero(line.debit), unless_zero(line.credit));
            row![
                line.date,
                line.transaction_id.0,
                line.loan_id,
                line.what(),
                line.account,
                debit,
                credit,
                line.currency
            ]
        });
        page.table(["Date", ">Transaction", ">Loan", "Type", "Account", ">Debit", ">Credit", ""], rows);
        if self.len() > JOURNAL_TEXT_LINES {
            page.heading("More lines follow. --csv and --json give them all.");
        }
    }
}

fn journal_piece(reply: &str, csv: &mut Vec<u8>, is_first: bool) -> Result<Option<Value>> {
    let page: JournalPage = serde_json::from_str(reply)?;
    write_csv(csv, &page.lines, is_first)?;
    Ok(page.next.map(|after| json!(Journal { date: Some(page.date), after: Some(after) })))
}

async fn stream_journal(
    session: &Session,
    date: Option<BusinessDate>,
    mut write: impl FnMut(&[JournalLine]) -> io::Result<()>,
) -> Result<()> {
    let mut next = Some(Journal { date, after: None });
    while let Some(request) = next {
        let page = session.call(request).await?;
        write(&page.lines)?;
        next = page.next.map(|after| Journal { date: Some(page.date), after: Some(after) });
    }
    Ok(())
}

/// As CSV or JSON it has all lines, and holds only a page at a time.
pub async fn print(session: &Session, date: Option<BusinessDate>, as_csv: bool) -> Result<Exit> {
    if as_csv {
        let mut is_first = true;
        stream_journal(session, date, |lines| write_csv(io::stdout(), lines, std::mem::take(&mut is_first))).await?;
    } else if session.output.json {
        let (mut json, mut separator) = (BufWriter::new(io::stdout()), "");
        write!(json, "[")?;
        let mut write = |line: &JournalLine| {
            write!(json, "{}\n  {}", std::mem::replace(&mut separator, ","), serde_json::to_string(line)?)
        };
        stream_journal(session, date, |lines| lines.iter().try_for_each(&mut write)).await?;
        writeln!(json, "\n]").and_then(|()| json.flush())?;
    } else {
        session.output.show(&session.call(Journal { date, after: None }).await?.lines)?;
    }
    Ok(Exit::Success)
}
