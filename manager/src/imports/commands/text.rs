//! What an import tells its user.

use dayend_tables::quoted;

use crate::imports::file::FileReport;
use crate::imports::loan_file::LoanImport;
use crate::imports::log::ImportLine;
use crate::imports::payments::PaymentImport;
use crate::imports::totals::Totals;
use crate::plumbing::cli::{Exit, Page, Present, amounts, count, moment, number, optional, row, unless_zero};

/// How many problems or changes the text lists. JSON has more.
pub const LISTED: usize = 20;

fn unless_nothing(totals: &Totals) -> String {
    if totals.0.values().all(|amount| amount.is_zero()) { String::new() } else { amounts(&totals.0) }
}

impl Present for Vec<ImportLine> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("No loans have been imported. `dayend import loans FILE` does that.");
        }
        let rows = self.iter().map(|one| {
            row![
                one.id,
                number(one.loans),
                one.first_loan_id,
                one.booked_on,
                one.by,
                moment(one.at),
                optional(one.undone_by.as_ref())
            ]
        });
        page.table([">Id", ">Loans", ">First loan", "Booked on", "By", "At (UTC)", "Undone by"], rows);
    }
}

impl Present for LoanImport {
    fn present(&self, page: &mut Page) {
        let totals = &self.totals;
        headline(page, &self.file, ["Imported", "import"], &count(self.imported, "loan"));
        let installments = (totals.installments_given > 0).then(|| {
            let (annuities, given) =
                (number(totals.installments_annuity_rounded_up), number(totals.installments_given));
            format!("{annuities} of {given} are the annuity payment rounded up")
        });
        let has_ended = totals.repaid + totals.written_off > 0;
        let overdue = format!("{} in {}", amounts(&totals.overdue.0), count(totals.overdue_loans, "loan"));
        page.facts([
            row!["Cut-over", optional(totals.cut_over)],
            row!["Transactions", unless_zero(totals.transactions)],
            row!["Active", optional(has_ended.then(|| number(totals.active)))],
            row!["Repaid", unless_zero(totals.repaid)],
            row!["Written off", unless_zero(totals.written_off)],
            row!["Principal", amounts(&totals.principal.0)],
            row!["Principal outstanding", amounts(&totals.principal_outstanding.0)],
            row!["Interest earned and unpaid", unless_nothing(&totals.interest_receivable)],
            row!["Fees and penalties outstanding", unless_nothing(&totals.charges_outstanding)],
            row!["Overdue", optional((totals.overdue_loans > 0).then_some(overdue))],
            row!["First installments' interest", amounts(&totals.first_installment_interest.0)],
            row!["Given installments", optional(installments)],
            row!["Known and unchanged", unless_zero(self.unchanged)],
        ]);
        if totals.overdue_but_current > 0 {
            page.heading(format!(
                "{} that the file calls current came in overdue. Give the balances, and their date with --as-of.",
                count(totals.overdue_but_current, "loan")
            ));
        }
        if totals.other_interest > 0 {
            page.heading(format!(
                "The interest outstanding of {} follows from the schedule, and is not the file's. `dayend reconcile` lists them.",
                count(totals.other_interest, "loan")
            ));
        }
        if self.changed > 0 {
            page.heading(format!(
                "The file has changed for {}. These changes were not applied:",
                count(self.changed, "known loan")
            ));
            let rows = self.changes.iter().take(LISTED).map(|change| {
                let difference = &change.difference;
                row![change.line, change.external_id, difference.field, difference.stored, difference.in_file]
            });
            page.table([">Line", "Loan", "Field", "Stored", "In the file"], rows);
            more(page, self.changes.len());
        }
        self.file.present(page);
    }

    fn exit(&self) -> Exit {
        self.file.exit()
    }
}

impl Present for PaymentImport {
    fn present(&self, page: &mut Page) {
        let counts = &self.counts;
        headline(page, &self.file, ["Posted", "post"], &count(counts.posted, "payment"));
        page.facts([
            row!["Amount", amounts(&counts.amount.0)],
            row!["More than the loan owed", unless_zero(counts.overpaying)],
            row!["Posted before", unless_zero(counts.already_posted)],
            row!["Returned and reversed", unless_zero(counts.reversed)],
            row![
                "To suspense",
                optional((counts.suspended > 0).then(|| {
                    format!(
                        "{} in {}; see `dayend suspense`",
                        amounts(&counts.suspended_amount.0),
                        count(counts.suspended, "item")
                    )
                }))
            ],
            row!["Format", optional(self.format.as_ref())],
        ]);
        let flagged = [
            (&counts.equal_posted, "Posted, although the loan had"),
            (&counts.equal_skipped, "Not posted, since the loan had"),
        ];
        for (lines, fate) in flagged.into_iter().filter(|(lines, _)| !lines.is_empty()) {
            let listed = Vec::from_iter(lines.iter().take(LISTED).map(u64::to_string)).join(", ");
            page.heading(format!("{fate} a payment of the same date and amount: line {listed}."));
            more(page, lines.len());
        }
        self.file.present(page);
    }

    fn exit(&self) -> Exit {
        self.file.exit()
    }
}

fn headline(page: &mut Page, file: &FileReport, [did, verb]: [&str; 2], what: &str) {
    page.line(match (file.refused, file.dry_run) {
        (true, _) => {
            format!("Nothing was imported, because of {} among {}.", count(file.bad_rows, "bad row"), number(file.rows))
        }
        (false, true) => format!("Checked {}. The import would {verb} {what}.", count(file.rows, "row")),
        (false, false) => format!("{did} {what}."),
    });
    page.gap();
}

pub fn more(page: &mut Page, listed: usize) {
    if listed > LISTED {
        page.line("  ... and more; --json lists the first 1,000.");
    }
}

impl Present for FileReport {
    fn present(&self, page: &mut Page) {
        page.gap();
        self.left_out
            .iter()
            .for_each(|(reason, rows)| page.line(format!("Left out {}: {reason}.", count(*rows, "row"))));
        page.gap();
        let rows = self
            .problems
            .iter()
            .take(LISTED)
            .map(|problem| row![problem.line, optional(problem.column.as_ref()), problem.message]);
        page.table([">Line", "Column", "Problem"], rows);
        more(page, self.problems.len());
        match &self.rejects_file {
            Some(path) => page.heading(format!("Skipped {}, which {path} holds.", count(self.bad_rows, "bad row"))),
            None if self.refused => page.heading("Mend them, or add --skip-invalid to import the other rows."),
            None => {}
        }
        let renamed: Vec<_> = self
            .columns
            .iter()
            .filter(|(field, column)| field != column)
            .map(|(field, column)| format!("{field} from {}", quoted(column)))
            .collect();
        page.gap();
        if !renamed.is_empty() {
            page.line(format!("Read {}.", renamed.join(", ")));
        }
        if !self.unused_columns.is_empty() {
            page.line(format!(
                "Not read: {}.",
                self.unused_columns.iter().take(40).map(|column| quoted(column)).collect::<Vec<_>>().join(", ")
            ));
        }
        self.notes.iter().for_each(|note| page.line(note));
    }

    fn exit(&self) -> Exit {
        if self.refused { Exit::Failure } else { Exit::Success }
    }
}
