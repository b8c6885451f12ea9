//! The reports as CSV, the same for the command line and for HTTP.

use std::io;

use dayend_tables::SafeCsv;

use super::reports::{AgingLine, IncomeLine, JournalLine, PortfolioLine, Split, TrialBalanceLine};

pub trait CsvLine {
    const HEADER: &str;

    fn cells(&self) -> Vec<String>;
}

/// One piece of a file. The first has the header.
pub fn write_csv<T: CsvLine>(output: impl io::Write, lines: &[T], is_first: bool) -> io::Result<()> {
    let mut csv = SafeCsv::new(output, b',');
    if is_first {
        csv.write_row(T::HEADER.split(','))?;
    }
    lines.iter().try_for_each(|line| csv.write_row(line.cells()))?;
    csv.finish()
}

macro_rules! cells {
    ($($cell:expr),*) => { vec![$($cell.to_string()),*] };
}

impl CsvLine for PortfolioLine {
    const HEADER: &str = "currency,loans,principalOutstanding,interestAccrued";

    fn cells(&self) -> Vec<String> {
        cells![self.currency, self.loans, self.principal_outstanding, self.interest_accrued]
    }
}

impl CsvLine for TrialBalanceLine {
    const HEADER: &str = "code,account,currency,debit,credit,balance";

    fn cells(&self) -> Vec<String> {
        cells![self.code, self.account, self.currency, self.debit, self.credit, self.balance]
    }
}

impl CsvLine for AgingLine {
    const HEADER: &str = "currency,range,loans,principalOutstanding,overduePrincipal,overdueInterest,overdueFees,overduePenalties,overdueTotal";

    fn cells(&self) -> Vec<String> {
        let Split { principal, interest, fees, penalties, total } = self.overdue;
        cells![
            self.currency,
            self.range,
            self.loans,
            self.principal_outstanding,
            principal,
            interest,
            fees,
            penalties,
            total
        ]
    }
}

impl CsvLine for IncomeLine {
    const HEADER: &str = "date,code,account,currency,amount";

    fn cells(&self) -> Vec<String> {
        cells![self.date, self.code, self.account, self.currency, self.amount]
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
