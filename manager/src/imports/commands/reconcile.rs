use dayend_loans::InterestBasis;
use rust_decimal::Decimal;

use super::file::File;
use super::text::{LISTED, more};
use crate::imports::reconcile::Reconciliation;
use crate::imports::routes;
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session, amounts, count, number, optional, row};

/// Compare the book with another system's balances, loan by loan. It exits 1 if any differ
#[derive(clap::Args)]
#[command(after_help = "\
Fields:
  required  external_id, and one of the balances
  optional  principal_outstanding, interest_outstanding, fees_outstanding, penalties_outstanding,
            total_outstanding, overdue, overdue_since, status

Examples:
  dayend reconcile balances.csv
  dayend reconcile balances.xlsx --map principal_outstanding=Balance --tolerance 0.05")]
pub struct Reconcile {
    /// By how much an amount may differ [default: 0]
    #[arg(long, value_name = "AMOUNT", value_parser = Decimal::from_str_exact)]
    tolerance: Option<Decimal>,
    #[command(flatten)]
    file: File,
    /// What interest_outstanding means [default: what the figures fit]
    #[arg(long, value_name = "accrued|due|scheduled", help_heading = "Reading the file")]
    interest: Option<InterestBasis>,
}

impl Reconcile {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let (tolerance, interest, (file, upload)) = (self.tolerance, self.interest, self.file.read());
        session.output.show(&session.send(routes::Reconcile { file, tolerance, interest }, None, Some(&upload)).await?)
    }
}

impl Present for Reconciliation {
    fn present(&self, page: &mut Page) {
        page.line(match (self.differing, self.file.bad_rows) {
            (0, 0) => format!("The book agrees with the file on {}.", count(self.matching, "loan")),
            (differing, 0) => format!(
                "The book differs from the file on {}, and agrees on {}.",
                count(differing, "loan"),
                number(self.matching)
            ),
            (differing, bad) => format!(
                "{} could not be read. Of the others, {} differ and {} agree.",
                count(bad, "row"),
                number(differing),
                number(self.matching)
            ),
        });
        page.gap();
        let kinds = self.by_kind.iter().map(|(kind, total)| row![kind, number(total.loans), amounts(&total.amount.0)]);
        page.table(["Kind", ">Loans", ">Amount"], kinds);
        page.gap();
        let largest = self.differences.iter().take(LISTED).map(|one| {
            let loan = one.external_id.clone().unwrap_or_else(|| optional(one.loan_id));
            row![loan, one.kind, one.in_file, one.in_book, optional(one.difference.map(number))]
        });
        page.table(["Loan", "Kind", ">In the file", ">In the book", ">Difference"], largest);
        more(page, self.differences.len());
        self.file.present(page);
    }

    fn exit(&self) -> Exit {
        if self.differing + self.file.bad_rows > 0 { Exit::Failure } else { Exit::Success }
    }
}
