use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};

use anyhow::Result;
use dayend_loans::BusinessDate;
use rust_decimal::Decimal;

use super::Exit;
use super::output::Present;
use super::session::Session;
use super::text::{Page, number, row, unless_zero};
use crate::api::reports::{Aging, Income, Journal, Portfolio, TrialBalance};
use crate::service::report_csv::{CsvLine, write_csv};
use crate::service::reports::{AgingLine, IncomeLine, JournalLine, PortfolioLine, TrialBalanceLine};

/// As text, the journal stops after this many lines. CSV and JSON have all.
const JOURNAL_TEXT_LINES: usize = 1_000;

/// Portfolio, trial balance, aging, income or journal
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dayend report aging\n  dayend report trial-balance --json\n  dayend report journal --date 2026-03-01 --csv > journal.csv"
)]
pub struct Report {
    #[command(subcommand)]
    kind: Kind,
    /// Print the report as CSV
    #[arg(long, global = true, conflicts_with = "json")]
    csv: bool,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// Open loans, principal outstanding and interest accrued, by currency
    Portfolio,
    /// Debits and credits so far, by account and currency
    TrialBalance,
    /// Open loans and their arrears, by delinquency range
    Aging,
    /// Income booked on each of the last days, by account
    Income {
        /// [default: 14]
        #[arg(long, value_name = "N")]
        days: Option<u16>,
    },
    /// The journal entries of one date
    Journal {
        /// [default: the day before the business date]
        #[arg(long, value_name = "YYYY-MM-DD")]
        date: Option<BusinessDate>,
    },
}

impl Report {
    pub(super) async fn run(self, session: &Session) -> Result<Exit> {
        match self.kind {
            Kind::Portfolio => self.show(session.call(Portfolio {}).await?, session),
            Kind::TrialBalance => self.show(session.call(TrialBalance {}).await?, session),
            Kind::Aging => self.show(session.call(Aging {}).await?, session),
            Kind::Income { days } => self.show(session.call(Income { days }).await?, session),
            Kind::Journal { date } if self.csv => {
                let mut is_first = true;
                stream_journal(session, date, |lines| write_csv(io::stdout(), lines, std::mem::take(&mut is_first)))
                    .await?;
                Ok(Exit::Success)
            }
            Kind::Journal { date } if session.output.json => {
                let (mut json, mut separator) = (BufWriter::new(io::stdout()), "");
                write!(json, "[")?;
                let mut write = |line: &JournalLine| {
                    write!(json, "{}\n  {}", std::mem::replace(&mut separator, ","), serde_json::to_string(line)?)
                };
                stream_journal(session, date, |lines| lines.iter().try_for_each(&mut write)).await?;
                Ok(writeln!(json, "\n]").and_then(|()| json.flush()).map(|()| Exit::Success)?)
            }
            Kind::Journal { date } => session.output.show(&session.call(Journal { date, after: None }).await?.lines),
        }
    }

    fn show<T: CsvLine>(&self, lines: Vec<T>, session: &Session) -> Result<Exit>
    where
        Vec<T>: Present,
    {
        if !self.csv {
            return session.output.show(&lines);
        }
        Ok(write_csv(io::stdout(), &lines, true).map(|()| Exit::Success)?)
    }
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

fn say_if_empty<T>(page: &mut Page, lines: &[T], text: &str) {
    if lines.is_empty() {
        page.line(text);
    }
}

const NO_LOANS: &str = "The book is empty. `dayend import loans FILE` fills it.";

impl Present for Vec<PortfolioLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, NO_LOANS);
        let rows = self.iter().map(|line| {
            row![line.currency, number(line.loans), number(line.principal_outstanding), number(line.interest_accrued)]
        });
        page.table(["Currency", ">Open loans", ">Principal outstanding", ">Interest accrued"], rows);
    }
}

impl Present for Vec<TrialBalanceLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, NO_LOANS);
        let mut by_currency = BTreeMap::<_, Vec<_>>::new();
        self.iter().for_each(|line| by_currency.entry(&line.currency).or_default().push(line));
        for (currency, lines) in by_currency {
            let sum = |of: fn(&TrialBalanceLine) -> Decimal| number(lines.iter().map(|line| of(line)).sum::<Decimal>());
            let total = row!["", "Total", sum(|line| line.debit), sum(|line| line.credit), sum(|line| line.balance)];
            let rows = lines.iter().map(|line| {
                row![line.code, line.account, number(line.debit), number(line.credit), number(line.balance)]
            });
            page.table([currency, "Account", ">Debit", ">Credit", ">Balance"], rows.chain([total]));
            page.gap();
        }
    }
}

impl Present for Vec<AgingLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "There are no open loans.");
        let rows = self.iter().map(|line| {
            let (overdue, outstanding) = (&line.overdue, number(line.principal_outstanding));
            let [principal, interest, charges, total] =
                [overdue.principal, overdue.interest, overdue.fees + overdue.penalties, overdue.total].map(unless_zero);
            row![line.currency, line.range, number(line.loans), outstanding, principal, interest, charges, total]
        });
        page.table(
            ["", "Days", ">Loans", ">Outstanding", ">Overdue principal", ">Interest", ">Charges", ">Overdue in all"],
            rows,
        );
    }
}

impl Present for Vec<IncomeLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "No income was booked on those days.");
        let rows = self.iter().map(|line| row![line.date, line.code, line.account, number(line.amount), line.currency]);
        page.table(["Date", "Code", "Account", ">Amount", ""], rows);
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
